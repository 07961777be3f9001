//! Random small terrains as closed surfaces, and the best routes over them.
//!
//! A raster is closed by a frame of cells with no data, which are lower than any that have.

use contour_tree::Mesh;
use test_inputs::{Rng, RngExt};

/// A mesh with heights, and the closed surface that it is part of.
pub(crate) struct Surface {
    pub(crate) mesh: Mesh,
    pub(crate) heights: Vec<f64>,
    /// The triangles. A corner that is no vertex of the mesh is a place with no data.
    pub(crate) corners: Vec<[usize; 3]>,
}

impl Surface {
    pub(crate) fn draw(rng: &mut Rng) -> Self {
        let (mesh, corners) = loop {
            let drawn = if rng.random() {
                raster(rng)
            } else {
                network(rng)
            };
            if let Some(drawn) = drawn {
                break drawn;
            }
        };
        let kinds = [1, 2, 4, 1000][rng.random_range(0..4)];
        let heights = (0..mesh.len())
            .map(|_| f64::from(rng.random_range(0..kinds)))
            .collect();
        Self {
            mesh,
            heights,
            corners,
        }
    }

    /// The vertices from the lowest up. No height is negative, so their bits are in their order.
    pub(crate) fn vertices(&self) -> Vec<usize> {
        let mut vertices: Vec<usize> = (0..self.mesh.len())
            .filter(|&vertex| self.mesh.position(vertex).is_some())
            .collect();
        vertices.sort_unstable_by_key(|&vertex| (self.heights[vertex].to_bits(), vertex));
        vertices
    }

    /// For each vertex, the least over the routes to it of the greatest of `cost` on the way. A route starts
    /// at a vertex of the mesh, or with `None` at any place with no data. With no route it is `f64::MAX`.
    pub(crate) fn bottlenecks(
        &self,
        from: Option<usize>,
        cost: &dyn Fn(Option<usize>) -> f64,
    ) -> Vec<f64> {
        let real = |corner: usize| self.mesh.position(corner).map(|_| corner);
        let corners = self.corners.as_flattened();
        let mut best = vec![f64::MAX; corners.iter().max().unwrap() + 1];
        for &corner in corners.iter().filter(|&&corner| real(corner) == from) {
            best[corner] = cost(from);
        }
        loop {
            let before = best.clone();
            for &[a, b, c] in &self.corners {
                let least = best[a].min(best[b]).min(best[c]);
                for corner in [a, b, c] {
                    best[corner] = best[corner].min(least.max(cost(real(corner))));
                }
            }
            if best == before {
                return best;
            }
        }
    }
}

/// A raster, unless no cell has data.
fn raster(rng: &mut Rng) -> Option<(Mesh, Vec<[usize; 3]>)> {
    let [columns, rows] = [(); 2].map(|()| rng.random_range(2..8));
    let missing = [0.0, 0.15, 0.4][rng.random_range(0..3)];
    let has_data: Vec<bool> = (0..columns * rows)
        .map(|_| !rng.random_bool(missing))
        .collect();
    if !has_data.contains(&true) {
        return None;
    }
    let mesh = Mesh::raster([columns, rows], [0.1, 0.7], [0.3, 0.1], |cell| {
        has_data[cell]
    })
    .unwrap();
    let framed = |column: usize, row: usize| {
        let is_inside = (1..=columns).contains(&column) && (1..=rows).contains(&row);
        if is_inside {
            (row - 1) * columns + column - 1
        } else {
            1000 + 100 * row + column
        }
    };
    let squares = (0..=rows).flat_map(|row| (0..=columns).map(move |column| (column, row)));
    let halves = |(x, y)| {
        [
            [framed(x, y), framed(x + 1, y), framed(x + 1, y + 1)],
            [framed(x, y), framed(x, y + 1), framed(x + 1, y + 1)],
        ]
    };
    Some((mesh, squares.flat_map(halves).collect()))
}

/// Some of the Delaunay triangles of points on a lattice. Each missing one, and each edge of the hull, gets a
/// vertex with no data, and each edge that is left with no triangle gets one too. There is no mesh if
/// the points are on one line, or one is left in no triangle.
fn network(rng: &mut Rng) -> Option<(Mesh, Vec<[usize; 3]>)> {
    let mut points: Vec<[usize; 2]> = (0..rng.random_range(3..30))
        .map(|_| [(); 2].map(|()| rng.random_range(0..7)))
        .collect();
    points.sort_unstable();
    points.dedup();
    let points: Vec<[f64; 2]> = points
        .into_iter()
        .map(|at| at.map(|at| at as f64))
        .collect();
    let ([x, y], last) = (points[0], points[points.len() - 1]);
    let is_in_line = |at: &[f64; 2]| (at[0] - x) * (last[1] - y) == (at[1] - y) * (last[0] - x);
    if points.iter().all(is_in_line) {
        return None;
    }
    let whole = Mesh::delaunay(points.clone()).unwrap();
    let missing = [0.0, 0.3][rng.random_range(0..2)];
    let (kept, dropped): (Vec<[usize; 3]>, Vec<_>) =
        whole.faces().partition(|_| !rng.random_bool(missing));
    if !(0..points.len()).all(|point| kept.as_flattened().contains(&point)) {
        return None;
    }
    let mesh = if dropped.is_empty() {
        whole.clone()
    } else {
        Mesh::triangles(points, kept.iter().map(|&[a, b, c]| [c, b, a])).unwrap()
    };
    let sides = |[a, b, c]: [usize; 3]| [[a, b], [b, c], [c, a]];
    let [solid, all]: [Vec<[usize; 2]>; 2] = [
        kept.iter().copied().flat_map(sides).collect(),
        whole.faces().flat_map(sides).collect(),
    ];
    let outer = all
        .iter()
        .filter(|&&[a, b]| !all.contains(&[b, a]))
        .map(|&[a, b]| ([b, a], 999));
    let inner = dropped
        .iter()
        .zip(1000..)
        .flat_map(|(&face, middle)| sides(face).map(|side| (side, middle)));
    let cones = outer.chain(inner).flat_map(|([a, b], middle)| {
        let split = 2000 + 100 * a.min(b) + a.max(b);
        if solid.contains(&[b, a]) {
            vec![[a, b, middle]]
        } else {
            vec![[a, split, middle], [split, b, middle]]
        }
    });
    Some((mesh, cones.chain(kept.iter().copied()).collect()))
}

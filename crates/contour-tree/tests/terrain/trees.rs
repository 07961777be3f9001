//! Contour trees against the contours themselves.
//!
//! The heights are ranked, ties by vertex, so that a level halfway between two ranks meets no vertex. A
//! contour is then a set of mesh edges, joined through triangles. The mesh is closed here: a raster gets
//! a frame of cells with no data, which are lower than any that have.

use std::collections::{BTreeMap, BTreeSet};

use contour_tree::{ContourTree, Mesh, TerrainError, TreeEdge, VertexKind};
use test_inputs::{Rng, RngExt, check};

type Edges = BTreeSet<[usize; 2]>;

/// The lower and the upper vertex of an edge of the tree.
type Ends = (Option<usize>, usize);

/// A closed surface, with the number of each vertex in the mesh, if it has one.
pub(crate) struct Surface {
    pub(crate) mesh: Mesh,
    pub(crate) heights: Vec<f64>,
    triangles: Vec<[Option<usize>; 3]>,
    /// The same triangles, in which the places with no data are told apart too.
    corners: Vec<[usize; 3]>,
}

impl Surface {
    pub(crate) fn draw(rng: &mut Rng) -> Self {
        let (mesh, corners) = loop {
            let drawn = if rng.random() {
                raster(rng)
            } else {
                network(rng)
            };
            if let Ok(drawn) = drawn {
                break drawn;
            }
        };
        let kinds = [1, 2, 4, 1000][rng.random_range(0..4)];
        let heights = (0..mesh.len())
            .map(|_| f64::from(rng.random_range(0..kinds)))
            .collect();
        let real = |corner: usize| mesh.position(corner).map(|_| corner);
        let triangles = corners.iter().map(|corners| corners.map(real)).collect();
        Self {
            mesh,
            heights,
            triangles,
            corners,
        }
    }

    pub(crate) fn vertices(&self) -> Vec<usize> {
        let mut vertices: Vec<usize> = (0..self.mesh.len())
            .filter(|&vertex| self.mesh.position(vertex).is_some())
            .collect();
        vertices.sort_by(|&a, &b| self.heights[a].total_cmp(&self.heights[b]));
        vertices
    }

    /// The contours that have just these vertices above them, each as its edges from lower to higher end.
    fn contours(&self, above: &[usize]) -> Vec<Edges> {
        let mut contours: Vec<Edges> = Vec::new();
        for &[a, b, c] in &self.corners {
            let edges = [[a, b], [b, c], [c, a], [b, a], [c, b], [a, c]].into_iter();
            let mut crossed: BTreeSet<_> = edges
                .filter(|[low, high]| !above.contains(low) && above.contains(high))
                .collect();
            for met in contours
                .extract_if(.., |contour| !contour.is_disjoint(&crossed))
                .collect::<Vec<_>>()
            {
                crossed.extend(met);
            }
            contours.extend((!crossed.is_empty()).then_some(crossed));
        }
        contours
    }

    /// For each vertex, the least over the routes to it of the greatest of `cost` on the way. A route starts
    /// at a vertex of the mesh, or with `None` at any place with no data.
    pub(crate) fn bottlenecks(
        &self,
        from: Option<usize>,
        cost: impl Fn(Option<usize>) -> f64,
    ) -> BTreeMap<usize, f64> {
        let all = || {
            self.corners
                .iter()
                .flatten()
                .copied()
                .zip(self.triangles.iter().flatten().copied())
        };
        let mut best: BTreeMap<_, _> = all()
            .map(|(corner, real)| (corner, if real == from { cost(real) } else { f64::MAX }))
            .collect();
        loop {
            let before = best.clone();
            for (corners, reals) in self.corners.iter().zip(&self.triangles) {
                let least = corners
                    .iter()
                    .map(|corner| best[corner])
                    .fold(f64::MAX, f64::min);
                for (corner, &real) in corners.iter().zip(reals) {
                    best.insert(*corner, best[corner].min(least.max(cost(real))));
                }
            }
            if best == before {
                return best;
            }
        }
    }
}

fn raster(rng: &mut Rng) -> Result<(Mesh, Vec<[usize; 3]>), TerrainError> {
    let ([columns, rows], missing) = (
        [(); 2].map(|()| rng.random_range(2..8)),
        [0.0, 0.15, 0.4][rng.random_range(0..3)],
    );
    let has_data: Vec<bool> = (0..columns * rows)
        .map(|_| !rng.random_bool(missing))
        .collect();
    let mesh = Mesh::raster([columns, rows], [0.1, 0.7], [0.3, 0.1], |cell| {
        has_data[cell]
    })?;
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
    Ok((mesh, squares.flat_map(halves).collect()))
}

/// Some of the Delaunay triangles of points on a lattice. Each missing one, and each edge of the hull, gets a
/// vertex with no data, and each edge that is left with no triangle gets one too.
fn network(rng: &mut Rng) -> Result<(Mesh, Vec<[usize; 3]>), TerrainError> {
    let points: BTreeSet<[u8; 2]> = (0..rng.random_range(3..30))
        .map(|_| [(); 2].map(|()| rng.random_range(0..7)))
        .collect();
    let points: Vec<[f64; 2]> = points.into_iter().map(|at| at.map(f64::from)).collect();
    let (whole, missing) = (
        Mesh::delaunay(points.clone())?,
        [0.0, 0.3][rng.random_range(0..2)],
    );
    let (kept, dropped): (Vec<[usize; 3]>, Vec<_>) =
        whole.faces().partition(|_| !rng.random_bool(missing));
    let mesh = if dropped.is_empty() {
        whole.clone()
    } else {
        Mesh::triangles(points, kept.iter().map(|&[a, b, c]| [c, b, a]))?
    };
    let sides = |[a, b, c]: [usize; 3]| [[a, b], [b, c], [c, a]];
    let [solid, all]: [Edges; 2] = [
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
    Ok((mesh, cones.chain(kept.iter().copied()).collect()))
}

/// Follows each contour up from one level to the next. Where those that touch a vertex are not one before
/// and one after, it is a node. Returns the edge of each contour at each level.
fn follow_contours(surface: &Surface) -> Vec<Vec<(Edges, Ends)>> {
    let vertices = surface.vertices();
    let (mut edges, mut levels): (Vec<Ends>, Vec<Vec<(Edges, usize)>>) = (Vec::new(), Vec::new());
    for level in 0..=vertices.len() {
        let (passed, before) = (
            level.checked_sub(1).map(|place| vertices[place]),
            levels.last().cloned().unwrap_or_default(),
        );
        let touches = |contour: &Edges| contour.iter().flatten().any(|&end| Some(end) == passed);
        let (contours, ended) = (
            surface.contours(&vertices[level..]),
            before.iter().filter(|old| touches(&old.0)),
        );
        let is_regular = ended.clone().count() == 1
            && contours.iter().filter(|contour| touches(contour)).count() == 1;
        ended
            .clone()
            .for_each(|old| edges[old.1].1 = passed.unwrap());
        let label = |contour: Edges| {
            let same = before
                .iter()
                .find(|old| old.0 == contour)
                .or(ended.clone().next().filter(|_| is_regular));
            let edge = same.map_or(edges.len(), |old| old.1);
            edges.extend(same.is_none().then_some((passed, 0)));
            (contour, edge)
        };
        levels.push(contours.into_iter().map(label).collect());
    }
    let with_edges = |level: Vec<(_, usize)>| {
        level
            .into_iter()
            .map(|(contour, edge)| (contour, edges[edge]))
            .collect()
    };
    levels.into_iter().map(with_edges).collect()
}

fn ends(edge: TreeEdge) -> Ends {
    (edge.lower, edge.upper)
}

#[test]
fn edges_are_the_contours_between_critical_vertices() {
    check(300, |rng| {
        let surface = Surface::draw(rng);
        let tree = ContourTree::new(&surface.mesh, surface.heights.clone()).unwrap();
        let (levels, vertices) = (follow_contours(&surface), surface.vertices());
        let rank = |vertex: usize| vertices.iter().position(|&other| other == vertex).unwrap();
        for (level, contours) in levels.iter().enumerate() {
            let spans = |&(lower, upper): &Ends| {
                lower.is_none_or(|lower| rank(lower) < level) && level <= rank(upper)
            };
            let mut found: Vec<_> = tree.edges().map(ends).filter(spans).collect();
            let mut wanted: Vec<_> = contours.iter().map(|contour| contour.1).collect();
            found.sort_unstable();
            wanted.sort_unstable();
            assert_eq!(found, wanted, "at level {level}");
        }
        for node in tree.nodes() {
            let below = tree
                .edges()
                .filter(|edge| edge.upper == node.vertex)
                .count();
            let above = tree
                .edges()
                .filter(|edge| edge.lower == Some(node.vertex))
                .count();
            match node.kind {
                VertexKind::Minimum => assert_eq!((below, above), (0, 1)),
                VertexKind::Maximum => assert_eq!((below, above), (1, 0)),
                kind => assert!(
                    kind == VertexKind::Saddle && below.min(above) >= 1 && below + above >= 3
                ),
            }
        }
    });
}

#[test]
fn a_point_is_on_the_edge_of_its_contour() {
    check(200, |rng| {
        let surface = Surface::draw(rng);
        let tree = ContourTree::new(&surface.mesh, surface.heights.clone()).unwrap();
        let (levels, vertices) = (follow_contours(&surface), surface.vertices());
        let mut points = Vec::new();
        for face in surface.mesh.faces() {
            let weights = [(); 3].map(|()| rng.random_range(0.01..1.0));
            let mean = |values: [f64; 3]| {
                values[0]
                    + (1..3)
                        .map(|k| weights[k] * (values[k] - values[0]))
                        .sum::<f64>()
                        / weights.iter().sum::<f64>()
            };
            let at = [0, 1]
                .map(|axis| mean(face.map(|corner| surface.mesh.position(corner).unwrap()[axis])));
            let key = (
                mean(face.map(|corner| surface.heights[corner])),
                mean(face.map(|corner| corner as f64)),
            );
            let level =
                vertices.partition_point(|&vertex| (surface.heights[vertex], vertex as f64) < key);
            let is_through = |edge: &[usize; 2]| edge.iter().all(|end| face.contains(end));
            let (_, wanted) = levels[level]
                .iter()
                .find(|contour| contour.0.iter().any(is_through))
                .unwrap();
            assert_eq!(ends(tree.edge_at(at).unwrap()), *wanted);
            points.push((at, *wanted));
        }
        for (first, second) in points.iter().zip(points.iter().cycle().skip(1)) {
            let could_differ = first.1 == second.1 && first.1.0.is_none();
            assert!(could_differ || tree.share_edge(first.0, second.0) == Ok(first.1 == second.1));
        }
        let place = |vertex: usize| surface.mesh.position(vertex).unwrap();
        for (node, &(at, edge)) in tree
            .nodes()
            .flat_map(|node| points.iter().map(move |point| (node.vertex, point)))
        {
            assert_eq!(
                tree.share_edge(at, place(node)),
                Ok(edge.0 == Some(node) || edge.1 == node)
            );
        }
        for edge in tree.edges() {
            assert_eq!(
                tree.share_edge(place(edge.upper), place(edge.lower.unwrap_or(edge.upper))),
                Ok(true)
            );
        }
    });
}

#[test]
fn distance_is_the_lowest_high_point_less_the_highest_low_point() {
    check(200, |rng| {
        let surface = Surface::draw(rng);
        let (tree, vertices) = (
            ContourTree::new(&surface.mesh, surface.heights.clone()).unwrap(),
            surface.vertices(),
        );
        let (from, height) = (
            vertices[rng.random_range(0..vertices.len())],
            |at: Option<usize>| at.map_or(-1e9, |at| surface.heights[at]),
        );
        let (highs, lows) = (
            surface.bottlenecks(Some(from), height),
            surface.bottlenecks(Some(from), |at| -height(at)),
        );
        for to in vertices {
            let [first, second] = [from, to].map(|vertex| surface.mesh.position(vertex).unwrap());
            assert_eq!(
                tree.distance(first, second),
                Ok((lows[&to] < 1e9).then(|| highs[&to] + lows[&to]))
            );
        }
    });
}

#[test]
fn pruning_leaves_a_tree_with_no_shallow_branch() {
    check(300, |rng| {
        let surface = Surface::draw(rng);
        let tree = ContourTree::new(&surface.mesh, surface.heights.clone()).unwrap();
        let whole = tree.pruned(0.0).unwrap();
        assert!(whole.nodes().iter().copied().eq(tree.nodes()));
        assert_eq!(
            whole
                .edges()
                .iter()
                .copied()
                .map(ends)
                .collect::<BTreeSet<_>>(),
            tree.edges().map(ends).collect()
        );

        let depth = [0.5, 2.0, 300.0, 1e9][rng.random_range(0..4)];
        let pruned = tree.pruned(depth).unwrap();
        assert_eq!(
            pruned.edges().len() - pruned.nodes().len(),
            whole.edges().len() - whole.nodes().len()
        );
        assert_eq!(pruned.nodes().last(), whole.nodes().last());
        let edges = pruned.edges();
        let below = |vertex: usize| edges.iter().filter(|edge| edge.upper == vertex).count();
        let above = |vertex: usize| {
            edges
                .iter()
                .filter(|edge| edge.lower == Some(vertex))
                .count()
        };
        assert!(
            pruned
                .nodes()
                .iter()
                .all(|node| (below(node.vertex), above(node.vertex)) != (1, 1))
        );
        for node in tree.nodes().filter(|node| node.kind != VertexKind::Saddle) {
            let sign = if node.kind == VertexKind::Maximum {
                -1.0
            } else {
                1.0
            };
            let cost = |at: Option<usize>| sign * at.map_or(-1e10, |at| surface.heights[at]);
            let key = |at: usize| {
                (
                    cost(surface.mesh.position(at).map(|_| at)),
                    sign * at as f64,
                )
            };
            let passes = surface.bottlenecks(Some(node.vertex), cost).into_iter();
            let to_greater = passes.filter(|&(to, _)| key(to) < key(node.vertex));
            let prominence = to_greater
                .map(|(_, pass)| pass - sign * node.height)
                .fold(f64::MAX, f64::min);
            let is_loose = |edge: &TreeEdge| match edge.lower {
                Some(lower) if sign < 0.0 => edge.upper == node.vertex && above(lower) > 1,
                lower => sign > 0.0 && lower == Some(node.vertex) && below(edge.upper) > 1,
            };
            assert!(if prominence < depth {
                !edges.iter().any(is_loose)
            } else {
                pruned.nodes().contains(&node)
            });
        }
    });
}

/// A staircase of pits makes a tree as deep as it is large.
#[test]
fn a_deep_tree_needs_no_deep_stack() {
    const COLUMNS: usize = 60_001;
    let height = |cell: usize| match (cell / COLUMNS, cell % COLUMNS) {
        (1, column) => column as f64 + 5.0 * (column % 2) as f64,
        _ => 1e6,
    };
    let mesh = Mesh::raster([COLUMNS, 3], [0.0, 1.0], [1.0, 1.0], |_| true).unwrap();
    let tree = ContourTree::new(&mesh, (0..3 * COLUMNS).map(height).collect()).unwrap();
    assert!(tree.nodes().len() > COLUMNS - 9);
    assert_eq!(
        tree.distance([2.0, 0.0], [50_000.0, 0.0]),
        Ok(Some(49_999.0 + 5.0 - 2.0))
    );
}

//! The triangles that hold a point, from a tree of the disks round them.

use geom_core::internal::{Embedding, clamp_to_valid, turn};
use geom_core::{Point, Position};
use numeric_core::simd::SimdLevel;
use numeric_core::{DoubleDouble, dispatch};
use spatial_index::internal::{Reaches, Tree};

use super::barycentric::Barycentric;

#[derive(Debug)]
pub(super) struct TriangleLocator {
    centres: Tree<Point<2>>,
    reaches: Reaches,
}

impl TriangleLocator {
    pub(super) fn new(points: &[[f64; 2]], triangles: &[[u32; 3]]) -> Self {
        let corners =
            |triangle: usize| triangles[triangle].map(|corner| point(points[corner as usize]));
        let centre = |triangle: usize| {
            let [a, b, c] = corners(triangle).map(Point::to_array);
            let mean = |axis: usize| clamp_to_valid((a[axis] + b[axis] + c[axis]) / 3.0);
            (Point::from_axes(mean), triangle)
        };
        let centres = Tree::new((0..triangles.len()).map(centre).collect());
        let reaches = centres.reaches(|slot| {
            let distances =
                corners(centres.label(slot)).map(|corner| corner.distance(&centres.point(slot)));
            distances.into_iter().fold(0.0, f64::max) * (1.0 + Point::<2>::DISTANCE_SLACK)
        });
        Self { centres, reaches }
    }

    pub(super) fn locations(
        &self,
        points: &[[f64; 2]],
        triangles: &[[u32; 3]],
        at: [f64; 2],
    ) -> impl Iterator<Item = Barycentric> {
        let mut slots = Vec::new();
        dispatch!(SimdLevel::active(), simd => self.centres.search_holding(simd, &self.reaches, &point(at), &mut slots));
        slots.into_iter().filter_map(move |slot| {
            let corners = triangles[self.centres.label(slot as usize)];
            location(corners, corners.map(|corner| points[corner as usize]), at)
        })
    }
}

fn point(at: [f64; 2]) -> Point<2> {
    Point::from_axes(|axis| at[axis])
}

/// A corner weighs as the area between the point and the far edge, and nothing just when that has none.
fn location(corners: [u32; 3], places: [[f64; 2]; 3], at: [f64; 2]) -> Option<Barycentric> {
    let mut weights = [0.0; 3];
    for (corner, weight) in weights.iter_mut().enumerate() {
        let [a, b] = [1, 2].map(|step| places[(corner + step) % 3]);
        let side = turn([at, a], [at, b]);
        if side.is_lt() {
            return None;
        } else if side.is_gt() {
            let step = |to: [f64; 2], axis: usize| DoubleDouble::sum(to[axis], -at[axis]);
            *weight = (step(a, 0) * step(b, 1) - step(a, 1) * step(b, 0)).max(f64::MIN_POSITIVE);
        }
    }
    Some(Barycentric::new(corners, weights))
}

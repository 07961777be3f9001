//! The triangles that hold a point, from a tree of the disks round them.

use geom_core::internal::{Embedding, clamp_to_valid, turn};
use geom_core::{Point, Position};
use numeric_core::DoubleDouble;
use numeric_core::dispatch;
use numeric_core::simd::SimdLevel;
use spatial_index::internal::{Reaches, Tree};

use super::{Network, Spot};

#[derive(Debug)]
pub(super) struct Locator {
    centres: Tree<Point<2>>,
    reaches: Reaches,
}

impl Locator {
    pub(super) fn new(network: &Network) -> Self {
        let corners = |triangle: usize| {
            network.triangles[triangle].map(|corner| point(network.position(corner)))
        };
        let centre = |triangle: usize| {
            let mean = |axis: usize| {
                corners(triangle)
                    .iter()
                    .map(|at| at.axes()[axis])
                    .sum::<f64>()
                    / 3.0
            };
            (
                Point::from_axes(|axis| clamp_to_valid(mean(axis))),
                triangle,
            )
        };
        let centres = Tree::new((0..network.triangles.len()).map(centre).collect());
        let reaches = centres.reaches(|slot| {
            let distances =
                corners(centres.label(slot)).map(|corner| corner.distance(&centres.point(slot)));
            distances.into_iter().fold(0.0, f64::max) * (1.0 + Point::<2>::DISTANCE_SLACK)
        });
        Self { centres, reaches }
    }

    pub(super) fn spots(&self, network: &Network, at: [f64; 2]) -> impl Iterator<Item = Spot> {
        let mut slots = Vec::new();
        dispatch!(SimdLevel::active(), simd => self.centres.search_holding(simd, &self.reaches, &point(at), &mut slots));
        let triangles = slots
            .into_iter()
            .map(|slot| network.triangles[self.centres.label(slot as usize)]);
        triangles.filter_map(move |corners| {
            spot(corners, corners.map(|corner| network.position(corner)), at)
        })
    }
}

fn point(at: [f64; 2]) -> Point<2> {
    Point::from_axes(|axis| at[axis])
}

/// A corner weighs as the area between the point and the far edge, and nothing just when that has none.
fn spot(corners: [u32; 3], places: [[f64; 2]; 3], at: [f64; 2]) -> Option<Spot> {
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
    Some(Spot::new(corners, weights))
}

//! Dropping candidates by their centroids, before any expected distance is computed.
//!
//! An expected distance is at least the distance to the centroid, and at most that plus the object's
//! mean distance from its centroid.

use geom_core::internal::Norm;

use super::cell::{AXES, Coordinates, CornerValues, DyadicCell};

/// Twice the relative error of a mean.
pub(super) const SLACK: f64 = 2e-9;

/// What bounds an object's expected distance from anywhere.
#[derive(Clone, Copy, Debug)]
pub(super) struct CentroidBound {
    pub(super) centroid: Coordinates,
    /// Its expected distance from there.
    pub(super) spread: f64,
}

/// The places among `slots` of those that can be among the k best somewhere in a cell. There are at
/// least k.
pub(super) fn filter_by_centroid(
    centroid_bounds: &[CentroidBound],
    slots: &[u32],
    cell: &DyadicCell,
    norm: Norm,
    k: usize,
) -> Vec<usize> {
    let centroid_bound = |candidate: usize| &centroid_bounds[slots[candidate] as usize];
    let distance = |candidate: usize, place: &Coordinates| {
        let centroid = &centroid_bound(candidate).centroid;
        norm.length((0..cell.dimensions).map(|axis| place[axis] - centroid[axis]))
    };
    let (centre, count) = (cell.centre(), cell.corners());
    let places: [Coordinates; 1 << AXES] = std::array::from_fn(|corner| cell.corner(corner));
    let mut all: Vec<(f64, usize)> = (0..slots.len())
        .map(|candidate| (distance(candidate, &centre), candidate))
        .collect();
    let at_most =
        |&(distance, candidate): &(f64, usize)| distance + centroid_bound(candidate).spread;
    all.select_nth_unstable_by(k - 1, |a, b| at_most(a).total_cmp(&at_most(b)));
    let (best, rest) = all.split_at(k);
    let mut upper_bounds = CornerValues::default();
    for (corner, place) in places[..count].iter().enumerate() {
        let bounds = (best.iter()).map(|&(_, own)| at_most(&(distance(own, place), own)));
        upper_bounds[corner] = bounds.fold(0.0, f64::max) * (1.0 + SLACK);
    }
    let can_be_best = |&&(to_centre, candidate): &&(f64, usize)| {
        let CentroidBound { centroid, spread } = centroid_bound(candidate);
        // A centroid is rounded by 3 epsilons of the mean size of its sites.
        let rounding =
            16.0 * f64::EPSILON * (centroid.iter().map(|at| at.abs()).sum::<f64>() + spread);
        let floor = |corner: usize| match norm {
            // Where one point is nearer than another by a given length is a convex region.
            Norm::L2 => distance(candidate, &places[corner]) * (1.0 - SLACK),
            _ => {
                2.0 * to_centre * (1.0 - SLACK)
                    - distance(candidate, &places[count - 1 - corner]) * (1.0 + SLACK)
            }
        };
        (0..count).any(|corner| floor(corner) - rounding < upper_bounds[corner])
    };
    let survivors = best.iter().chain(rest.iter().filter(can_be_best));
    survivors.map(|entry| entry.1).collect()
}

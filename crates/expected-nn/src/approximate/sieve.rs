//! Dropping candidates by their centroids, before anything dear is measured.
//!
//! An expected distance is at least the distance to the centroid, and at most that plus the object's
//! mean distance from its centroid.

use geom_core::internal::Norm;

use super::field::{AXES, Cell, Corners, Place};

/// Twice the relative error of a mean.
pub(super) const SLACK: f64 = 2e-9;

/// What is known of an object without measuring it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sketch {
    pub(super) centroid: Place,
    /// Its expected distance from there.
    pub(super) spread: f64,
}

/// The places among `slots` of those that can be among the k best somewhere in a cell. There are at
/// least k.
pub(super) fn sieve(
    sketches: &[Sketch],
    slots: &[u32],
    cell: &Cell,
    norm: Norm,
    k: usize,
) -> Vec<usize> {
    let sketch = |candidate: usize| &sketches[slots[candidate] as usize];
    let distance = |candidate: usize, place: &Place| {
        let centroid = &sketch(candidate).centroid;
        norm.length((0..cell.dimensions).map(|axis| place[axis] - centroid[axis]))
    };
    let (centre, count) = (cell.centre(), cell.corners());
    let places: [Place; 1 << AXES] = std::array::from_fn(|corner| cell.corner(corner));
    let mut all: Vec<(f64, usize)> = (0..slots.len())
        .map(|candidate| (distance(candidate, &centre), candidate))
        .collect();
    let at_most = |&(distance, candidate): &(f64, usize)| distance + sketch(candidate).spread;
    all.select_nth_unstable_by(k - 1, |a, b| at_most(a).total_cmp(&at_most(b)));
    let (best, rest) = all.split_at(k);
    let mut ceiling = Corners::default();
    for (corner, place) in places[..count].iter().enumerate() {
        let bounds = best
            .iter()
            .map(|&(_, candidate)| at_most(&(distance(candidate, place), candidate)));
        ceiling[corner] = bounds.fold(0.0, f64::max) * (1.0 + SLACK);
    }
    let can_lead = |&&(to_centre, candidate): &&(f64, usize)| {
        let Sketch { centroid, spread } = sketch(candidate);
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
        (0..count).any(|corner| floor(corner) - rounding < ceiling[corner])
    };
    best.iter()
        .chain(rest.iter().filter(can_lead))
        .map(|entry| entry.1)
        .collect()
}

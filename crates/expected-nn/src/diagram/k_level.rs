//! Cutting a rectangle into the convex regions where k of some planes are the lowest.

use std::collections::BTreeSet;

use geom_core::internal::{Xy, convex};

use super::costs::{TIE, TangentPlane};

/// Each set of k places, in order, with its region. The planes are about the `middle`, and matter
/// within a `reach` of it on each axis. Of planes that tie there, the earlier is the lower.
pub(super) fn k_lowest_regions(
    cell: &[Xy],
    middle: Xy,
    reach: Xy,
    mut planes: Vec<TangentPlane>,
    k: usize,
    noise: f64,
) -> Vec<(Vec<usize>, Vec<Xy>)> {
    let variation = |slope: Xy| slope.x.abs() * reach.x + slope.y.abs() * reach.y;
    let tie = |a: &TangentPlane| TIE * (a.height.abs() + variation(a.slope)) + noise;
    for place in 0..planes.len() {
        let own = planes[place];
        let is_same = |other: &&TangentPlane| {
            (own.height - other.height).abs() + variation(own.slope - other.slope) <= tie(&own)
        };
        planes[place] = planes[..place].iter().find(is_same).copied().unwrap_or(own);
    }
    let excess = |a: usize, b: usize, at: Xy| {
        (planes[a].height - planes[b].height) + (planes[a].slope - planes[b].slope).dot(at - middle)
    };
    let best_at = |at: Xy| {
        let height = |place: usize| {
            (planes[place].height - planes[0].height) + planes[place].slope.dot(at - middle)
        };
        let mut order: Vec<usize> = (0..planes.len()).collect();
        order.sort_by(|&a, &b| height(a).total_cmp(&height(b)));
        let rest = order.split_off(k.min(order.len()));
        order.sort_unstable();
        (order, rest)
    };
    if reach == Xy::default() {
        return vec![(best_at(middle).0, cell.to_vec())];
    }
    // The sets are found by splitting pieces where a pair changes places, once for each pair.
    let (mut sets, mut waiting) = (BTreeSet::new(), vec![(cell.to_vec(), Vec::new())]);
    while let Some((piece, mut used)) = waiting.pop() {
        let (best, rest) = best_at(convex::middle(&piece));
        let mut pairs = best
            .iter()
            .flat_map(|&a| rest.iter().map(move |&b| [a.min(b), a.max(b)]));
        let changes = |pair @ &[a, b]: &[usize; 2]| {
            let is_ever = |sign: f64| piece.iter().any(|&at| sign * excess(a, b, at) > 0.0);
            is_ever(1.0) && is_ever(-1.0) && !used.contains(pair)
        };
        match pairs.find(changes) {
            None => _ = sets.insert(best),
            Some(pair @ [a, b]) => {
                used.push(pair);
                let side = |sign: f64| convex::clipped(&piece, |at| sign * excess(a, b, at));
                waiting.extend([1.0, -1.0].map(|sign| (side(sign), used.clone())));
            }
        }
    }
    let region = |best: Vec<usize>| {
        let rest = (0..planes.len()).filter(|place| best.binary_search(place).is_err());
        let pairs = rest.flat_map(|b| best.iter().map(move |&a| (a, b)));
        let ring = pairs.fold(cell.to_vec(), |ring, (a, b)| {
            convex::clipped(&ring, |at| excess(a, b, at))
        });
        (best, ring)
    };
    sets.into_iter().map(region).collect()
}

//! Depth regions and beta-hulls of sites, exactly.
//!
//! Either is what stays on the left of a turning line. While the line keeps its pivot, the first and the
//! last of its positions imply all the rest, so only the changes of pivot and the axes matter.

use geom_core::internal::{Arrow, intersect_half_planes};
use geom_core::{Hull, Point};

use super::level::{Pivots, Site, Tournament, higher, through};
use crate::convex::Convex;

/// Below this many sites, a sample saves no time.
const FEW: usize = 256;

/// The points of which every closed half-plane has a mass of at least `need`, which is above zero.
///
/// The region of a sample lies within that of all, and the sites deep in it are never a pivot or counted.
/// Leaving them out makes a shallow region cost little more than a convex hull.
pub(crate) fn depth_region(sites: &[Site], need: u128) -> Hull<Point<2>> {
    if sites.iter().map(|site| u128::from(site.1)).sum::<u128>() < need {
        return Hull::Empty;
    }
    let mut sites = sites.to_vec();
    if sites.len() > FEW {
        // Multiples of the golden ratio pick an eighth that follows no period in the input.
        let is_picked = |place: u32| place.wrapping_mul(0x9E37_79B9) < 1 << 29;
        let sample = (0..).zip(&sites).filter(|&(place, _)| is_picked(place));
        let inner = depth_region(&sample.map(|(_, &site)| site).collect::<Vec<_>>(), need);
        if let Some(inner) = Convex::new(&inner).and_then(|inner| inner.shrunk(0.0)) {
            sites.retain(|site| !inner.contains(site.0));
        }
    }
    left_of_highest(&[(&sites[..], need)])
}

/// What is on or to the left of the highest level of the groups, in every direction. Each group is some
/// sites and the mass that its level needs.
pub(super) fn left_of_highest(groups: &[(&[Site], u128)]) -> Hull<Point<2>> {
    if groups.is_empty() {
        return Hull::Empty;
    }
    let mut tournament = Tournament::default();
    let [lower, upper] = [1.0, -1.0].map(|sign| highest(groups, sign, &mut tournament));
    let (left, right) = (lower[0][0], lower[lower.len() - 1][0]);
    let (bottom, top) = (level_pivot(&lower)[1], 0.0 - level_pivot(&upper)[1]);
    if left > right || bottom > top {
        return Hull::Empty;
    }
    let turned = lines(&upper).map(|line| line.map(|end| signed(end, -1.0)));
    intersect_half_planes([[left, bottom], [right, top]], lines(&lower).chain(turned))
}

/// For the second half of the turn, the `sign` is -1 and the sites are turned over.
fn highest(groups: &[(&[Site], u128)], sign: f64, tournament: &mut Tournament) -> Pivots {
    if let [(sites, need)] = *groups {
        return tournament.follow(
            sites.iter().map(|&(at, mass)| (signed(at, sign), mass)),
            need,
        );
    }
    let (first, second) = groups.split_at(groups.len() / 2);
    higher([
        &highest(first, sign, tournament),
        &highest(second, sign, tournament),
    ])
}

fn signed(at: [f64; 2], sign: f64) -> [f64; 2] {
    at.map(|part| 0.0 + sign * part)
}

fn lines(pivots: &[[f64; 2]]) -> impl Iterator<Item = Arrow> {
    pivots.windows(2).map(|pair| through(pair[0], pair[1]))
}

/// The pivot when the line is level.
fn level_pivot(pivots: &[[f64; 2]]) -> [f64; 2] {
    pivots[lines(pivots)
        .take_while(|[tail, head]| head[1] < tail[1])
        .count()]
}

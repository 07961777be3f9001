//! Depth regions and beta-hulls of sites, exactly.
//!
//! Either is what stays on the left of a turning line. While the line keeps its pivot, the first and the
//! last of its positions imply all the rest, so only the changes of pivot and the axes matter.

mod tournament;

use geom_core::internal::{DirectedSegment, intersect_half_planes};
use geom_core::{Hull, Point};
pub(crate) use tournament::WeightedSite;
use tournament::{KineticTournament, Pivots, higher, through};

use crate::convex::ConvexPolygon;

/// Below this many sites, a sample saves no time.
const FEW: usize = 256;

/// Some sites, and the mass that their level needs, which is above zero.
pub(crate) type SiteGroup<'a> = (&'a [WeightedSite], u128);

/// What is on or to the left of the highest level of the groups, in every direction. For one group, those
/// are the points of which every closed half-plane has the mass that it needs.
///
/// The region of a sample lies within that of all, and the sites deep in it are never on or beyond the
/// highest level. Leaving them out makes a region near the hull cost little more than the hull.
pub(crate) fn region_of(groups: &[SiteGroup]) -> Hull<Point<2>> {
    let mut inner = None;
    if groups.iter().map(|group| group.0.len()).sum::<usize>() > FEW {
        // Multiples of the golden ratio pick an eighth that follows no period in the input.
        let is_picked = |place: usize| (place as u32 + 1).wrapping_mul(0x9E37_79B9) < 1 << 29;
        let by_group = groups.len() > 32;
        let sample = with_sites(groups, |group, site, _| {
            is_picked(if by_group { group } else { site })
        });
        inner =
            ConvexPolygon::new(&region_of(&borrowed(&sample))).and_then(|inner| inner.shrunk(0.0));
    }
    let is_outer = |at: [f64; 2]| !inner.as_ref().is_some_and(|inner| inner.contains(at));
    left_of_highest(&borrowed(&with_sites(groups, |_, _, at| is_outer(at))))
}

/// The groups that still have the mass they need with only some of their sites. Those are chosen by the
/// group's place, their own place in it, and their position.
fn with_sites(
    groups: &[SiteGroup],
    is_kept: impl Fn(usize, usize, [f64; 2]) -> bool,
) -> Vec<(Vec<WeightedSite>, u128)> {
    let thinned = groups.iter().enumerate().map(|(group, &(sites, need))| {
        let kept = (0..sites.len()).filter(|&site| is_kept(group, site, sites[site].0));
        (kept.map(|site| sites[site]).collect::<Vec<_>>(), need)
    });
    let mass = |sites: &[WeightedSite]| sites.iter().map(|site| u128::from(site.1)).sum::<u128>();
    Vec::from_iter(thinned.filter(|(sites, need)| mass(sites) >= *need))
}

fn borrowed(groups: &[(Vec<WeightedSite>, u128)]) -> Vec<SiteGroup<'_>> {
    groups.iter().map(|group| (&group.0[..], group.1)).collect()
}

/// Each group has the mass that it needs.
fn left_of_highest(groups: &[SiteGroup]) -> Hull<Point<2>> {
    if groups.is_empty() {
        return Hull::Empty;
    }
    let mut tournament = KineticTournament::default();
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
fn highest(groups: &[SiteGroup], sign: f64, tournament: &mut KineticTournament) -> Pivots {
    if let [(sites, need)] = *groups {
        let sites = sites.iter().map(|&(at, mass)| (signed(at, sign), mass));
        return tournament.follow(sites, need);
    }
    let (first, second) = groups.split_at(groups.len() / 2);
    let [first, second] = [first, second].map(|half| highest(half, sign, tournament));
    higher([&first, &second])
}

fn signed(at: [f64; 2], sign: f64) -> [f64; 2] {
    at.map(|part| 0.0 + sign * part)
}

fn lines(pivots: &[[f64; 2]]) -> impl Iterator<Item = DirectedSegment> {
    pivots.windows(2).map(|pair| through(pair[0], pair[1]))
}

/// The pivot when the line is level.
fn level_pivot(pivots: &[[f64; 2]]) -> [f64; 2] {
    let falling = lines(pivots).take_while(|[tail, head]| head[1] < tail[1]);
    pivots[falling.count()]
}

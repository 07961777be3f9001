//! The line that has a given mass of sites on or to the right of it, as it turns.
//!
//! It turns about one site, its *pivot*, until it meets another. Half a turn, from pointing down through
//! right to up, is then a list of pivots, and each change is at the line through the two. That is a level
//! in the arrangement of the dual lines. Sites to the right count as *higher*.
//!
//! A kinetic tournament follows it: a tree whose nodes know the lowest of their sites that are counted,
//! the highest of those that are not, and the next direction in which that changes. Every comparison is
//! exact, and is made just after the present direction, so collinear sites need no special case.

use std::cmp::Ordering;

use geom_core::internal::{DirectedSegment, turn};

use crate::parts::Mass;

pub(crate) type WeightedSite = ([f64; 2], Mass);

/// The pivots of half a turn. There is at least one, and neighbours differ.
pub(super) type Pivots = Vec<[f64; 2]>;

const DOWN: DirectedSegment = [[0.0, 1.0], [0.0, 0.0]];

/// The direction in which a line passes from one pivot to the next.
#[inline]
pub(super) fn through(a: [f64; 2], b: [f64; 2]) -> DirectedSegment {
    if a[0] < b[0] { [a, b] } else { [b, a] }
}

/// The same as [`turn`]. A direction is mostly tied with itself, which that would take long to prove.
#[inline]
fn angle(first: DirectedSegment, second: DirectedSegment) -> Ordering {
    match first == second {
        true => Ordering::Equal,
        false => turn(first, second),
    }
}

/// Whether one site is to the right of another, just after a direction.
#[inline]
fn is_higher(a: [f64; 2], b: [f64; 2], now: DirectedSegment) -> bool {
    match angle(now, through(a, b)) {
        Ordering::Equal => (a[0], b[1]) > (b[0], a[1]),
        side => side.is_lt() == (a[0] >= b[0]),
    }
}

/// The direction in which the lower site overtakes the higher, if it ever does.
#[inline]
fn overtaking(high: [f64; 2], low: [f64; 2]) -> Option<DirectedSegment> {
    (low[0] > high[0]).then_some([high, low])
}

#[inline]
fn earlier(a: Option<DirectedSegment>, b: Option<DirectedSegment>) -> Option<DirectedSegment> {
    match (a, b) {
        (Some(first), Some(second)) if angle(first, second).is_lt() => b,
        _ => a.or(b),
    }
}

fn extend(pivots: &mut Pivots, pivot: [f64; 2]) {
    if pivots.last() != Some(&pivot) {
        pivots.push(pivot);
    }
}

/// The higher of two turning lines in each direction, in linear time.
pub(super) fn higher(levels: [&[[f64; 2]]; 2]) -> Pivots {
    let (mut rest, mut now, mut pivots) = (levels, DOWN, Vec::new());
    loop {
        let [a, b] = rest.map(|level| level[0]);
        let [high, low] = if is_higher(b, a, now) { [b, a] } else { [a, b] };
        extend(&mut pivots, high);
        let ends = rest.map(|level| level.get(1).map(|&next| through(level[0], next)));
        let Some(next) = earlier(earlier(ends[0], ends[1]), overtaking(high, low)) else {
            return pivots;
        };
        now = next;
        for (level, end) in rest.iter_mut().zip(ends) {
            *level = &level[usize::from(end.is_some_and(|end| angle(now, end).is_eq()))..];
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct TournamentNode {
    /// The lowest site that is counted, and the highest that is not.
    lowest: Option<u32>,
    highest: Option<u32>,
    next: Option<DirectedSegment>,
}

/// A kinetic tournament, whose buffers are reused from one level to the next.
#[derive(Debug, Default)]
pub(super) struct KineticTournament {
    sites: Vec<WeightedSite>,
    /// The root is at 1, and the leaves are the second half.
    nodes: Vec<TournamentNode>,
    now: DirectedSegment,
    counted: u128,
}

impl KineticTournament {
    /// The level with a mass of at least `need`, which is above zero and no more than there is. A change
    /// among the nodes takes O(log n) time.
    pub(super) fn follow(
        &mut self,
        sites: impl Iterator<Item = WeightedSite>,
        need: u128,
    ) -> Pivots {
        self.start(sites, need);
        let mut pivots = Vec::new();
        while let Some(pivot) = self.settle(need) {
            extend(&mut pivots, self.at(pivot));
            let root = self.nodes[1];
            let swap = (root.highest).and_then(|other| overtaking(self.at(pivot), self.at(other)));
            let Some(next) = earlier(root.next, swap) else {
                break;
            };
            self.now = next;
            self.advance(1);
        }
        pivots
    }

    fn start(&mut self, sites: impl Iterator<Item = WeightedSite>, need: u128) {
        self.sites.clear();
        self.sites.extend(sites);
        self.sites
            .sort_unstable_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal));
        let count = self.sites.len();
        self.nodes.clear();
        self.nodes.resize(2 * count, TournamentNode::default());
        (self.now, self.counted) = (DOWN, 0);
        (0..count as u32).for_each(|site| self.place(site, self.counted < need));
        (1..count).rev().for_each(|node| self.play(node));
    }

    #[inline]
    fn at(&self, site: u32) -> [f64; 2] {
        self.sites[site as usize].0
    }

    fn mass(&self, site: u32) -> u128 {
        self.sites[site as usize].1.into()
    }

    fn place(&mut self, site: u32, is_counted: bool) {
        self.counted += self.mass(site) * u128::from(is_counted);
        self.nodes[self.sites.len() + site as usize] = TournamentNode {
            lowest: is_counted.then_some(site),
            highest: (!is_counted).then_some(site),
            next: None,
        };
    }

    /// Counts the highest sites, and no more of them than are needed. The last is the pivot.
    fn settle(&mut self, need: u128) -> Option<u32> {
        loop {
            let (lowest, highest) = (self.nodes[1].lowest?, self.nodes[1].highest);
            let site = match highest {
                Some(site) if is_higher(self.at(site), self.at(lowest), self.now) => site,
                _ if self.counted - self.mass(lowest) >= need => lowest,
                _ => return Some(lowest),
            };
            self.counted -= self.mass(site) * u128::from(site == lowest);
            self.place(site, site != lowest);
            let leaf = self.sites.len() + site as usize;
            (1..=leaf.ilog2()).for_each(|height| self.play(leaf >> height));
        }
    }

    /// Recomputes every node whose certificate has failed by the present direction.
    fn advance(&mut self, node: usize) {
        let next = self.nodes[node].next;
        if next.is_some_and(|next| angle(self.now, next).is_le()) {
            self.advance(2 * node);
            self.advance(2 * node + 1);
            self.play(node);
        }
    }

    fn play(&mut self, node: usize) {
        let [left, right] = [self.nodes[2 * node], self.nodes[2 * node + 1]];
        let mut next = earlier(left.next, right.next);
        let mut winner = |a: Option<u32>, b: Option<u32>, is_highest: bool| {
            let (Some(a), Some(b)) = (a, b) else {
                return a.or(b);
            };
            let is_b_higher = is_higher(self.at(b), self.at(a), self.now);
            let [high, low] = if is_b_higher { [b, a] } else { [a, b] };
            next = earlier(next, overtaking(self.at(high), self.at(low)));
            Some(if is_highest { high } else { low })
        };
        let lowest = winner(left.lowest, right.lowest, false);
        let highest = winner(left.highest, right.highest, true);
        self.nodes[node] = TournamentNode {
            lowest,
            highest,
            next,
        };
    }
}

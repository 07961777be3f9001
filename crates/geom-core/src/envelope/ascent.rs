//! Going up a vertical line through several sets of sheets at once.
//!
//! Each set is read up to its next ceiling, and the set whose ceiling is lowest goes on, until that
//! is above the caller's limit. From Zhang, "Geometric Computing over Uncertain Data", section 2.4.1.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::SampleHierarchy;
use crate::number::ordered_bits;
use crate::predicates::sheet::LiftedSite;
use crate::triangulation::Labelled;

/// The state of a search, which keeps its room for the next.
#[derive(Clone, Debug, Default)]
pub struct VerticalRay {
    /// The height up to which each set has been read, and its place in `climbs`.
    heap: BinaryHeap<Reverse<(i64, usize)>>,
    climbs: Vec<Climb>,
    found: Vec<u32>,
    /// The sheets tested, and the steps of point location, since the last restart.
    pub steps: usize,
}

#[derive(Clone, Copy, Debug)]
struct Climb {
    set: usize,
    /// The ceiling to try next.
    next: usize,
    /// The sheets strictly below this one have been read.
    floor: Option<LiftedSite>,
}

impl VerticalRay {
    /// Forgets the last search.
    pub fn restart(&mut self) {
        self.heap.clear();
        self.climbs.clear();
        self.steps = 0;
    }

    /// Adds the set with this number, of whose sheets about so many will be `wanted`.
    pub fn enter(&mut self, set: usize, wanted: usize) {
        self.heap.push(Reverse((i64::MIN, self.climbs.len())));
        self.climbs.push(Climb {
            set,
            next: SampleHierarchy::too_low(wanted.saturating_mul(2)),
            floor: None,
        });
    }

    /// Passes `visit` the label of each sheet whose height is within the limit, once. It returns the
    /// new limit, which never rises, and must allow for the rounding of heights.
    pub fn run(
        &mut self,
        sets: &[SampleHierarchy],
        point: [f64; 2],
        mut limit: f64,
        visit: &mut dyn FnMut(u32) -> f64,
    ) {
        while let Some(Reverse((height, place))) = self.heap.pop()
            && height <= ordered_bits(limit + 0.0)
        {
            let Climb { set, next, floor } = self.climbs[place];
            let SampleHierarchy {
                bend,
                sheets,
                ceilings,
            } = &sets[set];
            let is_below =
                |sheet: &LiftedSite, top: &LiftedSite| bend.compare(sheet, top, point).is_lt();
            let mut offer = |(sheet, label): &Labelled| {
                if bend.height(sheet, point) <= limit
                    && !floor.is_some_and(|floor| is_below(sheet, &floor))
                {
                    limit = visit(*label);
                }
            };
            let Some(ceiling) = ceilings.get(next) else {
                self.steps += sheets.len();
                sheets.iter().for_each(offer);
                continue;
            };
            let climb = &mut self.climbs[place];
            let over = ceiling.over(point, &mut self.steps);
            if let Some((top, lists)) =
                over.filter(|(top, _)| floor.is_none_or(|floor| is_below(&floor, top)))
            {
                self.steps += lists.iter().map(|list| list.len()).sum::<usize>();
                self.found.clear();
                let listed = lists.into_iter().flatten();
                self.found
                    .extend(listed.filter(|&&place| is_below(&sheets[place as usize].0, top)));
                self.found.sort_unstable();
                self.found.dedup();
                self.found
                    .iter()
                    .for_each(|&place| offer(&sheets[place as usize]));
                climb.floor = Some(*top);
            }
            climb.next += 1;
            let height = climb
                .floor
                .map_or(height, |floor| ordered_bits(bend.height(&floor, point)));
            self.heap.push(Reverse((height, place)));
        }
    }
}

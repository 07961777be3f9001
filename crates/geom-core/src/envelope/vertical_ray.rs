//! Going up a vertical line through several sets of surfaces at once.
//!
//! Each set is read up to its next ceiling, and the set whose ceiling is lowest goes on, until that
//! is above the caller's limit. From Zhang, "Geometric Computing over Uncertain Data", section
//! 2.4.1.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::SampleHierarchy;
use crate::number::ordered_bits;
use crate::predicates::lifting::LiftedSite;
use crate::triangulation::LabelledSite;

/// A search up a vertical line for the surfaces below a limit, with reusable buffers.
#[derive(Clone, Debug, Default)]
pub struct VerticalRay {
    /// The height up to which each set has been read, and its place in `cursors`.
    heap: BinaryHeap<Reverse<(i64, usize)>>,
    cursors: Vec<SetCursor>,
    found: Vec<u32>,
    /// The surfaces tested, and the steps of point location, since the last restart.
    pub steps: usize,
}

#[derive(Clone, Copy, Debug)]
struct SetCursor {
    set: usize,
    /// The ceiling to try next.
    next: usize,
    /// The surfaces strictly below this one have been read.
    floor: Option<LiftedSite>,
}

impl VerticalRay {
    /// Forgets the last search.
    #[inline]
    pub fn restart(&mut self) {
        self.heap.clear();
        self.cursors.clear();
        self.steps = 0;
    }

    /// Adds the set with this number, of whose surfaces about so many will be `wanted`.
    #[inline]
    pub fn enter(&mut self, set: usize, wanted: usize) {
        self.heap.push(Reverse((i64::MIN, self.cursors.len())));
        self.cursors.push(SetCursor {
            set,
            next: SampleHierarchy::too_low(wanted.saturating_mul(2)),
            floor: None,
        });
    }

    /// Passes `visit` the label of each surface whose height is within the limit, once. It returns
    /// the new limit, which never rises, and must allow for the rounding of heights.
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
            let SetCursor { set, next, floor } = self.cursors[place];
            let (lifting, surfaces) = (sets[set].lifting, &sets[set].surfaces);
            let is_below = |a: &LiftedSite, b: &LiftedSite| lifting.compare(a, b, point).is_lt();
            let mut offer = |(surface, label): &LabelledSite| {
                if lifting.height(surface, point) <= limit
                    && !floor.is_some_and(|floor| is_below(surface, &floor))
                {
                    limit = visit(*label);
                }
            };
            let Some(ceiling) = sets[set].ceilings.get(next) else {
                self.steps += surfaces.len();
                surfaces.iter().for_each(offer);
                continue;
            };
            let cursor = &mut self.cursors[place];
            if let Some((top, lists)) = ceiling.over(point, &mut self.steps)
                && floor.is_none_or(|floor| is_below(&floor, top))
            {
                self.steps += lists.iter().map(|list| list.len()).sum::<usize>();
                self.found.clear();
                let listed = lists.into_iter().flatten();
                self.found
                    .extend(listed.filter(|&&place| is_below(&surfaces[place as usize].0, top)));
                self.found.sort_unstable();
                self.found.dedup();
                for &place in &self.found {
                    offer(&surfaces[place as usize]);
                }
                cursor.floor = Some(*top);
            }
            cursor.next += 1;
            let reached = cursor.floor.map(|floor| lifting.height(&floor, point));
            let height = reached.map_or(height, ordered_bits);
            self.heap.push(Reverse((height, place)));
        }
    }
}

//! Segment dragging in rank space: the first point that a window meets from one side.
//!
//! From Wang and Zhang, "The L1 Top-k Nearest Neighbor Searching with Uncertain Queries", lemma 9.
//! One tree serves all four directions, and the deletions belong to the caller.

use super::layers::{CanonicalSubset, RankRectangle};
use super::rank_space::{RankPoint, RankSpace};
use super::removed::RemovedPoints;

impl RankSpace {
    /// The point of a window with the least rank on an axis, or the `greatest`.
    ///
    /// It visits O(log n) nodes, and in each steps over removed points in O(log n / log 64).
    pub fn drag(
        &self,
        window: &RankRectangle,
        axis: usize,
        greatest: bool,
        removed: &RemovedPoints,
        steps: &mut usize,
    ) -> Option<RankPoint> {
        let end_of = |subset: &CanonicalSubset, steps: &mut usize| {
            let place = removed.end_of(subset.level, &subset.places, greatest, steps)?;
            Some(self.layers.levels()[subset.level][place] as usize)
        };
        let mut best = None;
        if axis == 1 {
            self.layers.find(window, false, steps, |subset, steps| {
                let rows = best.into_iter().chain(end_of(&subset, steps));
                best = if greatest { rows.max() } else { rows.min() };
                None::<()>
            });
        } else {
            let descend = |mut subset: CanonicalSubset, steps: &mut usize| {
                end_of(&subset, steps)?;
                while subset.level > 0 {
                    let [mut near, mut far] = self.layers.children(&subset);
                    if greatest {
                        std::mem::swap(&mut near, &mut far);
                    }
                    let is_near = end_of(&near, steps).is_some();
                    subset = if is_near { near } else { far };
                    *steps += 1;
                }
                end_of(&subset, steps)
            };
            best = self.layers.find(window, greatest, steps, descend);
        }
        best.map(|row| self.rank_point(row))
    }

    /// Takes the point in a row out of later drags, in O(log n), and says whether it was there.
    pub fn remove(&self, row: usize, removed: &mut RemovedPoints) -> bool {
        let mut subset = self.layers.root(row..row + 1);
        while removed.insert(subset.level, subset.places.start) {
            if subset.level == 0 {
                return true;
            }
            let [left, right] = self.layers.children(&subset);
            subset = if left.places.is_empty() { right } else { left };
        }
        false
    }
}

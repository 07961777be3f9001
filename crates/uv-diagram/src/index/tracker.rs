//! A query that moves: it keeps its leaf, and its answer too while it stays near enough.

use geom_core::internal::Xy;
use geom_core::{IntoPosition, Point};

use super::quadtree::holds;
use super::{UvIndex, UvSearcher};
use crate::{UvError, UvQueryOptions};

/// A change in the objects that can be nearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct UvEvent {
    /// Its place in the input, from 0.
    pub object: usize,
    /// Whether it has become possible, or else has ceased to be.
    pub entered: bool,
}

/// Follows a moving query. Made by [`UvIndex::tracker`].
///
/// A step within one leaf does not go down the tree. Among round objects, a step that stays clear
/// of every cell's edge takes constant time.
#[derive(Clone, Debug)]
pub struct UvTracker<'a> {
    searcher: UvSearcher<'a>,
    /// Where the answer was last found, and the square of how far from there it holds in that leaf.
    anchor: Xy,
    squared_clearance: f64,
    /// The answer, as slots and as objects, and room for the one before.
    slots: Vec<u32>,
    possible: Vec<usize>,
    former: Vec<usize>,
    events: Vec<UvEvent>,
}

impl UvIndex {
    /// A tracker, which follows a query that moves.
    ///
    /// # Errors
    ///
    /// If an option is outside its range.
    pub fn tracker(&self, options: &UvQueryOptions) -> Result<UvTracker<'_>, UvError> {
        Ok(UvTracker {
            searcher: self.searcher(options)?,
            anchor: Xy::default(),
            squared_clearance: 0.0,
            slots: Vec::new(),
            possible: Vec::new(),
            former: Vec::new(),
            events: Vec::new(),
        })
    }
}

impl UvTracker<'_> {
    /// Moves the query, and says what has changed: those that have left and then those that have
    /// entered, each in input order. At the first place, all enter. Nothing between two places is seen.
    ///
    /// # Errors
    ///
    /// If the place is not a valid position. The query then stays where it was.
    #[inline]
    pub fn move_to(
        &mut self,
        place: impl IntoPosition<Position = Point<2>>,
    ) -> Result<&[UvEvent], UvError> {
        let point = place.into_position()?;
        let at = Xy::from(point.to_array());
        self.events.clear();
        let is_in_leaf = (self.searcher.leaf).is_some_and(|(square, _)| holds(&square, at));
        if !is_in_leaf || (at - self.anchor).dot(at - self.anchor) >= self.squared_clearance {
            (self.anchor, self.squared_clearance) =
                (at, self.searcher.decide(&point, None).powi(2));
            if self.searcher.filter.possible != self.slots {
                self.note_changes();
            }
        }
        Ok(&self.events)
    }

    /// The objects that can be nearest to the last place, in input order.
    pub fn possible(&self) -> &[usize] {
        &self.possible
    }

    fn note_changes(&mut self) {
        let UvSearcher { filter, index, .. } = &self.searcher;
        self.slots.clone_from(&filter.possible);
        std::mem::swap(&mut self.possible, &mut self.former);
        self.possible.clear();
        for &slot in &self.slots {
            self.possible.extend(index.circles.objects_in(slot));
        }
        self.possible.sort_unstable();
        for (these, those, entered) in [
            (&self.former, &self.possible, false),
            (&self.possible, &self.former, true),
        ] {
            let changed = these.iter().filter(|own| those.binary_search(own).is_err());
            (self.events).extend(changed.map(|&object| UvEvent { object, entered }));
        }
    }
}

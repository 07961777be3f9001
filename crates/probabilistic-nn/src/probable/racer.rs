//! The chances from one position: the tree finds who takes part in the race, and the race who wins.

use geom_core::Position;
use geom_core::internal::CheckedMetric;
use spatial_index::Method;
use uncertain_models::Component;
use uncertain_models::internal::{DuplicateGroups, NearestIntegral};

use crate::ProbabilisticError;
use crate::components::{ComponentTree, Cursor, Host};

/// Runs races to one tolerance.
#[derive(Clone, Debug)]
pub(super) struct Racer<P> {
    pub(super) cursor: Cursor,
    race: NearestIntegral<P>,
}

impl<P: Position> Racer<P> {
    pub(super) fn new(
        components: &ComponentTree<P>,
        (method, ruler, within): (Method, CheckedMetric, f64),
        tolerance: f64,
    ) -> Result<Self, ProbabilisticError> {
        let race =
            NearestIntegral::new(components.path, ruler, components.count, tolerance, within);
        let cursor = components.cursor(method, ruler.norm, race.sigmas())?;
        Ok(Self { cursor, race })
    }

    /// The first of each group of twins that can win, with the chance that one given twin does.
    #[inline]
    pub(super) fn run(
        &mut self,
        components: &ComponentTree<P>,
        query: &P,
        excluded: Option<usize>,
    ) -> impl Iterator<Item = (usize, f64)> + use<'_, P> {
        let horizon = self.race.begin();
        let mut entry = Entry {
            race: &mut self.race,
            twins: &components.twins,
            query,
            excluded,
        };
        components.search(&mut self.cursor, query, horizon, &mut entry);
        self.race.finish(query)
    }
}

/// Enters components in the race.
struct Entry<'a, P> {
    race: &'a mut NearestIntegral<P>,
    twins: &'a DuplicateGroups,
    query: &'a P,
    excluded: Option<usize>,
}

impl<P: Position> Host<P> for Entry<'_, P> {
    #[inline(always)]
    fn meet(&mut self, part: &Component<P>, object: usize) -> f64 {
        let copies = self.twins.copies(object, self.excluded);
        self.race.enter(self.query, part, object, copies)
    }
}

//! Answering one query: the tree finds who takes part in the race, and the race who wins.

use geom_core::{IntoPosition, Position};
use spatial_index::internal::Searcher;
use uncertain_models::Component;
use uncertain_models::internal::{Race, Twins, valid_within};

use super::{ProbableHit, ProbableOptions};
use crate::ProbabilisticError;
use crate::components::{ComponentTree, Cursor, Host};

/// Answers one query after another with the same options, and allocates nothing once it has room
/// for the largest. Made by [`ProbableIndex::searcher`](crate::ProbableIndex::searcher).
#[derive(Clone, Debug)]
pub struct ProbableSearcher<'a, P> {
    components: &'a ComponentTree<P>,
    cursor: Cursor,
    k: usize,
    min_probability: f64,
    race: Race<P>,
    hits: Vec<ProbableHit>,
}

impl<'a, P: Position> ProbableSearcher<'a, P> {
    pub(super) fn new(
        components: &'a ComponentTree<P>,
        options: &ProbableOptions,
    ) -> Result<Self, ProbabilisticError> {
        let (tolerance, within) = (options.checked_tolerance()?, valid_within(options.within)?);
        let race = Race::new(components.path, components.count, tolerance, within);
        Ok(Self {
            components,
            cursor: components.cursor(options.method, race.sigmas()),
            k: options.k.unwrap_or(usize::MAX),
            race,
            min_probability: options.checked_min_probability()?,
            hits: Vec::new(),
        })
    }

    /// The objects that may be nearest, with their chances.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(
        &mut self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<&[ProbableHit], ProbabilisticError> {
        Ok(self.search(&query.into_position()?, None))
    }

    /// The same, as if the object `excluded` were not there.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query_excluding(
        &mut self,
        query: impl IntoPosition<Position = P>,
        excluded: usize,
    ) -> Result<&[ProbableHit], ProbabilisticError> {
        Ok(self.search(&query.into_position()?, Some(excluded)))
    }
}

#[doc(hidden)]
impl<P: Position> Searcher<P> for ProbableSearcher<'_, P> {
    type Hit = ProbableHit;

    fn search(&mut self, query: &P, excluded: Option<usize>) -> &[ProbableHit] {
        let (race, twins) = (&mut self.race, &self.components.twins);
        let horizon = race.begin();
        self.components.search(
            &mut self.cursor,
            query,
            horizon,
            &mut Entry {
                race,
                twins,
                query,
                excluded,
            },
        );
        self.hits.clear();
        for (first, probability) in race
            .finish(query)
            .filter(|&(_, chance)| chance >= self.min_probability)
        {
            let members = twins.members(first, excluded).take(self.k);
            members.for_each(|object| {
                self.hits.push(ProbableHit {
                    object,
                    probability,
                })
            });
        }
        self.hits.sort_unstable_by(|a, b| {
            b.probability
                .total_cmp(&a.probability)
                .then(a.object.cmp(&b.object))
        });
        self.hits.truncate(self.k);
        &self.hits
    }
}

/// Enters components in the race.
struct Entry<'a, P> {
    race: &'a mut Race<P>,
    twins: &'a Twins,
    query: &'a P,
    excluded: Option<usize>,
}

impl<P: Position> Host<P> for Entry<'_, P> {
    #[inline(always)]
    fn meet(&mut self, part: &Component<P>, object: usize) -> f64 {
        self.race.enter(
            self.query,
            part,
            object,
            self.twins.copies(object, self.excluded),
        )
    }
}

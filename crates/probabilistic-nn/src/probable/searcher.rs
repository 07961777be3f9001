//! Answering one query: the tree finds who takes part in the race, and the race who wins.

use geom_core::{IntoPosition, Position};
use spatial_index::internal::Searcher;
use uncertain_models::internal::{GAUSSIAN_REACH, Race, valid_within};

use super::{ProbableHit, ProbableOptions};
use crate::ProbabilisticError;
use crate::components::{ComponentTree, Cursor};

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
        Ok(Self {
            components,
            cursor: Cursor::new(options.method, GAUSSIAN_REACH),
            k: options.k.unwrap_or(usize::MAX),
            race: Race::new(
                components.path,
                options.checked_tolerance()?,
                valid_within(options.within)?,
            ),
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

impl<P: Position> Searcher<P> for ProbableSearcher<'_, P> {
    type Hit = ProbableHit;

    fn search(&mut self, query: &P, excluded: Option<usize>) -> &[ProbableHit] {
        let (race, twins) = (&mut self.race, &self.components.twins);
        self.components
            .search(&mut self.cursor, query, race.begin(), |part| {
                let copies = twins.copies(part.object, excluded);
                race.enter(
                    query,
                    (part.object, copies),
                    part.centre,
                    part.shape,
                    part.probability,
                )
            });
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

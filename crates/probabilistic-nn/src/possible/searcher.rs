//! Answering one query, after section 4.3 of Zhang's thesis, with both stages in one search.
//!
//! The nearest object is no farther than the *bound*: the least, over objects that surely exist,
//! of their greatest distance. An object can be nearest if some part of it is nearer than that. A
//! site exactly at the bound can too, as long as every object that sets the bound has a site there
//! to tie with.

use std::cmp::Ordering;

use geom_core::internal::OffsetDistance;
use geom_core::{IntoPosition, Position};
use spatial_index::internal::Searcher;
use uncertain_models::internal::{ObjectMap, edges, is_beyond, valid_sigmas, valid_within};
use uncertain_models::{Component, Shape};

use super::{PossibleHit, PossibleIndex, PossibleOptions};
use crate::ProbabilisticError;
use crate::components::Cursor;

/// Farther than any valid shape reaches.
const NO_LIMIT: f64 = 1e65;

/// Answers one query after another with the same options, and allocates nothing once it has room
/// for the largest. Made by [`PossibleIndex::searcher`].
#[derive(Clone, Debug)]
pub struct PossibleSearcher<'a, P> {
    index: &'a PossibleIndex<P>,
    cursor: Cursor,
    sigmas: f64,
    within: f64,
    /// The near edge of each component met, and its object.
    candidates: Vec<(Edge<P>, usize)>,
    /// For each mixture met, how many of its components were, and the farthest edge among them.
    mixtures: ObjectMap<(usize, Edge<P>)>,
    hits: Vec<PossibleHit>,
}

/// The least or greatest distance to a component.
#[derive(Clone, Copy, Debug)]
struct Edge<P> {
    distance: OffsetDistance<P>,
    /// Whether there is mass at exactly that distance, as there is for a site.
    has_mass: bool,
}

impl<P: Position> Edge<P> {
    /// The order of far edges. One with mass admits ties, so it is the looser bound.
    fn compare(&self, other: &Self, query: &P) -> Ordering {
        self.distance
            .compare(&other.distance, query)
            .then(self.has_mass.cmp(&other.has_mass))
    }

    /// Whether a component with this near edge can be nearest under the bound.
    fn beats(&self, bound: &Self, query: &P) -> bool {
        match self.distance.compare(&bound.distance, query) {
            // A shape that covers the query still has no mass at distance zero.
            Ordering::Less => self.has_mass || bound.distance.value() > 0.0,
            Ordering::Equal => self.has_mass && bound.has_mass,
            Ordering::Greater => false,
        }
    }

    /// The distance, rounded up.
    fn horizon(&self) -> f64 {
        self.distance.value() * (1.0 + 2.0 * P::DISTANCE_SLACK)
    }
}

impl<'a, P: Position> PossibleSearcher<'a, P> {
    pub(super) fn new(
        index: &'a PossibleIndex<P>,
        options: &PossibleOptions,
    ) -> Result<Self, ProbabilisticError> {
        let sigmas = match options.truncate {
            Some(sigmas) => valid_sigmas(sigmas)?,
            None if index.bounded => 0.0,
            None => return Err(ProbabilisticError::Unbounded),
        };
        Ok(Self {
            index,
            cursor: index.components.cursor(options.method, sigmas),
            sigmas,
            within: valid_within(options.within)?.min(NO_LIMIT),
            candidates: Vec::new(),
            mixtures: ObjectMap::default(),
            hits: Vec::new(),
        })
    }

    /// The objects that can be nearest.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(
        &mut self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<&[PossibleHit], ProbabilisticError> {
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
    ) -> Result<&[PossibleHit], ProbabilisticError> {
        Ok(self.search(&query.into_position()?, Some(excluded)))
    }

    /// Gathers the candidates, and returns the bound.
    fn gather(&mut self, query: &P, excluded: Option<usize>) -> Edge<P> {
        let Self {
            index,
            candidates,
            mixtures,
            ..
        } = self;
        candidates.clear();
        mixtures.clear();
        let mut bound = Edge {
            distance: OffsetDistance::length(query, self.within),
            has_mass: true,
        };
        index.components.search(
            &mut self.cursor,
            query,
            bound.horizon(),
            &mut |part: &Component<P>, object: usize| {
                let beyond = is_beyond(
                    part.centre(),
                    part.shape(),
                    query,
                    self.sigmas,
                    bound.horizon(),
                );
                if !beyond && index.components.twins.copies(object, excluded) > 0 {
                    let has_mass = *part.shape() == Shape::Point;
                    let [near, far] = edges(part.centre(), part.shape(), query, self.sigmas)
                        .map(|distance| Edge { distance, has_mass });
                    if near.beats(&bound, query) {
                        candidates.push((near, object));
                    }
                    let parts = index.sure_parts.get(object).copied().unwrap_or(1);
                    let whole = far_edge_once_whole(mixtures, (object, parts), far, query);
                    bound = whole
                        .filter(|far| far.compare(&bound, query).is_lt())
                        .unwrap_or(bound);
                }
                bound.horizon()
            },
        );
        bound
    }
}

/// Notes the far edge of one of an object's `parts`. Returns the object's own when that was the
/// last. An object that can lower the bound lies wholly within it, so all its parts are met.
fn far_edge_once_whole<P: Position>(
    mixtures: &mut ObjectMap<(usize, Edge<P>)>,
    (object, parts): (usize, usize),
    far: Edge<P>,
    query: &P,
) -> Option<Edge<P>> {
    if parts <= 1 {
        return (parts == 1).then_some(far);
    }
    let (met, farthest) = mixtures.entry(object).or_insert((0, far));
    if *met > 0 && far.compare(farthest, query).is_gt() {
        *farthest = far;
    }
    *met += 1;
    (*met == parts).then_some(*farthest)
}

#[doc(hidden)]
impl<P: Position> Searcher<P> for PossibleSearcher<'_, P> {
    type Hit = PossibleHit;

    fn search(&mut self, query: &P, excluded: Option<usize>) -> &[PossibleHit] {
        let bound = self.gather(query, excluded);
        self.candidates
            .retain(|(near, _)| near.beats(&bound, query));
        self.candidates.sort_unstable_by_key(|&(_, object)| object);
        self.candidates.dedup_by_key(|&mut (_, object)| object);
        let members =
            |&(_, first): &(Edge<P>, usize)| self.index.components.twins.members(first, excluded);
        self.hits.clear();
        self.hits.extend(
            self.candidates
                .iter()
                .flat_map(members)
                .map(|object| PossibleHit { object }),
        );
        self.hits.sort_unstable_by_key(|hit| hit.object);
        &self.hits
    }
}

//! Answering one query: the union of the answers for its components.

use geom_core::Position;
use spatial_index::{Searcher, query_index};
use uncertain_models::internal::{DuplicateGroups, ShapeDomain};
use uncertain_models::{Component, Query, Shape, Uncertain};

use super::gather::Gatherer;
use super::witness::Witnesses;
use super::{PossibleHit, PossibleIndex, PossibleOptions};
use crate::ProbabilisticError;
use crate::cells::Cells;

/// Answers one query after another with the same options, and for certain and discrete queries
/// allocates nothing once it has room for the largest. Made by [`PossibleIndex::searcher`].
#[derive(Clone, Debug)]
pub struct PossibleSearcher<'a, P> {
    gatherer: Gatherer<'a, P>,
    witnesses: Witnesses<P>,
    cells: Cells,
    /// The first of each group of twins that is possible.
    firsts: Vec<usize>,
    hits: Vec<PossibleHit>,
}

impl<'a, P: Position> PossibleSearcher<'a, P> {
    pub(super) fn new(
        index: &'a PossibleIndex<P>,
        options: &PossibleOptions,
    ) -> Result<Self, ProbabilisticError> {
        Ok(Self {
            gatherer: Gatherer::new(index, options)?,
            witnesses: Witnesses::new(),
            cells: Cells::default(),
            firsts: Vec::new(),
            hits: Vec::new(),
        })
    }
}

impl<P: Position> Searcher<PossibleIndex<P>> for PossibleSearcher<'_, P> {
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[PossibleHit], ProbabilisticError> {
        let Self {
            gatherer,
            witnesses,
            cells,
            firsts,
            hits,
        } = self;
        firsts.clear();
        match spread {
            None => _ = gatherer.gather(place, excluded, |first| firsts.push(first)),
            Some(query) if gatherer.sigmas == 0.0 && !query.is_bounded() => {
                return Err(ProbabilisticError::Unbounded);
            }
            Some(query) => {
                witnesses.found.clear();
                for part in query.components() {
                    match part.shape() {
                        Shape::Point => _ = witnesses.ask(gatherer, &part.centre(), excluded),
                        _ if const { P::DIMENSIONS == 2 }
                            && Cells::apply(
                                &gatherer.index.components,
                                gatherer.ruler.norm,
                                gatherer.cut_off,
                            ) =>
                        {
                            cells_met(cells, gatherer, part, excluded, firsts);
                        }
                        _ => witnesses.search(gatherer, part, excluded),
                    }
                }
                firsts.extend(witnesses.found.keys());
            }
        }
        list_hits(firsts, &gatherer.index.components.twins, excluded, hits);
        Ok(hits)
    }
}

query_index! {
    impl<P> for PossibleIndex<P> {
        type Position = P;
        type Options = PossibleOptions;
        type Hit = PossibleHit;
        type Error = ProbabilisticError;
        type Searcher = PossibleSearcher;
        type Spread = Uncertain<P>;
    }
    len: components.count,
    query: [Query<Position = P>],
    place: Query::place,
    spread: Query::spread,
    finds: "The objects that can be nearest.",
    query_errors: "If the query is not a valid position, or is a Gaussian and there is no \
        `truncate` option.",
    searcher_errors: "If an option is outside its range, the metric or the method does not apply, \
        or there are Gaussians and no `truncate` option.",
}

/// Lists the members of some groups of duplicates, in input order.
fn list_hits(
    firsts: &mut Vec<usize>,
    twins: &DuplicateGroups,
    excluded: Option<usize>,
    hits: &mut Vec<PossibleHit>,
) {
    firsts.sort_unstable();
    firsts.dedup();
    let members = firsts
        .iter()
        .flat_map(|&first| twins.members(first, excluded));
    hits.clear();
    hits.extend(members.map(|object| PossibleHit { object }));
    hits.sort_unstable_by_key(|hit| hit.object);
}

/// Adds the certain points whose Voronoi cells meet the inside of a shape: those with an edge that
/// passes through it, however small they are, and those that hold more of it than rounding could.
fn cells_met<P: Position>(
    cells: &mut Cells,
    gatherer: &mut Gatherer<'_, P>,
    part: &Component<P>,
    excluded: Option<usize>,
    firsts: &mut Vec<usize>,
) {
    let (components, centre) = (&gatherer.index.components, &part.centre());
    let region = ShapeDomain::new(part.shape(), P::DIMENSIONS, gatherer.sigmas);
    let fan = region.fan(components.path);
    cells.gather(
        components,
        &mut gatherer.cursor,
        centre,
        fan.reach(),
        excluded,
    );
    cells.weigh(&fan);
    let rounding = cells.rounding();
    cells.mark(|edge| region.is_cut_by(edge, rounding));
    let least = region.share_within(rounding);
    firsts.extend(
        cells
            .masses()
            .filter(|&(_, mass, _)| mass > least)
            .map(|(first, ..)| first),
    );
}

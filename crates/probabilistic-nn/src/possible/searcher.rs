//! Answering one query: the union of the answers for its components.

use geom_core::Position;
use spatial_index::{Searcher, query_index};
use uncertain_models::internal::{DuplicateGroups, ShapeDomain};
use uncertain_models::{Component, Query, Shape, Uncertain};

use super::at_point::PossibleAtPoint;
use super::subdivision::PossibleInShape;
use super::{PossibleHit, PossibleIndex, PossibleOptions};
use crate::ProbabilisticError;
use crate::voronoi::VoronoiMasses;

/// Answers one query after another with the same options, and for certain and discrete queries
/// allocates nothing once it has room for the largest. Made by [`PossibleIndex::searcher`].
#[derive(Clone, Debug)]
pub struct PossibleSearcher<'a, P> {
    at_point: PossibleAtPoint<'a, P>,
    in_shape: PossibleInShape<P>,
    cells: VoronoiMasses,
    /// The first of each group of duplicates that is possible.
    firsts: Vec<usize>,
    hits: Vec<PossibleHit>,
}

impl<'a, P: Position> PossibleSearcher<'a, P> {
    pub(super) fn new(
        index: &'a PossibleIndex<P>,
        options: &PossibleOptions,
    ) -> Result<Self, ProbabilisticError> {
        Ok(Self {
            at_point: PossibleAtPoint::new(index, options)?,
            in_shape: PossibleInShape::new(),
            cells: VoronoiMasses::default(),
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
        let (at_point, in_shape) = (&mut self.at_point, &mut self.in_shape);
        let (components, firsts) = (&at_point.index.components, &mut self.firsts);
        firsts.clear();
        match spread {
            None => _ = at_point.gather(place, excluded, |first| firsts.push(first)),
            Some(query) if at_point.sigmas == 0.0 && !query.is_bounded() => {
                return Err(ProbabilisticError::Unbounded);
            }
            Some(query) => {
                in_shape.found.clear();
                let has_cells =
                    VoronoiMasses::applies(components, at_point.metric.norm, at_point.cut_off);
                for part in query.components() {
                    match part.shape() {
                        Shape::Point => {
                            _ = in_shape.add_from_point(at_point, &part.centre(), excluded)
                        }
                        _ if const { P::DIMENSIONS == 2 } && has_cells => {
                            cells_met(&mut self.cells, at_point, part, excluded, firsts);
                        }
                        _ => in_shape.search(at_point, part, excluded),
                    }
                }
                firsts.extend(in_shape.found.keys());
            }
        }
        list_hits(firsts, &components.duplicates, excluded, &mut self.hits);
        Ok(&self.hits)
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
    duplicates: &DuplicateGroups,
    excluded: Option<usize>,
    hits: &mut Vec<PossibleHit>,
) {
    firsts.sort_unstable();
    firsts.dedup();
    let members = (firsts.iter()).flat_map(|&first| duplicates.members(first, excluded));
    hits.clear();
    hits.extend(members.map(|object| PossibleHit { object }));
    hits.sort_unstable_by_key(|hit| hit.object);
}

/// Adds the certain points whose Voronoi cells meet the inside of a shape: those with an edge that
/// passes through it, however small they are, and those that hold more of it than rounding could.
fn cells_met<P: Position>(
    cells: &mut VoronoiMasses,
    at_point: &mut PossibleAtPoint<'_, P>,
    part: &Component<P>,
    excluded: Option<usize>,
    firsts: &mut Vec<usize>,
) {
    let (components, centre) = (&at_point.index.components, &part.centre());
    let region = ShapeDomain::new(part.shape(), P::DIMENSIONS, at_point.sigmas);
    let fan = region.fan(components.simd_level);
    cells.measure(components, &mut at_point.cursor, centre, &fan, excluded);
    let rounding = cells.rounding();
    cells.mark(|edge| region.is_cut_by(edge, rounding));
    let least = region.share_within(rounding);
    let met = cells.masses().filter(|&(_, mass, _)| mass > least);
    firsts.extend(met.map(|(first, ..)| first));
}

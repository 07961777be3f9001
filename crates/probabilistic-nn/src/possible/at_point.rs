//! Answering a certain query, after section 4.3 of Zhang's thesis, with both stages in one search.
//!
//! The nearest object is no farther than the *bound*: the least, over objects that surely exist,
//! of their greatest distance. An object can be nearest if some part of it is nearer than that. A
//! site exactly at the bound can too, as long as every object that sets the bound has a site there
//! to tie with.

use geom_core::Position;
use geom_core::internal::{CheckedMetric, NumberMap};
use uncertain_models::internal::{
    ExtremeDistance, NO_LIMIT, ValidRange, valid_metric, valid_within,
};
use uncertain_models::{Component, Shape};

use super::{PossibleIndex, PossibleOptions};
use crate::ProbabilisticError;
use crate::components::ComponentCursor;

/// The state of a search from one position.
#[derive(Clone, Debug)]
pub(super) struct PossibleAtPoint<'a, P> {
    pub(super) index: &'a PossibleIndex<P>,
    pub(super) cursor: ComponentCursor,
    pub(super) metric: CheckedMetric,
    /// Where Gaussians end, or 0 if they may not be met.
    pub(super) sigmas: f64,
    /// The cut-off as it was given.
    pub(super) cut_off: f64,
    /// The near edge of each component met, and its object.
    candidates: Vec<(ExtremeDistance<P>, usize)>,
    /// For each mixture met, how many of its components were, and the farthest edge among them.
    mixtures: NumberMap<(usize, ExtremeDistance<P>)>,
}

/// The distance within which there surely is an object, and which, unless that is the cut-off.
#[derive(Clone, Copy, Debug)]
pub(super) struct NearestBound {
    pub(super) distance: f64,
    pub(super) object: Option<usize>,
}

impl<'a, P: Position> PossibleAtPoint<'a, P> {
    pub(super) fn new(
        index: &'a PossibleIndex<P>,
        options: &PossibleOptions,
    ) -> Result<Self, ProbabilisticError> {
        let sigmas = match options.truncate {
            Some(sigmas) => ValidRange::Sigmas.check("truncate", sigmas)?,
            None if index.bounded => 0.0,
            None => return Err(ProbabilisticError::Unbounded),
        };
        let metric = valid_metric::<P>(options.metric)?;
        let components = &index.components;
        Ok(Self {
            index,
            cursor: components.cursor(options.method, metric.norm, sigmas)?,
            metric,
            sigmas,
            cut_off: valid_within(options.within)?,
            candidates: Vec::new(),
            mixtures: NumberMap::default(),
        })
    }

    /// The cut-off as a norm. A root is rounded up, and sites are then held to the cut-off itself.
    pub(super) fn within(&self) -> f64 {
        let root = self.metric.to_norm(self.cut_off);
        let is_rounded = self.metric.squared;
        NO_LIMIT.min(if is_rounded { root.next_up() } else { root })
    }

    /// Finds the bound, and passes on only some of the objects that beat it. Where many overlap
    /// that is far quicker, because no far edge is nearer than its centre.
    pub(super) fn bound(
        &mut self,
        query: &P,
        excluded: Option<usize>,
        found: impl FnMut(usize),
    ) -> NearestBound {
        let cursor = self.cursor;
        self.cursor = cursor.for_centres();
        let bound = self.gather(query, excluded, found);
        self.cursor = cursor;
        bound
    }

    /// Passes on each object that can be nearest, perhaps several times, and as the first of its
    /// duplicates.
    pub(super) fn gather(
        &mut self,
        query: &P,
        excluded: Option<usize>,
        found: impl FnMut(usize),
    ) -> NearestBound {
        let (bound, bounding_object) = self.find_candidates(query, excluded);
        let (candidates, from) = (&self.candidates, (&self.metric, query));
        let winners = candidates.iter().filter(|own| own.0.beats(&bound, from));
        winners.map(|&(_, object)| object).for_each(found);
        NearestBound {
            distance: bound.rounded_up(),
            object: bounding_object,
        }
    }

    /// Fills `candidates`, and returns the bound and the object that sets it.
    fn find_candidates(
        &mut self,
        query: &P,
        excluded: Option<usize>,
    ) -> (ExtremeDistance<P>, Option<usize>) {
        let (index, metric, sigmas, cut_off) = (self.index, self.metric, self.sigmas, self.cut_off);
        let limit = ExtremeDistance::cut_off(query, self.within());
        let (candidates, mixtures, from) =
            (&mut self.candidates, &mut self.mixtures, (&metric, query));
        candidates.clear();
        mixtures.clear();
        let (mut bound, mut bounding_object) = (limit, None);
        let first_radius = bound.rounded_up();
        let mut visit_component = |part: &Component<P>, object: usize| {
            let is_out = match part.shape() {
                Shape::Point => {
                    metric != CheckedMetric::PLAIN
                        && !metric.is_within(query, part.centre(), cut_off)
                }
                _ => part.is_beyond(metric.norm, query, sigmas, bound.rounded_up()),
            };
            if !is_out && index.components.duplicates.copies(object, excluded) > 0 {
                let [near, far] = part.extreme_distances(metric.norm, query, sigmas);
                let only_touches =
                    metric.squared && !near.has_mass && near.rounded_up() >= limit.distance.value();
                if near.beats(&bound, from) && !only_touches {
                    candidates.push((near, object));
                }
                let parts = index.sure_parts(object);
                let whole = far_edge_once_whole(mixtures, (object, parts), far, from);
                if let Some(far) = whole.filter(|far| far.compare(&bound, from).is_lt()) {
                    (bound, bounding_object) = (far, Some(object));
                }
            }
            bound.rounded_up()
        };
        (index.components).visit(&mut self.cursor, query, first_radius, &mut visit_component);
        (bound, bounding_object)
    }
}

/// Notes the far edge of one of an object's `parts`. Returns the object's own when that was the
/// last. An object that can lower the bound lies wholly within it, so all its parts are met.
fn far_edge_once_whole<P: Position>(
    mixtures: &mut NumberMap<(usize, ExtremeDistance<P>)>,
    (object, parts): (usize, usize),
    far: ExtremeDistance<P>,
    from: (&CheckedMetric, &P),
) -> Option<ExtremeDistance<P>> {
    if parts <= 1 {
        return (parts == 1).then_some(far);
    }
    let (met, farthest) = mixtures.entry(object).or_insert((0, far));
    if *met > 0 && far.compare(farthest, from).is_gt() {
        *farthest = far;
    }
    *met += 1;
    (*met == parts).then_some(*farthest)
}

//! The probability or the depth at one point, by a sweep among sites or an integral among shapes.

use spatial_index::Method;
use spatial_index::internal::check_method;
use uncertain_models::internal::{round_to_tolerance, tail_sigmas};

use super::index::PlanarIndex;
use crate::integral::{self, SpanStack};
use crate::parts::{HullPart, Mass};
use crate::vector::Vector3;
use crate::view::{AngularView, Viewpoint};
use crate::{HullError, HullOptions, sweep};

/// What is asked about a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HullQuantity {
    Probability,
    Depth,
}

/// The checked options and the reusable buffers for queries of a [`PlanarIndex`].
#[derive(Clone, Debug)]
pub(crate) struct PlanarSearcher<'a> {
    index: &'a PlanarIndex,
    method: Method,
    tolerance: f64,
    /// Where Gaussians are taken to end. All that is lost is below an eighth of the tolerance.
    sigmas: f64,
    view: AngularView<'a>,
    spans: SpanStack,
    unblocked: Vec<Mass>,
    listed: Vec<u32>,
}

impl<'a> PlanarSearcher<'a> {
    pub(crate) fn new(index: &'a PlanarIndex, options: &HullOptions) -> Result<Self, HullError> {
        let tolerance = options.checked_tolerance()?;
        check_method(options.method, |method| match method {
            Method::Auto | Method::Scan => None,
            Method::Depth => (index.dimensions != 2).then_some("needs two dimensions"),
            Method::MonteCarlo => Some("has an index of its own, and gives only probabilities"),
            _ => Some("does not apply to hulls"),
        })?;
        Ok(Self {
            index,
            method: options.method,
            tolerance,
            sigmas: tail_sigmas(tolerance / index.shapes.max(1) as f64),
            view: AngularView::default(),
            spans: SpanStack::default(),
            unblocked: Vec::new(),
            listed: Vec::new(),
        })
    }

    /// Settles the method for so many more queries of the probability.
    #[inline]
    pub(crate) fn choose_method(&mut self, queries: usize) {
        self.method = self.index.choose(self.method, queries);
    }

    /// The rounded probability that a point is in the hull.
    pub(crate) fn probability(&mut self, query: Vector3) -> f64 {
        self.choose_method(1);
        let probability = self.evaluate(HullQuantity::Probability, query, None);
        self.round(HullQuantity::Probability, probability)
    }

    /// An answer without its meaningless digits. A depth keeps 15, so that seven tenths make 0.7.
    #[inline]
    pub(crate) fn round(&self, quantity: HullQuantity, answer: f64) -> f64 {
        match quantity {
            HullQuantity::Probability if self.index.shapes == 0 => {
                round_to_tolerance(answer.max(0.0), 1.0)
            }
            HullQuantity::Probability => round_to_tolerance(answer.max(0.0), self.tolerance),
            HullQuantity::Depth => {
                let scale = libm::exp10((14.0 - libm::log10(answer).floor()).min(22.0));
                (answer * scale).round() / scale
            }
        }
    }

    /// The answer at a point, before it is rounded, as if the object `excluded` were not there.
    pub(crate) fn evaluate(
        &mut self,
        quantity: HullQuantity,
        query: Vector3,
        excluded: Option<usize>,
    ) -> f64 {
        let index = self.index;
        let Some(at) = index.projection.project(query) else {
            return 0.0;
        };
        let viewpoint = || Viewpoint::new(query, index.projection.is_flat());
        let is_kept = |part: &&HullPart| Some(part.owner as usize) != excluded;
        if quantity == HullQuantity::Probability
            && self.method == Method::Depth
            && let Some(depth_index) = index.depth_index(excluded.is_some())
        {
            let Some(anchors) = depth_index.find(at, &mut self.listed) else {
                return 1.0;
            };
            let listed = self.listed.iter().map(|&part| &index.parts[part as usize]);
            let parts = anchors.into_iter().chain(listed.filter(is_kept));
            self.view.rebuild(&viewpoint(), parts, self.sigmas);
        } else {
            let parts = index.parts.iter().filter(is_kept);
            self.view.rebuild(&viewpoint(), parts, self.sigmas);
        }
        let (view, spans, tolerance) = (&self.view, &mut self.spans, 0.5 * self.tolerance);
        match (quantity, view.arcs.is_empty()) {
            (HullQuantity::Probability, true) => sweep::probability(view, &mut self.unblocked),
            (HullQuantity::Probability, false) => {
                integral::probability(view, spans, index.simd_level, tolerance)
            }
            (HullQuantity::Depth, true) => sweep::depth(view),
            (HullQuantity::Depth, false) => {
                integral::depth(view, spans, index.simd_level, tolerance)
            }
        }
    }
}

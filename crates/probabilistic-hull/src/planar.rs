//! Probability and depth in one or two dimensions. Points are vectors here, so that one copy of the code
//! serves the line, the plane and the sphere.

use std::sync::OnceLock;

use geom_core::internal::{Xy, xy};
use numeric_core::simd::SimdLevel;
use spatial_index::internal::{BuildBudget, check_method};
use uncertain_models::internal::{round_to_tolerance, tail_sigmas};

use crate::depth_index::DepthIndex;
use crate::integral::{self, ActiveArc, SpanStack};
use crate::parts::{HullPart, Mass};
use crate::projection::{Gnomonic, SIGMAS};
use crate::vector::Vector3;
use crate::view::{AngularView, Viewpoint};
use crate::{HullOptions, Method, Result, sweep};

/// The depth index takes about as long to build as this many sweeps.
const SWEEPS_TO_BUILD: usize = 8;

/// With fewer parts than this, a sweep is as quick as looking in the depth index.
const FEW_PARTS: usize = 32;

#[derive(Clone, Debug)]
pub(crate) struct PlanarIndex {
    pub(crate) projection: Gnomonic,
    pub(crate) parts: Vec<HullPart>,
    /// The number of them that are not sites.
    pub(crate) shapes: usize,
    dimensions: usize,
    simd_level: SimdLevel,
    /// For queries that leave out no object, and for those that leave out one.
    depth_indexes: [OnceLock<Option<DepthIndex>>; 2],
    sweeps: BuildBudget,
}

impl PlanarIndex {
    pub(crate) fn new(projection: Gnomonic, parts: Vec<HullPart>, dimensions: usize) -> Self {
        Self {
            projection,
            shapes: parts.iter().filter(|part| part.shape.is_some()).count(),
            parts,
            dimensions,
            simd_level: SimdLevel::active(),
            depth_indexes: Default::default(),
            sweeps: BuildBudget::default(),
        }
    }

    /// Whether so many more queries should go through the depth index. Among shapes the two methods may
    /// differ by the tolerance, so there the choice does not depend on what was asked before.
    #[inline]
    pub(crate) fn choose(&self, method: Method, queries: usize) -> Method {
        let pays = || self.shapes > 0 || self.sweeps.charge(queries, SWEEPS_TO_BUILD);
        match method {
            Method::Auto if self.dimensions != 2 || self.parts.len() < FEW_PARTS => Method::Scan,
            Method::Auto if pays() => Method::Depth,
            _ => method,
        }
    }

    /// The depth index, unless no point is deep enough for one.
    #[inline]
    fn depth_index(&self, is_excluding: bool) -> Option<&DepthIndex> {
        let excluded = u128::from(is_excluding);
        let build = || DepthIndex::new(&self.projection, &self.parts, self.window(), excluded);
        let index = &self.depth_indexes[usize::from(is_excluding)];
        index.get_or_init(build).as_ref()
    }

    /// The corners of a box in the plane that holds every part.
    pub(crate) fn window(&self) -> [Xy; 2] {
        let [mut low, mut high] = [f64::INFINITY, f64::NEG_INFINITY].map(|end| xy(end, end));
        for part in &self.parts {
            let (Xy { x, y }, radius) = self.projection.disk(part.centre, part.reach(SIGMAS));
            low = xy(low.x.min(x - radius), low.y.min(y - radius));
            high = xy(high.x.max(x + radius), high.y.max(y + radius));
        }
        [low, high]
    }
}

/// What is asked about a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HullQuantity {
    Probability,
    Depth,
}

/// A quantity, as it would be if the object `excluded` were not there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HullQuestion {
    pub(crate) quantity: HullQuantity,
    pub(crate) excluded: Option<usize>,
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
    active: Vec<ActiveArc>,
    unblocked: Vec<Mass>,
    listed: Vec<u32>,
}

impl<'a> PlanarSearcher<'a> {
    pub(crate) fn new(index: &'a PlanarIndex, options: &HullOptions) -> Result<Self> {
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
            active: Vec::new(),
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
        let (quantity, excluded) = (HullQuantity::Probability, None);
        let probability = self.evaluate(HullQuestion { quantity, excluded }, query);
        self.round(quantity, probability)
    }

    /// An answer without its meaningless digits. A depth keeps 15, so that seven tenths make 0.7.
    #[inline]
    pub(crate) fn round(&self, quantity: HullQuantity, answer: f64) -> f64 {
        let has_shapes = self.index.shapes > 0;
        let tolerance = if has_shapes { self.tolerance } else { 1.0 };
        match quantity {
            HullQuantity::Probability => round_to_tolerance(answer.max(0.0), tolerance),
            HullQuantity::Depth => {
                let scale = libm::exp10((14.0 - libm::log10(answer).floor()).min(22.0));
                (answer * scale).round() / scale
            }
        }
    }

    /// The answer at a point, before it is rounded.
    pub(crate) fn evaluate(&mut self, question: HullQuestion, query: Vector3) -> f64 {
        let (index, HullQuestion { quantity, excluded }) = (self.index, question);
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
        let (view, tolerance) = (&self.view, 0.5 * self.tolerance);
        let spans = SpanStack::new(view, &mut self.active, index.simd_level);
        match (quantity, view.arcs.is_empty()) {
            (HullQuantity::Probability, true) => sweep::probability(view, &mut self.unblocked),
            (HullQuantity::Probability, false) => integral::probability(spans, tolerance),
            (HullQuantity::Depth, true) => sweep::depth(view),
            (HullQuantity::Depth, false) => integral::depth(spans, tolerance),
        }
    }
}

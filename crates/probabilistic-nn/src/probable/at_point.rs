//! The probabilities from one position: the tree finds the components that matter, and an integral
//! over the distance gives the probabilities.

use geom_core::Position;
use geom_core::internal::CheckedMetric;
use spatial_index::Method;
use uncertain_models::Component;
use uncertain_models::internal::{DuplicateGroups, NearestIntegral};

use crate::ProbabilisticError;
use crate::components::{ComponentCursor, ComponentTree, ComponentVisitor};

/// Computes the probabilities of being nearest to one position after another, to one tolerance.
#[derive(Clone, Debug)]
pub(super) struct ProbableAtPoint<P> {
    pub(super) cursor: ComponentCursor,
    integral: NearestIntegral<P>,
}

impl<P: Position> ProbableAtPoint<P> {
    pub(super) fn new(
        components: &ComponentTree<P>,
        (method, metric, within): (Method, CheckedMetric, f64),
        tolerance: f64,
    ) -> Result<Self, ProbabilisticError> {
        let (simd_level, count) = (components.simd_level, components.count);
        let integral = NearestIntegral::new(simd_level, metric, count, tolerance, within);
        let cursor = components.cursor(method, metric.norm, integral.sigmas())?;
        Ok(Self { cursor, integral })
    }

    /// The first of each group of duplicates that can win, with the probability that one given
    /// duplicate does.
    #[inline]
    pub(super) fn run(
        &mut self,
        components: &ComponentTree<P>,
        query: &P,
        excluded: Option<usize>,
    ) -> impl Iterator<Item = (usize, f64)> + use<'_, P> {
        let search_radius = self.integral.begin();
        let mut input = IntegralInput {
            integral: &mut self.integral,
            duplicates: &components.duplicates,
            query,
            excluded,
        };
        components.search(&mut self.cursor, query, search_radius, &mut input);
        self.integral.finish(query)
    }
}

/// Adds the components that the tree finds to the integral.
struct IntegralInput<'a, P> {
    integral: &'a mut NearestIntegral<P>,
    duplicates: &'a DuplicateGroups,
    query: &'a P,
    excluded: Option<usize>,
}

impl<P: Position> ComponentVisitor<P> for IntegralInput<'_, P> {
    #[inline(always)]
    fn visit_component(&mut self, part: &Component<P>, object: usize) -> f64 {
        let copies = self.duplicates.copies(object, self.excluded);
        self.integral.enter(self.query, part, object, copies)
    }
}

//! The structures with guarantees, each built when it is first wanted.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use geom_core::Position;
use geom_core::internal::{CheckedMetric, Norm, SampleHierarchy, in_plane, valid_count};
use spatial_index::internal::{BuildBudget, RankingTask, check_size, too_many};
use spatial_index::{Method, MethodError};

use crate::approximate::{ApproximateDiagram, Approximation};
use crate::objects::IndexedObjects;
use crate::planes::{EnvelopePlanes, PowerPlanes};

/// The bytes of planes that can be built in the time that the tree takes for one step.
const BYTES_A_STEP: f64 = 8.0;

/// The planes of one metric, for the nearest or for the farthest.
#[derive(Clone, Debug)]
pub(crate) enum PlaneStructure {
    Power(PowerPlanes),
    Envelope(EnvelopePlanes),
}

/// A [`PlaneStructure`] that is built on demand, and what decides when.
#[derive(Clone, Debug, Default)]
pub(crate) struct LazyPlanes {
    pub(crate) built: OnceLock<PlaneStructure>,
    /// The number of planes, and about how many bytes they take.
    estimate: OnceLock<(f64, f64)>,
    budget: BuildBudget,
}

#[derive(Clone, Debug)]
pub(crate) struct ExpectedStructures<P> {
    /// For squared L2, L1 and L-infinity: the nearest, and the farthest.
    planes: Box<[[LazyPlanes; 2]; 3]>,
    /// The last two that were built: enough for one k, with an object left out and without.
    diagrams: Arc<Mutex<Vec<Arc<ApproximateDiagram<P>>>>>,
}

impl<P> Default for ExpectedStructures<P> {
    fn default() -> Self {
        Self {
            planes: Box::default(),
            diagrams: Arc::default(),
        }
    }
}

impl<P: Position> ExpectedStructures<P> {
    #[inline]
    pub(crate) fn lazy_planes(&self, task: &RankingTask) -> &LazyPlanes {
        let kind = match task.metric.squared {
            true => 0,
            false => 1 + usize::from(task.metric.norm == Norm::LInfinity),
        };
        &self.planes[kind][usize::from(task.farthest)]
    }

    /// The planes for a task whose metric has them.
    pub(crate) fn planes(
        &self,
        objects: &IndexedObjects<P>,
        task: &RankingTask,
        max_memory: u64,
    ) -> Result<&PlaneStructure, MethodError> {
        let ((count, bytes), method) = (self.estimate(objects, task), method_for(task.metric));
        check_size(method, bytes, max_memory)?;
        valid_count(count as usize).map_err(|_| too_many(method))?;
        let (norm, farthest) = (task.metric.norm, task.farthest);
        Ok(self.lazy_planes(task).built.get_or_init(|| match method {
            Method::Power => PlaneStructure::Power(PowerPlanes::new(objects, farthest)),
            _ => PlaneStructure::Envelope(EnvelopePlanes::new(objects, norm, farthest)),
        }))
    }

    /// Notes steps that the planes would have saved, and builds them once those pay for it. If they
    /// are too large, the tree goes on answering.
    pub(crate) fn charge_waste(
        &self,
        objects: &IndexedObjects<P>,
        task: &RankingTask,
        waste: usize,
        max_memory: u64,
    ) {
        let price = self.estimate(objects, task).1 / BYTES_A_STEP;
        if self.lazy_planes(task).budget.charge(waste, price as usize) {
            _ = self.planes(objects, task, max_memory);
        }
    }

    /// The lock is held while it is built, which uses no other thread, so it is built once.
    pub(crate) fn approximate(
        &self,
        objects: &IndexedObjects<P>,
        approximation: Approximation,
        max_memory: u64,
    ) -> Result<Arc<ApproximateDiagram<P>>, MethodError> {
        let mut kept = self.diagrams();
        if let Some(diagram) = kept.iter().find(|old| old.approximation == approximation) {
            return Ok(Arc::clone(diagram));
        }
        let diagram = Arc::new(ApproximateDiagram::new(objects, approximation, max_memory)?);
        kept.truncate(1);
        kept.insert(0, Arc::clone(&diagram));
        Ok(diagram)
    }

    /// Whether the structures that have been built are sound, as far as this query can tell.
    pub(crate) fn is_consistent_at(&self, query: &P, count: usize) -> bool {
        let point = in_plane(query);
        let (planes, diagrams) = (self.planes.as_flattened(), self.diagrams());
        let mut built = planes.iter().filter_map(|lazy| lazy.built.get());
        built.all(|planes| match planes {
            PlaneStructure::Power(power) => power.is_consistent_at(point),
            PlaneStructure::Envelope(envelope) => envelope.is_consistent_at(point, count),
        }) && diagrams.iter().all(|diagram| diagram.is_consistent(count))
    }

    fn estimate(&self, objects: &IndexedObjects<P>, task: &RankingTask) -> (f64, f64) {
        let (count, lazy) = (objects.centroids.len(), self.lazy_planes(task));
        *lazy.estimate.get_or_init(|| match task.metric.squared {
            true => (count as f64, SampleHierarchy::bytes_for(count)),
            false => EnvelopePlanes::estimate(objects, task.metric.norm),
        })
    }

    fn diagrams(&self) -> MutexGuard<'_, Vec<Arc<ApproximateDiagram<P>>>> {
        self.diagrams.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The method that has planes for a metric, if any does.
#[inline]
pub(crate) fn method_for(metric: CheckedMetric) -> Method {
    if metric.squared {
        Method::Power
    } else {
        Method::Envelope
    }
}

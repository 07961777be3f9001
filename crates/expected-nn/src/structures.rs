//! The structures with guarantees, each built when it is first wanted.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use geom_core::Position;
use geom_core::internal::{CheckedMetric, Norm, SampleHierarchy, in_plane, valid_count};
use spatial_index::internal::{BuildBudget, check_size, too_many};
use spatial_index::{Method, MethodError};

use crate::approximate::{Approximate, Promise};
use crate::objects::IndexedObjects;
use crate::planes::{Envelope, Power};

/// The bytes of planes that can be built in the time that the tree takes for one step.
const BYTES_A_STEP: f64 = 8.0;

/// The planes of one metric, for the nearest or for the farthest.
#[derive(Clone, Debug)]
pub(crate) enum Planes {
    Power(Power),
    Envelope(Envelope),
}

/// Room for [`Planes`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Berth {
    pub(crate) built: OnceLock<Planes>,
    /// The number of planes, and about how many bytes they take.
    estimate: OnceLock<(f64, f64)>,
    ledger: BuildBudget,
}

#[derive(Clone, Debug)]
pub(crate) struct Structures<P> {
    /// For squared L2, L1 and L-infinity: the nearest, and the farthest.
    berths: Box<[[Berth; 2]; 3]>,
    /// The last two that were built: enough for one k, with an object left out and without.
    diagrams: Arc<Mutex<Vec<Arc<Approximate<P>>>>>,
}

impl<P> Default for Structures<P> {
    fn default() -> Self {
        Self {
            berths: Box::default(),
            diagrams: Arc::default(),
        }
    }
}

impl<P: Position> Structures<P> {
    /// Whether the space can have planes, and whether it can have a quadtree. Code that these rule
    /// out is not compiled for it.
    pub(crate) const HAS_PLANES: bool = P::FLAT && P::DIMENSIONS <= 2;
    pub(crate) const HAS_QUADTREE: bool = P::FLAT && P::DIMENSIONS <= 3;

    #[inline]
    pub(crate) fn berth(&self, ruler: CheckedMetric, farthest: bool) -> &Berth {
        let metric = if ruler.squared {
            0
        } else {
            1 + usize::from(ruler.norm == Norm::LInfinity)
        };
        &self.berths[metric][usize::from(farthest)]
    }

    /// The planes for a metric that has them.
    pub(crate) fn planes(
        &self,
        objects: &IndexedObjects<P>,
        ruler: CheckedMetric,
        farthest: bool,
        max_memory: u64,
    ) -> Result<&Planes, MethodError> {
        let ((count, bytes), method) = (self.estimate(objects, ruler, farthest), method_for(ruler));
        check_size(method, bytes, max_memory)?;
        valid_count(count as usize).map_err(|_| too_many(method))?;
        Ok(self
            .berth(ruler, farthest)
            .built
            .get_or_init(|| match method {
                Method::Power => Planes::Power(Power::new(objects, farthest)),
                _ => Planes::Envelope(Envelope::new(objects, ruler.norm, farthest)),
            }))
    }

    /// Notes steps that the planes would have saved, and builds them once those pay for it. If they
    /// are too large, the tree goes on answering.
    pub(crate) fn regret(
        &self,
        objects: &IndexedObjects<P>,
        ruler: CheckedMetric,
        farthest: bool,
        waste: usize,
        max_memory: u64,
    ) {
        let price = self.estimate(objects, ruler, farthest).1 / BYTES_A_STEP;
        if self
            .berth(ruler, farthest)
            .ledger
            .charge(waste, price as usize)
        {
            _ = self.planes(objects, ruler, farthest, max_memory);
        }
    }

    /// The lock is held while it is built, which uses no other thread, so it is built once.
    pub(crate) fn approximate(
        &self,
        objects: &IndexedObjects<P>,
        promise: Promise,
        max_memory: u64,
    ) -> Result<Arc<Approximate<P>>, MethodError> {
        let mut kept = self.diagrams();
        if let Some(diagram) = kept.iter().find(|diagram| diagram.promise == promise) {
            return Ok(Arc::clone(diagram));
        }
        let diagram = Arc::new(Approximate::new(objects, promise, max_memory)?);
        kept.truncate(1);
        kept.insert(0, Arc::clone(&diagram));
        Ok(diagram)
    }

    /// Whether the structures that have been built are sound, as far as this query can tell.
    pub(crate) fn is_consistent_at(&self, query: &P, count: usize) -> bool {
        let point = in_plane(query);
        let mut built = self
            .berths
            .iter()
            .flatten()
            .filter_map(|berth| berth.built.get());
        built.all(|planes| match planes {
            Planes::Power(power) => power.is_consistent_at(point),
            Planes::Envelope(envelope) => envelope.is_consistent_at(point, count),
        }) && self
            .diagrams()
            .iter()
            .all(|diagram| diagram.is_consistent(count))
    }

    fn estimate(
        &self,
        objects: &IndexedObjects<P>,
        ruler: CheckedMetric,
        farthest: bool,
    ) -> (f64, f64) {
        let count = objects.centroids.len();
        *self
            .berth(ruler, farthest)
            .estimate
            .get_or_init(|| match ruler.squared {
                true => (count as f64, SampleHierarchy::bytes_for(count)),
                false => Envelope::estimate(objects, ruler.norm),
            })
    }

    fn diagrams(&self) -> MutexGuard<'_, Vec<Arc<Approximate<P>>>> {
        self.diagrams.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The method that has planes for a metric, if any does.
#[inline]
pub(crate) fn method_for(ruler: CheckedMetric) -> Method {
    if ruler.squared {
        Method::Power
    } else {
        Method::Envelope
    }
}

//! The hulls of all the sampled worlds, and the index that keeps them.

use rayon::prelude::*;
use spatial_index::internal::parallel_map;
use uncertain_models::internal::SamplingGuarantee;

use super::layers::LayerSampler;
use super::plane::PlanarKernel;
use super::sampler::{WorldSampler, check_room};
use super::slabs::SlabCascade;
use super::world::WorldHull;
use crate::{Position, Result, SampledOptions, Sampling, UncertainSet};

/// The number of worlds from which the size of them all is estimated.
const TRIALS: usize = 8;

/// No limit on memory counts for more in the plane, where the slabs are numbered with 32 bits.
const MAX_PLANAR_BYTES: u64 = 1 << 37;

/// An object, and a world in which it is a corner of the hull.
pub(super) type Incidence = (usize, usize);

/// Estimates the probability that a query is in the hull, for any shapes in any dimension.
///
/// A *world* is one draw of every object, and the estimate is the share of the worlds whose closed
/// hull holds the query, which is decided exactly. An uncertain query is drawn again in each. Except
/// with a probability of delta, the estimate is within epsilon.
///
/// With s worlds of n objects, whose hulls have h corners:
///
/// | dimensions | space | a query |
/// |---|---|---|
/// | 1, 2 and the sphere | O(s h) | O(s + log h), or O(s log h) if it is uncertain |
/// | 3 | O(s h) | O(s log h) |
/// | 4 and more, and flat worlds in 3 | O(s n) | s linear programs, usually of O(n) each |
///
/// The build runs on the current rayon pool. It usually takes O(n log n) a world at most, and O(n²)
/// at worst, in three dimensions with nearly every object a corner. A linear program is slowest,
/// with no polynomial bound on its pivots, when the query is within rounding error of the boundary.
///
/// ```
/// use probabilistic_hull::{SampledHullIndex, SampledOptions, Uncertain, UncertainSet};
///
/// let cloud = Uncertain::gaussian([0.0, 0.0, 0.0], 1.0)?;
/// let objects = UncertainSet::from_iter(vec![cloud; 6]);
/// let index = SampledHullIndex::new(&objects, &SampledOptions::new().delta(1e-6))?;
/// // By Wendel's theorem, six such points surround their centre half of the time.
/// assert!((index.query([0.0, 0.0, 0.0])? - 0.5).abs() < index.sampling().epsilon);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SampledHullIndex<P> {
    objects: usize,
    /// If all the objects are certain, one stands for every world.
    pub(super) kept: Vec<WorldHull<P>>,
    /// These two are used only below three dimensions.
    pub(super) plane: PlanarKernel,
    pub(super) slabs: Option<SlabCascade>,
    /// In order.
    pub(super) incidences: Vec<Incidence>,
    pub(super) worlds: usize,
    pub(super) guarantee: SamplingGuarantee,
}

impl<P: Position> SampledHullIndex<P> {
    /// Samples as many worlds as the options call for.
    ///
    /// # Errors
    ///
    /// If epsilon or delta is not between 0 and 1, the objects are
    /// [wider than a hemisphere](crate::HullError::TooWide), or the worlds would be
    /// [too large](crate::HullError::TooLarge). That is estimated from the first eight.
    pub fn new(objects: &UncertainSet<P>, options: &SampledOptions) -> Result<Self> {
        let mut guarantee = SamplingGuarantee::new(options)?;
        let plane = PlanarKernel::new(objects)?;
        let (kept, slabs) = if const { P::DIMENSIONS > 2 } {
            let sampler = WorldSampler::new(objects, 0..objects.len(), guarantee.seed);
            let draw = |world| {
                let mut rng = sampler.generator(world);
                WorldHull::in_space(sampler.draw(0..objects.len(), &mut rng).collect())
            };
            (sample(objects, &guarantee, 0, &draw)?, None)
        } else {
            guarantee.max_memory = guarantee.max_memory.min(MAX_PLANAR_BYTES);
            let sampler = LayerSampler::new(objects, plane, guarantee.seed);
            let draw = |world| WorldHull::from_layers(sampler.layers(world));
            let kept = sample(objects, &guarantee, SlabCascade::BYTES_PER_CORNER, &draw)?;
            let slabs = SlabCascade::new(&plane, &kept);
            (kept, Some(slabs))
        };
        let mut incidences =
            Vec::with_capacity(kept.iter().map(|world| world.corners().len()).sum());
        for (number, world) in kept.iter().enumerate() {
            incidences.extend(world.corners().iter().map(|corner| (corner.object, number)));
        }
        Ok(Self {
            objects: objects.len(),
            kept,
            plane,
            slabs,
            incidences: sorted(incidences),
            worlds: guarantee.worlds(1, P::AXES) as usize,
            guarantee,
        })
    }

    /// The number of objects.
    pub fn len(&self) -> usize {
        self.objects
    }

    /// Whether there are no objects.
    pub fn is_empty(&self) -> bool {
        self.objects == 0
    }

    /// How the worlds were drawn, and what they guarantee.
    pub fn sampling(&self) -> Sampling {
        self.guarantee.sampling(self.worlds as u64)
    }
}

/// Draws the distinct worlds, unless they are too large with `slab_bytes` more for each corner.
fn sample<P: Position>(
    objects: &UncertainSet<P>,
    guarantee: &SamplingGuarantee,
    slab_bytes: usize,
    draw: &(dyn Fn(usize) -> WorldHull<P> + Sync),
) -> Result<Vec<WorldHull<P>>> {
    let worlds = guarantee.worlds(1, P::AXES);
    let distinct = if objects.is_certain() { 1.0 } else { worlds };
    let trials = TRIALS.min(distinct as usize);
    let mut kept = parallel_map(trials, draw);
    let corner = size_of::<Incidence>() + slab_bytes;
    let bytes = |world: &WorldHull<P>| (world.bytes() + corner * world.corners().len()) as f64;
    let mean = kept.iter().map(bytes).sum::<f64>() / trials as f64;
    // Even a world that is not kept is charged for, since an uncertain query has to visit it.
    let bytes = distinct * mean + worlds * size_of::<WorldHull<P>>() as f64;
    check_room(guarantee, worlds, bytes)?;
    let later = |world| draw(trials + world);
    kept.extend(parallel_map(distinct as usize - trials, &later));
    Ok(kept)
}

/// Not generic, so that the parallel sort is compiled once.
fn sorted(mut incidences: Vec<Incidence>) -> Vec<Incidence> {
    incidences.par_sort_unstable();
    incidences
}

//! The hulls of all the sampled worlds, and the share of them that hold a query.

use geom_core::Position;
use rayon::prelude::*;
use spatial_index::internal::parallel_map;
use uncertain_models::internal::{SamplingGuarantee, generator};
use uncertain_models::{Sampling, Uncertain, UncertainSet};

use super::layers::LayerSampler;
use super::plane::PlanarKernel;
use super::sampler::{SampledPoint, WorldSampler, check_room};
use super::slabs::SlabCascade;
use super::world::WorldHull;
use crate::HullError;

/// The number of worlds from which the size of them all is estimated.
const TRIALS: usize = 8;

/// No limit on memory counts for more in the plane, where the slabs are numbered with 32 bits.
const MAX_PLANAR_BYTES: u64 = 1 << 37;

/// An object, and a world in which it is a corner of the hull.
type Incidence = (usize, usize);

#[derive(Clone, Debug)]
pub(super) struct SampledHulls<P> {
    /// If all the objects are certain, one stands for every world.
    kept: Vec<WorldHull<P>>,
    /// These two are used only below three dimensions.
    plane: PlanarKernel,
    slabs: Option<SlabCascade>,
    /// In order.
    incidences: Vec<Incidence>,
    worlds: usize,
    guarantee: SamplingGuarantee,
}

impl<P: Position> SampledHulls<P> {
    pub(super) fn new(
        objects: &UncertainSet<P>,
        mut guarantee: SamplingGuarantee,
    ) -> Result<Self, HullError> {
        let plane = PlanarKernel::new(objects)?;
        let (kept, slabs) = if const { P::DIMENSIONS > 2 } {
            let sampler = WorldSampler::new(objects, 0..objects.len(), guarantee.seed);
            let draw = |world| WorldHull::in_space(sampler.draw_all(world));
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
            kept,
            plane,
            slabs,
            incidences: sorted(incidences),
            worlds: guarantee.worlds(1, P::AXES) as usize,
            guarantee,
        })
    }

    pub(super) fn sampling(&self) -> Sampling {
        self.guarantee.sampling(self.worlds as u64)
    }

    /// The share of the worlds whose hull holds a place, or if the query has a `spread`, a draw from that.
    /// The `ring` is scratch space.
    pub(super) fn share(
        &self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
        ring: &mut Vec<SampledPoint<P>>,
    ) -> f64 {
        let (plane, worlds) = (&self.plane, &self.kept);
        let incidences = incidences_of(&self.incidences, excluded);
        let mut holds = |world: usize, at: &P| match incidences
            .binary_search_by_key(&world, |incidence| incidence.1)
        {
            Ok(incidence) => worlds[world].holds_without(plane, at, incidences[incidence].0, ring),
            Err(_) => worlds[world].holds(plane, at),
        };
        if let Some(query) = spread {
            let mut rng = generator(self.guarantee.seed, 0);
            let all = (0..worlds.len()).cycle().take(self.worlds);
            let inside = all.filter(|&world| holds(world, &query.sample_existing(&mut rng)));
            return inside.count() as f64 / self.worlds as f64;
        }
        let count = if const { P::DIMENSIONS <= 2 }
            && let Some(slabs) = &self.slabs
        {
            let is_lost = |incidence: &&Incidence| {
                worlds[incidence.1].holds(plane, place) && !holds(incidence.1, place)
            };
            slabs.count(plane, worlds, place) - incidences.iter().filter(is_lost).count()
        } else {
            let all = 0..worlds.len();
            all.filter(|&world| holds(world, place)).count()
        };
        count as f64 / worlds.len() as f64
    }
}

/// Draws the distinct worlds, unless they are too large with `slab_bytes` more for each corner.
fn sample<P: Position>(
    objects: &UncertainSet<P>,
    guarantee: &SamplingGuarantee,
    slab_bytes: usize,
    draw: &(dyn Fn(usize) -> WorldHull<P> + Sync),
) -> Result<Vec<WorldHull<P>>, HullError> {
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

fn incidences_of(incidences: &[Incidence], object: Option<usize>) -> &[Incidence] {
    let Some(object) = object else { return &[] };
    let from = &incidences[incidences.partition_point(|incidence| incidence.0 < object)..];
    &from[..from.partition_point(|incidence| incidence.0 == object)]
}

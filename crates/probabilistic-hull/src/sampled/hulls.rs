//! The hulls of all the sampled worlds, and the share of them that hold a query.

use std::ops::Range;

use geom_core::Position;
use rayon::prelude::*;
use uncertain_models::internal::{SamplingGuarantee, generator, sample_existing};
use uncertain_models::{Sampling, Uncertain, UncertainSet};

use super::outskirts::Outskirts;
use super::plane::Plane;
use super::slabs::Slabs;
use super::urn::{Drawn, Urn, check_room};
use super::world::World;
use crate::HullError;

/// The number of worlds from which the size of them all is estimated.
const TRIALS: usize = 8;

/// No limit on memory counts for more in the plane, where the slabs are numbered with 32 bits.
const MOST_PLANAR_BYTES: u64 = 1 << 37;

/// An object, and a world whose hull may depend on it.
type Role = (usize, usize);

#[derive(Clone, Debug)]
pub(super) struct SampledHulls<P> {
    /// If all the objects are certain, one stands for every world.
    kept: Vec<World<P>>,
    /// These two are used only below three dimensions.
    plane: Plane,
    slabs: Option<Slabs>,
    /// In order.
    roles: Vec<Role>,
    worlds: usize,
    guarantee: SamplingGuarantee,
}

impl<P: Position> SampledHulls<P> {
    pub(super) fn new(
        objects: &UncertainSet<P>,
        mut guarantee: SamplingGuarantee,
    ) -> Result<Self, HullError> {
        let plane = Plane::new(objects)?;
        let (kept, slabs) = if const { P::DIMENSIONS > 2 } {
            let urn = Urn::new(objects, 0..objects.len(), guarantee.seed);
            let draw = |world| World::in_space(urn.draw_all(world));
            (sample(objects, &guarantee, 0, &draw)?, None)
        } else {
            guarantee.max_memory = guarantee.max_memory.min(MOST_PLANAR_BYTES);
            let outskirts = Outskirts::new(objects, plane, guarantee.seed);
            let draw = |world| World::from_layers(outskirts.layers(world));
            let kept = sample(objects, &guarantee, Slabs::BYTES_A_CORNER, &draw)?;
            let slabs = Slabs::new(&plane, &kept);
            (kept, Some(slabs))
        };
        let mut roles = Vec::with_capacity(kept.iter().map(|world| world.corners().len()).sum());
        for (number, world) in kept.iter().enumerate() {
            roles.extend(world.corners().iter().map(|corner| (corner.object, number)));
        }
        Ok(Self {
            kept,
            plane,
            slabs,
            roles: sorted(roles),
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
        ring: &mut Vec<Drawn<P>>,
    ) -> f64 {
        let (plane, worlds, roles) = (&self.plane, &self.kept, roles_of(&self.roles, excluded));
        let mut holds =
            |world: usize, at: &P| match roles.binary_search_by_key(&world, |role| role.1) {
                Ok(role) => worlds[world].holds_without(plane, at, roles[role].0, ring),
                Err(_) => worlds[world].holds(plane, at),
            };
        if let Some(query) = spread {
            let mut rng = generator(self.guarantee.seed, 0);
            let all = (0..worlds.len()).cycle().take(self.worlds);
            let inside = all.filter(|&world| holds(world, &sample_existing(query, &mut rng)));
            return inside.count() as f64 / self.worlds as f64;
        }
        let count = if const { P::DIMENSIONS <= 2 }
            && let Some(slabs) = &self.slabs
        {
            let is_lost =
                |role: &&Role| worlds[role.1].holds(plane, place) && !holds(role.1, place);
            slabs.count(plane, worlds, place) - roles.iter().filter(is_lost).count()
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
    draw: &(dyn Fn(usize) -> World<P> + Sync),
) -> Result<Vec<World<P>>, HullError> {
    let worlds = guarantee.worlds(1, P::AXES);
    let distinct = if objects.is_certain() { 1.0 } else { worlds };
    let (trials, mut kept) = (TRIALS.min(distinct as usize), Vec::new());
    let draws = |worlds: Range<usize>| worlds.into_par_iter().map(draw);
    kept.par_extend(draws(0..trials));
    let corner = size_of::<Role>() + slab_bytes;
    let bytes = |world: &World<P>| (world.bytes() + corner * world.corners().len()) as f64;
    let mean = kept.iter().map(bytes).sum::<f64>() / trials as f64;
    // Even a world that is not kept is charged for, since an uncertain query has to visit it.
    let bytes = distinct * mean + worlds * size_of::<World<P>>() as f64;
    check_room(guarantee, worlds, bytes)?;
    kept.par_extend(draws(trials..distinct as usize));
    Ok(kept)
}

/// Not generic, so that the parallel sort is compiled once.
fn sorted(mut roles: Vec<Role>) -> Vec<Role> {
    roles.par_sort_unstable();
    roles
}

fn roles_of(roles: &[Role], object: Option<usize>) -> &[Role] {
    let Some(object) = object else { return &[] };
    let from = &roles[roles.partition_point(|role| role.0 < object)..];
    &from[..from.partition_point(|role| role.0 == object)]
}

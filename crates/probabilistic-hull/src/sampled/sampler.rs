//! Drawing the objects of one world after another.

use std::ops::Range;

use geom_core::internal::checkpoint;
use uncertain_models::internal::{Generator, Sampler, SamplingGuarantee, generator};

use crate::{HullError, Position, Result, UncertainSet};

/// The position of an object in one sampled world.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SampledPoint<P> {
    pub(crate) at: P,
    pub(crate) object: usize,
}

/// A sampler of worlds, which draws the objects in a chosen order.
#[derive(Debug)]
pub(super) struct WorldSampler<P> {
    objects: Vec<(usize, Sampler<P>)>,
    seed: u64,
}

impl<P: Position> WorldSampler<P> {
    pub(super) fn new(
        set: &UncertainSet<P>,
        order: impl Iterator<Item = usize>,
        seed: u64,
    ) -> Self {
        let ready = |index| Some((index, Sampler::new(set.get(index)?)));
        let objects = order.filter_map(ready).collect();
        Self { objects, seed }
    }

    pub(super) fn generator(&self, world: usize) -> Generator {
        checkpoint();
        generator(self.seed, 1 + world as u64)
    }

    /// Those of a run of the objects that exist.
    pub(super) fn draw(
        &self,
        run: Range<usize>,
        rng: &mut Generator,
    ) -> impl Iterator<Item = SampledPoint<P>> {
        self.objects[run].iter().filter_map(|(object, sampler)| {
            let (at, object) = (sampler.sample(rng)?, *object);
            Some(SampledPoint { at, object })
        })
    }
}

/// Refuses so many worlds if they take more bytes than are allowed.
pub(crate) fn check_room(guarantee: &SamplingGuarantee, worlds: f64, bytes: f64) -> Result<()> {
    if guarantee.has_room_for(bytes) {
        return Ok(());
    }
    Err(HullError::TooLarge {
        worlds: worlds as u64,
        bytes: bytes as u64,
        limit: guarantee.max_memory,
    })
}

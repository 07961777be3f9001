//! Visiting the outcomes of a terrain. A *world* is one draw of every height.

use std::sync::atomic::{AtomicU64, Ordering};

use geom_core::internal::checkpoint;
use spatial_index::internal::parallel_map;
use uncertain_models::internal::SamplingGuarantee;

use crate::error::MAX_WORLDS;
use crate::terrain::Heights;
use crate::{Result, Sampling, Terrain, TerrainError};

/// A callback that is told how much is done, and the total.
pub(crate) type ProgressFn<'a> = &'a (dyn Fn(u64, u64) + Sync);

/// The equally likely worlds that an answer is a mean over.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TerrainWorlds<'a> {
    terrain: &'a Terrain,
    pub(crate) count: u64,
    pub(crate) sampling: Option<Sampling>,
}

impl<'a> TerrainWorlds<'a> {
    /// The one world of a certain terrain, each member of an ensemble, or else as many as are `needed`.
    pub(crate) fn new(
        terrain: &'a Terrain,
        guarantee: &SamplingGuarantee,
        needed: f64,
    ) -> Result<Self> {
        let (count, is_sampled) = match &*terrain.heights {
            Heights::Members(members) => (members.len() as u64, false),
            Heights::Laws(_) if terrain.is_certain() => (1, false),
            Heights::Laws(_) if needed <= MAX_WORLDS => (needed.ceil().max(1.0) as u64, true),
            Heights::Laws(_) => return Err(TerrainError::TooManyWorlds { needed }),
        };
        Ok(Self {
            terrain,
            count,
            sampling: is_sampled.then(|| guarantee.sampling(count)),
        })
    }

    /// For each vertex, its `count` as a share of the worlds. A cell with no data has NaN.
    pub(crate) fn shares(&self, count: impl Fn(usize) -> u32) -> Vec<f64> {
        let mesh = self.terrain.mesh();
        let share = |vertex| match mesh.has(vertex) {
            true => f64::from(count(vertex)) / self.count as f64,
            false => f64::NAN,
        };
        (0..mesh.len()).map(share).collect()
    }

    /// Passes the heights of each world to the state of whichever thread is free.
    /// Returns the states that got any, of which there is at least one.
    pub(crate) fn run<S: Send>(
        &self,
        state: impl Fn() -> S + Sync,
        step: impl Fn(&mut S, &[f64]) + Sync,
        progress: ProgressFn,
    ) -> Vec<S> {
        let (started, done) = (AtomicU64::new(0), AtomicU64::new(0));
        let seed = self.sampling.map_or(0, |sampling| sampling.seed);
        let next = || Some(started.fetch_add(1, Ordering::Relaxed)).filter(|&at| at < self.count);
        let work = |_| {
            let (mut own, mut buffer) = (None, Vec::new());
            while let Some(world) = next() {
                checkpoint();
                let heights = self.terrain.draw(seed, world, &mut buffer);
                step(own.get_or_insert_with(&state), heights);
                progress(done.fetch_add(1, Ordering::Relaxed) + 1, self.count);
            }
            own
        };
        let states = parallel_map(rayon::current_num_threads(), &work);
        states.into_iter().flatten().collect()
    }
}

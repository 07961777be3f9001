//! The hull of a planar world, without drawing the objects that are deep inside it.
//!
//! A trial world's hull is shrunk step by step into nested *cores*, and the objects are ordered by
//! the number of cores that they cannot leave. A world draws them from the outside in, in runs that
//! double, until its hull holds a core that holds all the rest. Objects are independent, so that is
//! the hull that drawing them all would give, however good or bad the cores are.

use geom_core::Position;
use geom_core::internal::{Xy, mix};
use uncertain_models::internal::generator;
use uncertain_models::{Component, UncertainSet};

use super::plane::PlanarKernel;
use super::sampler::{SampledPoint, WorldSampler};
use crate::projection::SIGMAS;
use crate::vector::homogeneous;

const FIRST_RUN: usize = 32;

type ConvexRing<P> = Vec<SampledPoint<P>>;

#[derive(Debug)]
pub(crate) struct LayerSampler<P> {
    plane: PlanarKernel,
    sampler: WorldSampler<P>,
    cores: Vec<ConvexRing<P>>,
    /// For each object of the sampler, how many cores it cannot leave.
    depths: Vec<u8>,
}

impl<P: Position> LayerSampler<P> {
    pub(crate) fn new(objects: &UncertainSet<P>, plane: PlanarKernel, seed: u64) -> Self {
        let cores = cores(objects, &plane);
        let depth = |index| {
            let parts = objects.view(index).components();
            parts.flat_map(cover).fold(cores.len(), |depth, corner| {
                let depth = plane.keys(&corner).map_or(0, |_| depth);
                cores[..depth].partition_point(|core| plane.holds(core, &corner))
            })
        };
        let depths = (0..objects.len()).map(|index| depth(index) as u8);
        let order = outermost_first(depths.collect());
        Self {
            plane,
            sampler: WorldSampler::new(objects, order.iter().map(|entry| entry.2), seed),
            depths: order.iter().map(|entry| entry.0).collect(),
            cores,
        }
    }

    /// The ring of a world, then the ring of its other objects, and so on.
    pub(crate) fn layers<const COUNT: usize>(&self, world: usize) -> [ConvexRing<P>; COUNT] {
        let (mut rng, mut drawn) = (self.sampler.generator(world), 0);
        let mut layers = [const { Vec::new() }; COUNT];
        while drawn < self.depths.len() && !self.hides_the_rest(&layers[COUNT - 1], drawn) {
            let run = drawn..(2 * drawn).max(FIRST_RUN).min(self.depths.len());
            drawn = run.end;
            let mut points = layers.concat();
            let is_seen =
                |point: &SampledPoint<P>| !self.plane.holds(&layers[COUNT - 1], &point.at);
            points.extend(self.sampler.draw(run, &mut rng).filter(is_seen));
            self.peel(points, &mut layers);
        }
        layers
    }

    fn hides_the_rest(&self, ring: &[SampledPoint<P>], drawn: usize) -> bool {
        let core = self.cores[..self.depths[drawn].into()].last();
        core.is_some_and(|core| encloses(&self.plane, ring, core))
    }

    fn peel(&self, mut points: Vec<SampledPoint<P>>, layers: &mut [ConvexRing<P>]) {
        let (last, outer) = layers.split_last_mut().expect("a layer is asked for");
        for layer in outer {
            layer.clone_from(&points);
            self.plane.keep_corners(layer);
            let mut corners: Vec<_> = layer.iter().map(|corner| corner.object).collect();
            corners.sort_unstable();
            points.retain(|point| corners.binary_search(&point.object).is_err());
        }
        self.plane.keep_corners(&mut points);
        *last = points;
    }
}

/// The depth, a hash and the number of each object, in that order. Shuffled by the hash, a run is a fair
/// sample of its depth, and its hull hides most of the next.
fn outermost_first(depths: Vec<u8>) -> Vec<(u8, u32, usize)> {
    let entry = |(index, depth)| (depth, mix(index as u64) as u32, index);
    let mut order: Vec<_> = depths.into_iter().enumerate().map(entry).collect();
    order.sort_unstable();
    order
}

fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
}

/// Rings that are not empty, each within the last.
fn cores<P: Position>(objects: &UncertainSet<P>, plane: &PlanarKernel) -> Vec<ConvexRing<P>> {
    let mut rng = generator(0, u64::MAX);
    let draw = |(object, drawn): (usize, Option<P>)| Some(SampledPoint { at: drawn?, object });
    let trial = objects.iter().map(|object| object.sample(&mut rng));
    let mut trial: ConvexRing<P> = trial.enumerate().filter_map(draw).collect();
    if trial.len() <= FIRST_RUN {
        return Vec::new();
    }
    let project = |at: &P| plane.projection.project(homogeneous(at));
    let flat = |point: &SampledPoint<P>| project(&point.at).unwrap_or_default();
    let middle =
        Xy::from([0, 1].map(|axis| median(trial.iter().map(|point| flat(point)[axis]).collect())));
    plane.keep_corners(&mut trial);
    let mut cores: Vec<ConvexRing<P>> = Vec::new();
    // From within 1/4096 of the trial's hull to within 1/256 of its middle.
    for power in -12..=8 {
        let scale = 1.0 / (1.0 + libm::ldexp(1.0, power));
        let shrunk = |corner: &SampledPoint<P>| {
            let Xy { x, y } = middle + (Xy::from(flat(corner)) - middle) * scale;
            let at = plane.projection.position([x, y]);
            plane.keys(&at).map(|_| SampledPoint { at, ..*corner })
        };
        let mut core: ConvexRing<P> = trial.iter().filter_map(shrunk).collect();
        plane.keep_corners(&mut core);
        if !core.is_empty() && cores.last().is_none_or(|last| encloses(plane, last, &core)) {
            cores.push(core);
        }
    }
    cores
}

fn encloses<P: Position>(
    plane: &PlanarKernel,
    outer: &[SampledPoint<P>],
    inner: &[SampledPoint<P>],
) -> bool {
    inner.iter().all(|corner| plane.holds(outer, &corner.at))
}

/// The corners of a square that holds every draw of a component. No normal deviate that is made from
/// 53 bits passes 8.6.
fn cover<P: Position>(part: Component<P>) -> impl Iterator<Item = P> {
    let (centre, reach) = (part.centre(), part.shape().reach(SIGMAS));
    // A draw is off by a few roundings of its offset, and on the sphere by a few nanometres.
    let half = 1.001 * reach + if P::FLAT { 0.0 } else { 1e-6 };
    let corners = [[half, half], [-half, half], [-half, -half], [half, -half]];
    let square = corners.into_iter().filter(move |_| reach > 0.0);
    let square = square.map(move |[x, y]| centre.displaced([x, y, 0.0]));
    square.chain([centre])
}

//! Locating one point in many planar hulls, in constant time a hull.
//!
//! The keys of a hull's corners cut it into slabs, each between two edges. Fractional cascading finds
//! the query's slab in every hull with one binary search.

use geom_core::Position;
use geom_core::internal::FractionalCascade;

use super::plane::{PlanarKernel, side};
use super::sampler::SampledPoint;
use super::world::WorldHull;

/// On the sphere, keys that are farther apart than this are in their exact order. Each is the sine of
/// an angle, made from two parts that are off by 8 epsilons at most and have a length of 5e-7 at least.
const SLACK: f64 = 2e-8;

#[derive(Clone, Debug)]
pub(super) struct SlabCascade {
    slabs: Vec<HullSlab>,
    /// A node for each world, whose value is the number of a slab, from 1.
    cascade: FractionalCascade,
}

#[derive(Clone, Copy, Debug)]
struct HullSlab {
    /// The least and the greatest key at which a query is surely between the ends of both edges.
    x_range: [f64; 2],
    /// The same in y, for a query that is then surely between the edges.
    y_range: [f64; 2],
    world: u32,
    /// The corners at the tail and the head of the lower edge and the upper.
    edges: [[u32; 2]; 2],
}

impl SlabCascade {
    /// A slab, its change, and a third more than one entry of the cascade.
    pub(super) const BYTES_PER_CORNER: usize = size_of::<HullSlab>() + 16 + 32;

    pub(super) fn new<P: Position>(plane: &PlanarKernel, worlds: &[WorldHull<P>]) -> Self {
        let keys = |corner: &SampledPoint<P>| plane.keys(&corner.at).expect("objects have keys");
        let keys = |world: usize| worlds[world].corners().iter().map(keys).collect();
        let slack = if P::FLAT { 0.0 } else { SLACK };
        Self::from_keys(worlds.len() as u32, &keys, slack)
    }

    /// Takes the number of worlds, and the keys of the corners of each.
    fn from_keys(worlds: u32, keys: &dyn Fn(usize) -> Vec<[f64; 2]>, slack: f64) -> Self {
        let (mut slabs, mut changes) = (Vec::new(), Vec::new());
        for world in 0..worlds {
            let keys = keys(world as usize);
            let xs: Vec<f64> = keys.iter().map(|key| key[0]).collect();
            let mut cuts = xs.clone();
            cuts.sort_by(f64::total_cmp);
            cuts.dedup();
            let (Some(&first), Some(&last)) = (cuts.first(), cuts.last()) else {
                continue;
            };
            // A hull with no width gets a slab in which nothing is sure.
            cuts.extend((first == last).then_some(f64::NEG_INFINITY));
            let mut passed = [0; 2];
            for cut in cuts.windows(2) {
                let edges = edges_after(&xs, cut[0], &mut passed);
                let [[a, b], [c, d]] = edges.map(|ends| ends.map(|end| keys[end as usize][1]));
                slabs.push(HullSlab {
                    x_range: [cut[0] + slack, cut[1] - slack],
                    y_range: [a.max(b) + slack, c.min(d) - slack],
                    world,
                    edges,
                });
                let start = cut[0] - if cut[0] == first { slack } else { 0.0 };
                changes.push((world + 1, start, slabs.len() as u32));
            }
            changes.push((world + 1, (last + slack).next_up(), 0));
        }
        slabs.shrink_to_fit();
        Self {
            slabs,
            cascade: FractionalCascade::new(worlds, changes),
        }
    }

    /// The number of worlds whose hull holds a position.
    pub(super) fn count<P: Position>(
        &self,
        plane: &PlanarKernel,
        worlds: &[WorldHull<P>],
        at: &P,
    ) -> usize {
        let Some([x, y]) = plane.keys(at) else {
            return 0;
        };
        let (mut count, is_within) = (0, |[low, high]: [f64; 2], key| low <= key && key <= high);
        self.cascade.for_each_value(x, &mut |number| {
            let slab = &self.slabs[number as usize - 1];
            let ring = || worlds[slab.world as usize].corners();
            let corner = |place: u32| &ring()[place as usize].at;
            let is_left = |&[tail, head]: &[u32; 2]| side(corner(tail), corner(head), at).is_ge();
            count += usize::from(if is_within(slab.x_range, x) {
                is_within(slab.y_range, y) || slab.edges.iter().all(is_left)
            } else {
                plane.holds(ring(), at)
            });
        });
        count
    }
}

/// The edges of a ring that go on past a key. `passed` counts those behind them, each way round.
fn edges_after(keys: &[f64], key: f64, passed: &mut [usize; 2]) -> [[u32; 2]; 2] {
    let ([lower, upper], count) = (passed, keys.len());
    while *lower + 1 < count && keys[*lower + 1] <= key {
        *lower += 1;
    }
    while *upper + 1 < count && keys[count - 1 - *upper] <= key {
        *upper += 1;
    }
    [*lower, count - 1 - *upper].map(|tail| [tail as u32, ((tail + 1) % count) as u32])
}

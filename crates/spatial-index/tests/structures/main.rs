//! Each structure against its definition, and its steps against its bound.

mod batch;
mod partition;
mod quadtree;
mod range;
mod tree;

use geom_core::Point;
use test_inputs::{Rng, RngExt, points};

/// Up to `most` points in an awkward layout, which may be mirrored or straddle the axes.
fn layout<const D: usize>(rng: &mut Rng, least: usize, most: usize) -> Vec<Point<D>> {
    let count = rng.random_range(least..=most);
    let all = points::<D>(rng, count);
    let origin = all
        .first()
        .copied()
        .filter(|_| rng.random_bool(0.4))
        .unwrap_or([0.0; D]);
    let signs: [f64; D] = std::array::from_fn(|_| if rng.random_bool(0.3) { -1.0 } else { 1.0 });
    let moved =
        |point: [f64; D]| std::array::from_fn(|axis| signs[axis] * (point[axis] - origin[axis]));
    all.into_iter()
        .map(|point| Point::new(moved(point)).unwrap())
        .collect()
}

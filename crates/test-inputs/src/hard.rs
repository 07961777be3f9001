//! Worst-case inputs for trees, on which the structures with guarantees must still be quick.

use std::f64::consts::TAU;

use geom_core::Point;
use uncertain_models::{Uncertain, UncertainSet};

use crate::{Rng, RngExt, seeded};

/// Points whose distance from the origin is 1 to within 1e-9, under L1.
pub fn diamond(count: usize) -> Vec<Point<2>> {
    ring(count, |[x, y]| x.abs() + y.abs())
}

/// The same under L2.
pub fn circle(count: usize) -> Vec<Point<2>> {
    ring(count, |[x, y]| x.hypot(y))
}

fn ring(count: usize, norm: fn([f64; 2]) -> f64) -> Vec<Point<2>> {
    random_points(count, |rng| {
        let way = direction(rng);
        way.map(|at| at * (1.0 + rng.random_range(0.0..1e-9)) / norm(way))
    })
}

/// Points whose distances from the origin are spread evenly over 60 powers of ten.
pub fn exponential(count: usize) -> Vec<Point<2>> {
    random_points(count, |rng| {
        let size = 10.0_f64.powf(rng.random_range(-30.0..30.0));
        direction(rng).map(|at| at * size)
    })
}

/// Objects whose L1 expected Voronoi diagram has quadratic size: each is at either end of a line
/// across the unit square. From Agarwal, Efrat, Sankararaman and Zhang, "Nearest-Neighbor Searching
/// Under Uncertainty", theorem 4.1.
pub fn quadratic(count: usize) -> UncertainSet<Point<2>> {
    let object = |index: usize| {
        let at = ((index / 2) as f64 + 0.5) / count.div_ceil(2) as f64;
        let site = |end: f64| {
            (
                if index.is_multiple_of(2) {
                    [end, at]
                } else {
                    [at, end]
                },
                0.5,
            )
        };
        Uncertain::discrete([site(0.0), site(1.0)]).expect("valid sites")
    };
    (0..count).map(object).collect()
}

/// Queries within `reach` of the origin on each axis.
pub fn near_origin(count: usize, reach: f64) -> Vec<Point<2>> {
    random_points(count, |rng| [0, 1].map(|_| rng.random_range(-reach..reach)))
}

fn direction(rng: &mut Rng) -> [f64; 2] {
    let (sin, cos) = rng.random_range(0.0..TAU).sin_cos();
    [cos, sin]
}

fn random_points(count: usize, draw: impl Fn(&mut Rng) -> [f64; 2]) -> Vec<Point<2>> {
    let mut rng = seeded(count as u64);
    (0..count)
        .map(|_| Point::new(draw(&mut rng)).expect("a valid point"))
        .collect()
}

//! One object of every shape, all of a size and overlapping, and every metric.

use std::f64::consts::TAU;

use geom_core::{Metric, Point, Position};
use uncertain_models::Uncertain;

use crate::{Rng, RngExt, Space};

/// The metrics of a space, with two exponents picked at random: one below 2, and one above.
pub fn metrics<P: Position>(rng: &mut Rng) -> Vec<Metric> {
    let low = [1.5, 1.01, rng.random_range(1.0..2.0)][rng.random_range(0..3)];
    let high = [3.0, 50.0, rng.random_range(2.0..9.0)][rng.random_range(0..3)];
    let named = [Metric::L2, Metric::L1, Metric::LInfinity, Metric::SquaredL2];
    let all = named.into_iter().chain([low, high].map(Metric::Lp));
    all.take(if P::FLAT { 6 } else { 1 }).collect()
}

/// One of the [`metrics`].
pub fn metric<P: Position>(rng: &mut Rng) -> Metric {
    let all = metrics::<P>(rng);
    all[rng.random_range(0..all.len())]
}

/// The distance between two positions, written as plainly as it can be.
pub fn distance<P: Position>(metric: Metric, a: &P, b: &P) -> f64 {
    let steps = a.axes().iter().zip(b.axes()).map(|(a, b)| (a - b).abs());
    match metric {
        Metric::L1 => steps.sum(),
        Metric::LInfinity => steps.fold(0.0, f64::max),
        Metric::SquaredL2 => steps.map(|step| step * step).sum(),
        Metric::Lp(p) => steps.map(|step| step.powf(p)).sum::<f64>().powf(p.recip()),
        _ => a.distance(b),
    }
}

/// Every shape that the space has, about [`Space::home`], and last a mixture of two of them that
/// may be absent. The first is a point.
pub fn gallery<P: Space>(rng: &mut Rng) -> Vec<Uncertain<P>> {
    let [a, b, c, d] = [(); 4].map(|()| P::SIZE * rng.random_range(0.1..1.0));
    let shapes = [
        Uncertain::point(P::home(rng)).ok(),
        Uncertain::discrete([(P::home(rng), 0.25), (P::home(rng), 0.75)]).ok(),
        Uncertain::gaussian(P::home(rng), 0.5 * a).ok(),
        Uncertain::disk(P::home(rng), b).ok(),
        Uncertain::inverse_distance(P::home(rng), c).ok(),
        Uncertain::truncated_gaussian(P::home(rng), c, d).ok(),
        Uncertain::ellipse(
            P::home(rng),
            0.5 * d,
            0.5 * d * rng.random::<f64>().powi(6),
            rng.random_range(0.0..180.0),
        )
        .ok(),
        Uncertain::covariance(P::home(rng), 0.5 * a, 0.5 * b, rng.random_range(-1.0..1.0)).ok(),
        Uncertain::rectangle(P::home(rng), 2.0 * a, 2.0 * c).ok(),
        Uncertain::rectangle(P::home(rng), 0.0, 2.0 * b).ok(),
        Uncertain::histogram(P::home(rng), [0.5 * b, 0.5 * d], 2, &[1.0, 0.0, 2.0, 3.0]).ok(),
        star_polygon(P::home(rng), a, rng),
    ];
    let mut objects: Vec<_> = shapes.into_iter().flatten().collect();
    let parts = [0.3, 0.4].map(|probability| {
        (
            objects[rng.random_range(0..objects.len())].clone(),
            probability,
        )
    });
    objects.push(Uncertain::mixture(parts).expect("valid probabilities"));
    objects
}

/// A polygon with up to nine corners, seldom convex and often with a hole, unless rounding or the
/// space allows none.
pub(crate) fn star_polygon<P: Space>(centre: P, size: f64, rng: &mut Rng) -> Option<Uncertain<P>> {
    let corners = rng.random_range(5..10);
    let squash = [1.0, 1.0, 0.01][rng.random_range(0..3)];
    let turn = rng.random_range(0.0..TAU);
    let mut ring = |count: u32, least: f64, most: f64| -> Vec<P> {
        let corner = |step: u32| {
            let (sin, cos) = (TAU * f64::from(step) / f64::from(count)).sin_cos();
            let [x, y] = [cos, squash * sin].map(|part| part * size);
            let (radius, (sin, cos)) = (rng.random_range(least..most), turn.sin_cos());
            centre.displaced([
                radius * (x * cos - y * sin),
                radius * (x * sin + y * cos),
                0.0,
            ])
        };
        (0..count).map(corner).collect()
    };
    let (shell, hole) = (ring(corners, 0.5, 1.0), ring(3, 0.2, 0.35));
    P::polygon(&shell, if corners % 2 == 0 { &hole } else { &[] })
}

/// The objects in the stored fixtures: one of every model, with its name. This list must never change.
pub fn pinned() -> Vec<(&'static str, Uncertain<Point<2>>)> {
    let ring = |corners: &[[f64; 2]]| corners.to_vec().into();
    let shell = [[0.0, 0.0], [6.0, 0.0], [6.0, 6.0], [0.0, 6.0]];
    let hole = [[2.0, 2.0], [2.0, 4.0], [4.0, 4.0], [4.0, 2.0]];
    let parts = [
        Uncertain::disk([0.0, 1.0], 2.0),
        Uncertain::gaussian([3.0, 4.0], 0.5),
    ];
    let objects = [
        ("point", Uncertain::point([0.1, -2.5])),
        ("disk", Uncertain::disk([1.0, 2.0], 3.0)),
        ("gaussian", Uncertain::gaussian([1e9, 2.0], 0.25)),
        (
            "truncated",
            Uncertain::truncated_gaussian([1.0, 2.0], 0.5, 1.5),
        ),
        ("ellipse", Uncertain::ellipse([1.0, 2.0], 4.0, 0.125, 30.0)),
        (
            "inverse distance",
            Uncertain::inverse_distance([1.0, 2.0], 5.0),
        ),
        ("rectangle", Uncertain::rectangle([1.0, 2.0], 3.0, 0.0)),
        (
            "polygon",
            Uncertain::polygon(geo_types::Polygon::new(ring(&shell), vec![ring(&hole)])),
        ),
        (
            "discrete",
            Uncertain::discrete([([0.0, 0.0], 0.7), ([1.0, 1.0], 0.3)]),
        ),
        (
            "histogram",
            Uncertain::histogram([0.0, 0.0], [1.0, 2.0], 2, &[1.0, 3.0]),
        ),
        (
            "Übermut, perhaps absent",
            Uncertain::mixture(parts.map(|part| (part.expect("a valid shape"), 0.25))),
        ),
    ];
    objects
        .map(|(name, object)| (name, object.expect("a valid object")))
        .into()
}

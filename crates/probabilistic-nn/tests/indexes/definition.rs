//! The probabilities against their definition, by oracles that use nothing of the library.

use std::f64::consts::{PI, TAU};

use probabilistic_nn::{
    Method, Metric, Point, Position, ProbableIndex, ProbableOptions, Uncertain,
};
use test_inputs::{Rng, RngExt, any_place, check, cosine_between};

use crate::{assert_within, dense};

fn assert_index_gives<P: Position>(
    objects: Vec<Uncertain<P>>,
    (query, metric): (P, Metric),
    wanted: &[f64],
    tolerance: f64,
) {
    let index = ProbableIndex::new(&objects.iter().cloned().collect());
    for method in [Method::Scan, Method::Tree] {
        let options = ProbableOptions::new().metric(metric).method(method);
        let options = options.tolerance(1e-9).min_probability(0.0);
        let found = dense(&index.query_with(query, &options).unwrap(), wanted.len());
        assert_within(&found, wanted, tolerance, &(&objects, query, metric));
    }
}

/// Lists every outcome of independent objects, each given as its distances with their probabilities.
/// An absent object is infinitely far, and those that tie for nearest share the outcome evenly.
fn over_all_outcomes(objects: &[Vec<(f64, f64)>]) -> Vec<f64> {
    let mut outcomes = vec![(Vec::new(), 1.0)];
    for sites in objects {
        let absence = 1.0 - sites.iter().map(|site| site.1).sum::<f64>();
        let choices = [sites, &[(f64::INFINITY, absence)][..]].concat();
        let extend = |(so_far, weight): &(Vec<f64>, f64)| -> Vec<_> {
            let with =
                |&(distance, p): &(f64, f64)| ([so_far, &[distance][..]].concat(), weight * p);
            choices.iter().map(with).collect()
        };
        outcomes = outcomes.iter().flat_map(extend).collect();
    }
    let mut probabilities = vec![0.0; objects.len()];
    for (distances, weight) in outcomes {
        let least = distances.iter().copied().fold(f64::MAX, f64::min);
        let nearest: Vec<_> = (0..objects.len())
            .filter(|&i| distances[i] == least)
            .collect();
        for &object in &nearest {
            probabilities[object] += weight / nearest.len() as f64;
        }
    }
    probabilities
}

/// Up to five objects of up to three sites. `site` gives a position and its distance from the query.
fn check_discrete<P: Position>(
    rng: &mut Rng,
    query: (P, Metric),
    site: impl Fn(&mut Rng) -> (P, f64),
) {
    let (mut objects, mut distances) = (Vec::new(), Vec::new());
    for _ in 0..rng.random_range(1..=5) {
        let weights: [&[f64]; 5] = [
            &[1.0],
            &[0.5],
            &[0.25, 0.75],
            &[0.5, 0.125],
            &[0.25, 0.25, 0.5],
        ];
        let weights = weights[rng.random_range(0..5)];
        let sites: Vec<_> = weights.iter().map(|&p| (site(rng), p)).collect();
        objects.push(Uncertain::discrete(sites.iter().map(|&((at, _), p)| (at, p))).unwrap());
        distances.push(sites.iter().map(|&((_, far), p)| (far, p)).collect());
    }
    assert_index_gives(objects, query, &over_all_outcomes(&distances), 1e-9);
}

/// Small whole coordinates make many ties, and keep the oracle's arithmetic exact.
fn check_lattice<const D: usize>(rng: &mut Rng) {
    let draw = |rng: &mut Rng| [(); D].map(|()| f64::from(rng.random_range(-2..=2)));
    let metric = [Metric::L1, Metric::L2, Metric::LInfinity][rng.random_range(0..3)];
    let query = draw(rng);
    check_discrete(rng, (Point::new(query).unwrap(), metric), |rng| {
        let site = draw(rng);
        let steps = (0..D).map(|axis| (site[axis] - query[axis]).abs());
        let key = match metric {
            Metric::L1 => steps.sum(),
            Metric::L2 => steps.map(|step| step * step).sum(),
            _ => steps.fold(0.0, f64::max),
        };
        (Point::new(site).unwrap(), key)
    });
}

#[test]
fn discrete_objects_match_a_list_of_all_outcomes() {
    check(200, check_lattice::<1>);
    check(200, check_lattice::<2>);
    check(200, check_lattice::<3>);
    check(200, |rng| {
        let (from, query) = any_place(rng);
        check_discrete(rng, (query, Metric::L2), |rng| {
            let (to, site) = any_place(rng);
            (site, -cosine_between(from, to))
        });
    });
}

/// The oracle's steps in the distance, and the distance beyond which no shape has mass to speak of.
const STEPS: usize = 6000;
const FARTHEST: f64 = 12.0;
const STEP: f64 = FARTHEST / STEPS as f64;

/// The area that a disk of radius `r` about the origin shares with one of radius `s`, `d` away.
fn lens(r: f64, s: f64, d: f64) -> f64 {
    let segment = |r: f64, s: f64| {
        let angle = ((d * d + r * r - s * s) / (2.0 * d * r))
            .clamp(-1.0, 1.0)
            .acos();
        r * r * (angle - angle.sin() * angle.cos())
    };
    segment(r, s) + segment(s, r)
}

/// The signed area that the same disk shares with the box from the origin to (x, y).
fn corner(r: f64, x: f64, y: f64) -> f64 {
    let (width, height) = (x.abs().min(r), y.abs().min(r));
    let under_arc = |t: f64| 0.5 * (t * (r * r - t * t).sqrt() + r * r * (t / r).asin());
    let full = (r * r - height * height).sqrt().min(width);
    (x * y).signum() * (full * height + under_arc(width) - under_arc(full))
}

/// A shape near the origin, and the probability that it is within each step's distance of that.
fn shape_and_law(rng: &mut Rng) -> (Uncertain<Point<2>>, Vec<f64>) {
    let centre @ [x, y] = [(); 2].map(|()| rng.random_range(-2.0..2.0));
    let [a, b] = [(); 2].map(|()| rng.random_range(0.5..1.3));
    let radii = (1..=STEPS).map(|step| step as f64 * STEP);
    let (shape, law) = match rng.random_range(0..4) {
        0 => {
            let within = |r: f64| lens(r, a, f64::hypot(x, y)) / (PI * a * a);
            (Uncertain::disk(centre, a), radii.map(within).collect())
        }
        1 => {
            let strip = |r: f64, x: f64| corner(r, x, y + b) - corner(r, x, y - b);
            let within = |r: f64| (strip(r, x + a) - strip(r, x - a)) / (4.0 * a * b);
            let shape = Uncertain::rectangle(centre, 2.0 * a, 2.0 * b);
            (shape, radii.map(within).collect())
        }
        kind => {
            // The long axis is along x. The density is summed round the middle of each ring.
            let (a, b) = if kind == 2 {
                (a, a)
            } else {
                (a.max(b), a.min(b))
            };
            let ways: Vec<_> = (0..96)
                .map(|i| (TAU * f64::from(i) / 96.0).sin_cos())
                .collect();
            let mut sum = 0.0;
            let within = |r: f64| {
                let r = r - 0.5 * STEP;
                for (sin, cos) in &ways {
                    let [u, v] = [(r * cos - x) / a, (r * sin - y) / b];
                    sum += (-0.5 * (u * u + v * v)).exp() * r * STEP / (96.0 * a * b);
                }
                sum
            };
            let law = radii.map(within).collect();
            (Uncertain::ellipse(centre, a, b, 90.0), law)
        }
    };
    (shape.unwrap(), law)
}

/// An object is nearest at a distance if it is there, and each other is farther or absent.
#[test]
fn shapes_match_a_plain_integral_over_the_distance() {
    check(40, |rng| {
        let (mut objects, mut laws) = (Vec::new(), Vec::<Vec<f64>>::new());
        for _ in 0..rng.random_range(2..=4) {
            let ((shape, law), p) = (shape_and_law(rng), [1.0, 1.0, 0.6][rng.random_range(0..3)]);
            objects.push(Uncertain::mixture([(shape, p)]).unwrap());
            laws.push([0.0].iter().chain(&law).map(|mass| p * mass).collect());
        }
        let nearest_in = |own: usize, step: usize| {
            let others = (0..laws.len()).filter(|&other| other != own);
            let beyond =
                others.map(|other| 1.0 - laws[other][step].midpoint(laws[other][step + 1]));
            (laws[own][step + 1] - laws[own][step]) * beyond.product::<f64>()
        };
        let wanted: Vec<f64> = (0..laws.len())
            .map(|own| (0..STEPS).map(|step| nearest_in(own, step)).sum())
            .collect();
        let origin = Point::new([0.0, 0.0]).unwrap();
        assert_index_gives(objects, (origin, Metric::L2), &wanted, 3e-6);
    });
}

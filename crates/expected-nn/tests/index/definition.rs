//! Expected distances against their definition, by oracles that use nothing of the library.

use std::f64::consts::TAU;

use expected_nn::{ExpectedIndex, ExpectedOptions, Method, Metric, Point, Position, Uncertain};
use test_inputs::{Rng, RngExt, any_place, check, cosine_between};

/// The nodes of the oracle's midpoint rule, along each coordinate.
const NODES: u32 = 160;

/// Each hit has its own object's value, and the value that belongs to its rank.
fn assert_index_gives<P: Position>(
    (objects, wanted): (Vec<Uncertain<P>>, Vec<f64>),
    (query, metric): (P, Metric),
    tolerance: f64,
) {
    let index = ExpectedIndex::new(&objects.iter().cloned().collect());
    let mut sorted = wanted.clone();
    sorted.sort_by(f64::total_cmp);
    for method in [Method::Scan, Method::Tree] {
        let options = ExpectedOptions::new().k(4).metric(metric).method(method);
        let hits = index.query_with(query, &options).unwrap();
        assert_eq!(hits.len(), objects.len().min(4));
        for (hit, &of_rank) in hits.iter().zip(&sorted) {
            let is_near = |value: f64| (hit.expected_distance - value).abs() <= tolerance * value;
            assert!(
                is_near(wanted[hit.object]) && is_near(of_rank),
                "{hit:?} under {metric}, from {query:?}: {:?} has {}",
                objects[hit.object],
                wanted[hit.object]
            );
        }
    }
}

fn draw_metric(rng: &mut Rng) -> Metric {
    let metrics = [
        Metric::L1,
        Metric::L2,
        Metric::SquaredL2,
        Metric::LInfinity,
        Metric::Lp(3.0),
    ];
    metrics[rng.random_range(0..5)]
}

fn length<const D: usize>(metric: Metric, vector: [f64; D]) -> f64 {
    let steps = vector.into_iter().map(f64::abs);
    match metric {
        Metric::L1 => steps.sum(),
        Metric::L2 => steps.map(|step| step * step).sum::<f64>().sqrt(),
        Metric::SquaredL2 => steps.map(|step| step * step).sum(),
        Metric::LInfinity => steps.fold(0.0, f64::max),
        _ => steps.map(|step| step.powi(3)).sum::<f64>().cbrt(),
    }
}

/// Objects that may be absent. `site` gives a position and its distance from the query.
fn check_discrete<P: Position>(
    rng: &mut Rng,
    query: (P, Metric),
    site: impl Fn(&mut Rng) -> (P, f64),
) {
    let (count, most_sites) = (rng.random_range(0..60), rng.random_range(1..=4));
    let object = |_| {
        let sites: Vec<_> = (0..rng.random_range(1..=most_sites))
            .map(|_| (site(rng), rng.random_range(0.01..0.25)))
            .collect();
        let total: f64 = sites.iter().map(|&(_, p)| p).sum();
        let sum: f64 = sites.iter().map(|&((_, distance), p)| p * distance).sum();
        let object = Uncertain::discrete(sites.iter().map(|&((at, _), p)| (at, p)));
        (object.unwrap(), sum / total)
    };
    assert_index_gives((0..count).map(object).unzip(), query, 1e-9);
}

fn check_flat<const D: usize>(rng: &mut Rng) {
    let draw = |rng: &mut Rng| [(); D].map(|()| f64::from(rng.random_range(-9..=9)));
    let (query, metric) = (draw(rng), draw_metric(rng));
    check_discrete(rng, (Point::new(query).unwrap(), metric), |rng| {
        let site = draw(rng);
        let step: [f64; D] = std::array::from_fn(|axis| site[axis] - query[axis]);
        (Point::new(site).unwrap(), length(metric, step))
    });
}

#[test]
fn discrete_objects_match_the_weighted_mean_over_their_sites() {
    check(100, check_flat::<1>);
    check(100, check_flat::<2>);
    check(100, check_flat::<3>);
    check(100, |rng| {
        let (from, query) = any_place(rng);
        check_discrete(rng, (query, Metric::L2), |rng| {
            let (to, site) = any_place(rng);
            (site, 6_371_008.8 * cosine_between(from, to).acos())
        });
    });
}

/// A shape near the origin, and its mean distance from there by the midpoint rule.
fn shape_and_mean(rng: &mut Rng, metric: Metric) -> (Uncertain<Point<2>>, f64) {
    let centre @ [x, y] = [(); 2].map(|()| rng.random_range(-3.0..3.0));
    let (a, b) = (rng.random_range(1.0..2.0), rng.random_range(0.2..1.0));
    let (kind, degrees) = (rng.random_range(0..7), rng.random_range(0.0..180.0));
    // The offset and the relative density at a point of the unit square.
    let node = |u: f64, v: f64| {
        let (sin, cos) = (TAU * v).sin_cos();
        let polar = |radius: f64| [radius * cos, radius * sin];
        let normal = |sigmas: f64| sigmas * (-0.5 * sigmas * sigmas).exp();
        match kind {
            0 => (polar(a * u), u),
            1 => (polar(a * u), 1.0),
            2 => ([a * (u - 0.5), b * (v - 0.5)], 1.0),
            3 => (polar(a * u), normal(a * u / b)),
            4 => (polar(6.0 * u * a), normal(6.0 * u)),
            // The long axis is so many degrees clockwise from north.
            5 => {
                let ([p, q], (east, north)) = (polar(6.0 * u), f64::to_radians(degrees).sin_cos());
                let offset = [a * p * east - b * q * north, a * p * north + b * q * east];
                (offset, normal(6.0 * u))
            }
            _ => ([a * u, b * v * (1.0 - u)], 1.0 - u),
        }
    };
    let (mut sum, mut total) = (0.0, 0.0);
    for cell in 0..NODES * NODES {
        let [u, v] = [cell / NODES, cell % NODES].map(|i| (f64::from(i) + 0.5) / f64::from(NODES));
        let ([dx, dy], weight) = node(u, v);
        (sum, total) = (
            sum + weight * length(metric, [x + dx, y + dy]),
            total + weight,
        );
    }
    let triangle = vec![[x, y], [x + a, y], [x, y + b]].into();
    let shape = match kind {
        0 => Uncertain::disk(centre, a),
        1 => Uncertain::inverse_distance(centre, a),
        2 => Uncertain::rectangle(centre, a, b),
        3 => Uncertain::truncated_gaussian(centre, b, a),
        4 => Uncertain::gaussian(centre, a),
        5 => Uncertain::ellipse(centre, a, b, degrees),
        _ => Uncertain::polygon(expected_nn::geo_types::Polygon::new(triangle, Vec::new())),
    };
    (shape.unwrap(), sum / total)
}

#[test]
fn shapes_match_a_plain_quadrature() {
    check(40, |rng| {
        let metric = draw_metric(rng);
        let objects = (0..6).map(|_| shape_and_mean(rng, metric)).unzip();
        assert_index_gives(objects, (Point::new([0.0, 0.0]).unwrap(), metric), 3e-4);
    });
}

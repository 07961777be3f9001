//! Everything against sampled outcomes, which share no integral with it.

use geom_core::{Point, Position, SpherePoint};
use test_inputs::{Rng, RngExt, check};
use uncertain_models::{Uncertain, nearest_probabilities};

const WORLDS: usize = 20_000;

/// Five standard errors of a frequency.
const FREQUENCY_SLACK: f64 = 0.018;

/// One of each shape, and a mixture that may be absent, all overlapping.
fn objects<P: Position>(
    rng: &mut Rng,
    place: impl Fn(&mut Rng) -> P,
    unit: f64,
) -> Vec<Uncertain<P>> {
    let [a, b, c, d, e] = [(); 5].map(|()| unit * rng.random_range(0.1..1.0));
    let shapes = [
        Uncertain::point(place(rng)),
        Uncertain::gaussian(place(rng), a),
        Uncertain::disk(place(rng), b),
        Uncertain::truncated_gaussian(place(rng), c, d),
        Uncertain::ellipse(
            place(rng),
            e,
            e * rng.random::<f64>().powi(6),
            rng.random_range(0.0..180.0),
        ),
        Uncertain::covariance(place(rng), a, b, rng.random_range(-1.0..1.0)),
    ];
    let mut objects: Vec<_> = shapes.into_iter().flatten().collect();
    let parts = objects
        .iter()
        .map(|part| (part.clone(), 0.15))
        .collect::<Vec<_>>();
    objects[0] = Uncertain::mixture(parts).unwrap();
    objects
}

fn mean(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    let count = values.clone().count() as f64;
    let mean = values.clone().sum::<f64>() / count;
    (
        mean,
        5.0 * values
            .map(|value| (value - mean).powi(2))
            .sum::<f64>()
            .sqrt()
            / count,
    )
}

fn agrees_with_samples<P: Position>(place: fn(&mut Rng) -> P, unit: f64) {
    check(6, move |rng| {
        let (objects, query) = (objects(rng, place, unit), place(rng));
        let draws: Vec<Vec<_>> = objects
            .iter()
            .map(|object| (0..WORLDS).map(|_| object.sample(rng)).collect())
            .collect();
        for (object, draws) in objects.iter().zip(&draws) {
            let places = draws.iter().flatten();
            let frequency = |radius| {
                places
                    .clone()
                    .filter(|p| p.distance(&query) <= radius)
                    .count() as f64
                    / WORLDS as f64
            };
            assert!((frequency(f64::MAX) - object.probability()).abs() < FREQUENCY_SLACK);
            let (distance, slack) = mean(places.clone().map(|p| p.distance(&query)));
            assert!((distance - object.expected_distance(query).unwrap()).abs() <= slack);
            let within = object
                .distance_law(query)
                .unwrap()
                .probability_within(distance)
                .unwrap();
            assert!((frequency(distance) - within).abs() < FREQUENCY_SLACK);
            let centroid = object.centroid();
            let (variance, slack) = mean(places.clone().map(|p| p.distance(&centroid).powi(2)));
            assert!((variance - object.variance()).abs() <= slack);
            let support = object.truncated_support(7.0).unwrap();
            assert!(
                places
                    .take(200)
                    .all(|p| *support.distance_range(*p).unwrap().start() < 1e-6 * unit)
            );
        }
        let mut wins = vec![0.0; objects.len()];
        for world in 0..WORLDS {
            let distances = draws
                .iter()
                .zip(0..)
                .filter_map(|(draws, i)| Some((draws[world]?.distance(&query), i)));
            wins[distances.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1] += 1.0 / WORLDS as f64;
        }
        let chances = nearest_probabilities(&objects, query, 1e-6).unwrap();
        assert!(
            wins.iter()
                .zip(&chances)
                .all(|(a, b)| (a - b).abs() < FREQUENCY_SLACK),
            "{wins:?} {chances:?}"
        );
    });
}

fn flat<const D: usize>(rng: &mut Rng) -> Point<D> {
    Point::new([(); D].map(|()| rng.random())).unwrap()
}

#[test]
fn in_flat_space() {
    agrees_with_samples(flat::<1>, 1.0);
    agrees_with_samples(flat::<2>, 1.0);
    agrees_with_samples(flat::<3>, 1.0);
}

#[test]
fn at_the_antimeridian_and_the_pole() {
    let fiji = |rng: &mut Rng| {
        SpherePoint::from_lon_lat(
            rng.random_range(179.9..180.1),
            rng.random_range(-17.0..-16.8),
        )
        .unwrap()
    };
    let pole = |rng: &mut Rng| {
        SpherePoint::from_lon_lat(
            rng.random_range(-180.0..180.0),
            rng.random_range(89.9..90.0),
        )
        .unwrap()
    };
    agrees_with_samples(fiji, 20_000.0);
    agrees_with_samples(pole, 20_000.0);
}

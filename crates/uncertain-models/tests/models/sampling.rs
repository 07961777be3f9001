//! Everything against sampled outcomes, which share no integral with it.

use geom_core::{Point, Position, SpherePoint};
use test_inputs::{Rng, RngExt, Space, check, distance, gallery, metrics};
use uncertain_models::{Uncertain, nearest_probabilities};

const WORLDS: usize = 20_000;

/// Five standard errors of a frequency.
const FREQUENCY_SLACK: f64 = 0.018;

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

fn agrees_with_samples<P: Space>() {
    check(4, |rng| {
        let (objects, query) = (gallery::<P>(rng), P::home(rng));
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
            assert!(
                (distance - object.expected_distance(query).unwrap()).abs()
                    <= slack + 1e-9 * distance
            );
            let within = object
                .distance_law(query)
                .unwrap()
                .probability_within(1.01 * distance)
                .unwrap();
            assert!((frequency(1.01 * distance) - within).abs() < FREQUENCY_SLACK);
            let centroid = object.centroid();
            let (variance, slack) = mean(places.clone().map(|p| p.distance(&centroid).powi(2)));
            assert!((variance - object.variance()).abs() <= slack);
            let support = object.truncated_support(7.0).unwrap();
            assert!(
                places
                    .take(200)
                    .all(|p| *support.distance_range(*p).unwrap().start() < 1e-6 * P::SIZE)
            );
        }
        let mut wins = vec![0.0; objects.len()];
        for world in 0..WORLDS {
            let distances = draws
                .iter()
                .map(|draws| draws[world].map_or(f64::MAX, |at| at.distance(&query)));
            let least = distances.clone().fold(f64::MAX, f64::min);
            let tied = distances
                .clone()
                .filter(|&distance| distance == least)
                .count();
            for (wins, distance) in wins.iter_mut().zip(distances) {
                *wins += f64::from(distance == least) / (tied * WORLDS) as f64;
            }
        }
        let probabilities = nearest_probabilities(&objects, query, 1e-6).unwrap();
        assert!(
            wins.iter()
                .zip(&probabilities)
                .all(|(a, b)| (a - b).abs() < FREQUENCY_SLACK),
            "{wins:?} {probabilities:?}"
        );
    });
}

/// Every pair of shapes, under every metric.
fn pairs_agree_with_samples<P: Space>() {
    check(1, |rng| {
        let draw = |object: &Uncertain<P>, rng: &mut Rng| -> Vec<P> {
            std::iter::repeat_with(|| object.sample(rng))
                .flatten()
                .take(WORLDS / 2)
                .collect()
        };
        let [objects, queries] = [(); 2].map(|()| gallery::<P>(rng));
        let [ends, starts] = [&objects, &queries]
            .map(|all| all.iter().map(|one| draw(one, rng)).collect::<Vec<_>>());
        for metric in metrics::<P>(rng) {
            for (index, (object, ends)) in objects.iter().zip(&ends).enumerate() {
                for (query, starts) in queries.iter().zip(&starts).take(index + 1) {
                    let (sampled, slack) =
                        mean(ends.iter().zip(starts).map(|(a, b)| distance(metric, a, b)));
                    let exact = object.expected_distance_with(query, metric).unwrap();
                    assert!(
                        (exact - sampled).abs() <= slack + 1e-9 * exact,
                        "{metric} {exact} {sampled} {object:?} {query:?}"
                    );
                }
            }
        }
    });
}

#[test]
fn one_object_in_flat_space() {
    agrees_with_samples::<Point<1>>();
    agrees_with_samples::<Point<2>>();
    agrees_with_samples::<Point<3>>();
}

#[test]
fn one_object_on_the_sphere() {
    agrees_with_samples::<SpherePoint>();
}

#[test]
fn pairs_in_the_plane() {
    pairs_agree_with_samples::<Point<2>>();
}

#[test]
fn pairs_in_other_spaces() {
    pairs_agree_with_samples::<Point<1>>();
    pairs_agree_with_samples::<Point<3>>();
    pairs_agree_with_samples::<SpherePoint>();
}

/// Here north differs by a wide angle between the two centres.
#[test]
fn long_shapes_on_either_side_of_the_pole() {
    check(20, |rng| {
        let [a, b] = [(); 2].map(|()| {
            let place = SpherePoint::from_lon_lat(
                rng.random_range(-180.0..180.0),
                rng.random_range(89.9..90.0),
            )
            .unwrap();
            let shapes = [
                Uncertain::rectangle(place, 40e3, 1e3),
                Uncertain::ellipse(place, 10e3, 1e3, 30.0),
            ];
            shapes[rng.random_range(0..2)].clone().unwrap()
        });
        let apart: Vec<f64> = (0..WORLDS)
            .map(|_| a.sample(rng).unwrap().distance(&b.sample(rng).unwrap()))
            .collect();
        let (sampled, slack) = mean(apart.into_iter());
        assert!((a.expected_distance(&b).unwrap() - sampled).abs() <= slack);
    });
}

//! The index of probabilities: its searches against each other, its options and its errors.

use geom_core::{Metric, Point, SpherePoint};
use numeric_core::simd::SimdLevel;
use probabilistic_nn::{Method, ProbabilisticError, ProbableHit, ProbableIndex, ProbableOptions};
use test_inputs::{Models, RngExt, Scene, Space, check, seeded};
use uncertain_models::{Uncertain, UncertainSet, nearest_probabilities};

fn assert_matches(hits: &[ProbableHit], wanted: &[f64], tolerance: f64) {
    let mut found = vec![0.0; wanted.len()];
    hits.iter()
        .for_each(|hit| found[hit.object] += hit.probability);
    assert!(
        found
            .iter()
            .zip(wanted)
            .all(|(a, b)| (a - b).abs() <= tolerance),
        "{found:?} is not {wanted:?}"
    );
    assert!(hits.is_sorted_by_key(|hit| (-hit.probability, hit.object)));
}

/// Both searches pass on every component that matters. The integral itself is the same on each side.
fn searches_match_the_unindexed_integral<P: Space>() {
    check(150, |rng| {
        let models = [Models::Certain, Models::Discrete, Models::Any][rng.random_range(0..3)];
        let scene = Scene::<P>::draw(rng, models, if models == Models::Any { 25 } else { 300 });
        let levels = SimdLevel::available();
        let index =
            levels[rng.random_range(0..levels.len())].force(|| ProbableIndex::new(&scene.set()));
        let tolerance = [1e-3, 1e-6, 1e-6, 1e-8][rng.random_range(0..4)];
        for &query in &scene.queries[..2] {
            let (mut objects, excluded) = (
                scene.objects.clone(),
                rng.random_range(0..=scene.objects.len()),
            );
            if let Some(object) = objects.get_mut(excluded) {
                *object = Uncertain::discrete([(query, 0.0)]).unwrap();
            }
            let wanted = nearest_probabilities(&objects, query, tolerance / 100.0).unwrap();
            for method in [Method::Scan, Method::Tree] {
                let options = ProbableOptions::new()
                    .tolerance(tolerance)
                    .min_probability(0.0)
                    .method(method);
                assert_matches(
                    index
                        .searcher(&options)
                        .unwrap()
                        .query_excluding(query, excluded)
                        .unwrap(),
                    &wanted,
                    tolerance,
                );
            }
        }
    });
}

#[test]
fn in_the_plane() {
    searches_match_the_unindexed_integral::<Point<2>>();
}

#[test]
fn in_one_and_three_dimensions() {
    searches_match_the_unindexed_integral::<Point<1>>();
    searches_match_the_unindexed_integral::<Point<3>>();
}

#[test]
fn on_the_sphere() {
    searches_match_the_unindexed_integral::<SpherePoint>();
}

/// A scan meets the objects in another order than the tree does, and meets them all.
#[test]
fn the_digits_do_not_depend_on_the_order_of_the_search() {
    check(12, |rng| {
        let (kinds, metric) = (
            rng.random_range(1..5),
            [Metric::L2, Metric::L2, Metric::LInfinity],
        );
        let mut object = || {
            let [x, y, size] = [1.0, 1.0, 0.02].map(|most| most * rng.random::<f64>());
            match rng.random_range(0..kinds) {
                0 => Uncertain::gaussian([x, y], size),
                1 => Uncertain::disk([x, y], 4.0 * size),
                2 => Uncertain::mixture([(Uncertain::gaussian([x, y], size)?, 0.7)]),
                _ => Uncertain::discrete([([x, y], 0.5), ([x + size, y], 0.4)]),
            }
        };
        let objects: UncertainSet<_> = (0..400).map(|_| object().unwrap()).collect();
        let queries: Vec<[f64; 2]> = (0..10).map(|_| [rng.random(), rng.random()]).collect();
        let options = ProbableOptions::new().metric(metric[rng.random_range(0..3)]);
        let index = ProbableIndex::new(&objects);
        let [scan, tree] = [Method::Scan, Method::Tree].map(|method| {
            index
                .batch(&queries, &options.clone().method(method))
                .unwrap()
        });
        assert!(scan.iter().eq(tree.iter()));
    });
}

/// The unindexed integral gets each Gaussian as a mixture of two halves, to which that pruning does
/// not apply.
#[test]
fn pruning_a_field_of_gaussians_loses_nothing() {
    check(30, |rng| {
        let decades = rng.random_range(0.0..2.0);
        let mut gaussian = || {
            let sigma = 0.1 * 10.0_f64.powf(-decades * rng.random::<f64>());
            Uncertain::gaussian([rng.random(), rng.random()], sigma).unwrap()
        };
        let objects: Vec<_> = (0..300).map(|_| gaussian()).collect();
        let halves = |object: &Uncertain<Point<2>>| {
            Uncertain::mixture([(object.clone(), 0.5), (object.clone(), 0.5)]).unwrap()
        };
        let query = [rng.random_range(-0.5..1.5), rng.random()];
        let wanted = nearest_probabilities(
            &objects.iter().map(halves).collect::<Vec<_>>(),
            query,
            1e-10,
        )
        .unwrap();
        let index = ProbableIndex::new(&objects.into_iter().collect());
        assert_matches(
            &index
                .query_with(query, &ProbableOptions::new().min_probability(0.0))
                .unwrap(),
            &wanted,
            5e-7,
        );
    });
}

#[test]
fn within_a_distance_the_probabilities_add_up_to_the_probability_that_anyone_is() {
    check(200, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Any, 6);
        let (query, radius) = (
            scene.queries[0],
            geom_core::Position::distance(&scene.queries[0], &scene.queries[1]),
        );
        let outside = |object: &Uncertain<_>| {
            1.0 - object
                .distance_law(query)
                .unwrap()
                .probability_within(radius)
                .unwrap()
        };
        let options = ProbableOptions::new().within(radius).min_probability(0.0);
        let hits = ProbableIndex::new(&scene.set())
            .query_with(query, &options)
            .unwrap();
        let total: f64 = hits.iter().map(|hit| hit.probability).sum();
        assert!((total + scene.objects.iter().map(outside).product::<f64>() - 1.0).abs() < 1e-6);
    });
}

#[test]
fn the_most_likely_and_a_threshold_cut_the_full_answer() {
    let sites = [(1.0, 0.2), (2.0, 0.5), (3.0, 0.75)]
        .map(|(x, p)| Uncertain::discrete([([x], p)]).unwrap());
    let index = ProbableIndex::new(&sites.into_iter().collect());
    let answer = |options: ProbableOptions| -> Vec<_> {
        index
            .query_with([0.0], &options)
            .unwrap()
            .iter()
            .map(|hit| (hit.object, hit.probability))
            .collect()
    };
    assert_eq!(
        answer(ProbableOptions::new()),
        [(1, 0.4), (2, 0.3), (0, 0.2)]
    );
    assert_eq!(answer(ProbableOptions::new().k(1)), [(1, 0.4)]);
    assert_eq!(answer(ProbableOptions::new().k(0)), []);
    assert_eq!(
        answer(ProbableOptions::new().min_probability(0.3)),
        [(1, 0.4), (2, 0.3)]
    );
    assert_eq!(
        answer(ProbableOptions::new().within(2.0)),
        [(1, 0.4), (0, 0.2)]
    );
}

#[test]
fn a_million_identical_disks_share_evenly_with_one_more() {
    let mut set = UncertainSet::from_iter(std::iter::repeat_n(
        Uncertain::disk([0.0, 0.0], 1.0).unwrap(),
        1_000_000,
    ));
    set.push(Uncertain::point([0.001, 0.0]).unwrap());
    let hits = ProbableIndex::new(&set)
        .query_with([0.0, 0.0], &ProbableOptions::new().tolerance(1e-12))
        .unwrap();
    let point = (1e6 * (-1e-6_f64).ln_1p()).exp();
    assert_matches(
        &hits,
        &[vec![(1.0 - point) / 1e6; 1_000_000], vec![point]].concat(),
        1e-12,
    );
}

#[test]
fn one_huge_disk_is_found_from_afar() {
    let rng = &mut seeded(4);
    let mut objects: Vec<_> = (0..5000)
        .map(|_| Uncertain::disk([rng.random(), rng.random()], 1e-4).unwrap())
        .collect();
    objects.push(Uncertain::disk([0.9, 0.9], 1.5).unwrap());
    let hits = ProbableIndex::new(&objects.iter().cloned().collect())
        .query([0.0, 0.0])
        .unwrap();
    assert!(hits.iter().any(|hit| hit.object == 5000));
    assert_matches(
        &hits,
        &nearest_probabilities(&objects, [0.0, 0.0], 1e-9).unwrap(),
        1e-6,
    );
}

#[test]
fn a_batch_is_its_queries_one_by_one() {
    check(20, |rng| {
        let scene = Scene::<Point<1>>::draw(rng, Models::Any, 300);
        let (index, options) = (ProbableIndex::new(&scene.set()), ProbableOptions::new());
        let queries: Vec<_> = scene.objects.iter().map(Uncertain::centroid).collect();
        let batch = index.batch(&queries, &options).unwrap();
        assert!(
            batch
                .iter()
                .zip(queries)
                .all(|(hits, query)| hits == index.query(query).unwrap())
        );
    });
}

#[test]
fn bad_queries_and_options_are_errors() {
    let index = ProbableIndex::new(&UncertainSet::new());
    assert_eq!(index.query([0.0]), Ok(Vec::new()));
    assert!(matches!(
        index.query([f64::INFINITY]),
        Err(ProbabilisticError::Query(_))
    ));
    let refusal = |options: ProbableOptions| index.searcher(&options).unwrap_err().to_string();
    assert!(refusal(ProbableOptions::new().tolerance(0.0)).starts_with("tolerance"));
    assert!(refusal(ProbableOptions::new().min_probability(1.5)).starts_with("min_probability"));
    assert!(refusal(ProbableOptions::new().within(f64::NAN)).starts_with("within"));
}

#[cfg(feature = "serde")]
#[test]
fn options_read_back_and_are_validated() {
    let options = ProbableOptions::new().k(3).tolerance(1e-9);
    assert_eq!(
        options,
        serde_json::from_str(&serde_json::to_string(&options).unwrap()).unwrap()
    );
    assert!(serde_json::from_str::<ProbableOptions>(r#"{"tolerance": 2}"#).is_err());
}

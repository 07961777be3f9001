//! The tree against the scan, for every shape on either side, every metric and both directions.

use expected_nn::{ExpectedHit, ExpectedIndex, ExpectedOptions, Method, Metric};
use geom_core::{Point, SpherePoint, valid_number};
use numeric_core::simd::SimdLevel;
use test_inputs::{Models, Rng, RngExt, Scene, Space, check, gallery, metric, metrics};
use uncertain_models::{Uncertain, UncertainSet};

/// Values may differ by their stated error, and only then may objects swap.
fn assert_same(tree: &[ExpectedHit], scan: &[ExpectedHit], context: &dyn std::fmt::Debug) {
    let is_close = |(a, b): (&ExpectedHit, &ExpectedHit)| {
        (a.expected_distance - b.expected_distance).abs() <= 1e-13 * b.expected_distance
    };
    assert!(
        tree.len() == scan.len() && tree.iter().zip(scan).all(is_close),
        "{tree:?} {scan:?} {context:?}"
    );
}

fn compare<P: Space>(
    index: &ExpectedIndex<P>,
    query: &Uncertain<P>,
    metric: Metric,
    rng: &mut Rng,
) {
    let options = ExpectedOptions::new().metric(metric);
    let mut all = index
        .query_with(query, &options.clone().k(usize::MAX).method(Method::Scan))
        .unwrap();
    for farthest in [false, true] {
        let k = [1, 1, 2, 7][rng.random_range(0..4)];
        let mut options = options.clone().k(k).farthest(farthest);
        let mut wanted = all.clone();
        let middle = all
            .get(all.len() / 2)
            .and_then(|hit| valid_number(1.01 * hit.expected_distance).ok());
        if let Some(within) = middle.filter(|_| rng.random_bool(0.2)) {
            options = options.within(within);
            wanted.retain(|hit| hit.expected_distance <= within);
        }
        wanted.truncate(k);
        assert_same(
            &index.query_with(query, &options).unwrap(),
            &wanted,
            &(&options, query),
        );

        let rough = index.query_with(query, &options.epsilon(0.25)).unwrap();
        assert_eq!(rough.len(), wanted.len());
        for (rough, exact) in rough.iter().zip(&wanted) {
            let [rough, exact] = [rough, exact].map(|hit| hit.expected_distance);
            assert!(
                rough.max(exact) <= 1.25 * rough.min(exact) * (1.0 + 1e-9),
                "{rough} for {exact}"
            );
        }
        all.reverse();
    }
}

fn on_awkward_scenes<P: Space>(cases: u64) {
    check(cases, |rng| {
        let models = [Models::Certain, Models::Discrete, Models::Any][rng.random_range(0..3)];
        let (scene, levels) = (
            Scene::<P>::draw(rng, models, if models == Models::Any { 12 } else { 150 }),
            SimdLevel::available(),
        );
        let index =
            levels[rng.random_range(0..levels.len())].force(|| ExpectedIndex::new(&scene.set()));
        for query in scene.spreads.iter().chain([&scene.queries[0].into()]) {
            compare(&index, query, metric::<P>(rng), rng);
        }
    });
}

#[test]
fn awkward_scenes_in_the_plane() {
    on_awkward_scenes::<Point<2>>(150);
}

#[test]
fn awkward_scenes_in_other_spaces() {
    on_awkward_scenes::<Point<1>>(100);
    on_awkward_scenes::<Point<3>>(4);
    on_awkward_scenes::<SpherePoint>(100);
}

fn on_galleries<P: Space>() {
    check(1, |rng| {
        let index = ExpectedIndex::new(&gallery::<P>(rng).into_iter().collect());
        for query in gallery::<P>(rng) {
            for metric in metrics::<P>(rng) {
                compare(&index, &query, metric, rng);
            }
        }
    });
}

#[test]
fn every_shape_against_every_shape_under_every_metric() {
    on_galleries::<Point<1>>();
    on_galleries::<Point<2>>();
    on_galleries::<Point<3>>();
    on_galleries::<SpherePoint>();
}

/// Here the query's shape decides which boxes are opened.
fn among_many_small_objects<P: Space>() {
    check(1, |rng| {
        for query in gallery::<P>(rng) {
            let object = |_| {
                let (centre, size) = (P::home(rng), 0.01 * P::SIZE * rng.random::<f64>());
                let other = centre.displaced([size, 0.0, 0.0]);
                Uncertain::discrete([(centre, 0.5), (other, 0.5)]).unwrap()
            };
            let mut objects: Vec<_> = (0..600).map(object).collect();
            if rng.random() {
                objects = objects
                    .iter()
                    .map(|object| Uncertain::discrete([(object.centroid(), 0.5)]).unwrap())
                    .collect();
            }
            compare(
                &ExpectedIndex::new(&objects.into_iter().collect()),
                &query,
                metric::<P>(rng),
                rng,
            );
        }
    });
}

#[test]
fn wide_queries_among_many_small_objects() {
    among_many_small_objects::<Point<2>>();
    among_many_small_objects::<SpherePoint>();
}

#[test]
fn equal_sums_rank_in_input_order() {
    check(100, |rng| {
        let mut object = || {
            let site = |_| {
                (
                    Uncertain::point([(); 2].map(|()| 0.1 * f64::from(rng.random_range(0..4))))
                        .unwrap(),
                    1.0,
                )
            };
            Uncertain::weighted((0..3).map(site)).unwrap()
        };
        let (index, query) = (
            ExpectedIndex::new(&(0..200).map(|_| object()).collect()),
            object(),
        );
        for metric in [Metric::L1, Metric::LInfinity, Metric::SquaredL2] {
            let options = ExpectedOptions::new()
                .metric(metric)
                .k(20)
                .farthest(rng.random());
            let tree = index.query_with(&query, &options).unwrap();
            assert_eq!(
                tree,
                index
                    .query_with(&query, &options.method(Method::Scan))
                    .unwrap()
            );
            assert!(
                tree.chunk_by(|a, b| a.expected_distance == b.expected_distance)
                    .all(|run| run.is_sorted_by_key(|hit| hit.object))
            );
        }
    });
}

#[test]
fn options_that_do_not_apply_are_named() {
    let index = ExpectedIndex::new(&UncertainSet::<SpherePoint>::new());
    let refusal = |options: ExpectedOptions| index.searcher(&options).unwrap_err();
    let new = ExpectedOptions::new;
    assert!(
        refusal(new().metric(Metric::L1))
            .to_string()
            .contains("great-circle")
    );
    assert!(
        refusal(new().metric(Metric::Lp(0.5)))
            .to_string()
            .contains("at least 1")
    );
    assert!(refusal(new().epsilon(1.0)).to_string().contains("epsilon"));
    assert_eq!(
        refusal(new().method(Method::MonteCarlo)).to_string(),
        "the method monte-carlo does not rank by distance; here, use auto, scan or tree"
    );
}

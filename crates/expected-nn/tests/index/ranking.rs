//! The searches against sorting all the objects, and the options and errors.

use expected_nn::{
    AcceptsQuery, ExpectedError, ExpectedHit, ExpectedIndex, ExpectedOptions, Method, MethodError,
    Searcher,
};
use geom_core::predicates::compare_distances;
use geom_core::{Point, Position, SpherePoint, valid_number};
use numeric_core::simd::SimdLevel;
use test_inputs::{Models, RngExt, Scene, Space, check, seeded};
use uncertain_models::{Uncertain, UncertainSet};

fn pairs(hits: &[ExpectedHit]) -> Vec<(usize, f64)> {
    hits.iter()
        .map(|hit| (hit.object, hit.expected_distance))
        .collect()
}

/// Every object in rank order, by the expected distance that the model itself computes.
fn sorted<P: Position>(objects: &[Uncertain<P>], query: P) -> Vec<(usize, f64)> {
    let mut all: Vec<_> = objects
        .iter()
        .map(|object| object.expected_distance(query).unwrap())
        .enumerate()
        .collect();
    if objects.iter().all(Uncertain::is_certain) {
        all.sort_by(|a, b| {
            compare_distances(&query, &objects[a.0].centroid(), &objects[b.0].centroid())
        });
    } else {
        all.sort_by(|a, b| a.1.total_cmp(&b.1));
    }
    all
}

fn searches_match_sorting<P: Space>() {
    check(200, |rng| {
        let models = [Models::Certain, Models::Discrete, Models::Any][rng.random_range(0..3)];
        let scene = Scene::<P>::draw(rng, models, if models == Models::Any { 60 } else { 400 });
        let levels = SimdLevel::available();
        let index =
            levels[rng.random_range(0..levels.len())].force(|| ExpectedIndex::new(&scene.set()));
        for &query in &scene.queries {
            let mut wanted = sorted(&scene.objects, query);
            let excluded = wanted.first().filter(|_| rng.random()).map(|first| first.0);
            wanted.retain(|&(object, _)| Some(object) != excluded);
            let k = [0, 1, 1, 1, 5, usize::MAX][rng.random_range(0..6)];
            let mut options = ExpectedOptions::new().k(k);
            if let Some(&(_, third)) = wanted.get(2).filter(|_| rng.random_bool(0.3)) {
                let within = valid_number(third * 1.01).unwrap();
                options = options.within(within);
                wanted.retain(|&(_, distance)| distance <= within);
            }
            wanted.truncate(k);
            let [scan, tree] = [Method::Scan, Method::Tree].map(|method| {
                let mut searcher = index.searcher(&options.clone().method(method)).unwrap();
                let hits = match excluded {
                    Some(excluded) => searcher.query_excluding(query, excluded),
                    None => searcher.query(query),
                };
                pairs(hits.unwrap())
            });
            // Sites compare exactly, so among other objects they may swap with one a rounding away.
            let same = |a: &[(usize, f64)], b: &[(usize, f64)]| {
                a.len() == b.len()
                    && a.iter()
                        .zip(b)
                        .all(|(a, b)| (a.1 - b.1).abs() <= P::DISTANCE_SLACK * b.1)
            };
            assert!(
                same(&scan, &wanted) && same(&tree, &wanted),
                "{scan:?} {tree:?} {wanted:?}"
            );
            let sites = scene
                .objects
                .iter()
                .filter(|object| object.variance() == 0.0)
                .count();
            if models == Models::Certain || sites < 2 {
                assert_eq!((&scan, &tree), (&wanted, &wanted));
            }
        }
    });
}

#[test]
fn in_the_plane() {
    searches_match_sorting::<Point<2>>();
}

#[test]
fn in_one_and_three_dimensions() {
    searches_match_sorting::<Point<1>>();
    searches_match_sorting::<Point<3>>();
}

#[test]
fn on_the_sphere() {
    searches_match_sorting::<SpherePoint>();
}

#[test]
fn a_batch_is_its_queries_one_by_one() {
    check(20, |rng| {
        let models = [Models::Certain, Models::Discrete][rng.random_range(0..2)];
        let scene = Scene::<Point<2>>::draw(rng, models, 3000);
        let (index, options) = (
            ExpectedIndex::new(&scene.set()),
            ExpectedOptions::new().k(rng.random_range(1..3)),
        );
        let queries: Vec<_> = scene.objects.iter().map(Uncertain::centroid).collect();
        let themselves: Vec<_> = (0..queries.len()).collect();
        let (with, without) = (
            index.batch(&queries, &options).unwrap(),
            index
                .batch_excluding(&queries, &themselves, &options)
                .unwrap(),
        );
        let mut searcher = index.searcher(&options).unwrap();
        for (number, &query) in queries.iter().enumerate() {
            assert_eq!(with.get(number), searcher.query(query).ok());
            assert_eq!(
                without.get(number),
                searcher.query_excluding(query, number).ok()
            );
        }
    });
}

/// The first hit by each of the trait's ways of asking, and then by each that leaves out object 0.
fn first_hits<I: AcceptsQuery<Q>, Q: Copy + Sync>(
    index: &I,
    query: Q,
) -> Result<[I::Hit; 6], I::Error> {
    let options = I::Options::default();
    let mut searcher = index.searcher(&options)?;
    let first = |batch: expected_nn::Batch<I::Hit>| batch.get(0).unwrap()[0];
    Ok([
        index.query(query)?[0],
        index.query_with(query, &options)?[0],
        searcher.query(query)?[0],
        first(index.batch(&[query], &options)?),
        searcher.query_excluding(query, 0)?[0],
        first(index.batch_excluding(&[query], &[0], &options)?),
    ])
}

#[test]
fn generic_code_asks_through_the_trait() {
    let points = [[0.0, 0.0], [5.0, 0.0], [5.0, 0.0]].map(|at| Uncertain::point(at).unwrap());
    let index = ExpectedIndex::new(&UncertainSet::from_iter(points));
    assert_eq!((index.len(), index.is_empty()), (3, false));
    let disk = Uncertain::disk([0.0, 0.0], 3.0).unwrap();
    for (hits, nearest) in [
        (first_hits(&index, [1.0, 0.0]), 1.0),
        (first_hits(&index, &disk), 2.0),
    ] {
        let hits = hits.unwrap();
        assert_eq!(hits.map(|hit| hit.object), [0, 0, 0, 0, 1, 1]);
        assert!(
            hits[..4]
                .iter()
                .all(|hit| (hit.expected_distance - nearest).abs() < 1e-8)
        );
    }
}

#[test]
fn a_refused_method_names_the_option_at_fault() {
    let index = ExpectedIndex::<Point<2>>::new(&UncertainSet::new());
    let fault = |options: ExpectedOptions| match index.searcher(&options) {
        Err(ExpectedError::Method(MethodError::Unfit { option, .. })) => option,
        other => panic!("{other:?}"),
    };
    let using = |method: Method| ExpectedOptions::new().method(method);
    assert_eq!(fault(using(Method::Power)), Some("metric"));
    assert_eq!(fault(using(Method::Quadtree)), Some("epsilon"));
    assert_eq!(
        fault(using(Method::Quadtree).farthest(true)),
        Some("farthest")
    );
    assert_eq!(fault(using(Method::Depth)), None);
}

#[test]
fn the_same_sites_in_another_order_rank_in_input_order() {
    let rng = &mut seeded(3);
    let mut sites: Vec<_> = (0..21)
        .map(|_| ([rng.random(), rng.random()], 1.0 / 21.0))
        .collect();
    let mut turn = || {
        sites.rotate_left(5);
        Uncertain::discrete(sites.clone()).unwrap()
    };
    let index = ExpectedIndex::new(&(0..20).map(|_| turn()).collect());
    let hits = index
        .query_with([0.3, 0.9], &ExpectedOptions::new().k(20))
        .unwrap();
    assert!(hits.iter().map(|hit| hit.object).eq(0..20));
}

#[test]
fn thousands_of_duplicates_rank_in_input_order() {
    let index = ExpectedIndex::new(&UncertainSet::from_iter(vec![
        Uncertain::disk(
            [1.0, 1.0],
            3.0
        )
        .unwrap();
        10_000
    ]));
    let mut searcher = index.searcher(&ExpectedOptions::new().k(3)).unwrap();
    assert!(
        searcher
            .query_excluding([0.0, 0.0], 1)
            .unwrap()
            .iter()
            .map(|hit| hit.object)
            .eq([0, 2, 3])
    );
}

#[test]
fn bad_queries_and_options_are_errors() {
    let index = ExpectedIndex::new(&UncertainSet::new());
    assert_eq!(index.query([0.0, 0.0]), Ok(Vec::new()));
    assert!(matches!(
        index.query([f64::NAN, 0.0]),
        Err(ExpectedError::Query(_))
    ));
    let error = index
        .query_with([0.0, 0.0], &ExpectedOptions::new().within(-1.0))
        .unwrap_err();
    assert!(error.to_string().starts_with("within is -1.0"));
}

#[cfg(feature = "serde")]
#[test]
fn options_and_answers_read_back() {
    let options: ExpectedOptions = serde_json::from_str(r#"{"k": 2, "method": "scan"}"#).unwrap();
    assert_eq!(options, ExpectedOptions::new().k(2).method(Method::Scan));
    assert!(serde_json::from_str::<ExpectedOptions>(r#"{"within": -1}"#).is_err());
    let index = ExpectedIndex::new(&[Uncertain::point([1.0]).unwrap()].into_iter().collect());
    let batch = index.batch(&[[0.0], [3.0]], &options).unwrap();
    assert_eq!(
        batch,
        serde_json::from_str(&serde_json::to_string(&batch).unwrap()).unwrap()
    );
}

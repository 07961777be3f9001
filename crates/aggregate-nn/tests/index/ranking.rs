//! Each method against the scan, and the scan against the definition.

use aggregate_nn::{
    AggregateHit, AggregateIndex, AggregateOptions, AggregateQuery, Group, Method, Metric,
};
use geom_core::{Point, SpherePoint, valid_number};
use numeric_core::simd::SimdLevel;
use test_inputs::{Models, Rng, RngExt, Scene, Space, check, distance, gallery, metric, metrics};
use uncertain_models::{ModelError, Uncertain};

fn group<P: Space>(members: &[P], rng: &mut Rng) -> Group<P> {
    let style = rng.random_range(0..3);
    let mut weight = || {
        [
            1.0,
            f64::from(rng.random_range(1..4)),
            1e-30_f64.powf(rng.random()),
        ][style]
    };
    Group::new(members.iter().map(|&member| (member, weight()))).unwrap()
}

/// Returns the whole ranking, nearest first.
fn compare<P: Space>(
    index: &AggregateIndex<P>,
    query: impl AggregateQuery<Position = P> + Copy + std::fmt::Debug,
    (metric, is_discrete): (Metric, bool),
    rng: &mut Rng,
) -> Vec<AggregateHit> {
    let [nearest, _] = [false, true].map(|farthest| {
        let options = AggregateOptions::new().metric(metric).farthest(farthest);
        let all: Vec<_> = index
            .ranked(query, &options.clone().method(Method::Scan))
            .unwrap()
            .collect();
        let k = [0, 1, 1, 10, 40][rng.random_range(0..5)];
        let (mut options, mut wanted) = (options.k(k), all.clone());
        let middle = all
            .get(all.len() / 2)
            .and_then(|hit| valid_number(1.01 * hit.distance).ok());
        if let Some(within) = middle.filter(|_| rng.random_bool(0.2)) {
            options = options.within(within);
            wanted.retain(|hit| hit.distance <= within);
        }
        let is_square =
            P::FLAT && P::DIMENSIONS <= 2 && matches!(metric, Metric::L1 | Metric::LInfinity);
        let skyline = (is_square && is_discrete).then_some(Method::Skyline);
        for method in [Method::Auto, Method::Tree].into_iter().chain(skyline) {
            let lazy = index
                .ranked(query, &options.clone().method(method))
                .unwrap()
                .take(k + 3);
            assert_eq!(
                lazy.collect::<Vec<_>>(),
                wanted[..wanted.len().min(k + 3)],
                "{options:?} {query:?}"
            );
        }
        let excluded = wanted.first().map_or(0, |first| first.object);
        let others = wanted.iter().skip(1).take(k);
        assert!(
            index
                .searcher(&options)
                .unwrap()
                .query_excluding(query, excluded)
                .unwrap()
                .iter()
                .eq(others)
        );

        // A solid takes up to a second for each distance.
        let is_quick = is_discrete || P::DIMENSIONS < 3 || metric == Metric::L2;
        let is_norm = P::FLAT && metric != Metric::SquaredL2 && !farthest && is_quick;
        for method in [Method::Auto]
            .into_iter()
            .chain(is_norm.then_some(Method::Quadtree))
        {
            let rough = index
                .query_with(query, &options.clone().method(method).epsilon(0.25))
                .unwrap();
            assert_eq!(rough.len(), wanted.len().min(k));
            for (rough, exact) in rough
                .iter()
                .zip(&wanted)
                .map(|(a, b)| (a.distance, b.distance))
            {
                assert!(
                    rough.max(exact) <= 1.25 * rough.min(exact) * (1.0 + 1e-9),
                    "{rough} for {exact}"
                );
            }
        }
        all
    });
    nearest
}

fn groups_on_awkward_layouts<P: Space>(cases: u64) {
    check(cases, |rng| {
        let (count, members) = (
            rng.random_range(0..400),
            [1, 2, 3, 8, 21][rng.random_range(0..5)],
        );
        let (all, levels) = (P::layout(rng, count + members), SimdLevel::available());
        let (points, group) = (&all[..count], group(&all[count..], rng));
        let index = levels[rng.random_range(0..levels.len())]
            .force(|| AggregateIndex::new(points.iter().copied()));
        let metric = metric::<P>(rng);
        let ranking = compare(&index, &group, (metric, true), rng);
        assert_eq!(ranking.len(), count);
        for hit in ranking
            .iter()
            .filter(|_| !matches!(metric, Metric::Lp(4.0..)))
        {
            let terms = group
                .members()
                .map(|(member, weight)| weight * distance(metric, &member, &points[hit.object]));
            assert!((terms.sum::<f64>() - hit.distance).abs() <= 1e-13 * hit.distance);
        }
    });
}

#[test]
fn groups_in_the_plane() {
    groups_on_awkward_layouts::<Point<2>>(500);
}

#[test]
fn groups_in_other_spaces() {
    groups_on_awkward_layouts::<Point<1>>(150);
    groups_on_awkward_layouts::<Point<3>>(150);
    groups_on_awkward_layouts::<Point<5>>(150);
    groups_on_awkward_layouts::<SpherePoint>(150);
}

fn uncertain_queries<P: Space>(count: usize) {
    check(1, move |rng| {
        let index = AggregateIndex::new((0..count).map(|_| P::home(rng)));
        for query in gallery::<P>(rng) {
            for metric in metrics::<P>(rng) {
                compare(&index, &query, (metric, false), rng);
            }
        }
    });
    check(count as u64 / 4, |rng| {
        let scene = Scene::<P>::draw(rng, Models::Certain, 60);
        let index = AggregateIndex::new(scene.objects.iter().map(Uncertain::centroid));
        compare(&index, &scene.spreads[1], (metric::<P>(rng), false), rng);
    });
}

#[test]
fn every_shape_under_every_metric_in_the_plane() {
    uncertain_queries::<Point<2>>(400);
}

#[test]
fn every_shape_under_every_metric_in_other_spaces() {
    uncertain_queries::<Point<1>>(400);
    uncertain_queries::<Point<3>>(24);
    uncertain_queries::<SpherePoint>(400);
}

#[test]
fn the_box_between_two_sites_ties_in_input_order() {
    let mut rng = test_inputs::seeded(3);
    let index = AggregateIndex::new((0..1000).map(|_| Point::<2>::home(&mut rng)));
    let pair = Group::new([([-0.1, -0.3], 0.1), ([1.7, 1.1], 0.1)]).unwrap();
    let hits = index
        .query_with(&pair, &AggregateOptions::new().metric(Metric::L1).k(5))
        .unwrap();
    assert!(hits.iter().map(|hit| hit.object).eq(0..5));
}

#[test]
fn a_batch_is_its_queries_one_by_one() {
    check(5, |rng| {
        let index = AggregateIndex::new(Point::<2>::layout(rng, 500));
        let groups: Vec<_> = (0..50)
            .map(|_| group(&Point::<2>::layout(rng, 4), rng))
            .collect();
        let options = AggregateOptions::new().k(3).metric(metric::<Point<2>>(rng));
        let batch = index.batch(&groups, &options).unwrap();
        assert!(
            batch.iter().eq(groups
                .iter()
                .map(|group| index.query_with(group, &options).unwrap()))
        );
    });
}

#[test]
fn bad_groups_are_named() {
    let group =
        |weights: &[f64]| Group::new(weights.iter().map(|&weight| ([0.0], weight))).unwrap_err();
    assert_eq!(group(&[]), ModelError::Empty);
    assert_eq!(group(&[0.0, 0.0]), ModelError::ZeroWeights);
    assert!(group(&[1.0, -1.0]).to_string().contains("weight is -1"));
}

#[test]
fn coordinates_are_checked_and_duplicates_are_counted() {
    let index = AggregateIndex::try_new([[1.0, 2.0]; 3]).unwrap();
    assert_eq!((index.len(), index.is_empty()), (3, false));
    assert!(AggregateIndex::try_new([[1.0, f64::INFINITY]]).is_err());
}

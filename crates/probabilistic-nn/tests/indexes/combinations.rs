//! Every shape on either side under every metric: the tree against the scan, and both against
//! sampled worlds, which share no integral with them.

use geom_core::{Point, SpherePoint};
use probabilistic_nn::{
    Method, Metric, PossibleOptions, ProbableOptions, SampledIndex, SampledOptions,
};
use test_inputs::{Models, Rng, RngExt, Scene, Space, check, gallery, metric, metrics};
use uncertain_models::{Shape, Uncertain, UncertainSet};

use crate::{Indexes, assert_within, dense};

fn against_worlds<P: Space>(
    objects: &UncertainSet<P>,
    queries: &[(Uncertain<P>, Metric)],
    tolerances: [f64; 2],
    rng: &mut Rng,
) {
    let options = SampledOptions::new()
        .epsilon(0.02)
        .delta(1e-6)
        .seed(rng.random());
    let (indexes, worlds) = (
        Indexes::new(objects),
        SampledIndex::new(objects, &options).unwrap(),
    );
    for (query, metric) in queries {
        let sampled = worlds
            .query_with(query, &ProbableOptions::new().metric(*metric))
            .unwrap();
        let exact = indexes.check(query, *metric, tolerances);
        assert_within(
            &dense(&sampled, objects.len()),
            &exact,
            0.02,
            &(metric, query),
        );
    }
}

fn uncertain_data<P: Space>(cases: u64, tolerances: [f64; 2]) {
    check(cases, move |rng| {
        let queries: Vec<_> = metrics::<P>(rng)
            .into_iter()
            .map(|metric| (P::home(rng).into(), metric))
            .collect();
        against_worlds(
            &gallery::<P>(rng).into_iter().collect(),
            &queries,
            tolerances,
            rng,
        );
    });
}

#[test]
fn every_shape_of_data_in_the_plane() {
    uncertain_data::<Point<2>>(2, [1e-5, 1e-7]);
}

#[test]
fn every_shape_of_data_in_other_spaces() {
    uncertain_data::<Point<1>>(2, [1e-6, 1e-9]);
    uncertain_data::<Point<3>>(1, [1e-3, 1e-4]);
    uncertain_data::<SpherePoint>(2, [1e-6, 1e-9]);
}

fn uncertain_queries<P: Space>(tolerances: [f64; 2]) {
    check(1, move |rng| {
        let points = (0..rng.random_range(2..12))
            .map(|_| P::home(rng).into())
            .collect();
        let with_each_metric = |query: Uncertain<P>| {
            metrics::<P>(rng)
                .into_iter()
                .map(move |metric| (query.clone(), metric))
        };
        let queries: Vec<_> = gallery::<P>(&mut test_inputs::seeded(7))
            .into_iter()
            .flat_map(with_each_metric)
            .collect();
        against_worlds(&points, &queries, tolerances, rng);
    });
}

#[test]
fn every_shape_of_query_in_the_plane() {
    uncertain_queries::<Point<2>>([1e-3, 1e-4]);
}

#[test]
fn every_shape_of_query_in_other_spaces() {
    uncertain_queries::<Point<1>>([1e-6, 1e-9]);
    uncertain_queries::<Point<3>>([1e-2, 2e-3]);
    uncertain_queries::<SpherePoint>([1e-6, 1e-9]);
}

fn both_sides<P: Space>(metric: fn(&mut Rng) -> Metric, objects: usize, tolerances: [f64; 2]) {
    check(1, move |rng| {
        let all = gallery::<P>(rng);
        for (index, query) in gallery::<P>(rng).into_iter().enumerate() {
            let some = all
                .iter()
                .cycle()
                .skip(index + 3)
                .take(objects)
                .cloned()
                .collect();
            against_worlds(&some, &[(query, metric(rng))], tolerances, rng);
        }
    });
}

#[test]
fn both_sides_under_l2() {
    both_sides::<Point<1>>(|_| Metric::L2, 3, [1e-6, 1e-8]);
    both_sides::<Point<2>>(|_| Metric::L2, 4, [1e-3, 1e-4]);
    both_sides::<Point<3>>(|_| Metric::L2, 3, [1e-2, 2e-3]);
    both_sides::<SpherePoint>(|_| Metric::L2, 4, [1e-3, 1e-4]);
}

#[test]
fn both_sides_under_other_metrics() {
    both_sides::<Point<2>>(metric::<Point<2>>, 2, [2e-2, 5e-3]);
}

fn awkward_scenes<P: Space>() {
    check(120, |rng| {
        let models = [Models::Certain, Models::Discrete, Models::Any][rng.random_range(0..3)];
        let scene = Scene::<P>::draw(rng, models, if models == Models::Any { 5 } else { 100 });
        let (indexes, metric) = (Indexes::new(&scene.set()), metric::<P>(rng));
        let probabilities = indexes.check(&scene.spreads[0], metric, [1e-4, 1e-6]);
        let anyone = 1.0
            - scene
                .objects
                .iter()
                .map(|object| 1.0 - object.probability())
                .product::<f64>();
        assert!(
            (probabilities.iter().sum::<f64>() - anyone).abs() < 1e-5,
            "{probabilities:?} {metric} {scene:?}"
        );
    });
}

#[test]
fn discrete_queries_in_awkward_scenes() {
    awkward_scenes::<Point<2>>();
    awkward_scenes::<SpherePoint>();
}

/// An exponent a hair from 1, 2 or infinity takes the tabulated law of a curved ball, which shares
/// nothing with the densities of L2 and little with the squares of the other two.
#[test]
fn general_exponents_meet_the_named() {
    check(25, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Any, 2);
        let (indexes, query) = (Indexes::new(&scene.set()), scene.queries[0].into());
        for (p, named) in [
            (1.0 + 1e-15, Metric::L1),
            (2.0 + 1e-15, Metric::L2),
            (1e15, Metric::LInfinity),
        ] {
            let is_site = |object: &Uncertain<_>| {
                object
                    .components()
                    .iter()
                    .any(|part| *part.shape() == Shape::Point)
            };
            if !scene.objects.iter().any(is_site) {
                let wanted = indexes.probabilities(&query, named, Method::Scan, 1e-9);
                assert_within(
                    &indexes.probabilities(&query, Metric::Lp(p), Method::Tree, 1e-5),
                    &wanted,
                    1e-5,
                    &(p, &scene),
                );
            }
        }
    });
}

#[test]
fn lines_along_a_flat_side_of_the_ball_tie() {
    let segment = |centre, width, height| Uncertain::rectangle(centre, width, height).unwrap();
    let (origin, site) = (
        Uncertain::point([0.0; 2]).unwrap(),
        Uncertain::point([0.0, -1.0]).unwrap(),
    );
    let (short, long) = (segment([1.0, 0.0], 0.0, 2.0), segment([0.0, 1.0], 4.0, 0.0));
    let diagonal = Uncertain::ellipse([0.5, 0.5], 0.01, 0.0, 135.0).unwrap();
    for (objects, metric, wanted) in [
        (
            vec![short.clone(), site.clone()],
            Metric::LInfinity,
            vec![0.5, 0.5],
        ),
        (
            vec![long.clone(), site.clone()],
            Metric::LInfinity,
            vec![0.25, 0.75],
        ),
        (
            vec![long, short.clone(), site.clone()],
            Metric::LInfinity,
            vec![1.0 / 6.0, 5.0 / 12.0, 5.0 / 12.0],
        ),
        (vec![diagonal, site], Metric::L1, vec![0.5, 0.5]),
    ] {
        let probabilities =
            Indexes::new(&objects.into_iter().collect()).check(&origin, metric, [1e-6, 1e-9]);
        assert_within(&probabilities, &wanted, 1e-9, &metric);
    }
    let options = ProbableOptions::new().metric(Metric::LInfinity).within(1.0);
    let hits = Indexes::new(&[short].into_iter().collect())
        .probable
        .query_with(&origin, &options);
    assert_within(&dense(&hits.unwrap(), 1), &[1.0], 1e-6, &());
}

#[test]
fn a_shape_that_only_touches_the_cut_off_is_not_possible() {
    let index = Indexes::new(
        &[Uncertain::disk([2.0, 0.0], 1.0).unwrap()]
            .into_iter()
            .collect(),
    )
    .possible;
    for metric in metrics::<Point<2>>(&mut test_inputs::seeded(1)) {
        let count = |within| {
            index
                .query_with(
                    [0.0; 2],
                    &PossibleOptions::new().metric(metric).within(within),
                )
                .unwrap()
                .len()
        };
        assert_eq!([count(1.0), count(1.0 + 1e-12)], [0, 1], "{metric}");
    }
}

#[test]
fn sites_nearer_than_the_least_valid_length_are_told_apart() {
    let [query, site] = [1e-30, 1e-30_f64.next_up()].map(|x| Uncertain::point([x, 0.0]).unwrap());
    let indexes = Indexes::new(
        &[
            site,
            Uncertain::point([1e-30_f64.next_down(), 0.0]).unwrap(),
        ]
        .into_iter()
        .collect(),
    );
    assert_eq!(indexes.check(&query, Metric::L1, [1e-6, 1e-9]), [0.5, 0.5]);
}

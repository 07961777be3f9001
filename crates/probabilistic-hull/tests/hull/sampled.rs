//! The sampled index: exact in a certain world, and within epsilon otherwise.

use geom_core::internal::Embedding;
use geom_core::{Hull, Point, Position, SpherePoint};
use probabilistic_hull::{HullError, SampledHullIndex};
use test_inputs::exact::determinant_sign;
use test_inputs::{Rng, RngExt, Space, check, check_enough, seeded};
use uncertain_models::{SampledOptions, Uncertain, UncertainSet};

use crate::hemisphere::unless_too_wide;
use crate::space::Lattice;

/// The index of certain points, unless no hemisphere holds them.
fn certain<P: Position>(points: &[P]) -> Option<SampledHullIndex<P>> {
    let objects = points
        .iter()
        .map(|&at| Uncertain::point(at).unwrap())
        .collect();
    unless_too_wide(
        &objects,
        SampledHullIndex::new(&objects, &SampledOptions::new()),
    )
}

fn agrees_with_outcomes<const D: usize>(rng: &mut Rng, most: usize, sites: usize) {
    let count = rng.random_range(0..=most);
    let lattice = Lattice::<D>::draw(rng, count, sites);
    let options = SampledOptions::new().epsilon(0.08).delta(1e-7);
    let index = SampledHullIndex::new(&lattice.set(), &options.seed(rng.random())).unwrap();
    for &query in &lattice.queries {
        let (at, left_out) = (lattice.place(query), rng.random_range(0..=count));
        let without = index.searcher().query_excluding(at, left_out);
        for (found, excluded) in [(index.query(at), None), (without, Some(left_out))] {
            let exact = lattice.probability(query, excluded);
            let allowed = if exact.fract() == 0.0 { 0.0 } else { 0.08 };
            assert!(
                (found.unwrap() - exact).abs() <= allowed,
                "{query:?} {lattice:?}"
            );
        }
    }
}

#[test]
fn lattices_agree_with_their_outcomes() {
    for (cases, sites, most) in [(300, 0, [5, 40, 20, 10, 8]), (12, 3, [4, 5, 6, 6, 6])] {
        check(cases, move |rng| {
            agrees_with_outcomes::<1>(rng, most[0], sites);
            agrees_with_outcomes::<2>(rng, most[1], sites);
            agrees_with_outcomes::<3>(rng, most[2], sites);
            agrees_with_outcomes::<4>(rng, most[3], sites);
            agrees_with_outcomes::<5>(rng, most[4], sites);
        });
    }
}

/// Leaving out each object in turn is the same as never having had it.
fn leaves_out<P: Space>(rng: &mut Rng, most: usize) -> bool {
    let count = rng.random_range(1..=most);
    let points = P::layout(rng, count);
    let Some(index) = certain(&points) else {
        return false;
    };
    assert_eq!(index.batch(&points).unwrap(), vec![1.0; count]);
    let all: Vec<usize> = (0..count).collect();
    let without = index.batch_excluding(&points, &all).unwrap();
    for object in (0..count)
        .filter(|&object| without[object] == 0.0 || object < 8)
        .take(16)
    {
        let others = [&points[..object], &points[object + 1..]].concat();
        let plain = certain(&others).unwrap().query(points[object]).unwrap();
        assert_eq!(without[object], plain);
    }
    true
}

#[test]
fn an_object_that_is_left_out_uncovers_those_beneath() {
    check_enough(40, 1.0, |rng| leaves_out::<Point<2>>(rng, 200));
    check_enough(80, 0.3, |rng| leaves_out::<SpherePoint>(rng, 100));
    check_enough(40, 1.0, |rng| leaves_out::<Point<3>>(rng, 60));
    check_enough(40, 1.0, |rng| leaves_out::<Point<4>>(rng, 30));
}

#[test]
fn skipping_inner_objects_loses_no_corner() {
    check(100, |rng| {
        let points = Point::<2>::layout(rng, 400);
        let (objects, queries) = points.split_at(380);
        let (index, hull) = (certain(objects).unwrap(), Hull::around(objects.to_vec()));
        for &query in queries.iter().chain(hull.corners()) {
            let grown = Hull::around([hull.corners(), &[query]].concat());
            assert_eq!(index.query(query).unwrap(), f64::from(grown == hull));
        }
    });
}

#[test]
fn facets_and_linear_programs_agree() {
    check(60, |rng| {
        let points = Point::<3>::layout(rng, 90);
        let lift = |at: &Point<3>| Point::<4>::from_axes(|axis| at.axes()[axis % 3]);
        let lifted: Vec<_> = points.iter().map(lift).collect();
        let by_facets = certain(&points[..60]).unwrap().batch(&points);
        assert_eq!(by_facets, certain(&lifted[..60]).unwrap().batch(&lifted));
    });
}

#[test]
fn a_triangle_on_the_sphere_is_decided_on_its_vectors() {
    check_enough(1000, 0.7, |rng| {
        let points = SpherePoint::layout(rng, 30);
        let side = |edge: usize, at| determinant_sign([&points[edge], &points[(edge + 1) % 3], at]);
        let outward = side(0, &points[2]).reverse();
        let Some(index) = certain(&points[..3]).filter(|_| outward.is_ne()) else {
            return false;
        };
        for query in &points {
            let is_inside = (0..3).all(|edge| side(edge, query) != outward);
            assert_eq!(index.query(*query).unwrap(), f64::from(is_inside));
        }
        true
    });
}

/// Of d + 2 Gaussian points, a given one is in the hull of the others with a known probability.
fn draws_the_query<const D: usize>(exact: f64) {
    let cloud = Uncertain::gaussian([0.0; D], 1.0).unwrap();
    let objects = UncertainSet::from_iter(vec![cloud.clone(); D + 2]);
    let index = SampledHullIndex::new(&objects, &SampledOptions::new().epsilon(0.01)).unwrap();
    let found = index.searcher().query_excluding(&cloud, 1).unwrap();
    assert!((found - exact).abs() < 0.01, "{found}");
}

#[test]
fn an_uncertain_query_is_drawn_in_every_world() {
    use std::f64::consts::PI;
    draws_the_query::<1>(1.0 / 3.0);
    draws_the_query::<2>(0.25 - 1.5 * (1.0_f64 / 3.0).asin() / PI);
    draws_the_query::<3>(0.1 - 0.25_f64.asin() / PI);
    let corners = [[0.0, 0.0], [9.0, 0.0], [0.0, 9.0]].map(|at| Point::new(at).unwrap());
    let disk = Uncertain::disk([0.0, 0.0], 1.0).unwrap();
    assert!((certain(&corners).unwrap().query(disk).unwrap() - 0.25).abs() < 0.02);
}

#[test]
fn the_seed_decides_the_answers_and_the_threads_do_not() {
    let mut rng = seeded(5);
    let centres: Vec<_> = (0..200).map(|_| SpherePoint::home(&mut rng)).collect();
    let disk = |&at: &SpherePoint| Uncertain::disk(at, 900.0).unwrap();
    let objects = centres.iter().map(disk).collect();
    let answers = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let options = SampledOptions::new().epsilon(0.1).seed(seed);
        let index = || SampledHullIndex::new(&objects, &options).unwrap();
        pool.unwrap().install(|| index().batch(&centres).unwrap())
    };
    assert_eq!(answers(1, 7), answers(3, 7));
    assert_ne!(answers(1, 7), answers(1, 8));
}

#[test]
fn bad_input_is_refused() {
    let objects = UncertainSet::from_iter(vec![Uncertain::disk([0.0, 0.0], 1.0).unwrap(); 50]);
    let new = |options| SampledHullIndex::new(&objects, &options);
    let options = SampledOptions::new;
    assert!(matches!(
        new(options().delta(0.0)),
        Err(HullError::Option(_))
    ));
    for options in [options().epsilon(1e-30), options().max_memory(1 << 20)] {
        assert!(matches!(new(options), Err(HullError::TooLarge { .. })));
    }
    let index = new(options().epsilon(0.5)).unwrap();
    assert!(matches!(
        index.query([f64::NAN, 0.0]),
        Err(HullError::Query(_))
    ));
    let unpaired = index.batch_excluding(&[[0.0, 0.0]], &[]);
    assert!(matches!(unpaired, Err(HullError::Batch(_))));
    let poles = [90.0, -90.0].map(|lat| SpherePoint::from_lon_lat(0.0, lat).unwrap());
    assert!(certain(&poles).is_none());
}

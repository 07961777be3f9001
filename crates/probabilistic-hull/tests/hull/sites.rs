//! The sweep against the sum over all outcomes.

use geom_core::{Point, SpherePoint};
use probabilistic_hull::{
    AcceptsQuery, HullError, HullIndex, HullOptions, SampledHullIndex, SampledOptions,
};
use spatial_index::Method;
use test_inputs::{Models, RngExt, Scene, check};
use uncertain_models::{Uncertain, UncertainSet};

use crate::definition::*;

fn assert_is_exact(objects: &[Object], queries: &[Point<2>]) {
    let index = index_of(objects);
    for &query in queries {
        let found = index.query(query).unwrap();
        let wanted = enumerate(objects, &mut Vec::new(), query);
        assert!(
            (found - wanted).abs() < 1e-12,
            "{found}, not {wanted}, at {query:?} in {objects:?}"
        );
        let (found, wanted) = (index.depth(query).unwrap(), depth(objects, query));
        assert!(
            (found - wanted).abs() < 1e-12,
            "depth {found}, not {wanted}, at {query:?} in {objects:?}"
        );
    }
}

#[test]
fn lattices_agree_with_enumeration() {
    check(400, |rng| {
        let objects = on_lattice(rng, 5, 3);
        assert_is_exact(&objects, &[(); 6].map(|()| on_half_lattice(rng)));
    });
}

#[test]
fn awkward_layouts_agree_with_enumeration() {
    check(400, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Discrete, 5);
        assert_is_exact(&scene.objects, &scene.queries);
    });
}

#[test]
fn leaving_an_object_out_is_as_if_it_were_not_there() {
    check(100, |rng| {
        let (mut objects, query) = (on_lattice(rng, 6, 3), on_half_lattice(rng));
        objects.push(Uncertain::disk([1.0, 1.0], f64::from(rng.random_range(0..2))).unwrap());
        let (index, options) = (index_of(&objects), HullOptions::new());
        let left_out = rng.random_range(0..objects.len());
        objects.remove(left_out);
        let found = index
            .batch_excluding(&[query], &[left_out], &options)
            .unwrap()[0];
        assert!((found - index_of(&objects).query(query).unwrap()).abs() < 1e-6);
        let found = index
            .depth_batch_excluding(&[query], &[left_out], &options)
            .unwrap()[0];
        assert!((found - index_of(&objects).depth(query).unwrap()).abs() < 1e-6);
    });
}

/// An odd number n of evenly spaced sites miss the centre if there are none, or if one is drawn and the
/// (n - 1) / 2 before it are not.
#[test]
fn a_long_ring_neither_underflows_nor_drifts() {
    for (count, existence) in [(20_001, 0.5_f64), (20_001, 3e-4), (101, 0.03)] {
        let site = |step: i32| {
            let (sin, cos) = (std::f64::consts::TAU * f64::from(step) / f64::from(count)).sin_cos();
            Uncertain::discrete([([cos, sin], existence)]).unwrap()
        };
        let none_of = |sites: i32| (f64::from(sites) * (-existence).ln_1p()).exp();
        let wanted = 1.0 - none_of(count) - f64::from(count) * existence * none_of(count / 2);
        let found = index_of(&(0..count).map(site).collect::<Vec<_>>())
            .query([0.0, 0.0])
            .unwrap();
        assert!((found - wanted).abs() < 2e-12, "{found}, not {wanted}");
    }
}

/// Seen from the centre of the Earth, a lattice in a plane keeps its straight lines.
#[test]
fn the_sphere_agrees_with_its_gnomonic_plane() {
    check(200, |rng| {
        let objects = on_lattice(rng, 5, 3);
        let axis = rng.random_range(0..3);
        let sign = [-1.0, 1.0][rng.random_range(0..2)];
        let lift = |at: Point<2>| {
            let [x, y] = at.to_array();
            let mut vector =
                [x - 2.0, y - 1.0, sign].map(|part| part / (x - 2.0).hypot(y - 1.0).hypot(1.0));
            vector.rotate_left(axis);
            SpherePoint::try_from(vector).unwrap()
        };
        let on_sphere = |object: &Object| {
            let sites = object
                .components()
                .iter()
                .map(|site| (lift(site.centre()), site.probability()));
            Uncertain::discrete(sites).unwrap()
        };
        let index = index_of(&objects.iter().map(on_sphere).collect::<Vec<_>>());
        let query = point([(); 2].map(|()| rng.random_range(-0.5..4.5)));
        let wanted = enumerate(&objects, &mut Vec::new(), query);
        assert!((index.query(lift(query)).unwrap() - wanted).abs() < 1e-12);
        assert!((index.depth(lift(query)).unwrap() - depth(&objects, query)).abs() < 1e-12);
    });
}

#[test]
fn edges_on_the_sphere_are_closed_great_circles() {
    let place = |lon: f64, lat: f64| SpherePoint::from_lon_lat(lon, lat).unwrap();
    let index = |places: &[SpherePoint]| {
        HullIndex::new(
            &places
                .iter()
                .map(|&at| Uncertain::point(at).unwrap())
                .collect(),
        )
    };
    let equator = index(&[place(170.0, 0.0), place(-160.0, 0.0)]).unwrap();
    let found = [
        (180.0, 0.0),
        (170.0, 0.0),
        (169.0, 0.0),
        (0.0, 0.0),
        (180.0, 1e-9),
    ];
    assert_eq!(
        found.map(|(lon, lat)| equator.query(place(lon, lat)).unwrap()),
        [1.0, 1.0, 0.0, 0.0, 0.0]
    );

    let arctic = index(&[0.0, 120.0, 240.0].map(|lon| place(lon, 60.0))).unwrap();
    let found = [(0.0, 90.0), (60.0, 74.0), (60.0, 73.8), (0.0, -90.0)];
    assert_eq!(
        found.map(|(lon, lat)| arctic.query(place(lon, lat)).unwrap()),
        [1.0, 1.0, 0.0, 0.0]
    );

    let wide = index(&[0.0, 120.0, 240.0].map(|lon| place(lon, 0.0)));
    assert_eq!(wide.unwrap_err(), HullError::TooWide);
}

#[test]
fn a_line_is_the_x_axis() {
    let objects = [
        Uncertain::gaussian([0.0], 1.0).unwrap(),
        Uncertain::discrete([([1.0], 0.5)]).unwrap(),
    ];
    let index = index_of(&objects);
    assert_eq!(index.query([0.0]), Ok(0.25));
    assert_eq!(index.query([1.0]), Ok(0.5));
    assert_eq!(index.depth([0.0]), Ok(0.5));
}

#[test]
fn queries_may_have_several_sites_but_no_shape() {
    let index = index_of(&[[0.0, 0.0], [2.0, 0.0]].map(|at| Uncertain::point(at).unwrap()));
    let query = Uncertain::discrete([([1.0, 0.0], 0.125), ([1.0, 1.0], 0.375)]).unwrap();
    assert_eq!(index.query(&query), Ok(0.25));
    let refusal = index
        .query(Uncertain::disk([1.0, 0.0], 1.0).unwrap())
        .unwrap_err();
    assert!(refusal.to_string().contains("monte-carlo"));
}

#[test]
fn both_indexes_answer_through_the_shared_trait() {
    fn assert_answers<I: AcceptsQuery<[f64; 2], Hit = f64>>(index: &I) {
        let (queries, options) = ([[1.0, 0.0], [1.0, 1.0]], I::Options::default());
        assert_eq!((index.len(), index.is_empty()), (2, false));
        assert_eq!(index.query(queries[0]).unwrap(), [1.0]);
        assert!(
            index
                .batch(&queries, &options)
                .unwrap()
                .iter()
                .eq([[1.0], [0.0]])
        );
        let without = index.batch_excluding(&queries, &[0, 0], &options).unwrap();
        assert!(without.iter().eq([[0.0], [0.0]]));
    }
    let ends = [[0.0, 0.0], [2.0, 0.0]].map(|at| Uncertain::point(at).unwrap());
    assert_answers(&index_of(&ends));
    assert_answers(
        &SampledHullIndex::new(&ends.into_iter().collect(), &SampledOptions::new()).unwrap(),
    );
}

#[test]
fn bad_questions_are_refused() {
    let index = HullIndex::<Point<2>>::new(&UncertainSet::new()).unwrap();
    assert_eq!(index.query([0.0, 0.0]), Ok(0.0));
    assert!(matches!(
        index.query([f64::NAN, 0.0]),
        Err(HullError::Query(_))
    ));
    let with = |options: HullOptions| index.query_with([0.0, 0.0], &options);
    assert!(matches!(
        with(HullOptions::new().tolerance(0.0)),
        Err(HullError::Option(_))
    ));
    let refusal = with(HullOptions::new().method(Method::Tree)).unwrap_err();
    assert!(
        refusal.to_string().ends_with("use auto, scan or depth"),
        "{refusal}"
    );
}

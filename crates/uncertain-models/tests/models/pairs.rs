//! Expected distances under every metric and between two shapes, to their full precision.

use std::f64::consts::{FRAC_2_PI, PI, SQRT_2};

use geo_types::{Polygon, polygon};
use geom_core::{GeomError, Metric, Point, Position, SpherePoint};
use test_inputs::{Models, RngExt, Scene, Space, check, gallery, metric, metrics};
use uncertain_models::{ModelError, PolygonError, Uncertain};

type Flat = Uncertain<Point<2>>;

#[track_caller]
fn assert_close(found: f64, wanted: f64) {
    assert!(
        (found - wanted).abs() <= 1e-9 * wanted,
        "{found} is not {wanted}"
    );
}

fn mean<P: Position>(a: &Uncertain<P>, b: &Uncertain<P>, metric: Metric) -> f64 {
    a.expected_distance_with(b, metric).unwrap()
}

fn square([x, y]: [f64; 2], side: f64) -> Polygon {
    polygon![(x: x, y: y), (x: x + side, y: y), (x: x + side, y: y + side), (x: x, y: y + side)]
}

#[test]
fn known_constants() {
    let (origin, log) = (Flat::point([0.0, 0.0]).unwrap(), (1.0 + SQRT_2).ln());
    let (disk, unit) = (
        Flat::disk([0.0, 0.0], 1.0).unwrap(),
        Flat::rectangle([0.0, 0.0], 1.0, 1.0).unwrap(),
    );
    assert_close(mean(&disk, &disk, Metric::L2), 128.0 / (45.0 * PI));
    assert_close(mean(&disk, &disk, Metric::L1), 512.0 / (45.0 * PI * PI));
    assert_close(
        mean(&disk, &origin, Metric::LInfinity),
        4.0 * SQRT_2 / (3.0 * PI),
    );
    assert_close(mean(&unit, &origin, Metric::L2), (SQRT_2 + log) / 6.0);
    assert_close(
        mean(&unit, &unit, Metric::L2),
        (2.0 + SQRT_2 + 5.0 * log) / 15.0,
    );
    assert_close(mean(&unit, &unit, Metric::LInfinity), 7.0 / 15.0);
    assert_close(mean(&unit, &disk, Metric::SquaredL2), 1.0 / 6.0 + 0.5);
    let segment = Flat::rectangle([0.0, 0.0], 0.0, 3.0).unwrap();
    assert_close(mean(&segment, &segment, Metric::Lp(3.0)), 1.0);
    assert_close(
        mean(
            &Flat::inverse_distance([0.0, 0.0], 3.0).unwrap(),
            &origin,
            Metric::L2,
        ),
        1.5,
    );
    let triangle =
        Flat::polygon(polygon![(x: 0.0, y: 0.0), (x: 1.0, y: 0.0), (x: 0.5, y: 0.75_f64.sqrt())])
            .unwrap();
    assert_close(
        mean(&triangle, &triangle, Metric::L2),
        0.2 + 0.15 * 3.0_f64.ln(),
    );
    let ball = Uncertain::gaussian([0.0; 3], 1.0).unwrap();
    assert_close(
        mean(&ball, &ball, Metric::L1),
        3.0 * SQRT_2 * FRAC_2_PI.sqrt(),
    );
    // The mean of the greatest of three half-normal numbers.
    let greatest = 12.0 * (1.0 / 3.0_f64.sqrt()).asin() / PI.powf(1.5);
    assert_close(
        mean(
            &ball,
            &Uncertain::point([0.0; 3]).unwrap(),
            Metric::LInfinity,
        ),
        greatest,
    );
}

/// An exponent a hair from 1, 2 or infinity takes the general integral, and must give what the
/// special methods do.
fn general_exponents_meet_the_named<P: Space>() {
    check(2, |rng| {
        let (objects, queries) = (gallery::<P>(rng), gallery::<P>(rng));
        let away = P::from_axes(|_| 10.0_f64.powf(rng.random_range(-1.0..4.0)));
        for object in &objects {
            let partners = [
                &queries[0],
                &queries[rng.random_range(0..queries.len())],
                &Uncertain::from(away),
            ];
            for (query, (p, named)) in partners.into_iter().flat_map(|query| {
                [
                    (1.0 + 1e-11, Metric::L1),
                    (2.0 + 1e-11, Metric::L2),
                    (1e11, Metric::LInfinity),
                ]
                .map(|pair| (query, pair))
            }) {
                let (found, wanted) = (
                    mean(object, query, Metric::Lp(p)),
                    mean(object, query, named),
                );
                assert!(
                    (found - wanted).abs() <= 1e-9 * wanted,
                    "{found} {wanted} {p} {object:?} {query:?}"
                );
            }
        }
    });
}

#[test]
fn general_exponents_meet_the_named_in_the_plane() {
    general_exponents_meet_the_named::<Point<2>>();
}

#[test]
fn general_exponents_meet_the_named_in_space() {
    general_exponents_meet_the_named::<Point<3>>();
}

/// The two shapes of a pair are treated quite differently, and so are a whole and its parts.
#[test]
fn either_order_and_any_way_of_cutting_a_shape_up_give_the_same() {
    check(2, |rng| {
        let corner = [rng.random_range(-1.0..1.0), rng.random_range(-1.0..1.0)];
        let (shell, hole) = (square(corner, 1.5), square(corner.map(|at| at + 0.5), 0.5));
        let frame = Flat::polygon(Polygon::new(
            shell.exterior().clone(),
            vec![hole.exterior().clone()],
        ))
        .unwrap();
        let cells = Flat::histogram(
            corner,
            [0.5; 2],
            3,
            &[1.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 1.0],
        )
        .unwrap();
        for query in gallery(rng) {
            let metric = metric::<Point<2>>(rng);
            assert_close(mean(&frame, &query, metric), mean(&query, &cells, metric));
        }
    });
}

fn obeys_its_bounds<P: Space>() {
    check(60, |rng| {
        let (scene, metric) = (Scene::<P>::draw(rng, Models::Any, 3), metric::<P>(rng));
        let [_, query] = &scene.spreads;
        for object in &scene.objects {
            let (found, other_way) = (mean(object, query, metric), mean(query, object, metric));
            let nanometres = if P::FLAT { 0.0 } else { 1e-8 };
            assert!(
                (found - other_way).abs() <= 1e-9 * found + nanometres,
                "{found} {other_way} {metric} {object:?} {query:?}"
            );
            if P::FLAT && metric == Metric::L2 {
                let most = mean(object, query, Metric::SquaredL2).sqrt();
                assert!(
                    found <= most * (1.0 + 1e-9) && found >= 0.1 * most,
                    "{found} {most}"
                );
            }
        }
    });
}

#[test]
fn awkward_pairs_are_symmetric() {
    obeys_its_bounds::<Point<2>>();
    obeys_its_bounds::<SpherePoint>();
}

#[test]
fn a_polygon_on_a_map_grid_loses_no_digits() {
    check(3, |rng| {
        let [near, far] = [0.0, 5_118_923.0].map(|shift| {
            let corners = [[0.0, 0.0], [1.0, 0.0], [0.25, 0.25], [0.0, 0.75]];
            let shell: Vec<_> = corners
                .iter()
                .map(|corner| corner.map(|at| at + shift))
                .collect();
            (
                Flat::polygon(Polygon::new(shell.into(), vec![])).unwrap(),
                Flat::disk([shift; 2], 0.125).unwrap(),
            )
        });
        for metric in metrics::<Point<2>>(rng) {
            let [found, wanted] = [&far, &near].map(|(polygon, disk)| mean(polygon, disk, metric));
            assert!(
                (found - wanted).abs() < 1e-10 * wanted,
                "{metric}: {found} is not {wanted}"
            );
        }
    });
}

#[test]
fn bad_polygons_histograms_and_metrics_are_named() {
    let fault = |polygon: Polygon| Flat::polygon(polygon).unwrap_err().to_string();
    let bow = polygon![(x: 0.0, y: 0.0), (x: 1.0, y: 1.0), (x: 1.0, y: 0.0), (x: 0.0, y: 1.0)];
    assert!(fault(bow).contains("self-intersection"));
    let stray = Polygon::new(
        square([0.0; 2], 1.0).exterior().clone(),
        vec![square([5.0; 2], 1.0).exterior().clone()],
    );
    assert!(fault(stray).contains("not contained"));
    assert!(fault(polygon![]).contains("empty"));
    assert!(
        fault(polygon![(x: 0.0, y: 0.0), (x: 1.0, y: 0.0), (x: 0.5, y: 1e-12)])
            .contains("too thin")
    );
    assert!(fault(square([f64::NAN; 2], 1.0)).contains("not a finite"));
    assert!(Flat::polygon(vec![square([0.0; 2], 2.0), square([1.0; 2], 2.0)]).is_err());
    let belt =
        polygon![(x: -100.0, y: 0.0), (x: 0.0, y: -5.0), (x: 100.0, y: 0.0), (x: 0.0, y: 5.0)];
    assert_eq!(
        Uncertain::geographic_polygon(belt),
        Err(PolygonError::TooWide.into())
    );

    assert!(matches!(
        Flat::histogram([0.0; 2], [1.0; 2], 2, &[1.0; 3]),
        Err(ModelError::Histogram { .. })
    ));
    assert_eq!(
        Flat::histogram([0.0; 2], [1.0; 2], 1, &[0.0]),
        Err(ModelError::ZeroWeights)
    );
    assert!(Uncertain::rectangle([0.0; 3], 1.0, 1.0).is_err());

    let point = Flat::point([0.0; 2]).unwrap();
    let below_one = point.expected_distance_with(&point, Metric::Lp(0.5));
    assert_eq!(below_one, Err(ModelError::Metric(GeomError::Exponent(0.5))));
    let place = Uncertain::from(SpherePoint::from_lon_lat(0.0, 0.0).unwrap());
    let refusal = place
        .expected_distance_with(&place, Metric::L1)
        .unwrap_err();
    assert!(refusal.to_string().contains("great-circle"));
}

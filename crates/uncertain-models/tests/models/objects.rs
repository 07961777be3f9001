//! Making, storing and describing objects.

use geom_core::{GeomError, Point, Position, SpherePoint};
use test_inputs::{Models, Scene, Space, check};
use uncertain_models::{ModelError, Shape, Uncertain, UncertainSet};

const ORIGIN: [f64; 2] = [0.0; 2];

fn message<P: Position>(result: Result<Uncertain<P>, ModelError>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn bad_numbers_get_errors_that_name_them() {
    assert_eq!(
        message(Uncertain::disk(ORIGIN, -2.0)),
        "radius is -2.0, but must be between 0 and 1e60"
    );
    assert!(message(Uncertain::gaussian(ORIGIN, f64::NAN)).starts_with("sigma is NaN"));
    assert!(message(Uncertain::ellipse(ORIGIN, 1.0, 1e61, 0.0)).starts_with("semi_minor is 1e61"));
    assert!(
        message(Uncertain::ellipse(ORIGIN, 2.0, 1.0, f64::INFINITY)).starts_with("orientation")
    );
    assert!(message(Uncertain::covariance(ORIGIN, 1.0, 1.0, 1.5)).starts_with("rho is 1.5"));
    assert!(message(Uncertain::discrete([(ORIGIN, -0.1)])).starts_with("probability is -0.1"));
    assert_eq!(
        message(Uncertain::disk([0.0; 3], 1.0)),
        "a disk does not exist in 3-dimensional space"
    );
    assert!(matches!(
        Uncertain::gaussian([0.0; 4], 1.0),
        Err(ModelError::Dimensions { .. })
    ));
    assert_eq!(
        Uncertain::point([2e60]),
        Err(ModelError::Position(GeomError::TooLarge(2e60)))
    );
}

#[test]
fn mixtures_check_their_sums() {
    let here = Uncertain::point(ORIGIN).unwrap();
    let pair = |a, b| [(here.clone(), a), (here.clone(), b)];
    assert_eq!(
        Uncertain::mixture(pair(0.7, 0.7)),
        Err(ModelError::ProbabilityAboveOne(1.4))
    );
    assert_eq!(
        Uncertain::discrete([(ORIGIN, 1.5)]),
        Err(ModelError::ProbabilityAboveOne(1.5))
    );
    assert_eq!(
        Uncertain::weighted(pair(0.0, 0.0)),
        Err(ModelError::ZeroWeights)
    );
    assert_eq!(Uncertain::<Point<2>>::weighted([]), Err(ModelError::Empty));
    let probability = |a, b| Uncertain::mixture(pair(a, b)).unwrap().probability();
    assert_eq!(
        [probability(0.5, 0.5 + 9e-10), probability(0.5, 0.5 - 9e-10)],
        [1.0, 1.0]
    );
    assert_eq!([probability(0.5, 0.25), probability(0.0, 0.0)], [0.75, 0.0]);
    assert!(Uncertain::weighted(pair(3e50, 0.0)).unwrap().is_certain());
    assert!(
        Uncertain::discrete([(ORIGIN, 1.0 - 1e-16)])
            .unwrap()
            .is_certain()
    );
}

#[test]
fn a_spread_of_zero_is_a_certain_point() {
    let point = Uncertain::point(ORIGIN);
    assert_eq!(Uncertain::disk(ORIGIN, 1e-43), point);
    assert_eq!(
        Uncertain::gaussian(geo_types::Point::new(0.0, 0.0), 0.0),
        point
    );
    assert_eq!(Uncertain::truncated_gaussian(ORIGIN, 3.0, 0.0), point);
    assert_eq!(Uncertain::ellipse(ORIGIN, 0.0, 0.0, 10.0), point);
    assert_eq!(Uncertain::covariance(ORIGIN, 0.0, 0.0, 0.5), point);
}

#[test]
fn a_covariance_and_a_swapped_ellipse_get_the_right_axes() {
    let axes =
        |object: Result<Uncertain<Point<2>>, _>| match *object.unwrap().components()[0].shape() {
            Shape::Ellipse {
                semi_major,
                semi_minor,
                orientation,
                ..
            } => [semi_major, semi_minor, orientation].map(|value| (value * 1e9).round() / 1e9),
            ref other => panic!("{other:?}"),
        };
    assert_eq!(
        axes(Uncertain::ellipse(ORIGIN, 1.0, 2.0, 10.0)),
        [2.0, 1.0, 100.0]
    );
    assert_eq!(
        axes(Uncertain::covariance(ORIGIN, 2.0, 1.0, 0.0)),
        [2.0, 1.0, 90.0]
    );
    assert_eq!(
        axes(Uncertain::covariance(ORIGIN, 5.0, 5.0, 0.28)),
        [5.656_854_249, 4.242_640_687, 45.0]
    );
    assert_eq!(
        axes(Uncertain::covariance(ORIGIN, 3.0, 4.0, -1.0)),
        [5.0, 0.0, -36.869_897_646]
    );
}

#[test]
fn the_centroid_is_conditional_on_existing() {
    let object = Uncertain::discrete([([0.0, 0.0], 0.125), ([4.0, 0.0], 0.375)]).unwrap();
    assert_eq!(
        (object.centroid().to_array(), object.variance()),
        ([3.0, 0.0], 3.0)
    );
    let place = |lon| SpherePoint::from_lon_lat(lon, 0.0).unwrap();
    let across = Uncertain::discrete([(place(179.0), 0.5), (place(-179.0), 0.5)]).unwrap();
    assert_eq!(across.centroid(), place(180.0));
    let opposed = Uncertain::discrete([(place(0.0), 0.5), (place(180.0), 0.5)]).unwrap();
    assert_eq!(opposed.centroid(), place(0.0));
}

#[test]
fn the_support_is_closed_and_an_ellipse_has_its_true_edges() {
    let disk = Uncertain::disk(ORIGIN, 5.0).unwrap();
    let support = disk.support().unwrap();
    assert!(support.contains([3.0, 4.0]).unwrap() && !support.contains([5.0, 1e-30]).unwrap());
    assert_eq!(
        (
            support.radius(),
            support.distance_range([1.0, 0.0]).unwrap()
        ),
        (5.0, 0.0..=6.0)
    );
    assert!(disk.truncated_support(0.0).is_err());

    let ellipse = Uncertain::ellipse(ORIGIN, 2.0, 0.5, 90.0).unwrap();
    for query @ [x, y] in [[0.0, 3.0], [7.0, 0.0], [-5.0, 2.0], [1.0, 1.1], [0.0, 40.0]] {
        let rim = (0..200_000).map(|i| (f64::from(i) * 3.2e-5).sin_cos());
        let distances = rim.map(|(sin, cos)| (4.0 * cos - x).hypot(sin - y));
        let (least, greatest) =
            distances.fold((f64::MAX, 0.0_f64), |(a, b), d| (a.min(d), b.max(d)));
        let range = ellipse
            .truncated_support(2.0)
            .unwrap()
            .distance_range(query)
            .unwrap();
        assert!(
            (range.start() - least).abs() + (range.end() - greatest).abs() < 1e-7,
            "{query:?}"
        );
    }
}

fn sets_give_back_their_objects<P: Space>() {
    check(200, |rng| {
        for models in [Models::Certain, Models::Discrete, Models::Any] {
            let Scene { objects, .. } = Scene::<P>::draw(rng, models, 12);
            let set: UncertainSet<P> = objects.iter().cloned().collect();
            assert_eq!(set.iter().collect::<Vec<_>>(), objects);
            assert_eq!(set.get(objects.len()), None);
            assert_eq!(set.is_certain(), objects.iter().all(Uncertain::is_certain));
            assert_eq!(set.is_bounded(), objects.iter().all(Uncertain::is_bounded));
        }
    });
}

#[test]
fn a_set_gives_back_its_objects() {
    sets_give_back_their_objects::<Point<2>>();
    sets_give_back_their_objects::<SpherePoint>();
}

#[cfg(feature = "serde")]
#[test]
fn serde_reads_back_exactly_and_validates() {
    check(200, |rng| {
        let flat = Scene::<Point<2>>::draw(rng, Models::Any, 8).set();
        assert_eq!(
            flat,
            serde_json::from_value(serde_json::to_value(&flat).unwrap()).unwrap()
        );
        let round = Scene::<SpherePoint>::draw(rng, Models::Any, 8).set();
        assert_eq!(
            round,
            serde_json::from_str(&serde_json::to_string(&round).unwrap()).unwrap()
        );
    });
    let text = r#"[{"centre":[1.0,2.0],"shape":{"disk":{"radius":3.0}},"probability":1.0}]"#;
    assert_eq!(
        serde_json::to_string(&Uncertain::disk([1.0, 2.0], 3.0).unwrap()).unwrap(),
        text
    );
    let refusal = |text: String| {
        serde_json::from_str::<Uncertain<Point<2>>>(&text)
            .unwrap_err()
            .to_string()
    };
    assert!(refusal(text.replace("3.0", "-3.0")).contains("radius"));
    assert!(refusal(text.replace(":1.0", ":1.5")).contains("more than 1"));
    assert!(refusal("[]".into()).contains("at least one"));
    assert!(serde_json::from_str::<Uncertain<Point<1>>>(&text.replace(",2.0", "")).is_err());
}

/// The fixture is never written again: every release must read it, and write the same.
#[cfg(feature = "serde")]
#[test]
fn the_serde_form_of_every_model_is_pinned() {
    type Stored = (
        uncertain_models::UncertainSet<Point<2>>,
        Uncertain<Point<1>>,
        Uncertain<Point<3>>,
        Uncertain<geom_core::SpherePoint>,
    );
    let wanted: Stored = (
        test_inputs::pinned()
            .into_iter()
            .map(|(_, object)| object)
            .collect(),
        Uncertain::gaussian([1.0], 2.0).unwrap(),
        Uncertain::gaussian([1.0, 2.0, 3.0], 4.0).unwrap(),
        Uncertain::disk(
            geom_core::SpherePoint::from_lon_lat(90.0, 0.0).unwrap(),
            50.0,
        )
        .unwrap(),
    );
    let text = include_str!("../fixtures/models-1.json");
    assert_eq!(serde_json::from_str::<Stored>(text).unwrap(), wanted);
    assert_eq!(
        serde_json::to_string(&wanted).unwrap(),
        text.replace('\n', "")
    );
}

//! Making and measuring positions.

use std::f64::consts::PI;

use geom_core::internal::Embedding;
use geom_core::{EARTH_RADIUS, GeomError, IntoPosition, Point, Position, SpherePoint};
use test_inputs::{RngExt, check, places};

fn place([lon, lat]: [f64; 2]) -> SpherePoint {
    SpherePoint::from_lon_lat(lon, lat).unwrap()
}

#[test]
fn invalid_numbers_are_named() {
    assert!(matches!(
        Point::new([0.0, f64::NAN]),
        Err(GeomError::NotFinite(_))
    ));
    assert_eq!(
        [f64::INFINITY].into_position(),
        Err(GeomError::NotFinite(f64::INFINITY))
    );
    assert_eq!(Point::new([-2e60]), Err(GeomError::TooLarge(-2e60)));
    assert_eq!(Point::new([9e-43, 1e60]).unwrap().to_array(), [0.0, 1e60]);
    assert_eq!(
        SpherePoint::from_lon_lat(400.0, 0.0),
        Err(GeomError::Longitude(400.0))
    );
    let swapped = SpherePoint::from_lon_lat(47.6, -122.3).unwrap_err();
    assert!(swapped.to_string().contains("swapped"));
}

#[test]
fn one_place_has_one_vector() {
    assert_eq!(place([180.0, 5.0]), place([-180.0, 5.0]));
    assert_eq!(place([315.0, 5.0]), place([-45.0, 5.0]));
    assert_eq!(place([12.0, -90.0]), place([-77.0, -90.0]));
}

#[test]
fn arcs_are_accurate_from_a_millimetre_to_the_antipode() {
    for degrees in [1e-8, 1.0, 89.0, 91.0, 179.999_999, 180.0] {
        let found = place([0.0, 0.0]).distance(&place([degrees, 0.0]));
        assert!((found / (EARTH_RADIUS * degrees * PI / 180.0) - 1.0).abs() < 1e-14);
    }
}

#[test]
fn a_displacement_is_measured_back() {
    check(100, |rng| {
        for from in places(rng, 10).into_iter().map(place) {
            let (length, (east, north)) = (
                rng.random_range(1.0..1.9e7),
                rng.random_range(0.0..7.0_f64).sin_cos(),
            );
            let to = from.displaced([length * east, length * north, 0.0]);
            assert!((from.distance(&to) - length).abs() < 1e-7);
            let direction = from.direction_to(&to);
            assert!((direction[0] - east).abs() + (direction[1] - north).abs() < 1e-8);
            assert!(place(to.lon_lat()).distance(&to) < 1e-8);
            assert_eq!(SpherePoint::try_from(to.ambient().to_array()), Ok(to));
        }
    });
    let [east, north] = place([10.0, 0.0]).direction_to(&place([11.0, 0.0]));
    assert!((east - 1.0).abs() + north.abs() < 1e-15);
}

#[test]
fn the_precise_distance_sees_what_a_float_cannot() {
    let [origin, a, b] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1e-10]].map(|p| Point::new(p).unwrap());
    let gap = origin.precise_distance(&b) - origin.precise_distance(&a);
    assert!((gap / 5e-21 - 1.0).abs() < 1e-10);
}

#[test]
fn a_carried_vector_keeps_its_bearing_to_the_line_between_two_places() {
    check(200, |rng| {
        let [a, b] = [0, 1].map(|_| {
            place([
                rng.random_range(-180.0..180.0),
                rng.random_range(-89.0..89.0),
            ])
        });
        let (leaving, arriving) = (b.offset_to(&a), -a.offset_to(&b));
        assert!((leaving.turned(a.turn_from(&b)) - arriving).length() < 1e-9 * EARTH_RADIUS);
    });
}

#[cfg(feature = "serde")]
#[test]
fn deserialising_validates() {
    let vienna = place([16.37, 48.21]);
    let text = serde_json::to_string(&vienna).unwrap();
    assert_eq!(serde_json::from_str::<SpherePoint>(&text).unwrap(), vienna);
    assert!(serde_json::from_str::<SpherePoint>("[1, 1, 0]").is_err());
    assert_eq!(
        serde_json::from_str::<Point<2>>("[1, 2]")
            .unwrap()
            .to_array(),
        [1.0, 2.0]
    );
    assert!(serde_json::from_str::<Point<2>>("[1, 1e70]").is_err());
    assert!(serde_json::from_str::<Point<2>>("[1, 2, 3]").is_err());
}

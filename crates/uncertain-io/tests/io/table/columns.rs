//! What each column means, under each of its headers and options.

use std::f64::consts::SQRT_2;

use uncertain_io::{Role, Space, Unit};
use uncertain_models::Shape;

use super::*;

const HERE: [f64; 2] = [1.0, 2.0];

#[test]
fn each_set_of_headers_gives_its_shape() {
    for (columns, values, expected) in [
        ("note", "a", Uncertain::point(HERE)),
        ("radius", "3", Uncertain::disk(HERE, 3.0)),
        ("radius", "0", Uncertain::point(HERE)),
        ("sigma", "3", Uncertain::gaussian(HERE, 3.0)),
        (
            "radius,sigma",
            "5,3",
            Uncertain::truncated_gaussian(HERE, 3.0, 5.0),
        ),
        (
            "Semi-major,semi minor,ORIENTATION",
            "5,3,-20",
            Uncertain::ellipse(HERE, 5.0, 3.0, -20.0),
        ),
        (
            "sigma_x,sigma_y,rho",
            "5,3,-0.5",
            Uncertain::covariance(HERE, 5.0, 3.0, -0.5),
        ),
        (
            "sigma_x,sigma_y",
            "5,3",
            Uncertain::covariance(HERE, 5.0, 3.0, 0.0),
        ),
        ("orientation,height", "north,tall", Uncertain::point(HERE)),
    ] {
        let table = plane(&format!("x,y,{columns}\n1,2,{values}\n"));
        assert_eq!(table.objects, [expected.unwrap()], "{columns}");
        assert_eq!(table.warnings, "");
    }
}

#[test]
fn the_position_columns_decide_the_space() {
    for (header, space) in [
        ("x", Space::Line),
        ("Y,X", Space::Plane),
        ("x,y,z", Space::Volume),
        ("x,y,lat", Space::Plane),
        ("x,y,lng,lat", Space::Earth),
        ("location-long,location-lat", Space::Earth),
        ("Longitude (deg), Latitude (deg), z", Space::Earth),
        ("RA,Dec", Space::Sky),
    ] {
        assert_eq!(
            open(header, &ReadOptions::new()).unwrap().space(),
            space,
            "{header}"
        );
    }
}

#[test]
fn z_is_read_only_when_it_is_asked_for() {
    assert_eq!(
        plane("x,y,z\n1,2,deep\n").objects,
        [Uncertain::point(HERE).unwrap()]
    );
    let volume = read::<Point<3>>("x,y,z\n1,2,3\n", &ReadOptions::new());
    assert_eq!(volume.objects, [Uncertain::point([1.0, 2.0, 3.0]).unwrap()]);
    assert!(
        open("x,y", &ReadOptions::new())
            .unwrap()
            .read::<SpherePoint>()
            .is_err()
    );
}

#[test]
fn lengths_on_the_earth_become_metres() {
    let expected = [Uncertain::disk(place(11.0, 47.0), 2500.0).unwrap()];
    assert_eq!(
        sphere(" Latitude , Longitude , Radius (km)\n47, 11, 2.5").objects,
        expected
    );
    assert_eq!(sphere("lon,lat,radius\n11,47,2500").objects, expected);
    let options = ReadOptions::new().geographic(true).units(Unit::Kilometre);
    assert_eq!(read("x,y,radius\n11,47,2.5", &options).objects, expected);
}

#[test]
fn lengths_on_the_sky_are_arcseconds() {
    let expected =
        [Uncertain::gaussian(place(350.0, -5.0), 2.0 * Unit::Arcsecond.metres()).unwrap()];
    assert_eq!(sphere("ra,dec,sigma\n350,-5,2").objects, expected);
}

#[test]
fn lengths_in_the_plane_take_the_unit_of_the_coordinates() {
    let stated = plane("x_km,y_km,radius_m\n1,2,500");
    assert_eq!(stated.objects, [Uncertain::disk(HERE, 0.5).unwrap()]);
    assert_eq!(stated.warnings, "");
    let assumed = plane("x,y,radius_km\n1,2,3");
    assert_eq!(assumed.objects, [Uncertain::disk(HERE, 3000.0).unwrap()]);
    assert_says(assumed.warnings, "taken to be in metres");
}

#[test]
fn an_option_names_a_column_or_a_number_or_none() {
    let text = "x,y,radius,err\n1,2,5,3\n";
    let with = |role, name| {
        read::<Point<2>>(text, &ReadOptions::new().column(role, name))
            .objects
            .remove(0)
    };
    assert_eq!(Ok(with(Role::Radius, "ERR")), Uncertain::disk(HERE, 3.0));
    assert_eq!(Ok(with(Role::Radius, "50")), Uncertain::disk(HERE, 50.0));
    assert_eq!(Ok(with(Role::Radius, "none")), Uncertain::point(HERE));
    assert_eq!(
        Ok(with(Role::Sigma, "radius")),
        Uncertain::gaussian(HERE, 5.0)
    );
    assert_eq!(
        Ok(with(Role::Sigma, "err")),
        Uncertain::truncated_gaussian(HERE, 3.0, 5.0)
    );
}

#[test]
fn a_column_named_by_a_number_is_still_a_column() {
    let options = ReadOptions::new().column(Role::X, "1").column(Role::Y, "0");
    assert_eq!(
        read("0,1\n2,1\n", &options).objects,
        [Uncertain::point(HERE).unwrap()]
    );
}

#[test]
fn confidence_turns_a_radius_into_a_sigma() {
    let table = read::<Point<2>>(
        "x,y,sigma\n1,2,2.4477468",
        &ReadOptions::new().confidence(0.95),
    );
    let shape = table.objects[0].components()[0].shape();
    assert!(
        matches!(shape, Shape::Gaussian { sigma, .. } if (sigma - 1.0).abs() < 1e-7),
        "{shape:?}"
    );
}

#[test]
fn a_likely_spread_that_is_not_used_is_pointed_out() {
    assert_says(plane("x,y,Accuracy\n1,2,3").notes, "`Accuracy` is not used");
}

const USGS: &str = "latitude,longitude,id,horizontalError,depthError\n47,11,us1,1.5,9\n";

#[test]
fn usgs_errors_are_sigmas_in_kilometres() {
    let table = sphere(USGS);
    assert_eq!(
        table.objects,
        [Uncertain::gaussian(place(11.0, 47.0), 1500.0).unwrap()]
    );
    assert_says(&table.notes, "USGS");
    assert_says(&table.notes, "assumption");
}

#[test]
fn a_named_spread_replaces_that_of_a_known_source() {
    for (name, radius) in [("40", 40.0), ("horizontalError", 1500.0)] {
        let table = read(USGS, &ReadOptions::new().column(Role::Radius, name));
        assert_eq!(
            table.objects,
            [Uncertain::disk(place(11.0, 47.0), radius).unwrap()]
        );
    }
}

#[test]
fn gbif_uncertainties_are_disks() {
    let table = sphere(
        "gbifID\tdecimalLatitude\tdecimalLongitude\tcoordinateUncertaintyInMeters\n77\t47\t11\t30\n",
    );
    assert_eq!(
        table.objects,
        [Uncertain::disk(place(11.0, 47.0), 30.0).unwrap()]
    );
    assert_eq!(table.ids, ["77"]);
    assert_says(table.notes, "GBIF");
}

#[test]
fn argos_axes_are_root_two_sigmas() {
    let expected =
        [Uncertain::ellipse(place(11.0, 47.0), 900.0 / SQRT_2, 60.0 / SQRT_2, 122.0).unwrap()];
    for header in [
        "Latitude,Longitude,Error radius,Error Semi-major axis,Error Semi-minor axis,Error Ellipse orientation",
        "location-lat,location-long,argos:error-radius,argos:semi-major,argos:semi-minor,argos:orientation",
    ] {
        let table = sphere(&format!("{header}\n47,11,232,900,60,122\n"));
        assert_eq!(table.objects, expected);
        assert_says(table.notes, "Argos");
    }
}

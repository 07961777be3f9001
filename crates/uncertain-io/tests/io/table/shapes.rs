//! Boxes, histograms and inverse-distance disks.

use uncertain_io::{Missing, RadiusLaw, Role, Unit};

use super::*;

fn rectangle(x: f64, width: f64, height: f64) -> Uncertain<Point<2>> {
    Uncertain::rectangle([x, 0.0], width, height).unwrap()
}

#[test]
fn a_width_and_a_height_make_a_box() {
    let table = plane("x,y,Width,Height\n1,0,4,2\n2,0,0,3\n3,0,0,0\n");
    assert_eq!(
        table.objects[..2],
        [rectangle(1.0, 4.0, 2.0), rectangle(2.0, 0.0, 3.0)]
    );
    assert!(table.objects[2].is_certain());
    assert_says(table.notes, "uniform boxes");
}

#[test]
fn each_side_has_its_unit() {
    let expected = [Uncertain::rectangle(place(11.0, 47.0), 2000.0, 30.0).unwrap()];
    assert_eq!(
        sphere("lon,lat,width_km,height\n11,47,2,30\n").objects,
        expected
    );
    let options = ReadOptions::new()
        .column(Role::Width, "w")
        .constant(Role::Height, 0.03)
        .units(Unit::Kilometre);
    assert_eq!(
        read::<SpherePoint>("lon,lat,w\n11,47,2\n", &options).objects,
        expected
    );
}

#[test]
fn a_height_alone_is_not_a_box() {
    assert!(plane("x,y,Height (a.s.l.)\n0,0,30\n").objects[0].is_certain());
    assert_eq!(
        plane("x,y,radius,height\n0,0,1,30\n").objects,
        [Uncertain::disk([0.0, 0.0], 1.0).unwrap()]
    );
}

#[test]
fn weighted_boxes_form_a_histogram() {
    let bins = [
        (rectangle(0.0, 1.0, 1.0), 0.25),
        (rectangle(1.0, 1.0, 2.0), 0.75),
    ];
    assert_eq!(
        plane("id,x,y,width,height,weight\na,0,0,1,1,1\na,1,0,1,2,3\n").objects,
        [Uncertain::mixture(bins).unwrap()]
    );
}

#[test]
fn a_missing_side_is_filled_without_the_other() {
    let text = "x,y,width,height\n0,0,,9\n0,0,2,1\n0,0,4,\n";
    let table = plane(text);
    assert_eq!(table.objects[0], rectangle(0.0, 3.0, 9.0));
    assert_eq!(table.objects[2], rectangle(0.0, 4.0, 5.0));
    assert_says(
        table.warnings,
        "2 rows (the first on line 2) have no spread: given the median, 3 and 5",
    );
    let given = read::<Point<2>>(text, &ReadOptions::new().missing(Missing::Value(7.0)));
    assert_eq!(given.objects[0], rectangle(0.0, 7.0, 9.0));
}

#[test]
fn the_shape_sets_the_law_within_a_radius() {
    let options = ReadOptions::new().shape(RadiusLaw::InverseDistance);
    let table = read::<Point<2>>("x,y,radius\n0,0,2\n0,0,\n", &options);
    let expected = Uncertain::inverse_distance([0.0, 0.0], 2.0).unwrap();
    assert_eq!(table.objects, [expected.clone(), expected]);
    assert_says(table.notes, "inverse-distance disks");
    let gbif = "decimalLongitude,decimalLatitude,coordinateUncertaintyInMeters\n11,47,30\n";
    assert_eq!(
        read::<SpherePoint>(gbif, &options).objects,
        [Uncertain::inverse_distance(place(11.0, 47.0), 30.0).unwrap()]
    );
}

#[test]
fn what_makes_no_such_shape_is_refused() {
    let new = ReadOptions::for_queries;
    let inverse = || new().shape(RadiusLaw::InverseDistance);
    for (text, options, words) in [
        (
            "x,y,width,height\n0,0,1,-1\n",
            new(),
            "line 2, column `height`",
        ),
        ("x,y,z,width,height\n0,0,0,1,1\n", new(), "`z(none)`"),
        ("x,y,radius,width,height", new(), "could be the spread"),
        ("x,y,width,height (ells)", new(), "`units`"),
        ("x,y", new().constant(Role::Width, 1.0), "`height`"),
        (
            "x,y,width,height",
            new().confidence(0.9),
            "applies to a sigma",
        ),
        ("x,y", inverse(), "`shape` applies to a radius"),
        ("x,y,sigma,radius", inverse(), "`shape` applies to a radius"),
    ] {
        assert_says(refusal(text, &options), words);
    }
}

//! Rows that lack a position, a spread or an id.

use uncertain_io::Missing;

use super::*;

const ORIGIN: [f64; 2] = [0.0, 0.0];
const GAPPY: &str = "x,y,radius\n0,0,0\n0,0,\n0,0,4\n0,0,NA\n0,0,100\n";

#[test]
fn rows_with_no_position_are_counted_and_keep_their_numbers() {
    let table = plane("x,y\n1,1\nNA,\n\n2,null\n3,3\n");
    assert_eq!(table.ids, ["1", "4"]);
    assert_says(
        table.warnings,
        "2 rows (the first on line 3) have no position",
    );
}

#[test]
fn the_median_includes_zeros() {
    let table = plane(GAPPY);
    assert_eq!(Ok(&table.objects[1]), Uncertain::disk(ORIGIN, 4.0).as_ref());
    assert_says(
        table.warnings,
        "2 rows (the first on line 3) have no spread: given the median, 4",
    );
}

#[test]
fn the_other_rules_override_the_median() {
    let under = |rule| read::<Point<2>>(GAPPY, &ReadOptions::new().missing(rule));
    assert_eq!(under(Missing::Skip).ids, ["1", "3", "5"]);
    assert!(under(Missing::Certain).objects[1].is_certain());
    assert_eq!(
        under(Missing::Value(7.0)).objects[1],
        Uncertain::disk(ORIGIN, 7.0).unwrap()
    );
    let error = refusal(GAPPY, &ReadOptions::new().missing(Missing::Error));
    assert_eq!((error.line(), error.column()), (Some(3), Some("radius")));
}

#[test]
fn a_number_for_the_gaps_is_in_the_unit_of_the_column() {
    let table = read(
        "lon,lat,sigma_km\n0,0,\n",
        &ReadOptions::new().missing(Missing::Value(2.0)),
    );
    assert_eq!(
        table.objects,
        [Uncertain::gaussian(place(0.0, 0.0), 2000.0).unwrap()]
    );
    assert_says(table.warnings, "given 2 km");
}

#[test]
fn among_ellipses_the_median_is_round() {
    let table =
        plane("x,y,semi_major,semi_minor,orientation\n0,0,,,\n0,0,9,1,10\n0,0,25,1,20\n0,0,7,7,\n");
    assert_eq!(table.objects[0], Uncertain::gaussian(ORIGIN, 5.0).unwrap());
    assert_eq!(table.objects[3], Uncertain::gaussian(ORIGIN, 7.0).unwrap());
}

#[test]
fn a_cut_off_gaussian_keeps_the_half_that_is_given() {
    let table = plane("x,y,sigma,radius\n0,0,1,8\n0,0,2,\n");
    assert_eq!(
        table.objects[1],
        Uncertain::truncated_gaussian(ORIGIN, 2.0, 8.0).unwrap()
    );
}

#[test]
fn with_no_spread_at_all_the_rows_are_certain() {
    let table = plane("x,y,sigma\n0,0,\n");
    assert!(table.objects[0].is_certain());
    assert_says(table.warnings, "there is no median");
}

#[test]
fn an_empty_id_is_pointed_out_and_na_is_a_name() {
    let table = plane("id,x,y\nNA,0,0\n,1,1\n");
    assert_eq!(table.ids, ["NA", ""]);
    assert_says(table.warnings, "1 row (line 3) has no id");
}

#[test]
fn an_empty_correlation_is_zero() {
    let table = plane("x,y,sigma_x,sigma_y,rho\n0,0,100,200,\n");
    assert_eq!(
        table.objects,
        [Uncertain::covariance(ORIGIN, 100.0, 200.0, 0.0).unwrap()]
    );
}

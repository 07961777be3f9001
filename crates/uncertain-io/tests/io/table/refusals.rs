//! Input that is refused, and what the refusal says.

use uncertain_io::{ReadErrorKind, Role, Unit};

use super::*;

#[test]
fn a_bad_value_is_named_by_line_and_column() {
    for (header, row, column, words) in [
        ("x,y", "NaN,0", "x", "not a finite number"),
        ("x,y", "0,-inf", "y", "not a finite number"),
        ("x,y", "1e61,0", "x", "too large"),
        ("x,y,sigma", "0,0,nan", "sigma", "not a finite number"),
        ("x,y,Sigma", "0,0,wide", "Sigma", "`wide` is not a number"),
        ("x,y,radius_km", "0,0,-2", "radius_km", "-2 is out of range"),
        (
            "x,y,sigma_x,sigma_y,rho",
            "0,0,1,1,1.5",
            "rho",
            "from -1 to 1",
        ),
        ("x,y,probability", "0,0,1.5", "probability", "from 0 to 1"),
        ("id,x,weight", "a,0,-1", "weight", "cannot be negative"),
        ("id,x,weight", "a,0,", "weight", "empty"),
        ("id,x,weight", ",0,1", "id", "empty"),
        ("lon,lat", "47.6,-122.3", "lat", "swapped"),
        ("lon,lat", "470121,0", "lon", "map grid"),
        ("ra,dec", "10,100", "dec", "swapped"),
    ] {
        let error = refusal(format!("{header}\n\n{row}\n"), &ReadOptions::new());
        assert_eq!(error.kind(), ReadErrorKind::Value, "{error}");
        assert_says(&error, &format!("t.csv, line 3, column `{column}`: "));
        assert_says(&error, words);
    }
}

#[test]
fn a_bad_object_is_named() {
    for (text, words) in [
        ("id,x,probability\nbuoy,0,0.7\nbuoy,1,0.7\n", "more than 1"),
        ("id,x,weight\nbuoy,0,0\nbuoy,1,0\n", "all zero"),
    ] {
        let error = refusal(text, &ReadOptions::new());
        assert_eq!((error.object(), error.line()), (Some("buoy"), Some(3)));
        assert_says(error, words);
    }
    assert_says(
        refusal("x,y,z,radius\n0,0,0,1\n", &ReadOptions::new()),
        "`z(none)`",
    );
}

#[test]
fn an_unclear_header_is_refused_with_the_option_that_resolves_it() {
    for (header, words) in [
        ("east,north", "`x` and `y`"),
        ("1.5,2.5", "no position"),
        ("lat,depth", "`lon`"),
        ("x,z", "`y`"),
        ("lon,longitude,lat", "choose with `lon`"),
        ("x,y,sigma,sigma_x,sigma_y", "could be the spread"),
        ("x,y,semi_major,semi_minor", "`orientation`"),
        ("x,y,weight,probability", "`weight`"),
        ("x,y,Radius (furlongs)", "`units`"),
        ("x,y (furlongs)", "`y`"),
        ("x,y,sigma_deg", "`geographic`"),
        ("ra,dec,sigma_km", "the sky"),
        ("lon_m,lat_m", "a sphere"),
    ] {
        let error = refusal(header, &ReadOptions::new());
        assert_eq!(error.kind(), ReadErrorKind::Columns, "{error}");
        assert_says(error, words);
    }
}

#[test]
fn options_that_cannot_apply_are_refused() {
    let new = ReadOptions::for_queries;
    for (options, words) in [
        (
            new().column(Role::Sigma, "err"),
            "`sigma` names `err`, but the columns are `x`, `y`",
        ),
        (new().column(Role::Radius, "-5"), "cannot be negative"),
        (
            new().column(Role::X, "1").column(Role::Y, "2"),
            "every row in one place",
        ),
        (
            new().column(Role::X, "x").column(Role::Lat, "y"),
            "cannot be used together",
        ),
        (new().group(["storm"]), "`group` names `storm`"),
        (new().units(Unit::Kilometre), "`units` applies to a spread"),
        (
            new().constant(Role::Radius, 1.0).confidence(0.9),
            "`confidence` applies to a sigma",
        ),
        (
            new().constant(Role::Sigma, 1.0).confidence(95.0),
            "between 0 and 1",
        ),
    ] {
        assert_says(refusal("x,y\n", &options), words);
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    let files: &[(&[u8], &str)] = &[
        (b"\xff\xfe\0\0x\0\0\0", "UTF-32"),
        (b"x\0\0\0,\0\0\0", "UTF-32"),
        (b"\x28\xb5\x2f\xfd", "Zstandard"),
        (b"PK\x03\x04", "zip"),
    ];
    for (bytes, words) in files {
        let error = refusal(bytes, &ReadOptions::new());
        assert_eq!(error.kind(), ReadErrorKind::Unsupported, "{error}");
        assert_says(error, words);
    }
}

#[test]
fn an_empty_or_absent_file_is_refused() {
    assert_says(
        refusal("\n# nothing\n", &ReadOptions::new()),
        "there is no header",
    );
    let error = Table::open("no/such/file.csv", &ReadOptions::new()).unwrap_err();
    assert_eq!(
        (error.kind(), error.file()),
        (ReadErrorKind::Io, "no/such/file.csv")
    );
}

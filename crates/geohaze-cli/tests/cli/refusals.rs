//! Bad input ends with status 1 and bad usage with status 2, each with its cause and no results.

use super::*;

#[test]
fn bad_input_in_either_file_is_named_by_line_and_column() {
    for (text, words) in [
        ("lon,lat\n0,0\nNaN,0\n", "line 3, column `lon`"),
        ("lon,lat\n0,0\n0,inf\n", "line 3, column `lat`"),
        ("lon,lat,radius\n0,0,-1\n", "line 2, column `radius`"),
        ("lon,lat,sigma\n0,0,wide\n", "line 2, column `sigma`"),
        (
            "lon,lat,probability\n0,0,1.2\n",
            "line 2, column `probability`",
        ),
        (
            "id,lon,lat,probability\nb,0,0,0.7\nb,1,1,0.7\n",
            "line 3, column `probability`, object `b`",
        ),
        (
            "lon,lat\n47.6,-122.3\n",
            "line 2, column `lat`: -122.3 is out of range",
        ),
    ] {
        let desk = Desk::with(&[("bad.csv", text), ("good.csv", "lon,lat\n0,0\n")]);
        for files in ["bad.csv good.csv", "good.csv bad.csv"] {
            desk.run(&format!("probable {files}"))
                .assert_fails(1, &format!("error: bad.csv, {words}"));
        }
    }
}

#[test]
fn inputs_that_do_not_fit_are_refused() {
    let desk = Desk::with(&[("plane.csv", "x,y\n0,0\n"), ("earth.csv", "lon,lat\n0,0\n")]);
    for (arguments, words) in [
        ("nearest plane.csv earth.csv", "--geographic"),
        ("nearest earth.csv --at 47.6,-122.3", "swapped"),
        ("nearest plane.csv --at 1", "needs 2 numbers"),
        (
            "nearest plane.csv plane.csv --query-id icao",
            "--query-id names `icao`",
        ),
        ("nearest plane.csv --self --keep mag", "mag"),
        ("nearest absent.csv --self", "absent.csv"),
        ("inspect .", "cannot be read"),
    ] {
        desk.run(arguments).assert_fails(1, words);
    }
}

#[test]
fn bad_usage_is_refused_before_any_file_is_opened() {
    let desk = Desk::with(&[]);
    for (arguments, words) in [
        ("", "Usage"),
        ("nearest d.csv", "geohaze nearest <DATA> <QUERIES|"),
        ("nearest d.csv q.csv --self", "cannot be used with"),
        ("nearest d.csv --self --query-id a", "cannot be used with"),
        ("nearest - -", "--self"),
        ("nearest d.csv --at 1,north", "not a number"),
        ("nearest d.csv --at nan,0", "not a finite number"),
        ("nearest d.csv --self -k -1", "-k"),
        ("nearest d.csv --self --within -1", "negative"),
        ("nearest d.csv --self --metric l1", "l2"),
        ("nearest d.csv --self --threads 0", "--threads"),
        ("nearest d.csv --self --units furlongs", "km"),
        ("nearest d.csv --self --missing guess", "median"),
        ("nearest d.csv --self --confidence 95", "0.95"),
        (
            "nearest d.csv --self --shape inverse-distance",
            "uniform disk",
        ),
        ("nearest d.csv --self --format parquet", "csv"),
        ("probable d.csv --self --tolerance 0", "1e-12"),
        ("probable d.csv --self --min-probability 2", "from 0 to 1"),
        ("possible d.csv --self --truncate 0", "above 0"),
    ] {
        desk.run(arguments).assert_fails(2, words);
    }
}

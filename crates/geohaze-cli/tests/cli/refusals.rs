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
            "id,lon,lat,weight\nb,0,0,1\nb,1,1,-1\n",
            "line 3, column `weight`: -1 is out of range",
        ),
        (
            "id,lon,lat,weight\nb,0,0,0\nb,1,1,0\n",
            "line 3, column `weight`, object `b`: the weights are all zero",
        ),
        (
            "lon,lat\n47.6,-122.3\n",
            "line 2, column `lat`: -122.3 is out of range",
        ),
    ] {
        let folder = Folder::with(&[("bad.csv", text), ("good.csv", "lon,lat\n0,0\n")]);
        for files in ["bad.csv good.csv", "good.csv bad.csv"] {
            folder
                .run(&format!("probable {files}"))
                .assert_fails(1, &format!("error: bad.csv, {words}"));
        }
    }
}

#[test]
fn inputs_that_do_not_fit_are_refused() {
    let folder = Folder::with(&[("plane.csv", "x,y\n0,0\n"), ("earth.csv", "lon,lat\n0,0\n")]);
    for (arguments, words) in [
        ("nearest plane.csv earth.csv", "--geographic"),
        ("nearest earth.csv --at 47.6,-122.3", "swapped"),
        ("nearest plane.csv --at 1", "needs 2 numbers"),
        (
            "nearest plane.csv plane.csv --query-id icao",
            "--query-id names `icao`",
        ),
        ("nearest plane.csv --self --keep mag", "mag"),
        (
            "nearest plane.csv plane.csv --group storm",
            "--group names `storm`",
        ),
        ("farthest earth.csv --self --metric linf", "great-circle"),
        ("nearest absent.csv --self", "absent.csv"),
        ("inspect .", "cannot be read"),
    ] {
        folder.run(arguments).assert_fails(1, words);
    }
}

#[test]
fn an_option_out_of_range_or_out_of_place_is_refused_by_its_flag() {
    let folder = Folder::with(&[("d.csv", "x,y,sigma\n0,0,1\n")]);
    for (arguments, words) in [
        ("nearest --at nan,0", "not a finite number"),
        ("nearest --within -1", "--within is -1"),
        ("nearest --within nan", "--within is NaN"),
        ("nearest --confidence 95", "0.95"),
        ("nearest --missing -1", "--missing is -1"),
        ("nearest --metric lp:0.5", "at least 1"),
        ("possible --metric lp:nan", "--metric"),
        ("nearest --epsilon 0", "--epsilon is 0"),
        ("farthest --epsilon 1", "--epsilon is 1"),
        (
            "probable --method monte-carlo --epsilon -0.1",
            "--epsilon is -0.1",
        ),
        ("probable --method monte-carlo --delta 1", "--delta is 1"),
        (
            "probable --method monte-carlo --epsilon 1e-30",
            "--max-memory",
        ),
        ("probable --tolerance 0", "1e-12"),
        ("probable --min-probability 2", "--min-probability is 2"),
        ("possible --truncate 0", "--truncate is 0"),
        ("possible --epsilon 0.1", "does not apply"),
        ("nearest --method monte-carlo", "does not apply"),
    ] {
        folder
            .run(&format!("{arguments} d.csv --at 0,0"))
            .assert_fails(1, words);
    }
}

#[test]
fn bad_usage_is_refused_before_any_file_is_opened() {
    let folder = Folder::with(&[]);
    for (arguments, words) in [
        ("", "Usage"),
        ("nearest d.csv", "geohaze nearest <DATA> <QUERIES|"),
        ("nearest d.csv q.csv --self", "cannot be used with"),
        ("nearest d.csv --self --query-id a", "cannot be used with"),
        ("nearest - -", "--self"),
        ("nearest d.csv --at 1,north", "not a number"),
        ("nearest d.csv --self -k -1", "-k"),
        ("nearest d.csv --self --metric l3", "lp:3"),
        ("nearest d.csv --self --threads 0", "--threads"),
        ("nearest d.csv --self --units furlongs", "km"),
        ("nearest d.csv --self --missing guess", "median"),
        ("nearest d.csv --self --shape square", "inverse-distance"),
        ("nearest d.csv --self --format xlsx", "csv"),
        ("nearest d.csv --self --epsilon small", "not a number"),
        ("probable d.csv --self --max-memory lots", "500MB"),
    ] {
        folder.run(arguments).assert_fails(2, words);
    }
}

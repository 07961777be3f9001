//! Decimal marks, thousands and angles.

use quickcheck::quickcheck;
use uncertain_io::{Decimal, FileOptions};

use super::*;

#[track_caller]
fn assert_same(text: &str, clean: &str) {
    match clean.starts_with('x') {
        true => assert_eq!(plane(text).objects, plane(clean).objects, "{text}"),
        false => assert_eq!(sphere(text).objects, sphere(clean).objects, "{text}"),
    }
}

fn refused(text: &str) -> ReadError {
    refusal(text, &ReadOptions::new())
}

#[test]
fn any_number_that_shows_the_mark_decides_for_the_others() {
    for text in [
        "x;y\n1.234;-5\n0;6000,5",
        "x;y\n1 234;5-\n0;6.000,5",
        "x;y\n1'234;−5\n0;6\u{202f}000.5",
        "x,y\n\"1,234\",－５\n0,6000.5",
        "x\ty\n1,234e3\t-5\n0\t\u{a0}6000,50",
    ] {
        assert_same(text, "x,y\n1234,-5\n0,6000.5");
    }
    assert_same(
        "lon;lat;radius\n1,234;5;1.500",
        "lon,lat,radius\n1.234,5,1500",
    );
}

#[test]
fn an_open_number_is_never_a_silent_guess() {
    for text in [
        "x;y\n1,234;5",
        "x;y\n1.234;5",
        "x,y\n\"1,234\",5",
        "x\ty\n1,234\t5",
    ] {
        assert_says(refused(text), "line 2, column `x`: `1");
        assert_says(refused(text), "`decimal(point)` or `decimal(comma)`");
    }
    assert_says(plane("x\ty\n1.234\t5").warnings, "`1.234` on line 2");
    assert_eq!(plane("x,y\n1.234,5").warnings, "");
    for (mark, clean) in [
        (Decimal::Comma, "x,y\n1.234,5"),
        (Decimal::Point, "x,y\n1234,5"),
    ] {
        let options = ReadOptions::new().file(FileOptions::new().decimal(mark));
        assert_eq!(
            read::<Point<2>>("x;y\n1,234;5", &options).objects,
            plane(clean).objects
        );
    }
}

#[test]
fn two_marks_in_one_file_are_refused() {
    assert_says(
        refused("x;y\n1,5;0\n2.5;0"),
        "line 3, column `x`: `2.5` is not a number with a decimal comma, which line 2 has",
    );
    let late = format!("x\ty\n1.234\t0\n{}2,5\t0", "0\t0\n".repeat(100_000));
    assert_says(refused(&late), "assumed for `1.234` on line 2");
    for cell in ["1,23,4", "12 34", "1.2.3", "--5", "-5-", "5 m"] {
        assert_says(refused(&format!("x;y\n{cell};0")), "is not a number");
    }
    assert_says(refused("x,y\n(5),0"), "brackets");
}

#[test]
fn angles_may_be_written_as_on_a_chart() {
    for row in [
        "12.51°W;0.5°S",
        "W 12,51;s0,5",
        "12°30'36\"W;0°30′S",
        "-12 30 36;-0:30",
        "12º 30.6' W;−0d30m00s",
        "347.49E;00°30'00''S",
    ] {
        let clean = if row.starts_with("347") {
            "347.49"
        } else {
            "-12.51"
        };
        assert_same(
            &format!("lon;lat\n{row}"),
            &format!("lon,lat\n{clean},-0.5"),
        );
    }
    assert_same("lon,lat\n349.5,1", "lon,lat\n-10.5,1");
    for row in [
        "12:30:36,-00:30:00",
        "12h30m36s,-0d30m",
        "12 30.6,-0 30",
        "187°39',-0.5",
    ] {
        assert_same(&format!("ra,dec\n{row}"), "ra,dec\n187.65,-0.5");
    }
}

#[test]
fn a_doubtful_angle_is_refused() {
    for (text, words) in [
        ("lon,lat\n47N,11E", "swapped"),
        ("lon,lat\n-11W,0", "both a sign and a hemisphere"),
        ("lon,lat\n11°75',0", "at most 60"),
        ("lon,lat\n11.5°30',0", "fraction"),
        ("lon,lat\n11°30\",0", "write it like"),
        ("lon,lat\n11h30m,0", "right ascension"),
        ("ra,dec\n187:39:00,0", "below 24"),
    ] {
        assert_says(refused(text), words);
    }
}

#[test]
fn a_zero_from_gbif_is_certain_but_doubted() {
    let found = sphere("lon,lat,coordinateUncertaintyInMeters\n1,2,0\n1,2,30\n");
    assert!(found.objects[0].is_certain());
    assert_says(found.warnings, "(line 2) has a spread of 0");
}

quickcheck! {
    fn a_number_reads_back_exactly_with_either_mark(value: f64) -> bool {
        let Ok(point) = Point::new([value, 0.5]) else { return true };
        let text = format!("x;y\n{value:?};0.5");
        [text.replace('.', ","), text].iter().all(|text| plane(text).objects == [Uncertain::point(point).unwrap()])
    }

    fn blocks_have_the_median_of_the_whole(radii: Vec<(u8, u8)>, rows: u8) -> bool {
        let cell = |length: u8| if length % 32 == 31 { String::new() } else { length.to_string() };
        let lines = radii.iter().map(|&(width, height)| format!("0,0,{},{}\n", cell(width), cell(height)));
        let text = format!("x,y,width,height\n{}", lines.collect::<String>());
        let (mut table, mut objects) = (open(&text, &ReadOptions::new()).unwrap(), Vec::new());
        while !table.is_finished() {
            objects.extend(table.read_block::<Point<2>>(usize::from(rows % 8)).unwrap().set().iter());
        }
        objects == plane(&text).objects
    }
}

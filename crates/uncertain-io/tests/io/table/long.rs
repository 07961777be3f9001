//! Tables that are long enough for their first rows to become objects before their last are read.

use super::*;

/// A thousand rows with a comment after each hundred, and this one after them, on line 1012.
fn with_row(header: &str, usual: &str, odd: &str) -> String {
    let rows = |range: std::ops::Range<usize>| -> String {
        let comment = |row| if row % 100 == 99 { "# note\r\n" } else { "" };
        (range.map(|row| format!("s{row},{row},{usual}\r\n{}", comment(row)))).collect()
    };
    format!("{header}\r\n{}{odd}\r\n{}", rows(0..1000), rows(1000..2000))
}

#[test]
fn a_late_gap_is_filled_in_its_place() {
    let found = plane(&with_row("id,x,y,radius", "1.5,2", "odd,-1,1.5,"));
    let disk = |x: i32| Uncertain::disk([f64::from(x), 1.5], 2.0).unwrap();
    let expected: Vec<_> = (0..1000).chain([-1]).chain(1000..2000).map(disk).collect();
    assert_eq!(found.objects, expected);
    assert_eq!(found.ids[1000], "odd");
}

#[test]
fn a_late_repeat_is_found_on_its_line() {
    let found = plane(&with_row("id,x,y", "1.5", "s7,0,0"));
    assert_says(found.warnings, "on line 1012,");
}

#[test]
fn a_late_shape_that_is_not_valid_is_refused_on_its_line() {
    let text = with_row("id,x,y,z,radius", "1.5,0,0", "odd,0,0,0,1");
    assert_eq!(refusal(text, &ReadOptions::new()).line(), Some(1012));
}

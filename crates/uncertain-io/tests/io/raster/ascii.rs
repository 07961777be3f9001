//! ESRI ASCII grids, and what all rasters share.

use std::fs;

use uncertain_io::{InputFile, Raster, RasterOptions, ReadErrorKind};

use crate::raster::{HEADER, assert_says, cells, notices, read, read_with};

#[test]
fn every_spelling_gives_the_same_grid() {
    let texts = [
        format!("{HEADER}1 2 3\n4 -9999 6"),
        format!("{HEADER}NODATA_value nan\n1 2\n3 4 NaN\n\n6\n").replace('\n', "\r"),
        format!("{HEADER}nodata_value -3.4028235e38\n1 2 3 4 -3.4028234663852886e+38 6\n"),
        format!("{HEADER}nodata_value -1.7e308\n1 2\n3\n4 -1.7e308\n6\n"),
        "\u{feff}DY\t10\r\nYllCenter 205\r\n\r\n NROWS 2\r\ndx 1e1\r\nnodata_value 0\r\nxllcenter 105\r\nncols 3\r\n 1.0\t+2 3e0 \r\n4 0.0 6\r\n".into(),
    ];
    for text in texts {
        let raster = read(&text).unwrap();
        let grid = raster.grid();
        assert_eq!((grid.columns(), grid.rows()), (3, 2));
        assert_eq!(
            [grid.north_west(), grid.cell_size()],
            [[105.0, 215.0], [10.0; 2]]
        );
        assert_eq!(
            cells(raster.values()),
            cells(&[1.0, 2.0, 3.0, 4.0, f64::NAN, 6.0]),
            "{text}"
        );
    }
}

#[test]
fn errors_name_their_line() {
    let cases = [
        ("1 2 3\n", 6, "ends after 3 cells"),
        ("", 5, "ends after 0 cells"),
        ("1 2 3\n4 5 6\n7 8 9\n", 8, "goes on"),
        ("1 2 3\n4 5\n", 7, "has 2 cells but ncols is 3"),
        ("1 2 3\n4 5 6 7\n", 7, "has 4 cells"),
        ("1 2\n3 4 5 6\n", 6, "has 2 cells"),
        ("1 2 3\n4 5,5,5 6\n", 7, "row 1, column 1"),
        ("1 2 inf\n4 5 6\n", 6, "row 0, column 2"),
        ("1 2 3\n1e61 5 6\n", 7, "1e60"),
        ("xllcenter 3\n", 6, "repeats"),
        ("nodata_value none\n", 6, "must be a number"),
    ];
    for (body, line, words) in cases {
        let error = read(format!("{HEADER}{body}")).unwrap_err();
        assert_eq!((error.file(), error.line()), ("dem", Some(line)), "{error}");
        assert_says(error, words);
    }
    let changed = |from, to| read(HEADER.replace(from, to)).unwrap_err();
    assert_says(changed("cellsize 10", "cellsize 0"), "line 5");
    assert_says(changed("nrows 2", "nrows 2.5"), "whole number");
    assert_says(changed("yllcorner 200\n", ""), "no yllcorner");
    assert_says(changed("100", "1e30"), "told apart");
}

#[test]
fn claims_are_checked_before_allocating() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dem");
    let text = HEADER.replace("nrows 2", "nrows 4000000000000") + "1 2 3\n";
    fs::write(&path, &text).unwrap();
    let boundless = RasterOptions::new().max_cells(usize::MAX);
    assert_says(
        Raster::open(&path, &boundless).unwrap_err(),
        "line 2: the header claims",
    );
    assert_says(
        read_with(&text, &boundless).unwrap_err(),
        "ends after 3 cells",
    );
    assert_eq!(read(&text).unwrap_err().kind(), ReadErrorKind::TooLarge);
}

#[test]
fn doubts_are_reported() {
    let said = |body| notices(read(format!("{HEADER}{body}")).unwrap());
    assert_eq!(said("1 2 3\n4 5 6\n"), "");
    assert_says(said("1 2\n3 4\n5 6\n"), "swapped");
    assert_says(said("1 2 3\n4 5 -32768\n"), "if it means NODATA");
}

#[test]
fn degrees_are_stated_or_cautiously_guessed() {
    let at = |x, y, cell| {
        format!("ncols 1\nnrows 1\nxllcorner {x}\nyllcorner {y}\ncellsize {cell}\n7\n")
    };
    let guess = |x, y, cell| read(at(x, y, cell)).unwrap().grid().is_in_degrees();
    assert!(guess(-105, 40, 0.001));
    assert!(!guess(0, 0, 0.001) && !guess(10, 40, 1.0) && !guess(500, 40, 0.001));
    assert_says(
        notices(read(at(-105, 40, 0.001)).unwrap()),
        "look like degrees",
    );
    let forced = read_with(at(10, 400, 1.0), &RasterOptions::new().geographic(true));
    assert_says(forced.unwrap_err(), "said to be in degrees");

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dem.asc");
    fs::write(&path, at(10, 40, 0.001)).unwrap();
    for (prj, in_degrees) in [
        (r#"GEOGCS["a",UNIT["Degree",0.017]]"#, true),
        (r#"PROJCS["a",GEOGCS["b"]]"#, false),
        ("Projection GEOGRAPHIC\nUnits DD\n", true),
        ("Projection UTM\nZone 10\n", false),
    ] {
        fs::write(path.with_extension("prj"), prj).unwrap();
        let raster = Raster::open(&path, &RasterOptions::new()).unwrap();
        assert_eq!(raster.grid().is_in_degrees(), in_degrees, "{prj}");
        assert_eq!(notices(raster), "");
    }
}

#[test]
fn tables_are_not_taken_for_rasters() {
    for text in [
        "",
        "ncols,nrows\n",
        "dx\tdy\n1\t2\n",
        "ncols\tx\ty\n",
        "II,MM\n",
    ] {
        assert!(
            !InputFile::from_reader("t", text.as_bytes())
                .unwrap()
                .is_raster()
        );
        assert_eq!(read(text).unwrap_err().kind(), ReadErrorKind::Unsupported);
    }
}

#[test]
fn grids_that_differ_say_how() {
    let first = read(format!("{HEADER}1 2 3 4 5 6")).unwrap();
    let check = |from, to| {
        let text = std::io::Cursor::new(HEADER.replace(from, to) + "1 2 3 4 5 6");
        let other = Raster::from_reader("other", text, &RasterOptions::new()).unwrap();
        first.grid().check_same(other.grid())
    };
    assert!(check("xllcorner 100", "xllcenter 105.0001").is_ok());
    assert_says(
        check("3\nnrows 2", "2\nnrows 3").unwrap_err(),
        "other: the size is 2 columns by 3 rows, but dem has 3 columns by 2 rows",
    );
    assert_says(check("cellsize 10", "cellsize 11").unwrap_err(), "11 by 11");
    assert_says(check("xllcorner", "xllcenter").unwrap_err(), "(100, 215)");
}

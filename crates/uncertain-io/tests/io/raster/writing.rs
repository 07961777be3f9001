//! What is written reads back, in the same place.

use std::fs;
use std::io::Cursor;

use uncertain_io::RasterOutput;
use uncertain_io::{Raster, RasterOptions};

use crate::raster::geotiff::geographic;
use crate::raster::{HEADER, assert_says, cells, read, read_with};

const VALUES: [f64; 6] = [0.1, f64::NAN, -9999.0, 1e60, 1.0 / 3.0, 0.0];

#[test]
fn both_formats_keep_values_and_place() {
    for raster_type in [1, 2] {
        let (grid, first) = read(geographic(raster_type).bytes()).unwrap().into_parts();
        let (mut tiff, mut text) = (Cursor::new(Vec::new()), Vec::new());
        grid.write_geotiff(&mut tiff, &[("<ö>", &first), ("b", &VALUES)])
            .unwrap();
        grid.write_ascii(&mut text, &VALUES).unwrap();
        let tiff = read_with(tiff.into_inner(), &RasterOptions::new().band(2)).unwrap();
        assert!(tiff.grid().is_in_degrees());
        for copy in [tiff, read(text).unwrap()] {
            assert_eq!(cells(copy.values()), cells(&VALUES));
            assert_eq!(copy.grid().north_west(), grid.north_west());
            assert_eq!(copy.grid().cell_size(), grid.cell_size());
        }
    }
}

#[test]
fn a_band_of_many_strips_reads_back() {
    let values = Vec::from_iter((0..75_000).map(f64::from));
    let text = HEADER.replace("nrows 2", "nrows 25000") + &"0 0 0\n".repeat(25_000);
    let mut tiff = Cursor::new(Vec::new());
    read(text)
        .unwrap()
        .grid()
        .write_geotiff(&mut tiff, &[("a", &values)])
        .unwrap();
    assert_eq!(read(tiff.into_inner()).unwrap().values(), values);
}

#[test]
fn a_prj_is_carried_through_either_format() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let prj = r#"PROJCS["synthetic"]"#;
    fs::write(path("a.asc"), format!("{HEADER}1 2 3 4 5 6")).unwrap();
    fs::write(path("a.prj"), prj).unwrap();
    for (from, to) in [("a.asc", "b.TIF"), ("b.TIF", "c.asc")] {
        let raster = Raster::open(path(from), &RasterOptions::new()).unwrap();
        let file = RasterOutput::create(&path(to), &[&path(from)], 1).unwrap();
        assert_eq!(file.save(raster.grid(), &[("a", &VALUES)]).unwrap(), None);
    }
    assert_eq!(fs::read_to_string(path("c.prj")).unwrap(), prj);
}

#[test]
fn a_refusal_leaves_the_old_file_and_a_loss_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.asc");
    fs::write(&path, "old").unwrap();
    let (grid, _) = read(geographic(1).bytes()).unwrap().into_parts();
    assert_says(RasterOutput::create(&path, &[], 3).unwrap_err(), "one band");
    assert_says(
        RasterOutput::create(&path, &[&path], 1).unwrap_err(),
        "also an input",
    );
    let save = |values| {
        RasterOutput::create(&path, &[], 1)
            .unwrap()
            .save(&grid, &[("a", values)])
    };
    assert_says(save(&[0.0]).unwrap_err(), "1 values for 6 cells");
    assert_says(save(&[f64::INFINITY; 6]).unwrap_err(), "infinite");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_says(save(&VALUES).unwrap().unwrap(), "coordinate system");
}

#[test]
fn cells_so_small_that_rounding_would_move_a_copy_are_refused() {
    let text = |south: f64, cell: f64| {
        format!("ncols 1\nnrows 2\nxllcenter 0\nyllcenter {south}\ncellsize {cell}\n1 2")
    };
    for (south, cell) in [(47.0, 2e-14), (0.0, 1.5e-42)] {
        assert_says(read(text(south, cell)).unwrap_err(), "cannot be told apart");
    }
    let (grid, values) = read(text(47.0, 1e-11)).unwrap().into_parts();
    let mut copy = Vec::new();
    grid.write_ascii(&mut copy, &values).unwrap();
    grid.check_same(read(copy).unwrap().grid()).unwrap();
}

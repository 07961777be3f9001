//! GeoTIFFs in every layout, and damaged ones.

use test_inputs::{RngExt, check};
use uncertain_io::{RasterOptions, ReadErrorKind};

use crate::raster::synthetic::Tiff;
use crate::raster::synthetic::Value::{Doubles, Longs, Shorts, Text};
use crate::raster::{assert_says, cells, notices, read, read_with};

const COUNTING: [f64; 6] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
const SCALE: u16 = 33550;
const TIE_POINT: u16 = 33922;
const MATRIX: u16 = 34264;
const KEYS: u16 = 34735;
const METADATA: u16 = 42112;
const NODATA: u16 = 42113;

/// Cells of 1 by 2 degrees from (10, 50), whose pixels are areas (1) or points (2).
pub(crate) fn geographic(raster_type: u16) -> Tiff {
    let keys = [
        [1, 1, 0, 3],
        [1024, 0, 1, 2],
        [1025, 0, 1, raster_type],
        [2048, 0, 1, 4326],
    ];
    Tiff::small(COUNTING)
        .with(SCALE, Doubles(vec![1.0, 2.0, 0.0]))
        .with(TIE_POINT, Doubles(vec![1.0, 1.0, 0.0, 11.0, 48.0, 0.0]))
        .with(KEYS, Shorts(keys.concat()))
        .with(34737, Text("Réseau|"))
}

fn by_matrix([xx, xy, x]: [f64; 3], [yx, yy, y]: [f64; 3]) -> Tiff {
    let matrix = [
        [xx, xy, 0.0, x],
        [yx, yy, 0.0, y],
        [0.0; 4],
        [0.0, 0.0, 0.0, 1.0],
    ];
    Tiff::small(COUNTING).with(MATRIX, Doubles(matrix.concat()))
}

fn any_layout(rng: &mut impl RngExt, largest: usize) -> Tiff {
    let size = [0; 2].map(|_| rng.random_range(1..=largest));
    let format = rng.random_range(1..=3);
    let width = 1 << rng.random_range(if format == 3 { 2 } else { 0 }..4);
    let most = (1 << (8 * width - 1).min(22)) >> rng.random_range(0..7);
    let least = if format == 1 { 0 } else { -most };
    let bands = rng.random_range(1..=3);
    let mut band =
        || Vec::from_iter((0..size[0] * size[1]).map(|_| f64::from(rng.random_range(least..most))));
    let bands = (0..bands).map(|_| band()).collect();
    let compression = [1, 5, 5, 8, 32773][rng.random_range(0..5)];
    let predictors = if [5, 8].contains(&compression) {
        format.max(2)
    } else {
        1
    };
    let is_tiled = rng.random();
    Tiff {
        size,
        bands,
        sample: (format, width),
        compression,
        predictor: rng.random_range(1..=predictors),
        chunk: if is_tiled {
            16
        } else {
            rng.random_range(1..50)
        },
        is_tiled,
        is_planar: rng.random(),
        is_big: rng.random(),
        is_big_endian: rng.random(),
        ..geographic(1).with(SCALE, Doubles(vec![0.1; 3]))
    }
}

#[test]
fn every_layout_reads_back() {
    check(500, |rng| {
        let tiff = any_layout(rng, 40);
        let band = rng.random_range(0..tiff.bands.len());
        let raster = read_with(tiff.bytes(), &RasterOptions::new().band(band + 1)).unwrap();
        assert_eq!([raster.grid().columns(), raster.grid().rows()], tiff.size);
        assert_eq!(raster.values(), tiff.bands[band]);
    });
}

#[test]
fn damage_gives_an_error_or_valid_cells() {
    let options = RasterOptions::new().band(1).max_cells(1 << 16);
    check(200, move |rng| {
        let whole = any_layout(rng, 4).with(NODATA, Text("-9999")).bytes();
        assert!(read_with(&whole[..rng.random_range(0..whole.len())], &options).is_err());
        for _ in 0..200 {
            let mut bytes = whole.clone();
            for _ in 0..rng.random_range(1..4) {
                let from_end = rng.random_range(0..whole.len().min(600));
                bytes[whole.len() - 1 - from_end] =
                    [0, 255, rng.random_range(1..19), rng.random()][rng.random_range(0..4)];
            }
            if let Ok(raster) = read_with(bytes, &options) {
                assert!(
                    cells(raster.values())
                        .iter()
                        .flatten()
                        .all(|value| value.abs() <= 1e60)
                );
            }
        }
    });
}

#[test]
fn a_count_of_strips_or_tiles_that_overflows_is_damage() {
    for mix in 0..8 {
        let tiff = Tiff {
            bands: vec![COUNTING.into(); 5],
            is_planar: true,
            is_tiled: mix & 1 != 0,
            is_big: mix & 2 != 0,
            is_big_endian: mix & 4 != 0,
            ..Tiff::small(COUNTING)
        };
        let most = || Longs(vec![u32::MAX as usize]);
        let error = read(tiff.with(256, most()).with(257, most()).bytes()).unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::Malformed);
        assert_says(error, "too many strips");
    }
}

#[test]
fn a_wrong_checksum_is_damage() {
    let tiff = Tiff {
        compression: 8,
        ..Tiff::small(COUNTING)
    };
    let mut bytes = tiff.bytes();
    // No tag is stored between the strip and the directory.
    let end_of_strip = usize::from(bytes[4]);
    bytes[end_of_strip - 1] ^= 1;
    assert_says(read(bytes).unwrap_err(), "does not unpack");
}

#[test]
fn cells_are_placed_with_north_up() {
    let cases = [
        (geographic(1), [10.5, 49.0], COUNTING),
        (geographic(2), [10.0, 50.0], COUNTING),
        (
            by_matrix([1.0, 0.0, 10.0], [0.0, -2.0, 50.0]),
            [10.5, 49.0],
            COUNTING,
        ),
        (
            by_matrix([1.0, 0.0, 10.0], [0.0, 2.0, 46.0]),
            [10.5, 49.0],
            [4.0, 5.0, 6.0, 1.0, 2.0, 3.0],
        ),
        (
            by_matrix([-1.0, 0.0, 13.0], [0.0, -2.0, 50.0]),
            [10.5, 49.0],
            [3.0, 2.0, 1.0, 6.0, 5.0, 4.0],
        ),
    ];
    for (tiff, north_west, values) in cases {
        let raster = read(tiff.bytes()).unwrap();
        assert_eq!(
            [raster.grid().north_west(), raster.grid().cell_size()],
            [north_west, [1.0, 2.0]]
        );
        assert_eq!(raster.values(), values);
        assert_eq!(raster.grid().is_in_degrees(), tiff.tags.contains_key(&KEYS));
    }
    assert_says(
        notices(read(Tiff::small(COUNTING).bytes()).unwrap()),
        "no georeferencing",
    );
}

#[test]
fn nodata_is_compared_as_stored_and_before_scaling() {
    let metadata = r#"<Item name="OFFSET" sample="0" role="offset">10</Item><Item sample="1" role="scale">9</Item><Item sample="0" role="scale">0.5</Item>"#;
    for (text, stored) in [
        ("-3.4e+38", -3.4e38),
        ("-3.40282e38", f32::MIN.into()),
        ("0.1", 0.1),
        ("-inf", f64::NEG_INFINITY),
    ] {
        let tiff = Tiff::small([stored, f64::NAN, 0.0, 2.0, 4.0, 6.0]);
        let raster = read(
            tiff.with(NODATA, Text(text))
                .with(METADATA, Text(metadata))
                .bytes(),
        )
        .unwrap();
        assert_eq!(
            cells(raster.values()),
            cells(&[f64::NAN, f64::NAN, 10.0, 11.0, 12.0, 13.0])
        );
    }
    let sparse = Tiff::small(COUNTING)
        .with(273, Longs(vec![0]))
        .with(279, Longs(vec![0]));
    assert_eq!(
        cells(
            read(sparse.with(NODATA, Text("7")).bytes())
                .unwrap()
                .values()
        ),
        [None; 6]
    );
}

#[test]
fn what_would_be_misread_is_refused() {
    let plain = || Tiff::small(COUNTING);
    let cases = [
        (by_matrix([1.0, 0.1, 0.0], [0.1, -1.0, 0.0]), "rotated"),
        (
            plain().with(TIE_POINT, Doubles(vec![0.0; 18])),
            "control points",
        ),
        (
            Tiff {
                bands: vec![COUNTING.into(); 2],
                ..plain()
            },
            "2 bands",
        ),
        (plain().with(259, Shorts(vec![50000])), "ZSTD"),
        (plain().with(262, Shorts(vec![3])), "colour"),
        (plain().with(274, Shorts(vec![4])), "Orientation"),
        (plain().with(256, Longs(vec![1 << 30])), "the header claims"),
        (
            Tiff::small([0.0, 0.0, 0.0, 0.0, 0.0, f64::INFINITY]),
            "row 1, column 2",
        ),
    ];
    for (tiff, words) in cases {
        assert_says(read(tiff.bytes()).unwrap_err(), words);
    }
    let limited = |cells| read_with(plain().bytes(), &RasterOptions::new().max_cells(cells));
    assert_eq!(limited(5).unwrap_err().kind(), ReadErrorKind::TooLarge);
    assert!(limited(6).is_ok());
}

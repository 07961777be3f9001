//! A terrain's files in, rows or a raster out.

use contour_tree::VertexKind;
use contour_tree::{Mesh, Terrain};
use geohaze_tables::io::InputFile;
use geohaze_tables::{TerrainFiles, TerrainOptions, TerrainQuestion, terrain, terrain_raster};
use uncertain_models::SampledOptions;

use super::*;

fn file(text: &str) -> InputFile {
    InputFile::from_reader("t", Cursor::new(text.to_owned())).unwrap()
}

fn dem(text: &str) -> TerrainFiles {
    TerrainFiles::new().dem(file(text))
}

fn peaks() -> TerrainOptions {
    TerrainOptions::new(TerrainQuestion::Critical).only(VertexKind::Maximum)
}

fn values(files: TerrainFiles, options: &TerrainOptions) -> Vec<f64> {
    let mut csv = Vec::new();
    terrain(files, options, &mut CsvWriter::new(&mut csv), &mut ()).unwrap();
    let csv = String::from_utf8(csv).unwrap();
    csv.lines().skip(1).map(value).collect()
}

/// Three rows of three level cells, with the middle one at a latitude of 60 if they are in degrees.
fn level([width, height]: [f64; 2]) -> TerrainFiles {
    let place = format!(
        "xllcenter 10\nyllcenter {}\ndx {width}\ndy {height}",
        60.0 - height
    );
    dem(&format!("ncols 3\nnrows 3\n{place}\n0 0 0\n0 0 0\n0 0 0\n")).sigma("1")
}

#[test]
fn every_kind_of_height_in_a_table_is_used() {
    // The first vertex is the peak if it is above 1, where the second is.
    for (columns, first, chance) in [
        ("z,sigma", "a,0,0,1,2", 0.5),
        ("low,high", "a,0,0,0,4", 0.75),
        ("z,weight", "a,0,0,0.5,4\na,0,0,2,1", 0.2),
        ("low,high,weight", "a,0,0,0,2,1\na,0,0,0,0.5,1", 0.25),
    ] {
        let certain = |z: &str| {
            columns
                .replace("sigma", "0")
                .replace("weight", "1")
                .replace("low,high", "z,z")
                .replace('z', z)
        };
        let text = format!(
            "id,x,y,{columns}\n{first}\nb,1,0,{}\nc,0,1,{}\n",
            certain("1"),
            certain("0")
        );
        assert!(
            (values(dem(&text), &peaks())[0] - chance).abs() < 1e-6,
            "{columns}"
        );
    }
}

#[test]
fn the_rows_of_members_are_matched_by_position() {
    let members = |second: &str| {
        let texts = ["x,y,z\n0,0,9\n1,0,1\n0,1,2\n", second];
        TerrainFiles::new().members(texts.map(|text| Ok(file(text))))
    };
    let shuffled = members("x,y,z\n1,0,9\n0,1,2\n0,0,1\n");
    assert_eq!(values(shuffled, &peaks()), [0.5, 0.5, 0.0]);
    let moved = members("x,y,z\n1,0,9\n0,2,2\n0,0,1\n");
    let refusal = terrain(moved, &peaks(), &mut CsvWriter::new(io::sink()), &mut ());
    assert!(refusal.unwrap_err().to_string().contains("line 3"));
}

#[test]
fn a_correlation_length_is_in_metres_among_degrees() {
    let side = geom_core::EARTH_RADIUS.to_radians() / 64.0;
    let options = peaks().correlation(3.0 * side).epsilon(0.05);
    let found = values(level([1.0 / 32.0, 1.0 / 64.0]).geographic(true), &options);

    let mesh = Mesh::raster([3, 3], [0.0, 0.0], [1.0, 1.0], |_| true).unwrap();
    let square = Terrain::gaussian(mesh, vec![0.0; 9], 1.0).unwrap();
    let square = square.correlated([3.0, 3.0]).unwrap();
    let expected = square
        .critical(&SampledOptions::new().epsilon(0.05), |_, _| {})
        .unwrap();
    for (found, expected) in found.iter().zip(expected.maximum()) {
        assert!((found - expected).abs() < 0.005, "{found} {expected}");
    }
}

#[test]
fn points_in_degrees_are_joined_as_they_lie_on_the_ground() {
    // West and east are the nearer pair only on the ground, and lie across the antimeridian.
    let text = "lon,lat,z\n179,70,5\n-179,70,4\n180,70.5,0\n-180,69.5,1\n";
    assert_eq!(values(dem(text), &peaks()), [1.0, 0.0, 0.0, 0.0]);
    let pairs = file("lon1,lat1,lon2,lat2\n-179,70,179,70\n");
    let options = TerrainOptions::new(TerrainQuestion::Pairs).mid_height(true);
    assert_eq!(values(dem(text).pairs(pairs), &options), [1.0]);
}

#[test]
fn progress_is_heard_inside_a_pool_and_outside() {
    let options = TerrainOptions::new(TerrainQuestion::Depressions).epsilon(0.1);
    let run = || {
        let mut log = Log::default();
        let raster = terrain_raster(level([10.0, 10.0]), &options, &mut log).unwrap();
        assert_eq!(log.progress.last(), Some(&(185, Some(185))));
        assert!(log.notices.contains("sampled 185 terrains"));
        raster.bands()[0].1[4]
    };
    let alone = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    assert_eq!(alone.install(run), run());
    assert!((run() - 1.0 / 7.0).abs() < 0.1);
}

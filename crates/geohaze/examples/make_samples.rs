//! Writes the synthetic samples in `docs/samples`. Run it from the root of the workspace.
//!
//! Forty made-up earthquakes lie along a fault that crosses the antimeridian. Each is reported
//! where a draw from its own error puts it. So is each of 120 made-up records of a species, which
//! have the columns of a GBIF download. A made-up elevation model has two hills and a crater above a
//! gentle plain.

use std::error::Error;
use std::fmt::Write;
use std::fs;

use geohaze::{SpherePoint, Uncertain};
use test_inputs::{RngExt, seeded};

const STATIONS: &str = "id,lon,lat\nridge,179.6,-17.1\nreef,-179.9,-16.8\nbay,-179.5,-16.3\n";

const PLOTS: &str =
    "id,lon,lat\nvalley,11.0,47.0\npass,11.0,46.74\nlake,10.6,47.2\ntown,11.7,46.7\n";

const PAIRS: &str = "id,x1,y1,x2,y2
slope,560,1020,560,980
plain,1500,250,1500,100
summits,560,1100,1000,1180
crater,1520,980,1520,400
";

fn main() -> Result<(), Box<dyn Error>> {
    fs::write("docs/samples/synthetic-quakes.csv", quakes()?)?;
    fs::write("docs/samples/synthetic-stations.csv", STATIONS)?;
    fs::write("docs/samples/synthetic-records.csv", records()?)?;
    fs::write("docs/samples/synthetic-plots.csv", PLOTS)?;
    fs::write("docs/samples/synthetic-hills.asc", hills()?)?;
    fs::write("docs/samples/synthetic-pairs.csv", PAIRS)?;
    Ok(())
}

/// An ESRI ASCII grid of 25 m cells. The plain falls to the south by 1 m in 50, and has a shallow hollow.
fn hills() -> Result<String, Box<dyn Error>> {
    // The centre, width and height of each bump.
    const BUMPS: [([f64; 2], f64, f64); 5] = [
        ([560.0, 1100.0], 260.0, 90.0),
        ([1000.0, 1180.0], 190.0, 60.0),
        ([1520.0, 980.0], 270.0, 70.0),
        ([1520.0, 980.0], 130.0, -62.0),
        ([800.0, 330.0], 140.0, -6.0),
    ];
    let mut grid = String::from("ncols 80\nnrows 60\nxllcorner 0\nyllcorner 0\ncellsize 25\n");
    for y in (0..60).rev().map(|row| 12.5 + 25.0 * f64::from(row)) {
        for column in 0..80 {
            let x = 12.5 + 25.0 * f64::from(column);
            let bumps = BUMPS.map(|([east, north], width, height)| {
                height * (-((x - east).hypot(y - north) / width).powi(2)).exp()
            });
            let height = 200.0 + y / 50.0 - (x - 1000.0).abs() / 400.0 + bumps.iter().sum::<f64>();
            write!(grid, "{height:.2}{}", if column < 79 { ' ' } else { '\n' })?;
        }
    }
    Ok(grid)
}

/// Most records are recent and precise. One in six is old, and known only to within many kilometres.
fn records() -> Result<String, Box<dyn Error>> {
    let mut rng = seeded(2014);
    let mut records = String::from(
        "gbifID,decimalLongitude,decimalLatitude,coordinateUncertaintyInMeters,year\n",
    );
    let range = Uncertain::ellipse(SpherePoint::from_lon_lat(11.0, 47.0)?, 22e3, 9e3, 70.0)?;
    for number in 1..=120 {
        let (radius, year) = match number % 6 {
            0 => (
                1000 * rng.random_range(8..=25),
                rng.random_range(1890..1960),
            ),
            _ => (10 * rng.random_range(1..=150), rng.random_range(1995..2025)),
        };
        let found = range.sample(&mut rng).unwrap_or(range.centroid());
        let reported = Uncertain::disk(found, f64::from(radius))?.sample(&mut rng);
        let [lon, lat] = reported.unwrap_or(found).lon_lat();
        writeln!(records, "{number},{lon:.4},{lat:.4},{radius},{year}")?;
    }
    Ok(records)
}

fn quakes() -> Result<String, Box<dyn Error>> {
    let mut rng = seeded(2012);
    let mut quakes = String::from("id,lon,lat,sigma (km),magnitude\n");
    for number in 1..=40 {
        let along = rng.random_range(0.0..1.0);
        let on_fault = SpherePoint::from_lon_lat(179.3 + 1.5 * along, -17.4 + 1.1 * along)?;
        let magnitude = rng.random_range(1.0..5.0);
        let sigma = 8.0 / magnitude;
        let reported = Uncertain::gaussian(on_fault, 1000.0 * sigma)?.sample(&mut rng);
        let [lon, lat] = reported.unwrap_or(on_fault).lon_lat();
        writeln!(
            quakes,
            "quake-{number},{lon:.3},{lat:.3},{sigma:.1},{magnitude:.1}"
        )?;
    }
    Ok(quakes)
}

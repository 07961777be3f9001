//! Writes the synthetic samples in `docs/samples`. Run it from the root of the workspace.
//!
//! Forty made-up earthquakes lie along a fault that crosses the antimeridian. Each is reported
//! where a draw from its own error puts it.

use std::error::Error;
use std::fmt::Write;
use std::fs;

use geohaze::{SpherePoint, Uncertain};
use test_inputs::{RngExt, seeded};

const STATIONS: &str = "id,lon,lat\nridge,179.6,-17.1\nreef,-179.9,-16.8\nbay,-179.5,-16.3\n";

fn main() -> Result<(), Box<dyn Error>> {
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
    fs::write("docs/samples/synthetic-quakes.csv", quakes)?;
    fs::write("docs/samples/synthetic-stations.csv", STATIONS)?;
    Ok(())
}

//! Tables in every format but Parquet. The first byte chooses the options, or one of a terrain's tables.

#![no_main]

use geohaze_fuzz::{Choices, assert_table_comes_back, file_of, table_of};
use libfuzzer_sys::fuzz_target;
use uncertain_io::{
    Missing, Pairs, RadiusLaw, ReadError, ReadOptions, Role, Triangles, Unit, Vertices,
};

const CORNERS: &[u8] = b"id,x,y,z\n1,0,0,0\n2,1,0,0\n3,0,1,0\np,1,1,0\n";

fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes);
    let flags = choices.byte();
    let _ = check(flags / 16, &options(flags % 16), choices.0).map_err(|error| error.to_string());
});

fn options(choice: u8) -> ReadOptions {
    let options = ReadOptions::new();
    match choice {
        1 => options.geographic(true),
        2 => options.units(Unit::Kilometre),
        3 => options.confidence(0.95),
        4 => options.shape(RadiusLaw::InverseDistance),
        5 => options.missing(Missing::Skip),
        6 => options.missing(Missing::Certain),
        7 => options.missing(Missing::Error),
        8 => options.missing(Missing::Value(2.0)),
        9 => options.group(["id", "flux"]),
        10 => options.constant(Role::Radius, 3.0),
        11 => options.column(Role::Sigma, "flux"),
        12 => options.column(Role::Weight, "flux"),
        _ => options,
    }
}

fn check(kind: u8, options: &ReadOptions, bytes: &[u8]) -> Result<(), ReadError> {
    match kind {
        1 => {
            let vertices = Vertices::from_file(file_of(bytes)?, options)?;
            assert_valid(vertices.positions().as_flattened());
        }
        2 => assert_valid(
            Pairs::from_file(file_of(bytes)?)?
                .points()
                .as_flattened()
                .as_flattened(),
        ),
        3 => {
            let vertices =
                Vertices::from_file(file_of(CORNERS)?, &ReadOptions::new()).expect("vertices");
            let triangles = Triangles::from_file(file_of(bytes)?, &vertices)?;
            let mut corners = triangles.corners().iter().flatten();
            assert!(corners.all(|&corner| corner < vertices.positions().len()));
        }
        4 => drop(table_of(bytes, options)?.summarise()?),
        _ => assert_table_comes_back(table_of(bytes, options)?)?,
    }
    Ok(())
}

fn assert_valid(numbers: &[f64]) {
    assert!(
        numbers
            .iter()
            .all(|&number| geom_core::valid_number(number) == Ok(number))
    );
}

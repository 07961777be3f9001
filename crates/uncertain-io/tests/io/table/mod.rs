//! Tables as users write them, read through the public interface.

mod columns;
mod features;
mod geometry;
mod groups;
mod json;
mod long;
mod missing;
mod numbers;
#[cfg(feature = "parquet")]
mod parquet;
#[cfg(feature = "parquet")]
mod parquet_claims;
mod refusals;
mod saved;
mod shapes;
mod terrains;
mod text;
mod wkb;

use crate::assert_says;
use std::io::Cursor;

use geom_core::{Point, SpherePoint};
use uncertain_io::{Cell, Objects, ReadError, ReadOptions, Table, TablePosition};
use uncertain_models::Uncertain;

fn open(text: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Table, ReadError> {
    Table::from_reader("t.csv", Cursor::new(text.as_ref().to_vec()), options)
}

/// Everything that reading a table gives.
struct Read<P> {
    objects: Vec<Uncertain<P>>,
    ids: Vec<String>,
    notes: String,
    warnings: String,
}

fn read<P: TablePosition>(text: impl AsRef<[u8]>, options: &ReadOptions) -> Read<P> {
    let mut table = open(text, options).unwrap();
    let objects = table.read::<P>().unwrap();
    let notices = table.take_notices();
    let said = |warning| {
        notices
            .iter()
            .filter(|n| n.is_warning() == warning)
            .map(|n| format!("{n}\n"))
            .collect()
    };
    Read {
        objects: objects.set().iter().collect(),
        ids: ids(&objects),
        notes: said(false),
        warnings: said(true),
    }
}

fn plane(text: &str) -> Read<Point<2>> {
    read(text, &ReadOptions::new())
}

fn sphere(text: &str) -> Read<SpherePoint> {
    read(text, &ReadOptions::new())
}

fn ids<P: TablePosition>(objects: &Objects<P>) -> Vec<String> {
    let id = |object| match objects.id(object) {
        Some(Cell::Text(name)) => name.to_owned(),
        Some(Cell::Count(row)) => row.to_string(),
        other => panic!("{other:?} is not an id"),
    };
    (0..objects.set().len()).map(id).collect()
}

fn refusal(text: impl AsRef<[u8]>, options: &ReadOptions) -> ReadError {
    open(text, options)
        .and_then(|mut table| table.summarise())
        .unwrap_err()
}

fn place(lon: f64, lat: f64) -> SpherePoint {
    SpherePoint::from_lon_lat(lon, lat).unwrap()
}

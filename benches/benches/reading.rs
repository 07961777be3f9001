//! Reading a million rows of CSV as objects, beside a bare loop of the `csv` crate that only parses
//! the same numbers.

use std::fmt::Write;
use std::io::Cursor;
use std::sync::Arc;

use geohaze_benches::inputs::uniform;
use geohaze_benches::{Contender, Table};
use geom_core::{Point, SpherePoint};
use uncertain_io::{Objects, ReadOptions, TablePosition};

const ROWS: usize = 1_000_000;

fn main() {
    let mut table = Table::from_args();
    let disks = text("id,x,y,radius", |[x, y]| {
        format!("{:.3},{:.3},{:.2}", 1e5 * x, 1e5 * y, 50.0 * (x + y))
    });
    contest::<Point<2>>(&mut table, "id,x,y,radius", &disks);
    let places = text("id,lon,lat", |[x, y]| {
        format!("{:.6},{:.6}", 360.0 * x - 180.0, 180.0 * y - 90.0)
    });
    contest::<SpherePoint>(&mut table, "id,lon,lat", &places);
}

fn text(header: &str, numbers: impl Fn([f64; 2]) -> String) -> Arc<[u8]> {
    let mut text = format!("{header}\n");
    for (row, point) in uniform(1, ROWS, 1.0).into_iter().enumerate() {
        writeln!(text, "site{row},{}", numbers(point)).unwrap();
    }
    text.into_bytes().into()
}

fn contest<P: TablePosition>(table: &mut Table, title: &str, text: &Arc<[u8]>) {
    assert_eq!(objects::<P>(text).set().len(), ROWS);
    let contenders = vec![
        Contender::new("csv", || numbers(text)),
        Contender::new("geohaze", || objects::<P>(text)),
    ];
    table.contest(title, contenders);
}

/// The quickest plain use of the crate: one reused record, and no ids.
fn numbers(text: &[u8]) -> Vec<f64> {
    let mut reader = csv::Reader::from_reader(text);
    let (mut record, mut numbers) = (csv::StringRecord::new(), Vec::new());
    while reader.read_record(&mut record).unwrap() {
        numbers.extend(
            record
                .iter()
                .skip(1)
                .map(|cell| cell.parse::<f64>().unwrap()),
        );
    }
    numbers
}

fn objects<P: TablePosition>(text: &Arc<[u8]>) -> Objects<P> {
    let table =
        uncertain_io::Table::from_reader("rows", Cursor::new(text.clone()), &ReadOptions::new());
    table.unwrap().read().unwrap()
}

//! Loading a million objects from a `.haze` file, beside reading them from CSV.

use std::fmt::Write;

use expected_nn::ExpectedIndex;
use geohaze_benches::inputs::uniform;
use geohaze_benches::{Contender, Table, pool};
use geom_core::{Point, SpherePoint};
use uncertain_io::{Objects, ReadOptions, SaveOptions, TablePosition};

fn main() {
    pool(1).install(|| {
        let mut table = Table::from_args();
        compare::<Point<2>>(&mut table, "id,x,y,radius");
        compare::<SpherePoint>(&mut table, "id,lon,lat,radius");
    });
}

/// The files are in the system's cache.
fn compare<P: TablePosition>(table: &mut Table, header: &str) {
    let (folder, mut text) = (
        tempfile::tempdir().expect("a folder"),
        format!("{header}\n"),
    );
    for (row, [x, y]) in uniform(1, 1_000_000, 80.0).into_iter().enumerate() {
        writeln!(
            text,
            "s{row},{x:.6},{y:.6},{:.1}",
            (1e3 * x).fract() * 500.0
        )
        .expect("room");
    }
    let path = |name: &str| folder.path().join(name);
    let load = |name: &str| -> Objects<P> {
        let table = uncertain_io::Table::open(path(name), &ReadOptions::new());
        table
            .and_then(|mut table| table.read())
            .expect("valid objects")
    };
    std::fs::write(path("csv"), text).expect("room");
    for (name, index) in [("plain", false), ("indexed", true)] {
        load("csv")
            .save(path(name), &SaveOptions::new().index(index))
            .expect("room");
    }
    table.contest(
        header,
        vec![
            Contender::new("CSV", || load("csv")),
            Contender::new(".haze", || load("plain")),
        ],
    );
    let ready = |name: &str| ExpectedIndex::new(load(name).set());
    table.contest(
        &format!("{header}, and its index"),
        vec![
            Contender::new("CSV", || ready("csv")),
            Contender::new(".haze", || ready("plain")),
            Contender::new(".haze with an index", || ready("indexed")),
        ],
    );
}

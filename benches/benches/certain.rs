//! The nearest of a million certain points, for a million queries.
//!
//! Every contender starts from plain arrays and ends with the list of nearest indices.

use expected_nn::ExpectedIndex;
use geohaze_benches::inputs::{Xy, clustered, objects, uniform};
use geohaze_benches::rivals::{Kiddo, PointIndex, Rstar};
use geohaze_benches::{Contender, Search, Table, nearest_as_batch, nearest_singly, pool};
use uncertain_models::Uncertain;

const COUNT: usize = 1_000_000;

fn main() {
    pool(1).install(|| {
        let mut table = Table::from_args();
        compare(
            &mut table,
            "uniform",
            &uniform(1, COUNT, 1.0),
            &uniform(2, COUNT, 1.0),
        );
        compare(
            &mut table,
            "clustered",
            &clustered(1, COUNT),
            &clustered(2, COUNT),
        );
    });
}

fn compare(table: &mut Table, name: &str, points: &[Xy], queries: &[Xy]) {
    let build = || ExpectedIndex::new(&objects(points, Uncertain::point));
    let builders = vec![
        Contender::new("kiddo", || Kiddo::build(points)),
        Contender::new("rstar", || Rstar::build(points)),
        Contender::new("geohaze", build),
    ];
    table.contest(&format!("{name} build"), builders);

    let (kiddo, rstar, index) = (Kiddo::build(points), Rstar::build(points), build());
    let searches: [Search<'_>; 4] = [
        ("kiddo", &|| search(&kiddo, queries)),
        ("rstar", &|| search(&rstar, queries)),
        ("geohaze batch", &|| nearest_as_batch(&index, queries)),
        ("geohaze singly", &|| nearest_singly(&index, queries)),
    ];
    table.contest_of_equals(&format!("{name} queries"), &searches);
}

fn search(index: &impl PointIndex, queries: &[Xy]) -> Vec<usize> {
    queries
        .iter()
        .map(|&query| index.nearest(query).0)
        .collect()
}

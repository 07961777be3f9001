//! The nearest of a million certain points, for a million queries.

use expected_nn::{ExpectedIndex, ExpectedOptions};
use geohaze_benches::inputs::{Xy, clustered, objects, uniform};
use geohaze_benches::rivals::{Kiddo, PointIndex, Rstar};
use geohaze_benches::{Table, on_threads};
use uncertain_models::Uncertain;

const COUNT: usize = 1_000_000;

fn main() {
    on_threads(1, || {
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
        compare(
            &mut table,
            "clustered, uniform queries",
            &clustered(1, COUNT),
            &uniform(2, COUNT / 10, 1.0),
        );
    });
}

/// Every contender starts from plain arrays and ends with the list of nearest indices.
fn compare(table: &mut Table, name: &str, points: &[Xy], queries: &[Xy]) {
    let build = || ExpectedIndex::new(&objects(points, Uncertain::point));
    let (index, options) = (build(), ExpectedOptions::new());
    let batch = || -> Vec<usize> {
        index
            .batch(queries, &options)
            .unwrap()
            .iter()
            .map(|hits| hits[0].object)
            .collect()
    };
    let singly = || -> Vec<usize> {
        let mut searcher = index.searcher(&options).unwrap();
        queries
            .iter()
            .map(|&query| searcher.query(query).unwrap()[0].object)
            .collect()
    };
    let answers = batch();
    assert!(answers == singly());
    let ours = [
        table.time(name, "geohaze build", build),
        table.time(name, "geohaze batch", batch),
        table.time(name, "geohaze singly", singly),
    ];
    let mut against =
        |rival: &str,
         measure: fn(&mut Table, [&str; 2], [&[Xy]; 2], &[usize]) -> [Option<f64>; 2]| {
            let [build, search] = measure(table, [name, rival], [points, queries], &answers);
            table.ratio(&format!("{name}: {rival} / geohaze, build"), build, ours[0]);
            table.ratio(
                &format!("{name}: {rival} / geohaze, batch"),
                search,
                ours[1],
            );
            table.ratio(
                &format!("{name}: {rival} / geohaze, one at a time"),
                search,
                ours[2],
            );
        };
    against("kiddo", rival::<Kiddo>);
    against("rstar", rival::<Rstar>);
}

fn rival<I: PointIndex>(
    table: &mut Table,
    [group, name]: [&str; 2],
    [points, queries]: [&[Xy]; 2],
    answers: &[usize],
) -> [Option<f64>; 2] {
    let index = I::build(points);
    let search = || {
        queries
            .iter()
            .map(|&query| index.nearest(query).0)
            .collect::<Vec<_>>()
    };
    assert!(search() == answers, "{name} disagrees");
    [
        table.time(group, &format!("{name} build"), || I::build(points)),
        table.time(group, &format!("{name} queries"), search),
    ]
}

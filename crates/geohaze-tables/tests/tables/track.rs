//! Events along a path, against the answers of `Possible`.

use std::collections::BTreeSet;
use std::io::Cursor;

use geohaze_tables::io::{CsvWriter, Missing, ReadOptions, Table};
use geohaze_tables::{JoinOptions, Queries, Question, join};
use geohaze_tables::{Method, Metric};
use test_inputs::{RngExt, seeded};

use crate::table;

fn rows(data: &str, path: &str, options: &JoinOptions) -> Vec<String> {
    let reading = ReadOptions::for_queries().missing(Missing::Certain);
    let path = Table::from_reader("path", Cursor::new(path.to_owned()), &reading).unwrap();
    let mut csv = Vec::new();
    let mut sink = CsvWriter::new(&mut csv);
    join(
        table(data),
        Queries::table(path),
        options,
        &mut sink,
        &mut (),
    )
    .unwrap();
    drop(sink);
    let text = String::from_utf8(csv).unwrap();
    text.lines().skip(1).map(str::to_owned).collect()
}

/// The events that follow from rows of `query,id`, where both are numbers.
fn events(possible: &[String], steps: usize) -> Vec<String> {
    let mut sets = vec![BTreeSet::<usize>::new(); steps + 1];
    for (query, id) in possible.iter().map(|row| row.split_once(',').unwrap()) {
        sets[query.parse::<usize>().unwrap()].insert(id.parse().unwrap());
    }
    let mut events = Vec::new();
    for (step, pair) in (1..).zip(sets.windows(2)) {
        events.extend(
            (&pair[0] - &pair[1])
                .iter()
                .map(|id| format!("{step},leave,{id}")),
        );
        events.extend(
            (&pair[1] - &pair[0])
                .iter()
                .map(|id| format!("{step},enter,{id}")),
        );
    }
    events
}

#[test]
fn every_space_metric_and_method_gives_the_changes_in_the_possible_set() {
    let mut rng = seeded(3);
    let mut number = |most: f64| rng.random_range(0.0..most);
    let data: String = (0..60)
        .map(|_| format!("{},{},{}\n", number(9.0), number(9.0), number(0.5)))
        .collect();
    let path: String = (0..300)
        .map(|step| format!("{},{}\n", f64::from(step) / 25.0 - 1.0, number(3.0)))
        .collect();
    let same: fn(JoinOptions) -> JoinOptions = |options| options;
    for (axes, spread, method, rest) in [
        ("x,y", "radius", Method::Auto, same),
        ("x,y", "radius", Method::Tree, same),
        ("x,y", "sigma", Method::UvIndex, |options| {
            options.truncate(2.0)
        }),
        ("x,y", "radius", Method::Auto, |options| options.within(0.7)),
        ("x,y", "radius", Method::Auto, |options| {
            options.metric(Metric::L1)
        }),
        ("lon,lat", "radius (deg)", Method::Auto, same),
    ] {
        let (data, path) = (
            format!("{axes},{spread}\n{data}"),
            format!("{axes}\n{path}"),
        );
        let possible = rows(&data, &path, &rest(JoinOptions::new(Question::Possible)));
        let track = rows(
            &data,
            &path,
            &rest(JoinOptions::new(Question::Track)).method(method),
        );
        assert!(track.len() > 30);
        assert_eq!(track, events(&possible, 300), "{axes} {spread} {method}");
    }
}

#[test]
fn the_set_carries_over_to_a_later_block_even_if_that_is_uncertain() {
    let stay = "0,0,0\n".repeat(1 << 18);
    for (last, expected) in [
        ("9,0,0", "1,enter,1 262145,leave,1 262145,enter,2"),
        ("5,0,1", "1,enter,1 262145,enter,2"),
    ] {
        let path = format!("x,y,radius\n{stay}{last}\n");
        let rows = rows(
            "x,y\n0,0\n10,0\n",
            &path,
            &JoinOptions::new(Question::Track),
        );
        assert_eq!(rows.join(" "), expected);
    }
}

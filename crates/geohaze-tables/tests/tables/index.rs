//! A reusable index answers as a join does, and its work can be cancelled.

use std::sync::mpsc;

use geohaze_tables::{Answers, CancellablePool, Cancelled, TableIndex};

use super::*;

const CERTAIN: &str = "x,y\n0,0\n5,1\n2,6\n-3,2\n";
const UNCERTAIN: &str = "x,y,radius,probability\n1,1,2,1\n4,0,1,0.5\n2,4,3,1\n-1,3,0.5,1\n";

fn index(text: &str) -> TableIndex {
    TableIndex::read(&mut table(text)).unwrap()
}

/// For each hit its query, and its object and its value if it has them. Both count from 1.
fn numbers(answers: &Answers) -> Vec<Vec<f64>> {
    let hits = (0..answers.len()).flat_map(|query| {
        let (objects, values) = (answers.objects(query), answers.values(query));
        (0..objects.len().max(values.len())).map(move |hit| {
            let places = [Some(&query), objects.get(hit)].into_iter().flatten();
            let places = places.map(|&place| place as f64 + 1.0);
            places.chain(values.get(hit).copied()).collect()
        })
    });
    hits.collect()
}

#[test]
fn it_gives_the_rows_of_a_join() {
    let questions = (Question::ALL.iter()).filter(|&&question| question != Question::Track);
    let mut all: Vec<_> = questions
        .map(|&question| JoinOptions::new(question))
        .collect();
    let sampled = probable().method(Method::MonteCarlo);
    all.extend([
        sampled.clone().seed(1),
        sampled.seed(2),
        nearest().k(3).within(4.0),
    ]);
    for data in [CERTAIN, UNCERTAIN] {
        let reused = index(data);
        for (options, queries) in all
            .iter()
            .flat_map(|own| [(own, CERTAIN), (own, UNCERTAIN)])
        {
            let (rows, log) = run(data, from(queries), options).unwrap();
            let rank = rows[0].split(',').position(|name| name == "rank");
            let parse = |row: &String| {
                let cells = row
                    .split(',')
                    .enumerate()
                    .filter(|cell| Some(cell.0) != rank);
                cells
                    .map(|cell| cell.1.parse().unwrap())
                    .collect::<Vec<f64>>()
            };
            let answers = reused.query_objects(&index(queries), options).unwrap();
            assert_eq!(
                numbers(&answers),
                Vec::from_iter(rows[1..].iter().map(parse)),
                "{options:?}"
            );
            for notice in answers.notices() {
                assert!(log.notices.contains(&notice.to_string()), "{notice}");
            }
        }
    }
}

#[test]
fn it_says_what_it_assumes() {
    let answers = index(UNCERTAIN).query([[0.0, 0.0]], &JoinOptions::new(Question::Reverse));
    assert!(answers.unwrap().notices()[0].is_warning());
}

#[test]
fn it_refuses_what_it_cannot_answer() {
    let index = index(CERTAIN);
    let refusal = |point: &[f64], options| index.query([point], &options).unwrap_err();
    assert!(matches!(
        refusal(&[1.0], nearest()),
        JoinError::Coordinates { found: 1, .. }
    ));
    assert!(matches!(
        refusal(&[1.0, f64::NAN], nearest()),
        JoinError::Position(_)
    ));
    for options in [
        JoinOptions::new(Question::Track),
        nearest().keep(["x"]),
        nearest().plot(true),
    ] {
        assert!(matches!(
            refusal(&[0.0; 2], options),
            JoinError::Idle { .. }
        ));
    }
    let in_zone = |code| {
        let point = r#"{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[5e5,4e6]}}"#;
        let system = format!(r#"{{"type":"name","properties":{{"name":"EPSG:{code}"}}}}"#);
        self::index(&format!(
            r#"{{"type":"FeatureCollection","crs":{system},"features":[{point}]}}"#
        ))
    };
    let error = in_zone(32610)
        .query_objects(&in_zone(32611), &nearest())
        .unwrap_err();
    assert!(matches!(error, JoinError::Systems { .. }), "{error}");
    let on_earth = self::index("lon,lat\n0,0\n");
    assert!(matches!(
        index.query_objects(&on_earth, &nearest()),
        Err(JoinError::Spaces { .. })
    ));
    assert!(
        index
            .query([[0.0; 2]], &nearest())
            .unwrap()
            .objects(1)
            .is_empty()
    );
}

#[test]
fn cancelling_stops_endless_work_and_leaves_the_index_usable() {
    let (index, pool) = (index(UNCERTAIN), CancellablePool::new(2).unwrap());
    let ask = || index.query([[2.0, 2.0]], &probable()).unwrap();
    let (before, (started, wait)) = (ask(), mpsc::channel());
    std::thread::scope(|scope| {
        let handle = pool.clone();
        scope.spawn(move || wait.recv().map(|()| handle.cancel()));
        let endless = || {
            started.send(()).unwrap();
            while !ask().is_empty() {}
        };
        assert_eq!(pool.run(endless), Err(Cancelled));
    });
    assert_eq!(ask(), before);
}

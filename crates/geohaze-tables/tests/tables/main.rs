//! Two tables in, rows out.

mod diagrams;
mod globe;
mod hull;
mod index;
mod options;
mod sampling;
mod terrain;
mod track;
mod uncertain_queries;

use std::io::{self, Cursor};

use geohaze_tables::Method;
use geohaze_tables::io::{Cell, CsvWriter, Notice, ReadOptions, Sink, Table};
use geohaze_tables::{JoinError, JoinOptions, Observer, Queries, Question, join};

#[derive(Default)]
struct Log {
    notices: String,
    progress: Vec<(u64, Option<u64>)>,
}

impl Observer for Log {
    fn notice(&mut self, notice: &Notice) {
        self.notices += &format!("{notice}\n");
    }

    fn progress(&mut self, done: u64, total: Option<u64>) {
        self.progress.push((done, total));
    }
}

fn table(text: &str) -> Table {
    Table::from_reader("t", Cursor::new(text.to_owned()), &ReadOptions::new()).unwrap()
}

fn from(text: &str) -> Queries {
    Queries::table(table(text))
}

fn origin() -> Queries {
    Queries::at([[0.0, 0.0]])
}

fn nearest() -> JoinOptions {
    JoinOptions::new(Question::Nearest)
}

fn probable() -> JoinOptions {
    JoinOptions::new(Question::Probable)
}

fn possible() -> JoinOptions {
    JoinOptions::new(Question::Possible)
}

fn run(
    data: &str,
    queries: Queries,
    options: &JoinOptions,
) -> Result<(Vec<String>, Log), JoinError> {
    let (mut csv, mut log) = (Vec::new(), Log::default());
    join(
        table(data),
        queries,
        options,
        &mut CsvWriter::new(&mut csv),
        &mut log,
    )?;
    Ok((
        String::from_utf8(csv)
            .unwrap()
            .lines()
            .map(str::to_owned)
            .collect(),
        log,
    ))
}

fn lines(data: &str, queries: Queries, options: &JoinOptions) -> Vec<String> {
    run(data, queries, options).unwrap().0
}

fn refusal(data: &str, queries: Queries, options: &JoinOptions) -> String {
    run(data, queries, options).err().unwrap().to_string()
}

/// The number that ends a row.
fn value(row: &str) -> f64 {
    row.rsplit(',').next().unwrap().parse().unwrap()
}

#[track_caller]
fn assert_close(data: &str, queries: Queries, options: &JoinOptions, expected: &[f64]) {
    let rows = lines(data, queries, options);
    let is_close = |(row, expected): (&String, &f64)| (value(row) - expected).abs() < 1e-6;
    assert!(
        rows.len() == 1 + expected.len() && rows[1..].iter().zip(expected).all(is_close),
        "{rows:?}"
    );
}

const MAYBE: &str = "id,x,y,probability\nfar,0,9,1\nnear,3,4,0.75\nbeyond,0,20,1\n";

#[test]
fn each_question_has_its_columns_by_every_method() {
    for (question, expected) in [
        (
            Question::Nearest,
            "query,rank,id,expected_distance 1,1,near,5.0",
        ),
        (
            Question::Probable,
            "query,rank,id,probability 1,1,near,0.75 1,2,far,0.25",
        ),
        (Question::Possible, "query,id 1,far 1,near"),
    ] {
        for method in [Method::Auto, Method::Scan, Method::Tree] {
            assert_eq!(
                lines(MAYBE, origin(), &JoinOptions::new(question).method(method)).join(" "),
                expected
            );
        }
    }
}

#[test]
fn options_reach_the_index() {
    for (options, rows) in [
        (nearest().k(0), 0),
        (nearest().k(usize::MAX), 3),
        (nearest().k(3).within(9.0), 2),
        (probable().k(1), 1),
        (probable().within(5.0), 1),
        (probable().min_probability(0.5), 1),
        (possible().within(4.0), 0),
    ] {
        assert_eq!(
            lines(MAYBE, origin(), &options).len(),
            1 + rows,
            "{options:?}"
        );
    }
    assert!(refusal(MAYBE, origin(), &probable().tolerance(2.0)).contains("tolerance"));
    assert!(refusal(MAYBE, origin(), &nearest().truncate(2.0)).contains("does not apply"));
}

#[test]
fn gaussians_are_cut_off_for_possible_with_a_note() {
    let data = "id,x,y,sigma\nwide,10,0,2\nsure,5,0,0\n";
    let (rows, log) = run(data, origin(), &possible()).unwrap();
    assert_eq!(rows[1..], ["1,wide", "1,sure"]);
    assert!(log.notices.contains("cut off at 3 sigmas"));
    assert_eq!(
        lines(data, origin(), &possible().truncate(2.0))[1..],
        ["1,sure"]
    );
}

#[test]
fn an_object_is_left_out_of_its_own_answer_but_its_twin_is_not() {
    let rows = lines("id,x\na,0\nb,0\nc,5\n", Queries::themselves(), &nearest());
    assert_eq!(rows[1..], ["a,1,b,0.0", "b,1,a,0.0", "c,1,a,5.0"]);
}

#[test]
fn z_counts_only_if_both_sides_have_it() {
    let (volume, plane) = ("x,y,z\n3,4,12\n", "x,y\n3,4\n");
    for (data, queries, distance) in [
        (volume, from("x,y,z\n0,0,0\n"), "13.0"),
        (volume, Queries::at([[0.0; 3]]), "13.0"),
        (volume, origin(), "5.0"),
        (plane, from("x,y,z\n0,0,7\n"), "5.0"),
    ] {
        let (rows, log) = run(data, queries, &nearest()).unwrap();
        assert_eq!(rows[1], format!("1,1,1,{distance}"));
        assert_eq!(log.notices.contains("z is ignored"), distance == "5.0");
    }
}

#[test]
fn other_differences_of_space_are_refused() {
    for (data, queries, words) in [
        ("x,y", from("lon,lat"), "`geographic`"),
        ("lon,lat", from("x,y"), "`geographic`"),
        ("ra,dec", from("lon,lat"), "on the sky"),
        ("x", from("x,y"), "on a line"),
        ("x_km,y_km", from("x_m,y_m"), "in km"),
        ("lon,lat", Queries::at([[1.0]]), "needs 2 numbers"),
        ("lon,lat", Queries::at([[47.6, -122.3]]), "swapped"),
    ] {
        let message = refusal(data, queries, &nearest());
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn distances_on_the_sky_are_arcseconds() {
    let rows = lines(
        "ra,dec\n0,0.01\n0,0.02\n",
        origin(),
        &nearest().k(2).within(40.0),
    );
    assert_eq!(rows.len(), 2);
    let distance: f64 = rows[1].strip_prefix("1,1,1,").unwrap().parse().unwrap();
    assert!((distance - 36.0).abs() < 1e-9);
}

#[test]
fn kept_columns_are_prefixed_only_where_they_clash() {
    let (data, queries) = (
        "x,Mag,name,rank\n1,4.5,quake,high\n",
        "x,name,city\n0,port,Oslo\n",
    );
    let options = nearest().keep(["mag", "name", "city", "rank", "city"]);
    assert_eq!(
        lines(data, from(queries), &options),
        [
            "query,rank,id,expected_distance,Mag,query_name,data_name,city,data_rank",
            "1,1,1,1.0,4.5,port,quake,Oslo,high"
        ]
    );
    let own = lines(
        "x,name\n0,a\n1,b\n",
        Queries::themselves(),
        &nearest().keep(["name"]),
    );
    assert_eq!(own[1..], ["1,1,2,1.0,a,b", "2,1,1,1.0,b,a"]);
    assert!(refusal(data, from(queries), &nearest().keep(["depth"])).contains("depth"));
}

#[test]
fn an_empty_side_gives_a_header_and_no_rows() {
    assert_eq!(lines("x\n", from("x\n1\n"), &nearest()).len(), 1);
    assert_eq!(lines("x\n1\n", from("x\n"), &nearest()).len(), 1);
}

fn integers(count: u64) -> String {
    (0..count).fold("x\n".to_owned(), |text, x| text + &format!("{x}\n"))
}

#[test]
fn rows_keep_their_order_across_blocks_and_progress_reaches_the_end() {
    let count = 300_000;
    let (rows, log) = run("x\n0\n", from(&integers(count)), &nearest()).unwrap();
    assert!(
        rows.into_iter()
            .skip(1)
            .eq((0..count).map(|x| format!("{},1,1,{x}.0", x + 1)))
    );
    assert!(log.progress.len() > 2 && log.progress.is_sorted());
    assert_eq!(log.progress.last(), Some(&(count, Some(count))));
}

#[test]
fn each_object_is_excluded_in_every_batch() {
    let rows = lines(&integers(5000), Queries::themselves(), &nearest());
    assert!(
        rows.into_iter()
            .skip(2)
            .eq((2..=5000).map(|row| format!("{row},1,{},1.0", row - 1)))
    );
}

#[test]
fn a_failing_sink_stops_the_join() {
    struct Full;
    impl Sink for Full {
        fn header(&mut self, _: &[&str]) -> io::Result<()> {
            Ok(())
        }

        fn row(&mut self, _: &[Cell<'_>]) -> io::Result<()> {
            Err(io::ErrorKind::StorageFull.into())
        }
    }
    let result = join(table(MAYBE), origin(), &nearest(), &mut Full, &mut ());
    assert!(
        matches!(result, Err(JoinError::Write(error)) if error.kind() == io::ErrorKind::StorageFull)
    );
}

#[test]
fn batches_shrink_before_they_meet_a_crowd() {
    let data = format!("x\n1000\n{}", "0\n".repeat(3000));
    let queries = format!("x\n{}{}", "1000\n".repeat(5000), "0\n".repeat(2000));
    let (options, mut log) = (possible(), Log::default());
    join(
        table(&data),
        from(&queries),
        &options,
        &mut CsvWriter::new(io::sink()),
        &mut log,
    )
    .unwrap();

    let in_crowd = |done: u64| done.saturating_sub(5000);
    let batches = log
        .progress
        .windows(2)
        .map(|pair| in_crowd(pair[1].0) - in_crowd(pair[0].0));
    assert!(batches.max().unwrap() * 3000 <= 1 << 22);
}

#[test]
fn a_query_whose_chances_are_all_too_small_is_remarked_on() {
    let tie = "x,y\n1,0\n0,1\n-1,0\n";
    let notices = |options: JoinOptions| run(tie, origin(), &options).unwrap().1.notices;
    assert!(notices(probable().tolerance(0.5)).contains("1 query has no rows"));
    assert!(!notices(probable()).contains("no rows"));
}

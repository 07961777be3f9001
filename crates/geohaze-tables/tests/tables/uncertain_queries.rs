//! Queries with a spread, every metric, and the farthest objects.

use geohaze_tables::Metric;

use super::*;

const PAIR: &str = "id,x,y,weight\nq,0,0,1\nq,6,8,3\n";

#[test]
fn a_query_is_its_whole_distribution_and_not_its_centroid() {
    for data in ["x,y\n0,0\n", "x,y,probability\n0,0,0.5\n"] {
        assert_close(data, from("x,y,radius\n0,0,3\n"), &nearest(), &[2.0]);
    }
    assert_close(
        "x\n3\n",
        from("id,x,weight\nq,2,1\nq,6,1\n"),
        &nearest(),
        &[2.0],
    );
}

#[test]
fn objects_ask_about_each_other_with_their_own_spread() {
    let data = "x,y,radius\n0,0,3\n0,0,0\n";
    assert_close(data, Queries::themselves(), &nearest(), &[2.0, 2.0]);
    assert_close(data, Queries::themselves(), &probable(), &[1.0, 1.0]);
}

#[test]
fn each_metric_reaches_both_rankings() {
    for (metric, distance) in [
        (Metric::L2, 10.0),
        (Metric::L1, 14.0),
        (Metric::LInfinity, 8.0),
        (Metric::SquaredL2, 100.0),
        (Metric::Lp(3.0), 728_f64.cbrt()),
    ] {
        let options = nearest().metric(metric);
        assert_close("x,y\n0,0\n", from(PAIR), &options, &[0.75 * distance]);
        assert_close(PAIR, origin(), &options, &[0.75 * distance]);
    }
}

#[test]
fn the_metric_decides_who_can_be_nearest() {
    let data = "id,x,y\ndiagonal,3,3\nstraight,5,0\n";
    for question in [Question::Probable, Question::Possible] {
        for (metric, id) in [(Metric::L2, "diagonal"), (Metric::L1, "straight")] {
            let rows = lines(data, origin(), &JoinOptions::new(question).metric(metric));
            assert!(rows.len() == 2 && rows[1].contains(id), "{rows:?}");
        }
    }
}

#[test]
fn a_squared_cut_off_is_in_squared_units() {
    let options = nearest().k(9).metric(Metric::SquaredL2).within(25.0);
    assert_close(MAYBE, origin(), &options, &[25.0]);
}

#[test]
fn farthest_ranks_downwards() {
    let options = JoinOptions::new(Question::Farthest).k(2);
    assert_close(MAYBE, origin(), &options, &[20.0, 9.0]);
    assert_close("x,y\n6,8\n3,4\n0,0\n", from(PAIR), &options, &[7.5, 5.0]);
    assert_close("x\n1\n-4\n2\n", Queries::at([[0.0]]), &options, &[4.0, 2.0]);
}

#[test]
fn a_sphere_has_one_metric() {
    for question in [
        Question::Nearest,
        Question::Farthest,
        Question::Probable,
        Question::Possible,
    ] {
        for data in ["lon,lat\n0,0\n", "ra,dec\n0,0\n"] {
            let message = refusal(
                data,
                origin(),
                &JoinOptions::new(question).metric(Metric::L1),
            );
            assert!(
                message.contains("`metric`") && message.contains("great-circle"),
                "{message}"
            );
        }
    }
}

#[test]
fn a_box_is_shared_between_voronoi_cells() {
    let (data, query) = (
        "id,x,y\nwest,-1,0\neast,1,0\nfar,90,0\n",
        "x,y,width,height\n1,0,4,2\n",
    );
    assert_close(data, from(query), &probable(), &[0.75, 0.25]);
    assert_eq!(
        lines(data, from(query), &possible())[1..],
        ["1,west", "1,east"]
    );
}

#[test]
fn what_an_answer_assumes_is_said_once() {
    let (points, disks) = ("x,y\n0,0\n1,0\n", "x,y,radius\n0,0,1\n1,0,1\n");
    let (gaussians, doubtful) = (
        "x,y,sigma\n0,0,1\n1,0,1\n",
        "x,y,probability\n0,0,0.5\n1,0,0.5\n",
    );
    for (data, queries, options, words, times) in [
        (
            disks,
            disks,
            probable(),
            "1e-3 rather than 1e-6; `tolerance`",
            1,
        ),
        (disks, disks, probable().tolerance(0.01), "`tolerance`", 0),
        (disks, points, probable(), "`tolerance`", 0),
        (points, gaussians, possible(), "query can be anywhere", 1),
        (points, disks, possible(), "cut off", 0),
        (points, doubtful, nearest(), "conditional on the query", 1),
        (doubtful, disks, nearest(), "conditional", 0),
    ] {
        let notices = run(data, from(queries), &options).unwrap().1.notices;
        assert_eq!(notices.matches(words).count(), times, "{notices}");
    }
}

#[test]
fn uncertain_queries_may_follow_a_block_of_certain_ones() {
    let text = format!("x,y,radius\n{}0,0,3\n", "0,0,0\n".repeat(1 << 18));
    let options = ReadOptions::new().missing(geohaze_tables::io::Missing::Error);
    let queries = Table::from_reader("q", Cursor::new(text), &options).unwrap();
    let rows = lines("x,y\n0,0\n", Queries::table(queries), &nearest());
    assert!((value(rows.last().unwrap()) - 2.0).abs() < 1e-8);
}

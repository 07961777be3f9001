//! Each command and option gives the answer that can be worked out by hand.

use super::*;

const QUAKES: &str = "\u{feff}time,latitude,longitude,id,place,horizontalError\r\n\
    t,0,179.9,west,\"Fiji, north\",4\r\n\
    t,0,-179.9,east,Samoa,\r\n\
    t,50,10,far,Hesse,4\r\n";

/// From the origin the disk is nearer a quarter of the time, and 2 away on average.
const DISK_AND_POINT: &str = "id,x,y,radius\ndisk,0,0,3\npoint,1.5,0,0\nfar,90,0,1\n";

#[track_caller]
fn assert_close(values: &[f64], expected: &[f64]) {
    assert_eq!(values.len(), expected.len(), "{values:?}");
    assert!(
        values
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() <= 1e-6 * b.max(1.0)),
        "{values:?}"
    );
}

#[test]
fn a_catalogue_is_joined_as_it_is_published() {
    let folder = Folder::with(&[
        ("quakes.csv", QUAKES),
        ("ports.csv", "icao,lat,lon\nDATE,0,180\n"),
    ]);
    let outcome = folder.run("probable quakes.csv ports.csv --query-id icao");
    assert!(
        outcome
            .stdout
            .starts_with("query,rank,id,probability\nDATE,1,")
    );
    assert_close(&outcome.values(), &[0.5, 0.5]);
    assert!(
        outcome
            .stderr
            .contains("note: quakes.csv: recognised as USGS")
    );
    assert!(
        outcome
            .stderr
            .contains("warning: quakes.csv: 1 row (line 3) has no spread")
    );
}

#[test]
fn the_three_questions_agree_with_geometry_by_every_method() {
    let folder = Folder::with(&[("d.csv", DISK_AND_POINT)]);
    for method in ["auto", "scan", "tree"] {
        let ask = |question| {
            folder.run(&format!(
                "{question} d.csv --at 0,0 --metric l2 --method {method}"
            ))
        };
        assert_close(&ask("probable").values(), &[0.75, 0.25]);
        assert_close(&ask("nearest -k 2").values(), &[1.5, 2.0]);
        assert_eq!(ask("possible").rows(), ["1,disk", "1,point"]);
    }
}

#[test]
fn options_narrow_the_answer() {
    let folder = Folder::with(&[("d.csv", DISK_AND_POINT)]);
    let ask = |arguments| folder.run(&format!("{arguments} d.csv --at 0,0")).values();
    assert_close(&ask("probable -k 1 --tolerance 1e-9"), &[0.75]);
    assert_close(&ask("probable --min-probability 0.3"), &[0.75]);
    assert_close(&ask("probable --within 1"), &[1.0 / 9.0]);
    assert_close(&ask("nearest -k 9 --within 1.5"), &[1.5]);
    assert_close(&ask("nearest -k 0"), &[]);
}

#[test]
fn at_takes_negative_numbers_and_may_be_repeated() {
    let folder = Folder::with(&[("d.csv", "x,y\n0,0\n")]);
    assert_eq!(
        folder.run("nearest d.csv --at -3,-4 --at=0,-1").rows(),
        ["1,1,1,5.0", "2,1,1,1.0"]
    );
}

#[test]
fn either_input_may_be_standard_input() {
    let folder = Folder::with(&[("d.csv", "id,x\na,1\nb,4\n"), ("q.csv", "id,x\nq,3\n")]);
    assert_eq!(
        folder.run_on("nearest - q.csv", "d.csv").rows(),
        ["q,1,b,1.0"]
    );
    assert_eq!(
        folder.run_on("nearest d.csv -", "q.csv").rows(),
        ["q,1,b,1.0"]
    );
    assert_eq!(
        folder.run_on("nearest - --self", "d.csv").rows(),
        ["a,1,b,3.0", "b,1,a,3.0"]
    );
}

#[test]
fn reading_flags_reach_their_own_file() {
    let folder = Folder::with(&[
        ("d.csv", "x,y,err\n10,50,3\n10,50,\n"),
        ("q.csv", "e,n\n10,50\n"),
    ]);
    let flags = "--geographic --radius err --units km --missing 6 --query-x e --query-y n";
    assert_close(
        &folder
            .run(&format!("nearest d.csv q.csv -k 2 {flags}"))
            .values(),
        &[2000.0, 4000.0],
    );
}

#[test]
fn an_ensemble_is_grouped() {
    let folder = Folder::with(&[(
        "d.csv",
        "# members\nstorm,hour,x\nAda,6,1\nAda,12,9\nAda,6,3\n",
    )]);
    assert_eq!(
        folder.run("nearest d.csv --at 0 --group storm,hour").rows(),
        ["1,1,Ada|6,2.0"]
    );
}

#[test]
fn a_group_applies_to_the_queries_if_only_they_have_its_columns() {
    let members = "# members\nstorm,hour,x\nAda,6,1\nAda,12,9\nAda,6,3\n";
    let folder = Folder::with(&[("ports.csv", "x\n2\n"), ("members.csv", members)]);
    for flag in ["--query-group", "--group"] {
        let outcome = folder.run_on(
            &format!("nearest ports.csv - {flag} storm,hour"),
            "members.csv",
        );
        assert_eq!(outcome.rows(), ["Ada|6,1,1,1.0", "Ada|12,1,1,7.0"]);
        assert_eq!(
            outcome.stderr.contains("taken as --query-group"),
            flag == "--group"
        );
    }
    let both = folder.run("nearest members.csv members.csv --group storm");
    assert_eq!(both.rows().len(), 3);
    assert!(both.stderr.contains("--group applies to the data alone"));
}

#[test]
fn farthest_takes_every_metric() {
    let folder = Folder::with(&[("d.csv", "x,y\n1,1\n3,4\n")]);
    for (metric, distance) in [
        ("l2", 5.0),
        ("L1", 7.0),
        ("linf", 4.0),
        ("l2sq", 25.0),
        ("lp:3", 91_f64.cbrt()),
    ] {
        let outcome = folder.run(&format!("farthest d.csv --at 0,0 --metric {metric}"));
        assert_close(&outcome.values(), &[distance]);
    }
}

#[test]
fn each_shape_may_be_on_either_side() {
    let shapes = "x,y,outline\n0,0,\"POLYGON ((-2 -1, 2 -1, 2 1, -2 1, -2 -1))\"\n";
    let folder = Folder::with(&[("shapes.csv", shapes), ("point.csv", "x,y\n0,0\n")]);
    for (flags, distance) in [
        ("--wkt outline --metric=l1", 1.5),
        ("--width 4 --height 2 --metric=l1", 1.5),
        ("--radius 3 --shape uniform --metric=l2", 2.0),
        ("--radius 3 --shape inverse-distance --metric=l2", 1.5),
    ] {
        let query_flags = flags
            .replace("--", "--query-")
            .replace("query-metric", "metric");
        for arguments in [
            format!("shapes.csv point.csv {flags}"),
            format!("point.csv shapes.csv {query_flags}"),
        ] {
            assert_close(
                &folder.run(&format!("nearest {arguments}")).values(),
                &[distance],
            );
        }
    }
}

#[test]
fn monte_carlo_gives_one_answer_on_any_number_of_threads() {
    let folder = Folder::with(&[("d.csv", DISK_AND_POINT)]);
    let flags =
        "--method monte-carlo --epsilon 0.05 --delta 0.001 --seed 5 --all-queries --max-memory 1GB";
    let on = |threads| {
        folder.run(&format!(
            "probable d.csv --at 0,0 {flags} --threads {threads}"
        ))
    };
    let (one, three) = (on(1), on(3));
    assert!((one.values()[0] - 0.75).abs() <= 0.05);
    assert_eq!(one.stdout, three.stdout);
    for words in [
        "seed 5",
        "delta = 0.001",
        "epsilon = 0.05",
        "all queries at once",
    ] {
        assert!(one.stderr.contains(words), "{}", one.stderr);
    }
}

#[test]
fn the_help_of_a_command_shows_only_its_own_options() {
    for (command, shown, hidden) in [
        ("probable", "--all-queries", "--truncate <"),
        ("farthest", "--epsilon", "--seed"),
        ("possible", "--truncate <", "--epsilon"),
        ("nearest", "skyline", "--rivals"),
        ("reverse", "--rivals <", "--epsilon"),
    ] {
        let help = Folder::with(&[]).run(&format!("{command} --help")).stdout;
        assert!(help.contains(shown) && !help.contains(hidden), "{help}");
    }
}

#[test]
fn the_number_of_threads_does_not_change_the_answer() {
    let folder = Folder::with(&[("d.csv", &integers(300))]);
    let on = |threads| {
        folder.run(&format!(
            "probable d.csv --self --sigma 0.4 --threads {threads}"
        ))
    };
    let (one, three) = (on(1), on(3));
    assert!(one.rows().len() > 300);
    assert_eq!(one.stdout, three.stdout);
}

#[test]
fn inspect_says_how_a_file_is_read() {
    let outcome = Folder::with(&[("quakes.csv", QUAKES)]).run("inspect quakes.csv");
    for words in [
        "USGS",
        "sigma from `horizontalError` in km",
        "1 with no spread",
        "lon -179.9 to 179.9",
    ] {
        assert!(outcome.stdout.contains(words), "{}", outcome.stdout);
    }
}

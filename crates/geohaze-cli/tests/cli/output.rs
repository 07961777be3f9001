//! Where results and messages go, and what is left when something fails.

use std::io::Read;
use std::process::Stdio;

use super::*;

const PAIR: &str = "id,x,note\n=a,0,-1.5\nb,2,@b\n";

#[test]
fn a_file_gets_what_standard_output_would() {
    let folder = Folder::with(&[("d.csv", PAIR), ("out.csv", "old")]);
    let saved = folder.run("nearest d.csv --self -o out.csv");
    assert_eq!((saved.status, saved.stdout.as_str()), (Some(0), ""));
    assert_eq!(
        folder.read("out.csv"),
        folder.run("nearest d.csv --self -o -").stdout
    );
    assert_eq!(folder.file_count(), 2);
}

#[test]
fn a_late_fault_leaves_the_old_file_and_nothing_else() {
    let queries = integers(270_000) + "oops\n";
    let folder = Folder::with(&[("d.csv", PAIR), ("q.csv", &queries), ("out.csv", "old")]);
    for name in ["out.csv", "new.csv"] {
        folder
            .run(&format!("nearest d.csv q.csv -o {name}"))
            .assert_fails(1, "line 270002");
    }
    assert_eq!(
        (folder.read("out.csv").as_str(), folder.file_count()),
        ("old", 3)
    );
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = Folder::with(&[("d.csv", PAIR), ("q.csv", PAIR)]);
    folder
        .run("nearest d.csv q.csv -o ./d.csv")
        .assert_fails(1, "also an input");
    folder
        .run("nearest d.csv q.csv -o q.csv")
        .assert_fails(1, "also an input");
    folder
        .run_on("nearest - --self -o d.csv", "d.csv")
        .assert_fails(1, "also an input");
    assert_eq!([folder.read("d.csv"), folder.read("q.csv")], [PAIR, PAIR]);
}

#[test]
fn a_name_that_cannot_be_honoured_is_refused() {
    let folder = Folder::with(&[("d.csv", PAIR)]);
    folder
        .run("nearest d.csv --self -o out.xlsx")
        .assert_fails(1, "end the name in .csv");
    folder
        .run("nearest d.csv --self -o no/folder.csv")
        .assert_fails(1, "cannot be written");
    assert_eq!(folder.file_count(), 1);
    assert_eq!(
        folder
            .run("nearest d.csv --self -o out.json --format csv")
            .status,
        Some(0)
    );
}

#[cfg(unix)]
#[test]
fn a_descriptor_is_written_directly() {
    let folder = Folder::with(&[("d.csv", PAIR)]);
    assert_eq!(
        folder.run("nearest d.csv --at 2 -o /dev/stdout").rows(),
        ["1,1,b,0.0"]
    );
}

#[test]
fn formulas_are_defused_unless_raw_text_is_wanted() {
    let folder = Folder::with(&[("d.csv", PAIR)]);
    let command = "nearest d.csv --at 0 -k 2 --keep note";
    assert_eq!(
        folder.run(command).rows(),
        ["1,1,'=a,0.0,-1.5", "1,2,b,2.0,'@b"]
    );
    assert_eq!(
        folder.run(&format!("{command} --raw-text")).rows(),
        ["1,1,=a,0.0,-1.5", "1,2,b,2.0,@b"]
    );
}

#[test]
fn quiet_leaves_only_the_timing_line() {
    let outcome =
        Folder::with(&[("d.csv", "x\n1\nNA\n")]).run("nearest d.csv --at 0 --quiet --timing");
    let shape = outcome
        .stderr
        .replace(|character: char| character.is_ascii_digit(), "0");
    assert_eq!(
        shape,
        "timing: read=0.000 build=0.000 query=0.000 write=0.000\n"
    );
}

#[test]
fn a_closed_pipe_ends_the_work_quietly() {
    let folder = Folder::with(&[("d.csv", &integers(100_000))]);
    let mut command = folder.command("nearest d.csv --self --quiet");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

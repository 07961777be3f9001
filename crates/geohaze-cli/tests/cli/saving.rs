//! A saved file stands in for its table.

use crate::Folder;

const SITES: &str =
    "id,lon,lat,r,kind\nhut,11.2,47.1,500,roof\nlake,11.0,47.3,2000,water\ncol,11.4,47.4,,pass\n";

#[test]
fn every_command_gives_the_same_answers_from_a_saved_file() {
    let folder = Folder::with(&[("sites.csv", SITES)]);
    folder.run("save sites.csv --radius r --keep kind -o plain.haze");
    folder.run("save plain.haze --keep kind --index -o indexed.haze");
    for command in [
        "probable FILE --at 11.2,47.27 --keep kind",
        "nearest FILE --self -k 2",
        "possible FILE --at 11.2,47.27",
        "reverse FILE --at 11.2,47.27",
        "track FILE --at 11.2,47.1 --at 11.0,47.3",
        "diagram guaranteed FILE --format csv",
        "hull probability FILE --at 11.1,47.2",
    ] {
        let [wanted, plain, indexed] = ["sites.csv --radius r", "plain.haze", "indexed.haze"]
            .map(|file| folder.run(&command.replace("FILE", file)));
        assert!(!wanted.rows().is_empty(), "{command}");
        assert_eq!(
            (plain.rows(), indexed.rows()),
            (wanted.rows(), wanted.rows())
        );
    }
    assert_eq!(folder.run("nearest sites.csv plain.haze").rows().len(), 3);
}

#[test]
fn a_failed_save_leaves_the_old_file() {
    let folder = Folder::with(&[("sites.csv", SITES), ("old.haze", "old")]);
    folder
        .run("save sites.csv --radius kind -o old.haze")
        .assert_fails(1, "is not a number");
    folder
        .run("save sites.csv --keep colour -o old.haze")
        .assert_fails(1, "no column `colour`");
    folder
        .run("save sites.csv -o sites.csv")
        .assert_fails(1, "also an input");
    assert_eq!(
        (folder.read("old.haze").as_str(), folder.file_count()),
        ("old", 2)
    );

    folder.run("save sites.csv -o old.haze");
    folder
        .run("nearest old.haze --self --radius 5")
        .assert_fails(1, "settled when it was saved");
    folder
        .run("terrain critical old.haze")
        .assert_fails(1, "no terrain");
}

#[test]
fn completions_know_the_commands() {
    let script = Folder::with(&[]).run("completions bash").rows().join("\n");
    assert!(script.contains("depressions") && script.contains("--min-depth"));
}

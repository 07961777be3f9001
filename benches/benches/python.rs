//! The Python package, beside SciPy and beside the Rust batch that it calls.
//!
//! `GEOHAZE_PYTHON` names an interpreter that has both packages. It runs `python/index.py`, which does one
//! batch for each line that it is sent, so the contenders take turns as in any other benchmark.

use std::cell::RefCell;
use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use expected_nn::{ExpectedIndex, ExpectedOptions};
use geohaze_benches::inputs::{Xy, site_clouds, uniform};
use geohaze_benches::{Contender, Table, pool};
use geom_core::Point;
use probabilistic_nn::{ProbableIndex, ProbableOptions};
use uncertain_io::{Objects, SaveOptions};
use uncertain_models::{Uncertain, UncertainSet};

const MILLION: usize = 1_000_000;

fn main() {
    let Some(interpreter) = std::env::var_os("GEOHAZE_PYTHON") else {
        return println!("skipped: GEOHAZE_PYTHON does not name an interpreter");
    };
    let (folder, queries) = (
        tempfile::tempdir().expect("a folder"),
        uniform(2, MILLION, 1.0),
    );
    let cloud = |sites: [Xy; 16]| Uncertain::discrete(sites.map(|site| (site, 1.0 / 16.0)));
    let clouds = site_clouds(1, MILLION / 4).into_iter().map(cloud);
    let disks = uniform(1, 60_000, 1.0)
        .into_iter()
        .map(|at| Uncertain::disk(at, 0.002));
    let clouds: UncertainSet<Point<2>> = clouds.map(|own| own.expect("valid sites")).collect();
    let disks: UncertainSet<Point<2>> = disks.map(|own| own.expect("a valid disk")).collect();
    for (name, set) in [("clouds", &clouds), ("disks", &disks)] {
        let saved = Objects::from(set.clone()).save(folder.path().join(name), &SaveOptions::new());
        saved.expect("room");
    }
    for (name, places) in [("points", &uniform(1, MILLION, 1.0)), ("queries", &queries)] {
        let bytes: Vec<u8> = places
            .iter()
            .flatten()
            .flat_map(|at| at.to_ne_bytes())
            .collect();
        std::fs::write(folder.path().join(name), bytes).expect("room");
    }

    pool(1).install(|| {
        let (mut table, python) = (
            Table::from_args(),
            Python::start(&interpreter, folder.path()),
        );
        let ask = |name: &str, job: &'static str| Contender::new(name, python.job(job));
        for job in [["scipy-query", "query"], ["scipy-build", "build"]] {
            table.contest(job[1], vec![ask("SciPy", job[0]), ask("Python", job[1])]);
        }
        let (index, options) = (ExpectedIndex::new(&clouds), ExpectedOptions::new());
        let batch = || index.batch(&queries, &options).expect("valid queries");
        table.contest(
            "16 sites",
            vec![Contender::new("Rust", batch), ask("Python", "clouds")],
        );
        let (index, options) = (ProbableIndex::new(&disks), ProbableOptions::new());
        let batch = || {
            index
                .batch(&queries[..MILLION / 4], &options)
                .expect("valid queries")
        };
        table.contest(
            "disks",
            vec![Contender::new("Rust", batch), ask("Python", "disks")],
        );
    });
}

struct Python(RefCell<Child>);

impl Python {
    fn start(interpreter: &OsStr, folder: &Path) -> Self {
        let mut command = Command::new(interpreter);
        command
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/python/index.py"))
            .arg(folder);
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let own = Self(RefCell::new(child.expect("the interpreter starts")));
        own.job("check")();
        own
    }

    /// Has the job of this name done, whenever it is called.
    fn job(&self, name: &'static str) -> impl Fn() {
        move || {
            let (mut child, mut reply) = (self.0.borrow_mut(), String::new());
            writeln!(child.stdin.as_mut().expect("a pipe"), "{name}").expect("Python listens");
            let mut output = BufReader::new(child.stdout.as_mut().expect("a pipe"));
            output.read_line(&mut reply).expect("Python replies");
            assert_eq!(reply.trim(), "done");
        }
    }
}

impl Drop for Python {
    fn drop(&mut self) {
        self.0.get_mut().wait().expect("Python ends with its input");
    }
}

//! The binary, run on files that the tests write.

mod answers;
mod diagrams;
mod formats;
mod hulls;
mod methods;
mod output;
mod pictures;
mod refusals;
mod reverse;
mod saving;
mod terrains;

use std::fs;
use std::process::Command;

use tempfile::TempDir;

/// A folder to work in.
struct Folder(TempDir);

struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        Self(folder)
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_geohaze"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0);
        command
    }

    fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    /// Runs with standard input read from the file `input`.
    fn run_on(&self, arguments: &str, input: &str) -> Outcome {
        Outcome::of(
            self.command(arguments)
                .stdin(fs::File::open(self.0.path().join(input)).unwrap()),
        )
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }
}

impl Outcome {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The rows of a run that succeeded, without the header.
    #[track_caller]
    fn rows(&self) -> Vec<&str> {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout.lines().skip(1).collect()
    }

    /// The number that ends each row.
    #[track_caller]
    fn values(&self) -> Vec<f64> {
        self.rows()
            .iter()
            .map(|row| row.rsplit(',').next().unwrap().parse().unwrap())
            .collect()
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, words: &str) {
        assert_eq!(
            (self.status, self.stdout.as_str()),
            (Some(status), ""),
            "{}",
            self.stderr
        );
        assert!(
            self.stderr.contains(words),
            "{:?} lacks {words:?}",
            self.stderr
        );
    }
}

/// A table of the points from 0 up to `count` on a line.
fn integers(count: u32) -> String {
    (0..count).fold("x\n".to_owned(), |text, x| text + &format!("{x}\n"))
}

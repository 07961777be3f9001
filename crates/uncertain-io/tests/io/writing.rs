//! Results as text, and the file that holds them.

use std::fs;
use std::io::Write;
use std::path::Path;

use quickcheck::quickcheck;
use tempfile::{TempDir, tempdir};
use uncertain_io::{AlignedWriter, OutputError, OutputFile, OutputFormat};
use uncertain_io::{Cell, CsvWriter, Sink};

fn fill(mut sink: impl Sink, header: &[&str], rows: &[&[Cell]]) {
    sink.header(header).unwrap();
    rows.iter().for_each(|row| sink.row(row).unwrap());
    sink.finish().unwrap();
}

fn as_csv(cell: Cell, raw_text: bool) -> String {
    let mut bytes = Vec::new();
    fill(
        CsvWriter::new(&mut bytes).raw_text(raw_text),
        &["h"],
        &[&[cell]],
    );
    String::from_utf8(bytes).unwrap()["h\n".len()..]
        .trim_end()
        .to_owned()
}

quickcheck! {
    fn numbers_read_back_exactly(bits: u64) -> bool {
        let number = f64::from_bits(bits);
        number.is_nan() || as_csv(Cell::Number(number), false).parse() == Ok(number)
    }
}

#[test]
fn formulas_are_defused_and_numbers_are_not() {
    for formula in ["=A1", "+A1", "-2+3", "@SUM(A1)", "\t=A1", "-inf"] {
        assert_eq!(as_csv(Cell::Text(formula), false), format!("'{formula}"));
        assert_eq!(as_csv(Cell::Text(formula), true), formula);
    }
    for harmless in ["-116.3", "+5", "-1e-3", "-", "a=b"] {
        assert_eq!(as_csv(Cell::Text(harmless), false), harmless);
    }
    assert_eq!(as_csv(Cell::Text("a,\"b\""), false), "\"a,\"\"b\"\"\"");
}

#[test]
fn an_aligned_table_lines_up_points_and_escapes_controls() {
    let mut bytes = Vec::new();
    let rows: [&[Cell]; 2] = [
        &[Cell::Text("東京"), Cell::Number(0.25), Cell::Count(9)],
        &[Cell::Text("a\nbcd"), Cell::Number(120.5), Cell::Count(10)],
    ];
    fill(AlignedWriter::new(&mut bytes), &["id", "d", "n"], &rows);
    let expected = [
        "id      d       n",
        "東京      0.25   9",
        "a\\nbcd  120.5   10",
    ];
    assert_eq!(
        String::from_utf8(bytes)
            .unwrap()
            .lines()
            .collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn a_long_aligned_table_loses_no_row() {
    let mut bytes = Vec::new();
    let rows: Vec<_> = (0..2500).map(|row| [Cell::Count(row)]).collect();
    fill(
        AlignedWriter::new(&mut bytes),
        &["n"],
        &rows.iter().map(|row| &row[..]).collect::<Vec<_>>(),
    );
    let text = String::from_utf8(bytes).unwrap();
    assert!(
        text.lines()
            .skip(1)
            .map(|line| line.trim().parse::<u64>().unwrap())
            .eq(0..2500)
    );
}

#[test]
fn only_an_extension_that_promises_another_format_is_refused() {
    for name in ["out", "out.txt", "tmp.Xa91"] {
        assert_eq!(OutputFormat::for_path(name).unwrap(), None);
    }
    for (name, format) in [
        ("out.csv", OutputFormat::Csv),
        ("out.GeoJSON", OutputFormat::GeoJson),
    ] {
        assert_eq!(OutputFormat::for_path(name).unwrap(), Some(format));
    }
    for name in ["out.xlsx", "out.JSONL", "out.csv.gz"] {
        assert!(matches!(
            OutputFormat::for_path(name),
            Err(OutputError::UnsupportedFormat { .. })
        ));
    }
}

fn folder_with_old_file() -> (TempDir, std::path::PathBuf) {
    let folder = tempdir().unwrap();
    let path = folder.path().join("old.csv");
    fs::write(&path, "old").unwrap();
    (folder, path)
}

fn start(path: &Path) -> OutputFile {
    let mut file = OutputFile::create(path, &[]).unwrap();
    file.write_all(b"new").unwrap();
    file
}

#[test]
fn a_file_is_replaced_only_when_committed() {
    let (folder, path) = folder_with_old_file();
    drop(start(&path));
    assert_eq!(fs::read(&path).unwrap(), b"old");
    start(&path).commit().unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

    use super::*;

    #[test]
    fn an_input_is_refused_under_any_name() {
        let (folder, input) = folder_with_old_file();
        let names = ["soft", "hard", "./old.csv"].map(|name| folder.path().join(name));
        symlink(&input, &names[0]).unwrap();
        fs::hard_link(&input, &names[1]).unwrap();
        for name in names {
            assert!(matches!(
                OutputFile::create(name, &[&input]),
                Err(OutputError::IsInput { .. })
            ));
        }
    }

    #[test]
    fn a_link_and_the_permissions_survive() {
        let (folder, path) = folder_with_old_file();
        let link = folder.path().join("link.csv");
        symlink("old.csv", &link).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        start(&link).commit().unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(
            fs::metadata(&path).unwrap().permissions().mode() & 0o777,
            0o640
        );
    }

    #[test]
    fn a_pipe_is_written_and_not_replaced() {
        let folder = tempdir().unwrap();
        let pipe = folder.path().join("pipe");
        assert!(
            std::process::Command::new("mkfifo")
                .arg(&pipe)
                .status()
                .unwrap()
                .success()
        );
        std::thread::scope(|scope| {
            scope.spawn(|| start(&pipe).commit().unwrap());
            assert_eq!(fs::read(&pipe).unwrap(), b"new");
        });
        assert!(fs::metadata(&pipe).unwrap().file_type().is_fifo());
    }
}

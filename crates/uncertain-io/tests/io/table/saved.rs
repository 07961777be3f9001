//! One table, saved in many ways, gives the same objects.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use uncertain_io::{
    FileOptions, InputFile, Raster, RasterOptions, ReadErrorKind, Role, Triangles, Vertices,
};

use super::*;

const CLEAN: &str = "id,x,y,radius\nHöhe,1.5,-2,3\nNA,4,5.25,0\n";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Checks that `bytes` give the objects of the clean file, and returns all that was said.
#[track_caller]
fn as_clean(bytes: impl AsRef<[u8]>) -> String {
    let (found, clean) = (read::<Point<2>>(&bytes, &ReadOptions::new()), plane(CLEAN));
    let text = String::from_utf8_lossy(bytes.as_ref());
    assert_eq!(
        (found.objects, found.ids),
        (clean.objects, clean.ids),
        "{text}"
    );
    found.notes + &found.warnings
}

fn saved(options: FileOptions) -> ReadOptions {
    ReadOptions::new().file(options)
}

#[test]
fn gzip_and_utf16_are_taken_off() {
    let (start, end) = CLEAN.as_bytes().split_at(16);
    as_clean([gzip(start), gzip(end)].concat());
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        as_clean(utf16(CLEAN, bytes));
        as_clean(gzip(&utf16(&format!("\u{feff}{CLEAN}\x1a"), bytes)));
    }
    let long = format!("id,x\n{}", "a🌲,1\n".repeat(9000));
    let found = read::<Point<1>>(utf16(&long, u16::to_le_bytes), &ReadOptions::new());
    assert_eq!(found.ids, ["a🌲"; 9000]);
}

#[test]
fn damaged_or_swollen_streams_are_refused() {
    let packed = gzip(format!("x\n{}", "1\n".repeat(1000)).as_bytes());
    for end in 2..packed.len() {
        assert_says(refusal(&packed[..end], &ReadOptions::new()), "cut short");
    }
    let error = refusal(&packed, &saved(FileOptions::new().max_unpacked(2001)));
    assert_eq!(error.kind(), ReadErrorKind::TooLarge);
    assert_says(error, "`max_unpacked`");
    let allowed = read::<Point<1>>(&packed, &saved(FileOptions::new().max_unpacked(2002)));
    assert_eq!(allowed.ids.len(), 1000);
    let odd = &utf16(CLEAN, u16::to_le_bytes)[..41];
    assert_says(refusal(odd, &ReadOptions::new()), "UTF-16");
}

#[test]
fn a_code_page_is_assumed_only_for_western_text() {
    let said = as_clean(b"id,x,y,radius\nH\xf6he,1.5,-2,3\nNA,4,5.25,0\x1a");
    assert_says(
        said,
        "line 2 is not UTF-8, so windows-1252 is assumed, which gives `Höhe`",
    );
    let late = [b"id,x\n", &b"a,1\n".repeat(100_000)[..], b"\xe9,1"].concat();
    let found = read::<Point<1>>(late, &ReadOptions::new());
    assert_eq!(found.ids[100_000], "é");
    assert_says(found.notes, "line 100002");

    let russian = b"id,x\n\xc5\xeb\xfc\xed\xe8\xea,1\n";
    assert_says(refusal(russian, &ReadOptions::new()), "`encoding`");
    let named = |name: &str| saved(FileOptions::new().encoding(name.parse().unwrap()));
    assert_eq!(read::<Point<1>>(russian, &named("cp1251")).ids, ["Ельник"]);
    assert_says(
        refusal(russian, &named("utf-8")),
        "line 2: the text is not UTF-8",
    );
    let unused = ReadOptions::new().column(Role::Id, "none");
    assert_eq!(read::<Point<1>>(russian, &unused).ids, ["1"]);
}

#[test]
fn any_separator_will_do() {
    for separator in [";", "\t", "|", " ", "    ", " , "] {
        as_clean(CLEAN.replace(',', separator));
        as_clean(format!("# {}", CLEAN.replace(',', separator)));
    }
    as_clean(format!("sep=:\n{}", CLEAN.replace(',', ":")));
    as_clean(
        "| id | x | y | radius |\n|---|---|---|---|\n| Höhe | 1.5 | -2 | 3 |\n| NA | 4 | 5.25 | 0 |",
    );
    let aligned = "id        x   y   radius (m)\nOld Mill  1   2   3\n\"a b\" 1 2 3\n";
    assert_eq!(plane(aligned).ids, ["Old Mill", "a b"]);
    let short = refusal(format!("{aligned}site 5    1   2\n"), &ReadOptions::new());
    assert_says(short, "line 4: the row has 3 cells");
}

#[test]
fn titles_are_passed_over() {
    for titles in [
        "Survey of March,,,\n,,,\n",
        "Sites by lat and lon\nRows,2\nLatitude,47.2\n\n",
        ",Position,,Size\n",
        "```csv\nSites, by x\n",
    ] {
        assert_says(as_clean(format!("{titles}{CLEAN}")), "of titles");
    }
    let named = ReadOptions::new()
        .column(Role::X, "east")
        .column(Role::Y, "north");
    let found = read::<Point<2>>("Made by,us\neast,north\n1,2\n", &named);
    assert_eq!(found.ids, ["1"]);
    as_clean(format!("{}{CLEAN}", "# a long licence\n".repeat(20_000)));
}

#[test]
fn what_lies_among_and_below_the_rows_is_passed_over_and_counted() {
    for (line, words) in [
        ("# checked, \"twice", "line 3 is skipped as a comment"),
        ("\u{feff}id,x,y,radius", "the header again"),
        (",,,", "an empty row"),
        ("\"\",\"\",\"\",\"\"", "an empty row"),
    ] {
        assert_says(as_clean(CLEAN.replace("NA", &format!("{line}\nNA"))), words);
    }
    for footer in [
        "Total,5.5,3.25,3",
        "\nSource: a survey of 2020\n(2 rows)",
        "The end",
    ] {
        assert_says(as_clean(format!("{CLEAN}{footer}")), "skipped as a footer");
    }
}

#[test]
fn a_row_is_not_taken_for_a_comment_or_a_footer() {
    let found = plane("id,x,y\n#1,0,0\nb,0,0\nTotal,0,0\nc,0,0\nTotal,1,1\n");
    assert_eq!(found.ids, ["#1", "b", "Total", "c", "Total"]);
    assert_says(found.warnings, "(line 2) has a # in front");
    for rest in [
        "lake,1",
        "lake;1;2;3",
        "a remark\nlake,1,2,3",
        "lake,1,5,2,",
    ] {
        let error = refusal(format!("{CLEAN}{rest}"), &ReadOptions::new());
        assert_eq!(
            (error.kind(), error.line()),
            (ReadErrorKind::Malformed, Some(4)),
            "{rest}"
        );
    }
}

#[test]
fn empty_columns_may_trail_on_either_side() {
    as_clean(CLEAN.replace('\n', ",,\n"));
    as_clean(CLEAN.replacen('\n', ",,\n", 1));
    as_clean(CLEAN.replace('\n', ",\n").replacen(",\n", "\n", 1));
    let shifted = refusal("x,y,radius\n1,5,2,\n3,4,1\n", &ReadOptions::new());
    assert_eq!(shifted.kind(), ReadErrorKind::Malformed);
}

#[test]
fn a_row_of_units_joins_the_header() {
    let clean = sphere("id,lon,lat,radius\na,1,2,3000\n").objects;
    let found = sphere("id,lon,lat,radius\n,degrees_east,degrees_north,[km]\na,1,2,3\n");
    assert_eq!(found.objects, clean);
    assert_eq!(
        sphere("Lon (°E),Lat (WGS84),radius\n1,2,3000").objects,
        clean
    );
    let unknown = refusal("x,y,radius\nm,m,rods\n1,2,3\n", &ReadOptions::new());
    assert_says(unknown, "`units`");
}

#[test]
fn terrains_gain_too() {
    let open = |bytes: Vec<u8>| InputFile::from_reader("t", Cursor::new(bytes)).unwrap();
    let grid = "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 2,5\n1,250 −3\n\x1a";
    let file = open(gzip(&utf16(grid, u16::to_le_bytes)));
    assert_eq!(
        Raster::from_file(file, &RasterOptions::new())
            .unwrap()
            .values(),
        [1.25, -3.0]
    );

    let table = b"Survey\nid;x;y;z\na;0;0;1\nb;1,5;0;2\nc;0;1;3\n";
    let vertices = Vertices::from_file(open(gzip(table)), &ReadOptions::new()).unwrap();
    assert_eq!(vertices.positions()[1], [1.5, 0.0]);
    let triangles = Triangles::from_file(open(b"a b c\na b c\n".to_vec()), &vertices).unwrap();
    assert_eq!(triangles.corners(), [[0, 1, 2]]);
}

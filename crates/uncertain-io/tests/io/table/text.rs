//! Line endings, quotes and separators: no row is lost, and every line has its real number.

use quickcheck::quickcheck;
use uncertain_io::ReadErrorKind;

use super::*;

#[test]
fn lines_are_numbered_as_an_editor_numbers_them() {
    let text = "\u{feff}# a comment\n\nid,x\n\"two\nlines\",1\n\n\nb,oops";
    for ending in ["\n", "\r\n", "\r"] {
        assert_eq!(
            refusal(text.replace('\n', ending), &ReadOptions::new()).line(),
            Some(8)
        );
    }
}

#[test]
fn a_line_ending_may_straddle_two_reads() {
    let text = format!("x\r\n{}oops\r\n", "1\r\n".repeat(100_000));
    assert_eq!(refusal(text, &ReadOptions::new()).line(), Some(100_002));
}

#[test]
fn quotes_protect_separators_and_harmless_ones_stay() {
    let table = plane(
        "\"id\",x,y\n\"a, \"\"b\"\"\",1,2\n \"c\" ,\"1\",2\n\"Old\" Mill,1,2\n5\" pipe,1,2\n",
    );
    assert_eq!(table.ids, ["a, \"b\"", "c", "\"Old\" Mill", "5\" pipe"]);
}

#[test]
fn a_stray_quote_between_tabs_swallows_nothing() {
    let table =
        plane("id\tx\ty\n\"Alm\t1\t2\nHut\"\t1\t2\n\"Lake\"\t1\t2\n\"\t1\t2\n\"a\tb\"\t1\t2\n");
    assert_eq!(table.ids, ["\"Alm", "Hut\"", "Lake", "\"", "a\tb"]);
}

#[test]
fn broken_rows_are_refused_where_they_start() {
    for rows in [
        "1,2,\"open\n3,4,b\n",
        "1,2,\"open\n3,4,\"also\n5,6,c\n",
        "1,2\n",
        "1,5,2,a\n",
        "1,2,a,\n",
    ] {
        let error = refusal(format!("x,y,note\n0,0,a\n{rows}"), &ReadOptions::new());
        assert_eq!(
            (error.kind(), error.line()),
            (ReadErrorKind::Malformed, Some(3)),
            "{rows}"
        );
    }
}

#[test]
fn two_stray_quotes_that_happen_to_pair_are_pointed_out() {
    assert_says(
        plane("x,y,note\n1,2,\"\n3,4,\"\n").warnings,
        "(line 2) has a quoted cell",
    );
    assert_eq!(plane("x,y,note\n1,2,\"two\nlines\"\n").warnings, "");
}

#[test]
fn an_endless_line_is_refused() {
    let error =
        Table::from_reader("endless", std::io::repeat(b'a'), &ReadOptions::new()).unwrap_err();
    assert_says(error, "longer than 64 MiB");
}

fn spelt_with(alphabet: &[&str], choices: &[u8]) -> String {
    choices
        .iter()
        .map(|&choice| alphabet[usize::from(choice) % alphabet.len()])
        .collect()
}

quickcheck! {
    fn whatever_another_writer_quotes_reads_back(notes: Vec<Vec<u8>>) -> bool {
        let alphabet = ["a", "é", " ", ",", "\"", "\n", "\t", "#"];
        let notes: Vec<_> = notes.iter().map(|choices| spelt_with(&alphabet, choices)).collect();
        let mut writer = csv::Writer::from_writer(b"note,x\n".to_vec());
        notes.iter().for_each(|note| writer.write_record([note, "0"]).unwrap());

        let mut table = open(writer.into_inner().unwrap(), &ReadOptions::new()).unwrap();
        table.keep("note").unwrap();
        let objects = table.read::<Point<1>>().unwrap();
        (0..).map_while(|row| objects.kept(row, 0)).eq(notes.iter().map(|note| Cell::Text(note)))
    }

    fn any_text_is_read_or_refused_on_one_of_its_lines(choices: Vec<u8>, tabs: bool) -> bool {
        let rows = spelt_with(&["1", "1", ",", ",", "\"", "\n", "\r", " ", "é"], &choices);
        let text = format!("x,id\n{rows}").replace(',', if tabs { "\t" } else { "," });
        let lines = text.split(['\n', '\r']).count();
        match open(&text, &ReadOptions::new()).unwrap().read::<Point<1>>() {
            Ok(objects) => objects.set().len() < lines,
            Err(error) => error.line().is_some_and(|line| (2..=lines as u64).contains(&line)),
        }
    }
}

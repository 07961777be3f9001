//! Options are declared, set by name, and keep their identity in messages.

use uncertain_io::option::{Input, Message, OptionError, OptionType, OptionValue, SetOption};
use uncertain_io::{
    Decimal, FileOptions, Missing, OutputFormat, RadiusLaw, Raster, RasterOptions, ReadError,
    ReadOptions, Role, Table, Unit, Vertices,
};

fn text(text: &str) -> OptionValue {
    OptionValue::Text(text.into())
}

fn refusal(bytes: &'static [u8], options: &ReadOptions) -> ReadError {
    let table = Table::from_reader("t.csv", bytes, options);
    table.and_then(|mut table| table.summarise()).unwrap_err()
}

fn named(message: &Message) -> Vec<(&str, Input)> {
    message
        .options()
        .map(|option| (option.name, option.input))
        .collect()
}

#[test]
fn setting_by_name_is_calling_the_method() {
    let mut options = ReadOptions::new();
    for (name, value) in [
        ("sigma", text("err")),
        ("low", OptionValue::Number(2.0)),
        ("group", text("a,b")),
        ("units", text("km")),
        ("confidence", text("0.9")),
        ("missing", text("2.5")),
        ("shape", text("inverse-distance")),
        ("geographic", OptionValue::Switch(true)),
        ("decimal", text("comma")),
        ("max_unpacked", text("2kB")),
    ] {
        options.set_option(name, &value).unwrap();
    }
    let expected = ReadOptions::new()
        .column(Role::Sigma, "err")
        .constant(Role::Low, 2.0)
        .group(["a", "b"])
        .units(Unit::Kilometre)
        .confidence(0.9)
        .missing(Missing::Value(2.5))
        .shape(RadiusLaw::InverseDistance)
        .geographic(true)
        .file(
            FileOptions::new()
                .decimal(Decimal::Comma)
                .max_unpacked(2000),
        );
    assert_eq!(options, expected);

    assert_eq!(
        options.set_option("band", &text("1")),
        Err(OptionError::Unknown)
    );
    assert!(matches!(
        options.set_option("missing", &text("most")),
        Err(OptionError::Value(_))
    ));
    assert_eq!(options, expected);

    let mut raster = RasterOptions::new();
    raster.set_option("band", &text("2")).unwrap();
    raster.set_option("max_cells", &text("1e3")).unwrap();
    assert_eq!(raster, RasterOptions::new().band(2).max_cells(1000));
}

#[test]
fn every_declared_option_can_be_set() {
    let of_queries = ReadOptions::for_queries().declarations();
    assert!(
        of_queries
            .iter()
            .all(|option| option.name.input == Input::Queries)
    );
    for option in of_queries.into_iter().chain(Vertices::declarations()) {
        let values = match option.value_type {
            OptionType::Switch => vec![OptionValue::Switch(true)],
            OptionType::Choice(words) | OptionType::ChoiceOrNumber(words) => {
                words.iter().map(|word| text(word)).collect()
            }
            OptionType::Text if option.name.name == "units" => vec![text("km")],
            OptionType::Text => vec![text("gbk")],
            _ => vec![text("1")],
        };
        for value in values {
            assert_eq!(
                ReadOptions::new().set_option(option.name.name, &value),
                Ok(()),
                "{option:?}"
            );
        }
    }
    assert!(
        OutputFormat::NAMES
            .iter()
            .all(|name| name.parse::<OutputFormat>().is_ok())
    );
}

#[test]
fn the_declared_limit_on_cells_is_the_default() {
    let (mut options, limit) = (
        RasterOptions::new(),
        &RasterOptions::new().declarations()[1],
    );
    options
        .set_option(limit.name.name, &text(limit.default.unwrap()))
        .unwrap();
    assert_eq!(options, RasterOptions::new());
}

#[test]
fn errors_name_the_options_of_their_table() {
    let rivals = ReadOptions::for_rivals;
    for (bytes, options, name) in [
        (&b"x,y\n"[..], rivals().column(Role::Sigma, "err"), "sigma"),
        (b"x,y\n", rivals().constant(Role::Sigma, -1.0), "sigma"),
        (b"x,y,sigma\n", rivals().confidence(2.0), "confidence"),
        (
            b"x,y,sigma\n1,2,\n",
            rivals().missing(Missing::Error),
            "missing",
        ),
    ] {
        assert_eq!(
            named(&refusal(bytes, &options).message()),
            [(name, Input::Rivals)]
        );
    }
}

#[test]
fn an_error_in_a_constant_names_its_option() {
    let error = refusal(b"x,y\n", &ReadOptions::new().constant(Role::Sigma, -1.0));
    assert_eq!(error.column(), Some("sigma"));
    assert!(
        error.to_string().starts_with("t.csv, column `sigma`: -1"),
        "{error}"
    );
}

#[test]
fn options_keep_their_identity_through_other_errors() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    std::io::Write::write_all(&mut packed, b"x,y\n1,2\n").unwrap();
    let options = ReadOptions::for_queries().file(FileOptions::new().max_unpacked(3));
    let error = refusal(packed.finish().unwrap().leak(), &options);
    assert_eq!(named(&error.message()), [("max_unpacked", Input::Queries)]);

    let grid = "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1,234\n";
    let error = Raster::from_reader("dem", grid.as_bytes(), &RasterOptions::new()).unwrap_err();
    assert_eq!(named(&error.message()), [("decimal", Input::Data); 2]);

    let error = OutputFormat::for_path("a.xlsx").unwrap_err();
    assert_eq!(named(&error.message()), [("format", Input::Data)]);
}

#[test]
fn a_required_column_must_be_there() {
    let mut table = Table::from_reader("t.csv", &b"x,y,depth\n"[..], &ReadOptions::new()).unwrap();
    table.keep_required("depth").unwrap();
    let error = table.keep_required("mag").unwrap_err();
    assert_eq!(named(&error.message()), [("keep", Input::Data)]);
}

//! Parquet and GeoParquet, against the CSV of the same table.

use ::parquet::basic::Compression;
use ::parquet::data_type::*;
use ::parquet::file::metadata::KeyValue;
use ::parquet::file::properties::WriterProperties;
use ::parquet::file::writer::{SerializedFileWriter, SerializedRowGroupWriter};
use ::parquet::schema::parser::parse_message_type;
use serde_json::{Value, json};
use uncertain_io::{ParquetWriter, ReadErrorKind, Role, Sink, Space, Unit};

use super::*;

type Group<'a, 'b> = &'a mut SerializedRowGroupWriter<'b, Vec<u8>>;

/// A file of two row groups, each filled by `fill`.
fn file(
    fields: &str,
    geo: Option<Value>,
    codec: Compression,
    fill: impl Fn(Group<'_, '_>),
) -> Vec<u8> {
    let schema = parse_message_type(&format!("message m {{ {fields} }}")).unwrap();
    let geo = geo.map(|geo| vec![KeyValue::new("geo".into(), geo.to_string())]);
    let properties = WriterProperties::builder()
        .set_compression(codec)
        .set_key_value_metadata(geo);
    let mut writer =
        SerializedFileWriter::new(Vec::new(), schema.into(), properties.build().into()).unwrap();
    for _ in 0..2 {
        let mut group = writer.next_row_group().unwrap();
        fill(&mut group);
        group.close().unwrap();
    }
    writer.into_inner().unwrap()
}

fn put<T: DataType>(group: Group<'_, '_>, values: &[T::T], levels: Option<&[i16]>) {
    let mut column = group.next_column().unwrap().unwrap();
    let repeats = levels.map(|levels| vec![0; levels.len()]);
    column
        .typed::<T>()
        .write_batch(values, levels, repeats.as_deref())
        .unwrap();
    column.close().unwrap();
}

fn objects<P: TablePosition>(bytes: &[u8]) -> Vec<Uncertain<P>> {
    let mut table = open(bytes, &ReadOptions::new()).unwrap();
    table.read().unwrap().set().iter().collect()
}

fn disks(codec: Compression) -> Vec<u8> {
    let fields = "required binary id (STRING); optional double x; required float y; \
        required int32 radius (DECIMAL(5,2)); repeated int64 visits;";
    file(fields, None, codec, |group| {
        put::<ByteArrayType>(group, &["a".into(), "b".into(), "c".into()], None);
        put::<DoubleType>(group, &[0.1 + 0.2, -4.0], Some(&[1, 0, 1]));
        put::<FloatType>(group, &[0.1, 0.0, 7.0], None);
        put::<Int32Type>(group, &[5, 0, 1250], None);
        put::<Int64Type>(group, &[], Some(&[0; 3]));
    })
}

#[test]
fn every_codec_gives_the_table() {
    use Compression::*;
    let rows = "a,0.30000000000000004,0.1,0.05\nb,,0,0\nc,-4,7,12.5\n";
    let expected = plane(&format!("id,x,y,radius\n{rows}{rows}"));
    for codec in [
        UNCOMPRESSED,
        SNAPPY,
        LZ4_RAW,
        GZIP(Default::default()),
        ZSTD(Default::default()),
    ] {
        let mut table = open(disks(codec), &ReadOptions::new()).unwrap();
        let found = table.read::<Point<2>>().unwrap();
        assert_eq!(found.set().iter().collect::<Vec<_>>(), expected.objects);
        assert_eq!(ids(&found), expected.ids);
        assert_says(
            format!("{:?}", table.take_notices()),
            "the first on row 2) have no position",
        );
    }
}

#[test]
fn a_column_is_decoded_only_once_it_is_wanted() {
    let options = ReadOptions::new()
        .column(Role::Id, "none")
        .constant(Role::Radius, 1.0);
    let mut table = open(disks(Compression::SNAPPY), &options).unwrap();
    table.read_block::<Point<2>>(1).unwrap();
    table.keep("id").unwrap();
    assert_eq!(
        table.read_block::<Point<2>>(1).unwrap().kept(0, 0),
        Some(Cell::Text("c"))
    );
    table.keep("visits").unwrap();
    let error = table.read::<Point<2>>().unwrap_err();
    assert_says(
        &error,
        "t.csv, row 4, column `visits`: a list cannot be read",
    );
    assert_eq!(error.line(), None);
}

#[test]
fn values_are_spelt_as_their_types_say() {
    let fields = "required int64 x; required int32 a (UINT_32); required int64 b (UINT_64); \
        required fixed_len_byte_array(3) c (DECIMAL(6,4)); required fixed_len_byte_array(2) d (FLOAT16); \
        required int32 e (DATE); required int64 f (TIMESTAMP(MILLIS,true)); required boolean g; \
        required binary h; required group i { required int32 j; }";
    let bytes = file(fields, None, Compression::SNAPPY, |group| {
        put::<Int64Type>(group, &[1], None);
        put::<Int32Type>(group, &[-1], None);
        put::<Int64Type>(group, &[-1], None);
        put::<FixedLenByteArrayType>(group, &[vec![0xff, 0xff, 0x85].into()], None);
        put::<FixedLenByteArrayType>(group, &[vec![0x00, 0xbe].into()], None);
        put::<Int32Type>(group, &[11_016], None);
        put::<Int64Type>(group, &[-500], None);
        put::<BoolType>(group, &[true], None);
        put::<ByteArrayType>(group, &[vec![0, 0xab].into()], None);
        put::<Int32Type>(group, &[-7], None);
    });
    let expected = [
        ("a", "4294967295"),
        ("b", "18446744073709551615"),
        ("c", "-0.0123"),
        ("d", "-1.5"),
        ("e", "2000-02-29"),
        ("f", "1969-12-31T23:59:59.5Z"),
        ("g", "true"),
        ("h", "00ab"),
        ("i.j", "-7"),
    ];
    for (name, text) in expected {
        let mut table = open(&bytes, &ReadOptions::new()).unwrap();
        table.keep(name).unwrap();
        assert_eq!(
            table.read::<Point<1>>().unwrap().kept(1, 0),
            Some(Cell::Text(text))
        );
    }
}

fn native_points(stated: Value) -> Vec<u8> {
    let geo = json!({"version": "1.1.0", "primary_column": "at", "columns": {"at": stated}});
    let fields = "optional group at { required double x; required double y; } required double lon;";
    file(fields, Some(geo), Compression::SNAPPY, |group| {
        put::<DoubleType>(group, &[11.0, f64::NAN], Some(&[1, 0, 1]));
        put::<DoubleType>(group, &[47.0, f64::NAN], Some(&[1, 0, 1]));
        put::<DoubleType>(group, &[0.0; 3], None);
    })
}

#[test]
fn geoparquet_says_where_the_geometry_is_and_in_what_system() {
    let bytes = native_points(json!({"encoding": "point"}));
    assert_eq!(objects(&bytes), sphere("lon,lat\n11,47\n11,47").objects);
    let crs =
        |kind, unit: Value| json!({"type": kind, "coordinate_system": {"axis": [{"unit": unit}]}});
    let feet = crs("ProjectedCRS", json!({"name": "US survey foot"}));
    for (crs, expected) in [
        (
            crs("GeographicCRS", "degree".into()),
            Some((Space::Earth, Some(Unit::Metre))),
        ),
        (
            json!({"type": "CompoundCRS", "components": [feet]}),
            Some((Space::Plane, Some(Unit::Foot))),
        ),
        (Value::Null, Some((Space::Plane, None))),
        (crs("GeographicCRS", json!({"name": "grad"})), None),
        (crs("GeodeticCRS", "metre".into()), None),
    ] {
        let table = open(
            native_points(json!({"encoding": "point", "crs": crs})),
            &ReadOptions::new(),
        );
        assert_eq!(
            table.ok().map(|table| (table.space(), table.unit())),
            expected,
            "{crs}"
        );
    }
    let lines = native_points(json!({"encoding": "linestring"}));
    assert_says(
        refusal(lines, &ReadOptions::new()),
        "write the geometry as WKB",
    );
}

#[test]
fn a_plane_is_known_by_the_code_of_its_horizontal_part() {
    let grid = |id: Value| json!({"type": "ProjectedCRS", "id": id});
    let british = grid(json!({"authority": "EPSG", "code": 27700}));
    let with_heights = json!({"authority": "EPSG", "code": 7405});
    for (crs, expected) in [
        (british.clone(), Some(27700)),
        (
            grid(json!({"authority": "EPSG", "code": "2154"})),
            Some(2154),
        ),
        (grid(json!({"authority": "ESRI", "code": 54009})), None),
        (grid(Value::Null), None),
        (
            json!({"type": "BoundCRS", "source_crs": british}),
            Some(27700),
        ),
        (
            json!({"type": "CompoundCRS", "components": [british], "id": with_heights}),
            Some(27700),
        ),
        (json!("EPSG:4269"), None),
    ] {
        let bytes = native_points(json!({"encoding": "point", "crs": crs}));
        let table = open(bytes, &ReadOptions::new()).unwrap();
        assert_eq!(
            uncertain_io::internal::projected_epsg_code(&table),
            expected,
            "{crs}"
        );
    }
}

#[test]
fn damage_is_an_error_and_never_a_panic() {
    let whole = disks(Compression::SNAPPY);
    for end in 5..whole.len() {
        assert_eq!(
            refusal(&whole[..end], &ReadOptions::new()).kind(),
            ReadErrorKind::Malformed
        );
    }
    let mut refused = 0;
    for (place, change) in
        (5..whole.len()).flat_map(|place| [1, 0x10, 0xff].map(|own| (place, own)))
    {
        let mut bytes = whole.clone();
        bytes[place] ^= change;
        let outcome = open(bytes, &ReadOptions::new()).and_then(|mut table| table.summarise());
        refused += usize::from(outcome.is_err());
    }
    assert!(refused > whole.len());

    let mut greedy = whole;
    greedy[7..12].copy_from_slice(&[0xfe, 0xff, 0xff, 0xff, 0x0f]);
    assert_eq!(
        refusal(greedy, &ReadOptions::new()).kind(),
        ReadErrorKind::TooLarge
    );
}

#[test]
fn written_regions_read_back_in_their_space() {
    let region = geo_types::Rect::new((0.0, 0.0), (2.0, 0.1))
        .to_polygon()
        .into();
    let write = |space| {
        let mut bytes = Vec::new();
        let mut writer = ParquetWriter::new(&mut bytes);
        writer.space(space);
        writer.header(&["radius", "WKT"]).unwrap();
        writer
            .row(&[Cell::Text(""), Cell::Polygons(&region)])
            .unwrap();
        writer
            .row(&[Cell::Count(3), Cell::Point((1.0, 2.0).into())])
            .unwrap();
        writer.finish().unwrap();
        bytes
    };
    let text = "radius,WKT\n,\"POLYGON ((2 0,2 0.1,0 0.1,0 0,2 0))\"\n3,POINT (1 2)";
    assert_eq!(objects(&write(Space::Plane)), plane(text).objects);
    let expected = read::<SpherePoint>(text, &ReadOptions::new().geographic(true));
    assert_eq!(objects(&write(Space::Earth)), expected.objects);
}

#[test]
fn rows_leave_the_writer_in_groups_and_keep_one_type() {
    let (mut bytes, long) = (Vec::new(), "x".repeat(1 << 20));
    let mut writer = ParquetWriter::new(&mut bytes);
    writer.header(&["id", "x"]).unwrap();
    for x in 0..20 {
        writer.row(&[Cell::Text(&long), Cell::Count(x)]).unwrap();
    }
    writer.finish().unwrap();
    let reader = ::parquet::file::metadata::ParquetMetaDataReader::new();
    let metadata = reader.parse_and_finish(&::bytes::Bytes::from(bytes.clone()));
    assert_eq!(metadata.unwrap().num_row_groups(), 2);
    let expected = (0..20).fold("x".to_owned(), |text, x| format!("{text}\n{x}"));
    assert_eq!(
        objects::<Point<1>>(&bytes),
        read(&expected, &ReadOptions::new()).objects
    );

    let mut writer = ParquetWriter::new(Vec::new());
    writer.header(&["x"]).unwrap();
    writer.row(&[Cell::Count(1)]).unwrap();
    assert_says(writer.row(&[Cell::Text("a")]).unwrap_err(), "two types");
}

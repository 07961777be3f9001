//! Parquet files whose counts and sizes would exhaust the memory or the stack, if they were believed.

use ::parquet::basic::{Compression, Encoding};
use ::parquet::data_type::{ByteArray, ByteArrayType, Int64Type};
use ::parquet::file::properties::{WriterProperties, WriterVersion};
use ::parquet::file::writer::SerializedFileWriter;
use ::parquet::schema::parser::parse_message_type;

use super::*;

const STRINGS: [Encoding; 2] = [
    Encoding::DELTA_LENGTH_BYTE_ARRAY,
    Encoding::DELTA_BYTE_ARRAY,
];
const VERSIONS: [WriterVersion; 2] = [WriterVersion::PARQUET_1_0, WriterVersion::PARQUET_2_0];

/// What follows the two bytes of a block's size in a run of deltas: 4 parts, and 300 values.
const RUN: [u8; 3] = [0x04, 0xac, 0x02];

fn values() -> impl Iterator<Item = i64> {
    (0..300).map(|row| row * row % 1009)
}

/// A column `x` of 300 values and a null.
fn deltas(encoding: Encoding, version: WriterVersion) -> Vec<u8> {
    packed(encoding, version, Compression::UNCOMPRESSED)
}

fn packed(encoding: Encoding, version: WriterVersion, codec: Compression) -> Vec<u8> {
    let is_text = STRINGS.contains(&encoding);
    let kind = if is_text { "binary" } else { "int64" };
    let schema = parse_message_type(&format!("message m {{ optional {kind} x; }}")).unwrap();
    let properties = WriterProperties::builder()
        .set_dictionary_enabled(false)
        .set_compression(codec)
        .set_encoding(encoding)
        .set_writer_version(version);
    let mut writer =
        SerializedFileWriter::new(Vec::new(), schema.into(), properties.build().into()).unwrap();
    let mut group = writer.next_row_group().unwrap();
    let mut column = group.next_column().unwrap().unwrap();
    let levels: Vec<_> = (0..=300).map(|row| i16::from(row != 7)).collect();
    let written = if is_text {
        let texts: Vec<ByteArray> = values().map(|x| x.to_string().as_str().into()).collect();
        (column.typed::<ByteArrayType>()).write_batch(&texts, Some(&levels), None)
    } else {
        let numbers: Vec<_> = values().collect();
        (column.typed::<Int64Type>()).write_batch(&numbers, Some(&levels), None)
    };
    assert_eq!(written.unwrap(), 300);
    column.close().unwrap();
    group.close().unwrap();
    writer.into_inner().unwrap()
}

fn varint(number: u64) -> Vec<u8> {
    match number {
        ..0x80 => vec![number as u8],
        _ => [vec![number as u8 | 0x80], varint(number >> 7)].concat(),
    }
}

/// The file with each of its runs in turn claiming this size of block, number of parts and count.
fn with_claim(whole: &[u8], claim: [u64; 3]) -> Vec<Vec<u8>> {
    let header = [claim.map(varint).concat(), vec![0]].concat();
    let starts = (0..whole.len() - 2).filter(|&place| whole[place + 2..].starts_with(&RUN));
    let damage = |start| {
        let mut bytes = whole.to_vec();
        bytes[start..start + header.len()].copy_from_slice(&header);
        bytes
    };
    starts.map(damage).collect()
}

#[test]
fn every_delta_encoding_gives_the_table() {
    let text = values().fold("x".to_owned(), |text, x| format!("{text}\n{x}"));
    let objects = |bytes: &[u8]| read::<Point<1>>(bytes, &ReadOptions::new()).objects;
    for encoding in STRINGS.into_iter().chain([Encoding::DELTA_BINARY_PACKED]) {
        for version in VERSIONS {
            assert_eq!(
                objects(&deltas(encoding, version)),
                objects(text.as_bytes())
            );
        }
    }
}

#[test]
fn false_counts_of_lengths_are_refused() {
    for (encoding, runs) in STRINGS.into_iter().zip([1, 2]) {
        for (claim, cause) in [
            ([128, 4, 1 << 50], "more lengths than values"),
            ([0, 4, 300], "empty blocks"),
            ([1 << 50, 1 << 45, 300], "more bytes than it has"),
        ] {
            for version in VERSIONS {
                let files = with_claim(&deltas(encoding, version), claim);
                assert_eq!(files.len(), runs);
                for bytes in files {
                    assert_says(refusal(bytes, &ReadOptions::new()), cause);
                }
            }
        }
    }
}

#[test]
fn false_blocks_of_numbers_are_refused() {
    let whole = deltas(Encoding::DELTA_BINARY_PACKED, VERSIONS[0]);
    let bytes = with_claim(&whole, [1 << 50, 1 << 45, 1 << 50]).remove(0);
    assert_says(refusal(bytes, &ReadOptions::new()), "is damaged");
}

#[test]
fn gzip_is_unpacked_no_further_than_a_page_claims() {
    let objects = |bytes: &[u8]| read::<Point<1>>(bytes, &ReadOptions::new()).objects;
    for version in VERSIONS {
        let mut bytes = packed(
            Encoding::PLAIN,
            version,
            Compression::GZIP(Default::default()),
        );
        assert_eq!(objects(&bytes), objects(&deltas(Encoding::PLAIN, version)));
        bytes[7..9].copy_from_slice(&varint(2 * 100));
        assert_says(
            refusal(bytes, &ReadOptions::new()),
            "the size that it claims",
        );
    }
}

/// A file with no rows, whose footer has this schema and then claims so many row groups.
fn with_footer(elements: &[Vec<u8>], row_groups: u64) -> Vec<u8> {
    let footer = [
        vec![0x15, 2, 0x19, 0xfc],
        varint(elements.len() as u64),
        elements.concat(),
        vec![0x16, 0, 0x19, 0xfc],
        varint(row_groups),
        vec![0],
    ]
    .concat();
    let length = (footer.len() as u32).to_le_bytes();
    [b"PAR1", &footer[..], &length, b"PAR1"].concat()
}

fn group(name: &str, children: u64) -> Vec<u8> {
    let name = [varint(name.len() as u64), name.into()].concat();
    [
        &[0x35, 0, 0x18],
        &name[..],
        &[0x15],
        &varint(2 * children),
        &[0],
    ]
    .concat()
}

/// A required double called `x`.
fn leaf() -> Vec<u8> {
    vec![0x15, 10, 0x25, 0, 0x18, 1, b'x', 0]
}

#[test]
fn a_schema_may_be_nested_128_deep() {
    let nested = |depth: usize| {
        let groups = vec![group("g", 1); depth - 1];
        with_footer(&[vec![group("m", 2)], groups, vec![leaf(); 2]].concat(), 0)
    };
    let table = open(nested(128), &ReadOptions::new()).unwrap();
    assert_eq!(table.space(), uncertain_io::Space::Line);
    for depth in [129, 100_000] {
        let error = refusal(nested(depth), &ReadOptions::new());
        assert_eq!(error.kind(), uncertain_io::ReadErrorKind::TooLarge);
        assert_says(error, "nested more than 128 deep");
    }
}

#[test]
fn a_footer_that_would_fill_the_memory_is_refused() {
    let shared_name = vec![group("m", 1), group(&"g".repeat(1 << 20), 100_000)];
    let mut mistyped = group("m", 1);
    mistyped[5] = 0x13;
    for (elements, row_groups, cause) in [
        (vec![group("m", 1), leaf()], 1 << 30, "lists more than"),
        (
            [shared_name, vec![leaf(); 100_000]].concat(),
            0,
            "names take more than",
        ),
        (vec![mistyped, leaf()], 0, "wrong type"),
        (vec![vec![0xbc; 100_000]], 0, "nested too deep"),
    ] {
        let bytes = with_footer(&elements, row_groups);
        assert_says(refusal(bytes, &ReadOptions::new()), cause);
    }
}

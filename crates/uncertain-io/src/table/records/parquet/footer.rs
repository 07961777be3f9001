//! The footer of a Parquet file, with its sizes checked before the `parquet` crate decodes it.
//!
//! The crate builds the schema by recursion, copies a group's name for each column under it, and
//! allocates a whole list at once. So the footer, which is in Thrift's compact form, is first
//! walked here without building anything.

use std::fs::File;

use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataOptions, ParquetMetaDataReader};
use parquet::file::reader::ChunkReader;

use super::error::{damaged, too_large};
use super::scanner::ByteScanner;
use crate::diagnostic::CauseResult;

/// The largest footer in MiB, and the most that the full names of its columns may take.
const LARGEST_FOOTER: u64 = 256;
const LONGEST_LIST: u64 = 1_000_000;
const DEEPEST_SCHEMA: usize = 128;
/// The format itself nests structs fewer than ten deep.
const DEEPEST_STRUCT: usize = 32;

// The ids of the fields that matter: one of the footer, and two of an element of its schema.
const SCHEMA: i16 = 2;
const NAME: i16 = 4;
const CHILDREN: i16 = 5;

pub(super) fn read(file: &File, size: u64) -> CauseResult<ParquetMetaData> {
    let end = size.saturating_sub(8);
    let [a, b, c, d, b'P', b'A', b'R', b'1'] = file.get_bytes(end, 8)?[..] else {
        return Err(damaged("its end is cut off or encrypted"));
    };
    let length = u64::from(u32::from_le_bytes([a, b, c, d]));
    let start =
        (end.checked_sub(length)).ok_or_else(|| damaged("its footer is too long for it"))?;
    if length > LARGEST_FOOTER << 20 {
        let what = format!("a footer of more than {LARGEST_FOOTER} MiB");
        return Err(too_large(&what, "write larger row groups"));
    }
    let footer = file.get_bytes(start, length as usize)?;
    let mut check = FooterCheck::default();
    check.bytes.0 = &footer;
    check.value(ThriftType::Struct)?;
    // Handed the schema that was checked, the crate looks for no other.
    let schema = ParquetMetaDataReader::decode_schema(&footer)?;
    let options = ParquetMetaDataOptions::new().with_schema(schema);
    let metadata = ParquetMetaDataReader::decode_metadata_with_options(&footer, Some(&options));
    Ok(metadata?)
}

/// The types of Thrift that Parquet uses, as far as they are stored differently.
#[derive(Clone, Copy, PartialEq)]
enum ThriftType {
    Flag,
    Byte,
    Integer,
    Double,
    Binary,
    List,
    Struct,
}

impl ThriftType {
    /// The kind in the header of a field or a list.
    fn of(header: u8) -> CauseResult<Self> {
        Ok(match header & 15 {
            1 | 2 => Self::Flag,
            3 => Self::Byte,
            4..=6 => Self::Integer,
            7 => Self::Double,
            8 => Self::Binary,
            9 | 10 => Self::List,
            12 => Self::Struct,
            _ => return Err(damaged("its footer has a value of no known type")),
        })
    }

    /// The kind that the format gives to this field of the schema. The crate takes that on trust,
    /// so with any other it would see a schema that the walk did not.
    fn in_schema(path: &[i16]) -> Option<Self> {
        Some(match path.strip_prefix(&[SCHEMA])? {
            [] => Self::List,
            [1..=3 | 5..=9] | [10, 5, 1 | 2] | [10, 18, 2] => Self::Integer,
            [NAME] | [10, 17 | 18, 1] => Self::Binary,
            [10] | [10, _] | [10, 7 | 8, 2] | [10, 7 | 8, 2, _] => Self::Struct,
            [10, 10 | 16, 1] => Self::Byte,
            [10, 7 | 8, 1] | [10, 10, 2] => Self::Flag,
            _ => return None,
        })
    }
}

#[derive(Default)]
struct FooterCheck<'a> {
    bytes: ByteScanner<'a>,
    /// The ids of the fields that hold the current value.
    path: Vec<i16>,
    depth: usize,
    schema: SchemaCheck,
}

impl FooterCheck<'_> {
    fn value(&mut self, kind: ThriftType) -> CauseResult<()> {
        match kind {
            ThriftType::Flag | ThriftType::Byte => _ = self.bytes.take(1)?,
            ThriftType::Double => _ = self.bytes.take(8)?,
            ThriftType::Integer => {
                let number = self.bytes.signed()?;
                if self.path == [SCHEMA, CHILDREN] {
                    self.schema.next.children = number as u32;
                }
            }
            ThriftType::Binary => {
                let length = self.bytes.unsigned()?;
                self.bytes.take(length)?;
                if self.path == [SCHEMA, NAME] {
                    self.schema.next.name_bytes = length;
                }
            }
            ThriftType::List => self.nested(Self::list)?,
            ThriftType::Struct => self.nested(Self::fields)?,
        }
        Ok(())
    }

    fn nested(&mut self, walk: fn(&mut Self) -> CauseResult<()>) -> CauseResult<()> {
        if self.depth == DEEPEST_STRUCT {
            return Err(damaged("its footer is nested too deep"));
        }
        self.depth += 1;
        walk(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn list(&mut self) -> CauseResult<()> {
        let header = self.bytes.byte()?;
        let length = match header >> 4 {
            15 => self.bytes.unsigned()?,
            short => short.into(),
        };
        if length > LONGEST_LIST {
            let what =
                format!("a footer that lists more than {LONGEST_LIST} columns or row groups");
            return Err(too_large(&what, "write the file with fewer"));
        }
        for _ in 0..length {
            self.value(ThriftType::of(header)?)?;
            if self.path == [SCHEMA] && self.depth == 2 {
                self.schema.add_next()?;
            }
        }
        Ok(())
    }

    fn fields(&mut self) -> CauseResult<()> {
        let mut id = 0_i16;
        loop {
            let header = self.bytes.byte()?;
            id = match (header >> 4, header & 15) {
                (_, 0) => return Ok(()),
                (0, _) => self.bytes.signed()? as i16,
                (step, _) => id.wrapping_add(step.into()),
            };
            let kind = ThriftType::of(header)?;
            self.path.push(id);
            if ThriftType::in_schema(&self.path).is_some_and(|proper| proper != kind) {
                return Err(damaged("its schema has a value of the wrong type"));
            }
            // The header of a flag is its value too.
            if kind != ThriftType::Flag {
                self.value(kind)?;
            }
            self.path.pop();
        }
    }
}

/// The tree of a schema, whose elements come each before its children.
#[derive(Default)]
struct SchemaCheck {
    next: SchemaElement,
    /// The groups above the next element, with their full names and the children still to come.
    groups: Vec<SchemaElement>,
    name_bytes: u64,
}

#[derive(Default)]
struct SchemaElement {
    name_bytes: u64,
    children: u32,
}

impl SchemaCheck {
    fn add_next(&mut self) -> CauseResult<()> {
        let mut element = std::mem::take(&mut self.next);
        if let Some(parent) = self.groups.last_mut() {
            parent.children -= 1;
            element.name_bytes += parent.name_bytes + size_of::<String>() as u64;
        }
        self.name_bytes += element.name_bytes;
        if self.groups.len() > DEEPEST_SCHEMA {
            let what = format!("a schema that is nested more than {DEEPEST_SCHEMA} deep");
            return Err(too_large(&what, "flatten it"));
        } else if self.name_bytes > LARGEST_FOOTER << 20 {
            let what = format!("a schema whose names take more than {LARGEST_FOOTER} MiB");
            return Err(too_large(&what, "shorten them"));
        }
        self.groups.push(element);
        while self.groups.pop_if(|group| group.children == 0).is_some() {}
        Ok(())
    }
}

//! GeoJSON (RFC 7946), its sequences (RFC 8142), and plain JSON objects, as a table.
//!
//! JSON has no header, and the last feature may be the first with a radius, or be followed by the
//! `crs`. So the file is read twice, one feature at a time: once for its schema and once for its
//! rows. A stream is copied to a temporary file on the way.

mod feature;
mod schema;
mod splitter;

use std::io::{self, Read, Seek, Write};

use tempfile::SpooledTempFile;

use super::source::{DecodedRow, OpenedSource, RowSource};
use crate::Result;
use crate::diagnostic::{CauseResult, ErrorCause, RowLocation, cause};
use crate::input::ByteStream;
use feature::{Feature, cell};
use schema::{FeatureColumns, SchemaScan};
use splitter::{JsonSplitter, RECORD_SEPARATOR};

/// A stream's copy stays in memory up to this size.
const SPOOL_BYTES: usize = 4 << 20;

/// Whether text starts as JSON that holds objects does.
pub(super) fn is_json(head: &[u8]) -> bool {
    let mut marks = head.iter().filter(|byte| !byte.is_ascii_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some(b'{'), Some(b'"' | b'}'))
            | (Some(b'['), Some(b'{' | b']'))
            | (Some(&RECORD_SEPARATOR), Some(b'{'))
    )
}

/// Opens `input`, which is UTF-8. `again` is the same from its start, if that can be had.
pub(super) fn open(input: ByteStream, again: Option<ByteStream>) -> Result<OpenedSource> {
    let (scan, again) = match again {
        Some(again) => (SchemaScan::of(input)?, again),
        None => scan_and_copy(input)?,
    };
    let (left, is_geojson) = (scan.features, scan.is_geojson());
    let (names, columns, geometries) = scan.finish();
    let source = JsonSource {
        splitter: JsonSplitter::new(again),
        columns,
        left,
        is_geojson,
    };
    Ok(OpenedSource {
        source: Box::new(source),
        names,
        geometries,
    })
}

fn scan_and_copy(input: ByteStream) -> Result<(SchemaScan, ByteStream)> {
    let mut tee = Tee {
        input,
        copy: SpooledTempFile::new(SPOOL_BYTES),
        failure: None,
    };
    let scan = SchemaScan::of(&mut tee);
    if let Some(error) = tee.failure.or_else(|| tee.copy.rewind().err()) {
        return Err(ErrorCause::no_copy_of_stream(error).into());
    }
    Ok((scan?, Box::new(tee.copy)))
}

/// A reader that keeps a copy, and ends early if it cannot.
struct Tee {
    input: ByteStream,
    copy: SpooledTempFile,
    failure: Option<io::Error>,
}

impl Read for Tee {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.failure.is_some() {
            return Ok(0);
        }
        let count = self.input.read(buffer)?;
        self.failure = self.copy.write_all(&buffer[..count]).err();
        Ok(count)
    }
}

struct JsonSource {
    splitter: JsonSplitter<ByteStream>,
    columns: FeatureColumns,
    /// The features that the first reading found and that are still to come.
    left: u64,
    is_geojson: bool,
}

impl RowSource for JsonSource {
    fn read_row(&mut self, row: &mut DecodedRow) -> Result<Option<RowLocation>> {
        while let Some((text, location)) = self.splitter.next()? {
            if let RowLocation::Feature { .. } = location {
                self.left = self.left.checked_sub(1).ok_or_else(changed)?;
                let filled = fill(row, &Feature::parse(text, location)?, &self.columns);
                filled.map_err(|cause| location.locate(cause))?;
                return Ok(Some(location));
            }
        }
        match self.left {
            0 => Ok(None),
            _ => Err(changed().into()),
        }
    }

    fn bytes_read(&self) -> u64 {
        self.splitter.bytes_read
    }

    fn describe(&self) -> &'static str {
        if self.is_geojson { "GeoJSON" } else { "JSON" }
    }
}

fn fill(row: &mut DecodedRow, feature: &Feature<'_>, columns: &FeatureColumns) -> CauseResult<()> {
    let mut set = |column, value| {
        let value = cell(value)?;
        row.set(column, |text| text.extend(value.as_bytes()));
        Ok(())
    };
    for (name, value) in &feature.properties.0 {
        let column = columns.properties.get(&**name);
        set(*column.ok_or_else(changed)?, value)?;
    }
    let (id, geometry) = (
        columns.id.zip(feature.id),
        columns.geometry.zip(feature.geometry),
    );
    (id.into_iter().chain(geometry)).try_for_each(|(column, value)| set(column, value))
}

fn changed() -> ErrorCause {
    cause!(Io, "the file changed while it was being read")
}

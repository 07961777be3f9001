//! GeoJSON (RFC 7946), its sequences (RFC 8142), and plain JSON objects, as a table.
//!
//! JSON has no header, and the last feature may be the first with a radius, or be followed by the
//! `crs`. So the file is read twice, one feature at a time: once to survey it and once for its
//! rows. A stream is copied aside on the way.

mod feature;
mod frames;
mod survey;

use std::io::{self, Read, Seek, Write};

use tempfile::SpooledTempFile;

use super::{FormatFault, Opened, Row, Source, Spot};
use crate::error::ReadError;
use crate::text::Input;
use feature::{Feature, cell};
use frames::{Frame, Frames, RECORD_SEPARATOR};
use survey::{Columns, Survey};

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
pub(super) fn open(input: Input, again: Option<Input>) -> Result<Opened, ReadError> {
    let (survey, again) = match again {
        Some(again) => (Survey::of(input)?, again),
        None => survey_and_copy(input)?,
    };
    let (left, is_geojson) = (survey.features, survey.is_geojson());
    let (names, columns, geometries) = survey.finish();
    let source = Json {
        frames: Frames::new(again),
        columns,
        left,
        is_geojson,
    };
    Ok(Opened {
        source: Box::new(source),
        names,
        geometries,
    })
}

fn survey_and_copy(input: Input) -> Result<(Survey, Input), ReadError> {
    let mut tee = Tee {
        input,
        copy: SpooledTempFile::new(SPOOL_BYTES),
        failure: None,
    };
    let survey = Survey::of(&mut tee);
    if let Some(error) = tee.failure.or_else(|| tee.copy.rewind().err()) {
        return Err(FormatFault::Spool(error).into());
    }
    Ok((survey?, Box::new(tee.copy)))
}

/// A reader that keeps a copy, and ends early if it cannot.
struct Tee {
    input: Input,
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

struct Json {
    frames: Frames<Input>,
    columns: Columns,
    /// The features that the survey found and that are still to come.
    left: u64,
    is_geojson: bool,
}

impl Source for Json {
    fn read_row(&mut self, row: &mut Row) -> Result<Option<Spot>, ReadError> {
        while let Some(Frame { text, spot }) = self.frames.next()? {
            if let Spot::Feature { .. } = spot {
                self.left = self.left.checked_sub(1).ok_or(FormatFault::Changed)?;
                let filled = fill(row, &Feature::parse(text, spot)?, &self.columns);
                filled.map_err(|fault| spot.blame(fault))?;
                return Ok(Some(spot));
            }
        }
        match self.left {
            0 => Ok(None),
            _ => Err(FormatFault::Changed.into()),
        }
    }

    fn bytes_read(&self) -> u64 {
        self.frames.bytes_read
    }

    fn describe(&self) -> &'static str {
        if self.is_geojson { "GeoJSON" } else { "JSON" }
    }
}

fn fill(row: &mut Row, feature: &Feature<'_>, columns: &Columns) -> Result<(), FormatFault> {
    let mut set = |column, value| {
        let value = cell(value)?;
        row.set(column, |text| text.extend(value.as_bytes()));
        Ok(())
    };
    for (name, value) in &feature.properties.0 {
        let column = columns.properties.get(&**name);
        set(*column.ok_or(FormatFault::Changed)?, value)?;
    }
    let own = [
        columns.id.zip(feature.id),
        columns.geometry.zip(feature.geometry),
    ];
    (own.into_iter().flatten()).try_for_each(|(column, value)| set(column, value))
}

//! A cursor over the rows of a table in any format.

use super::delimited::reader::DelimitedRecords;
use super::detect::{DetectedFormat, find_format};
use super::geometry_column::{GeometryColumn, position_column};
use super::points::PointColumn;
use super::source::{DecodedRow, RowSource, UsedColumn};
use crate::diagnostic::RowLocation;
use crate::number::NumberFormat;
use crate::table::header::ColumnHeader;
use crate::{FileOptions, InputFile, Notice, ReadOptions, Result, Role};

/// A cursor over the rows of a table.
pub(crate) struct Records {
    cursor: FormatCursor,
    geometries: Vec<GeometryColumn>,
    /// Where the current row starts: a line number, or another [`RowLocation`] packed.
    pub(crate) line: u64,
    pub(crate) number_format: NumberFormat,
}

enum FormatCursor {
    Text(Box<DelimitedRecords>),
    Other(Box<dyn RowSource>, DecodedRow, Option<PointColumn>),
}

impl Records {
    /// Opens `file` with the header as the current row.
    pub(crate) fn open(file: InputFile) -> Result<Self> {
        let options = file.options.clone();
        // Other formats write their own numbers, whatever mark the user has named.
        let mut number_format = NumberFormat::new(&FileOptions::new());
        let (line, cursor, geometries) = match find_format(file)? {
            DetectedFormat::Text(input) => {
                number_format = NumberFormat::new(&options);
                let text = DelimitedRecords::open(input, &options, &mut number_format)?;
                (text.line, FormatCursor::Text(Box::new(text)), Vec::new())
            }
            DetectedFormat::Other(opened) => {
                let cursor =
                    FormatCursor::Other(opened.source, DecodedRow::of(&opened.names), None);
                (RowLocation::Row(0).pack(), cursor, opened.geometries)
            }
        };
        Ok(Self {
            cursor,
            geometries,
            line,
            number_format,
        })
    }

    /// The `options`, with what the format itself says of its geometry.
    pub(crate) fn complete(
        &self,
        options: &ReadOptions,
        headers: &[ColumnHeader],
    ) -> Result<ReadOptions> {
        let own = options.clone();
        Ok(match position_column(options, &self.geometries, headers)? {
            Some((at, degrees)) => own.geographic(degrees).column(Role::Wkt, &headers[at].text),
            None => own,
        })
    }

    /// The EPSG code that the file states for a geometry column.
    pub(crate) fn epsg_code(&self, column: usize) -> Option<u32> {
        let geometry = self.geometries.iter().find(|own| own.column == column);
        geometry?.code
    }

    /// Lets the format pass over all but these `columns`.
    pub(crate) fn select(&mut self, columns: &[UsedColumn]) {
        if let FormatCursor::Other(source, ..) = &mut self.cursor {
            source.select(columns);
        }
    }

    /// Moves to the next row. Returns false at the end of the table.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<bool> {
        match &mut self.cursor {
            FormatCursor::Text(text) => {
                let found = text.advance()?;
                self.line = text.line;
                Ok(found)
            }
            FormatCursor::Other(source, row, points) => {
                row.clear();
                let location = source.read_row(row)?;
                if let Some((points, location)) = points.as_ref().zip(location) {
                    points.split(row, location)?;
                }
                self.line = location.map_or(self.line, RowLocation::pack);
                Ok(location.is_some())
            }
        }
    }

    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &[u8] {
        match &self.cursor {
            FormatCursor::Text(text) => text.row.cell(column),
            FormatCursor::Other(_, row, _) => row.cell(column),
        }
    }

    /// The number in a cell, if the format gave it as one.
    #[inline]
    pub(crate) fn number(&self, column: usize) -> Option<f64> {
        match &self.cursor {
            FormatCursor::Text(_) => None,
            FormatCursor::Other(_, row, _) => row.number(column),
        }
    }

    pub(crate) fn cells(&self) -> Vec<&[u8]> {
        match &self.cursor {
            FormatCursor::Text(text) => text.row.iter().collect(),
            FormatCursor::Other(_, row, _) => row.cells().collect(),
        }
    }

    pub(crate) fn bytes_read(&self) -> u64 {
        match &self.cursor {
            FormatCursor::Text(text) => text.lines.bytes_read,
            FormatCursor::Other(source, ..) => source.bytes_read(),
        }
    }

    /// The format, in a word or two.
    pub(crate) fn describe(&self) -> String {
        match &self.cursor {
            FormatCursor::Text(text) => text.describe() + self.number_format.describe(),
            FormatCursor::Other(source, ..) => source.describe().into(),
        }
    }

    /// What has been assumed or passed over so far, or may have been misread.
    pub(crate) fn notices(&self) -> Vec<Notice> {
        let FormatCursor::Text(text) = &self.cursor else {
            return Vec::new();
        };
        let assumed_mark = self.number_format.assumption_notice();
        text.notices().chain(assumed_mark).collect()
    }

    /// If the position is the format's own geometry, adds three `headers` for its coordinates, and
    /// returns the options with the first two of them as the position.
    pub(crate) fn split_points(
        &mut self,
        options: &ReadOptions,
        headers: &mut Vec<ColumnHeader>,
    ) -> Result<Option<ReadOptions>> {
        let chosen = position_column(options, &self.geometries, headers)?;
        let Some((column, geographic)) = chosen else {
            return Ok(None);
        };
        let label = headers[column].text.clone();
        let names = ["x", "y", "z"].map(|axis| format!("{axis} of {label}"));
        let points = PointColumn {
            column,
            label,
            first_axis: headers.len(),
        };
        headers.extend(names.iter().map(|name| ColumnHeader::new(name)));
        if let FormatCursor::Other(_, _, own) = &mut self.cursor {
            *own = Some(points);
        }
        let [x, y, _] = names;
        let options = options.clone().column(Role::X, x).column(Role::Y, y);
        Ok(Some(options.geographic(geographic)))
    }
}

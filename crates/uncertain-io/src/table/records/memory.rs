//! Reads the rows of a table that is in memory.

use super::geometry_column::GeometryColumn;
use super::source::{DecodedRow, OpenedSource, RowSource, UsedColumn, hex};
use crate::Result;
use crate::crs::VectorCrs;
use crate::diagnostic::RowLocation;
use crate::input::{MemoryColumn, MemoryTable};

pub(super) fn open(table: MemoryTable) -> OpenedSource {
    let system = |degrees| match degrees {
        Some(_) => VectorCrs::new("of the frame", degrees),
        None => VectorCrs::Unstated,
    };
    let geometry = |(column, degrees)| GeometryColumn {
        column,
        system: system(degrees),
        code: None,
    };
    let as_text = true;
    let wanted = (0..table.columns.len()).map(|column| UsedColumn { column, as_text });
    OpenedSource {
        names: table.columns.iter().map(|own| own.0.clone()).collect(),
        geometries: table.geometry.map(geometry).into_iter().collect(),
        source: Box::new(MemorySource {
            wanted: wanted.collect(),
            table,
            done: 0,
        }),
    }
}

struct MemorySource {
    table: MemoryTable,
    wanted: Vec<UsedColumn>,
    done: usize,
}

impl MemorySource {
    fn fill(&self, row: &mut DecodedRow, UsedColumn { column, as_text }: UsedColumn) -> Option<()> {
        match &self.table.columns[column].1 {
            MemoryColumn::Unused => {}
            MemoryColumn::Numbers(numbers) => {
                let value = *numbers.get(self.done)?;
                let needs_text = if value.is_nan() {
                    !self.table.nan_is_empty
                } else {
                    row.set_number(column, value);
                    as_text
                };
                if needs_text {
                    row.set_text(column, ryu::Buffer::new().format(value));
                }
            }
            MemoryColumn::Integers(numbers) => {
                let value = *numbers.get(self.done)?;
                row.set_number(column, value as f64);
                if as_text {
                    row.set_text(column, itoa::Buffer::new().format(value));
                }
            }
            MemoryColumn::Texts(texts) => row.set_text(column, texts.get(self.done)?),
            MemoryColumn::Points(points) => {
                let is_given = |at: &&[f64; 2]| !at.iter().all(|axis| axis.is_nan());
                let point = points.get(self.done).filter(is_given)?;
                row.set(column, |text| write_point(point, text));
            }
        }
        Some(())
    }
}

/// Well-known binary in hexadecimal is the quickest geometry to read back.
fn write_point(point: &[f64; 2], text: &mut Vec<u8>) {
    text.extend(b"0101000000");
    hex(point.map(f64::to_le_bytes).as_flattened(), text);
}

impl RowSource for MemorySource {
    fn read_row(&mut self, row: &mut DecodedRow) -> Result<Option<RowLocation>> {
        if self.done == self.table.rows {
            return Ok(None);
        }
        for &wanted in &self.wanted {
            self.fill(row, wanted);
        }
        self.done += 1;
        Ok(Some(RowLocation::Row(self.done as u64)))
    }

    fn select(&mut self, columns: &[UsedColumn]) {
        self.wanted = columns.to_vec();
    }

    fn describe(&self) -> &'static str {
        "columns in memory"
    }
}

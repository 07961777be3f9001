//! Columns that are already in memory, such as those of a data frame, as a table.

use super::system::{GeometryColumn, System};
use super::{Opened, Row, Source, Spot};
use crate::error::ReadError;
use crate::layout::Layout;

/// The cells of one column.
#[derive(Clone, Debug)]
pub enum MemoryColumn {
    /// They were not copied, as no rule uses them. Each reads as empty.
    Unused,
    /// Floats.
    Numbers(Vec<f64>),
    /// Whole numbers, which as ids are spelt exactly.
    Integers(Vec<i64>),
    /// Text, which may be a geometry.
    Texts(Vec<String>),
    /// The x and y of points, or NaN for none.
    Points(Vec<[f64; 2]>),
}

/// A table in memory.
#[derive(Clone, Debug)]
pub struct MemoryTable {
    /// The header and the cells of each column.
    pub columns: Vec<(String, MemoryColumn)>,
    /// The number of rows. A column that is shorter ends in empty cells.
    pub rows: usize,
    /// The column that is the geometry, and if that is known, whether it is in degrees.
    pub geometry: Option<(usize, Option<bool>)>,
    /// Whether NaN is an empty cell. Otherwise it is refused, as it is in a file.
    pub nan_is_empty: bool,
    /// Whether the id of an object is the number of its first row, whatever it is called.
    pub is_numbered: bool,
}

pub(super) fn open(frame: MemoryTable) -> Opened {
    let system = |degrees| match degrees {
        Some(_) => System::new("of the frame", degrees),
        None => System::Unstated,
    };
    let geometry = |(column, degrees)| GeometryColumn {
        column,
        system: system(degrees),
        code: None,
    };
    Opened {
        names: frame.columns.iter().map(|own| own.0.clone()).collect(),
        geometries: frame.geometry.map(geometry).into_iter().collect(),
        source: Box::new(Cursor {
            wanted: (0..frame.columns.len())
                .map(|column| (column, true))
                .collect(),
            frame,
            done: 0,
        }),
    }
}

struct Cursor {
    frame: MemoryTable,
    /// The columns in use, and whether each is needed as text even if it holds numbers.
    wanted: Vec<(usize, bool)>,
    done: usize,
}

impl Cursor {
    fn fill(&self, row: &mut Row, (column, is_label): (usize, bool)) -> Option<()> {
        match &self.frame.columns[column].1 {
            MemoryColumn::Unused => {}
            MemoryColumn::Numbers(numbers) => {
                let value = *numbers.get(self.done)?;
                let is_spelt = if value.is_nan() {
                    !self.frame.nan_is_empty
                } else {
                    row.set_number(column, value);
                    is_label
                };
                if is_spelt {
                    row.set(column, |text| {
                        text.extend(ryu::Buffer::new().format(value).bytes())
                    });
                }
            }
            MemoryColumn::Integers(numbers) => {
                let value = *numbers.get(self.done)?;
                row.set_number(column, value as f64);
                if is_label {
                    row.set(column, |text| {
                        text.extend(itoa::Buffer::new().format(value).bytes())
                    });
                }
            }
            MemoryColumn::Texts(texts) => {
                let own = texts.get(self.done)?;
                row.set(column, |text| text.extend(own.as_bytes()));
            }
            MemoryColumn::Points(points) => {
                let point = points
                    .get(self.done)
                    .filter(|at| !at.iter().all(|axis| axis.is_nan()))?;
                row.set(column, |text| spell_point(point, text));
            }
        }
        Some(())
    }
}

/// Well-known binary in hexadecimal is the quickest geometry to read back.
fn spell_point(point: &[f64; 2], text: &mut Vec<u8>) {
    text.extend(b"0101000000");
    super::row::hex(point.map(f64::to_le_bytes).as_flattened(), text);
}

impl Source for Cursor {
    fn read_row(&mut self, row: &mut Row) -> Result<Option<Spot>, ReadError> {
        if self.done == self.frame.rows {
            return Ok(None);
        }
        for &wanted in &self.wanted {
            self.fill(row, wanted);
        }
        self.done += 1;
        Ok(Some(Spot::Row(self.done as u64)))
    }

    fn select(&mut self, layout: &Layout) {
        let is_label = |column| {
            let mut labels = layout.naming.iter().chain(&layout.keep).copied();
            labels.any(|label| label == column) || layout.axes.geometry() == Some(column)
        };
        let used = layout.used_columns().into_iter();
        self.wanted = used.map(|column| (column, is_label(column))).collect();
    }

    fn bytes_read(&self) -> u64 {
        0
    }

    fn describe(&self) -> &'static str {
        "columns in memory"
    }
}

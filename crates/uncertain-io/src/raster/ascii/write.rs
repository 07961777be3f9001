//! One band as an ASCII grid, with numbers that read back exactly.

use std::io::{self, BufWriter, Write};

use super::DEFAULT_NODATA;
use crate::Grid;

/// Cells whose sides differ by less than this share of the width over the whole grid are square. A
/// GeoTIFF's two sides often differ by rounding alone, and only GDAL reads `dx` and `dy`.
const SQUARE: f64 = 1e-6;

impl Grid {
    /// Writes `values`, row by row from the north-west with NaN for NODATA, as an ESRI ASCII grid.
    /// It takes linear time and constant memory, and `output` needs no buffering.
    ///
    /// # Errors
    /// If there is not one value for each cell, if one is infinite, or if `output` fails.
    pub fn write_ascii(&self, output: impl Write, values: &[f64]) -> io::Result<()> {
        self.check_band(values)?;
        let mut output = BufWriter::with_capacity(1 << 16, output);
        let nodata = match values.contains(&DEFAULT_NODATA) {
            true => "nan".to_owned(),
            false => DEFAULT_NODATA.to_string(),
        };
        self.write_header(&mut output, &nodata)?;
        let mut digits = ryu::Buffer::new();
        for row in values.chunks(self.columns()) {
            for (column, &value) in row.iter().enumerate() {
                let word = match value.is_nan() {
                    true => &nodata,
                    false => digits.format_finite(value),
                };
                output.write_all(word.as_bytes())?;
                output.write_all(if column + 1 < row.len() { b" " } else { b"\n" })?;
            }
        }
        output.flush()
    }

    fn write_header(&self, output: &mut impl Write, nodata: &str) -> io::Result<()> {
        let Self { x, y, .. } = self;
        writeln!(output, "ncols {}\nnrows {}", x.cells, y.cells)?;
        writeln!(output, "xllcorner {}\nyllcorner {}", x.edges[0], y.edges[0])?;
        if (x.step - y.step).abs() * y.cells as f64 <= SQUARE * x.step {
            writeln!(output, "cellsize {}", x.step)?;
        } else {
            writeln!(output, "dx {}\ndy {}", x.step, y.step)?;
        }
        writeln!(output, "NODATA_value {nodata}")
    }
}

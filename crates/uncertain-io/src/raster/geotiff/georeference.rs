//! From raster space to the map, by a tie point and a scale or by a matrix.
//!
//! In raster space the first cell spans 0 to 1 on both axes, unless the keys say that pixels are
//! points: then its centre is at 0.

use tiff::tags::Tag;

use super::tags::{Tiff, doubles, text};
use crate::crs::{GeoKeys, RasterCrs};
use crate::diagnostic::{CauseResult, ErrorCause};
use crate::raster::error::misplaced;
use crate::raster::grid::GridAxis;
use crate::{Grid, Notice};

const WARP: &str = "resample it with north up, as with `gdalwarp`";

/// A rotation that moves no cell by more than this share of its side is the rounding of a matrix.
const UNTURNED: f64 = 1e-6;

/// One axis of the map: its coordinate is `place` at `pixel`, and changes by `step` a cell.
#[derive(Clone, Copy)]
struct TiePoint {
    pixel: f64,
    place: f64,
    step: f64,
}

impl TiePoint {
    fn new(pixel: f64, place: f64, step: f64) -> Self {
        Self { pixel, place, step }
    }

    fn axis(self, cells: usize, pixel_is_point: bool) -> CauseResult<GridAxis> {
        let from_first = self.pixel + if pixel_is_point { 0.5 } else { 0.0 };
        let along = match self.step < 0.0 {
            true => cells as f64 - from_first,
            false => from_first,
        };
        GridAxis::new(cells, self.step.abs(), self.place, along)
    }
}

pub(super) struct Georeference {
    pub(super) grid: Grid,
    starts_east: bool,
    starts_south: bool,
}

impl Georeference {
    pub(super) fn new(
        tiff: &mut Tiff,
        size: [usize; 2],
        notices: &mut Vec<Notice>,
    ) -> CauseResult<Self> {
        let mut keys = GeoKeys {
            directory: (tiff.find_tag_unsigned_vec(Tag::GeoKeyDirectoryTag)?).unwrap_or_default(),
            numbers: doubles(tiff, Tag::GeoDoubleParamsTag)?,
            text: text(tiff, Tag::GeoAsciiParamsTag)?,
        };
        let [x, y] = ties(tiff, size, notices)?.unwrap_or_else(|| {
            notices.push(Notice::warning(
                "the TIFF has no georeferencing, so its cells are 1 by 1 from (0, 0) at the south-west; `gdal_translate` puts that of a world file into it",
            ));
            keys = GeoKeys::default();
            [TiePoint::new(0.0, 0.0, 1.0), TiePoint::new(size[1] as f64, 0.0, -1.0)]
        });
        let is_point = keys.pixel_is_point();
        let axes = [x.axis(size[0], is_point)?, y.axis(size[1], is_point)?];
        Ok(Self {
            grid: Grid::new(axes[0], axes[1], RasterCrs::of_keys(keys)),
            starts_east: x.step < 0.0,
            starts_south: y.step > 0.0,
        })
    }

    /// Reorders cells from the order of the file to rows from the north-west.
    pub(super) fn turn_north_up(&self, values: &mut [f64]) {
        if self.starts_south {
            values.reverse();
        }
        if self.starts_south != self.starts_east {
            (values.chunks_mut(self.grid.columns())).for_each(<[f64]>::reverse);
        }
    }
}

fn ties(
    tiff: &mut Tiff,
    [columns, rows]: [usize; 2],
    notices: &mut Vec<Notice>,
) -> CauseResult<Option<[TiePoint; 2]>> {
    let scale = doubles(tiff, Tag::ModelPixelScaleTag)?;
    let points = doubles(tiff, Tag::ModelTiepointTag)?;
    let matrix = doubles(tiff, Tag::ModelTransformationTag)?;
    let unsupported = |what: &str| Err(ErrorCause::unsupported(what, WARP));
    match (&scale[..], &points[..], &matrix[..]) {
        (&[width, height, ..], &[column, row, _, x, y, ..], _) => {
            if height < 0.0 {
                notices.push(Notice::warning(
                    "the pixel scale in y is negative, so the first row is read as the southernmost, as the standard says; GDAL takes it for the northernmost",
                ));
            }
            let along_x = TiePoint::new(column, x, width);
            Ok(Some([along_x, TiePoint::new(row, y, -height)]))
        }
        (_, _, &[xx, xy, _, x, yx, yy, _, y, ..]) if matrix.len() == 16 => {
            let is_upright = xy.abs() * rows as f64 <= UNTURNED * xx.abs()
                && yx.abs() * columns as f64 <= UNTURNED * yy.abs();
            match is_upright {
                true => Ok(Some([TiePoint::new(0.0, x, xx), TiePoint::new(0.0, y, yy)])),
                false => unsupported("a rotated or sheared raster"),
            }
        }
        ([], [], []) => Ok(None),
        ([], [_, ..], []) => unsupported("a raster that is placed by control points"),
        _ => Err(misplaced("its tags are incomplete")),
    }
}

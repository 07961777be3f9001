//! A terrain in grey, lit from the north-west.
//!
//! Each pixel has the mean slope of the cells in it, or the slope of the triangle at its centre. Slopes
//! are then scaled to a common steepness, so a plain shows as well as a mountain range, and the unit
//! of the heights does not matter.

use geom_core::internal::{Xy, xy};

use super::rasterise::{self, CellBlocks};
use super::{Relief, Tessellation, range};
use crate::classes::number;
use crate::colour::{BACKGROUND, Colour, FOREGROUND};

use crate::image::ImageLayer;
use crate::legend::LegendKey;
use crate::mark::{AreaStyle, Mark};
use crate::view::{CORNER, Viewport};
use crate::{Picture, PlotError};

/// Three quarters of the sloping pixels are drawn less steep than this.
const STEEPNESS: f64 = 0.5;
/// With more triangles than this, their sides would hide them.
const MOST_OUTLINED: usize = 2000;

/// The height and slope at a pixel.
#[derive(Clone, Copy)]
struct SurfaceSample {
    height: f64,
    /// The rise for a pixel to the right, and for one down.
    slope: Xy,
}

impl Picture {
    /// A picture of a whole terrain as a hillshade. NODATA and holes are left transparent.
    ///
    /// It takes time linear in the cells or triangles, and for each triangle in the rows of pixels
    /// that it crosses, which is up to 880 for a sliver. The memory is that of the pixels alone.
    ///
    /// # Errors
    /// If a corner of the terrain is not a valid number.
    pub fn terrain(relief: &Relief) -> Result<Self, PlotError> {
        let mut picture = Self::new(relief.window())?;
        let view = picture.view;
        let samples = match relief.tessellation {
            Tessellation::Raster(size) => of_cells(relief, &view, size),
            Tessellation::Triangles(positions, triangles) => {
                of_triangles(relief, &view, positions, triangles)
            }
        };
        let [lowest, highest] = range(relief.heights.iter().copied());
        let stretch = STEEPNESS / usual_slope(&samples);
        let colour = |sample: SurfaceSample| {
            let level = (sample.height - lowest) / (highest - lowest).max(f64::MIN_POSITIVE);
            grey(sample.slope * stretch, level)
        };
        let colours = samples.iter().map(|sample| sample.map(colour));
        let image = ImageLayer::new(rasterise::size(&view), colours)?;
        picture.marks.push(Mark::Image(image));
        picture.marks.extend(sides(relief, &view));
        picture.legend.push(legend(lowest, highest));
        Ok(match relief.degree {
            Some(_) => picture.unit("m", 1.0),
            None => picture,
        })
    }
}

fn legend(lowest: f64, highest: f64) -> (LegendKey, String) {
    if lowest > highest {
        return (LegendKey::None, "no heights".into());
    }
    let stripe = |rise| AreaStyle::filled(grey(xy(rise, rise), 0.5));
    let (lowest, highest) = (number(lowest), number(highest));
    let caption = format!("heights {lowest} to {highest}, lit from the north-west");
    let stripes = [0.5, 0.0, -0.5].map(stripe);
    (LegendKey::Swatch(stripes.into()), caption)
}

/// Lambert's law for a light 45 degrees up, and a little paler at a higher `level`, from 0 to 1.
/// The darkest grey still lets colours show, and the palest differs from the background.
fn grey(slope: Xy, level: f64) -> Colour {
    let facing = 0.5 * (slope.x + slope.y) + std::f64::consts::FRAC_1_SQRT_2;
    let light = (facing / slope.length().hypot(1.0)).max(0.0);
    let paleness = 0.36 + 0.5 * light + 0.12 * level.clamp(0.0, 1.0);
    FOREGROUND.mixed(BACKGROUND, paleness)
}

fn usual_slope(samples: &[Option<SurfaceSample>]) -> f64 {
    let slopes = samples.iter().flatten().map(|sample| sample.slope.length());
    let mut slopes: Vec<_> = slopes.filter(|slope| slope.is_normal()).collect();
    if slopes.is_empty() {
        return 1.0;
    }
    let rank = 3 * slopes.len() / 4;
    *slopes.select_nth_unstable_by(rank, f64::total_cmp).1
}

fn of_cells(relief: &Relief, view: &Viewport, size: [usize; 2]) -> Vec<Option<SurfaceSample>> {
    let [width, height] = rasterise::size(view);
    let mut samples = vec![None; width * height];
    let blocks = CellBlocks::new(relief, view, size, 1.0);
    for block in blocks.iter() {
        let (mut count, mut height, mut rise) = (0.0, 0.0, xy(0.0, 0.0));
        let sample = |cell| of_cell(relief.heights, size, cell);
        for sample in block.cells().filter_map(sample) {
            (count, height, rise) = (count + 1.0, height + sample.height, rise + sample.slope);
        }
        let mean = (count > 0.0).then(|| SurfaceSample {
            height: height / count,
            slope: xy(rise.x / blocks.cell[0], rise.y / blocks.cell[1]) * (1.0 / count),
        });
        block.fill(&mut samples, width, mean);
    }
    samples
}

/// The height and slope at a cell, with its rise for a whole cell, from whichever neighbours it has.
fn of_cell(
    heights: &[f64],
    [columns, rows]: [usize; 2],
    [column, row]: [usize; 2],
) -> Option<SurfaceSample> {
    let at = |column: usize, row: usize| {
        let height = (column < columns && row < rows).then(|| heights[row * columns + column]);
        height.filter(|height| height.is_finite())
    };
    let height = at(column, row)?;
    let rise = |before: Option<f64>, after: Option<f64>| match before.zip(after) {
        Some((before, after)) => 0.5 * (after - before),
        None => after.unwrap_or(height) - before.unwrap_or(height),
    };
    let slope = xy(
        rise(at(column.wrapping_sub(1), row), at(column + 1, row)),
        rise(at(column, row.wrapping_sub(1)), at(column, row + 1)),
    );
    Some(SurfaceSample { height, slope })
}

fn of_triangles(
    relief: &Relief,
    view: &Viewport,
    positions: &[[f64; 2]],
    triangles: &[[usize; 3]],
) -> Vec<Option<SurfaceSample>> {
    let size = rasterise::size(view);
    let mut samples = vec![None; size[0] * size[1]];
    for triangle in triangles {
        let corners @ [a, b, c] =
            triangle.map(|vertex| relief.pixel(view, positions[vertex]) - CORNER);
        let [base, at_b, at_c] = triangle.map(|vertex| relief.heights[vertex]);
        let (to_b, to_c) = (b - a, c - a);
        let slope = (to_b * (at_c - base) - to_c * (at_b - base)).left() * to_b.cross(to_c).recip();
        if slope.length().is_finite() {
            for [column, row] in rasterise::triangle(corners, size) {
                let height = base + slope.dot(xy(column as f64 + 0.5, row as f64 + 0.5) - a);
                samples[row * size[0] + column] = Some(SurfaceSample { height, slope });
            }
        }
    }
    samples
}

/// The sides of the triangles, if there are few.
fn sides(relief: &Relief, view: &Viewport) -> Option<Mark> {
    let Tessellation::Triangles(positions, triangles) = relief.tessellation else {
        return None;
    };
    let pixel = |vertex: usize| relief.pixel(view, positions[vertex]);
    let ring = |triangle: &[usize; 3]| view.ring(triangle.map(pixel).into());
    let style = AreaStyle::outlined(FOREGROUND.pale(0.5), 0.6);
    (triangles.len() <= MOST_OUTLINED)
        .then(|| Mark::Area(triangles.iter().filter_map(ring).collect(), style))
}

//! Terrains: a hillshade, and over it probabilities or a contour tree.

mod hillshade;
mod probabilities;
mod rasterise;
mod tree;

use geo::Rect;
use geom_core::internal::{Xy, xy};
use geom_core::{EARTH_RADIUS, Point};
pub use tree::Landform;

use crate::PlotError;
use crate::view::Viewport;

/// Nearer the poles than this, longitude is not squeezed any further.
const HIGHEST_LATITUDE: f64 = 89.9;

/// A terrain as it is to be drawn: heights on a raster or on triangles. It borrows them.
///
/// ```
/// use uncertain_plot::{Picture, Relief};
///
/// let heights = [1.0, 2.0, 1.0, 2.0, 5.0, 2.0, 1.0, 2.0, f64::NAN];
/// let peak = [0.0, 0.1, 0.0, 0.1, 0.9, 0.1, 0.0, 0.1, f64::NAN];
/// let relief = Relief::raster([3, 3], [11.0, 47.0], [0.01, 0.01], &heights)?.in_degrees(true);
/// let picture = Picture::terrain(&relief)?.chances(&relief, &[("peak", &peak)])?;
/// assert!(picture.to_svg().contains("data:image/png"));
/// # Ok::<(), uncertain_plot::PlotError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Relief<'a> {
    tessellation: Tessellation<'a>,
    heights: &'a [f64],
    /// The south-west and north-east corners, in the terrain's coordinates.
    bounds: [Xy; 2],
    /// The length on the map of a unit of x and of y, if those are degrees.
    degree: Option<Xy>,
}

#[derive(Clone, Copy, Debug)]
enum Tessellation<'a> {
    /// The numbers of columns and rows.
    Raster([usize; 2]),
    Triangles(&'a [[f64; 2]], &'a [[usize; 3]]),
}

impl<'a> Relief<'a> {
    /// A raster of so many columns and rows, given the centre of its north-west cell and a cell's
    /// width and height. The `heights` go row by row from that cell, with NaN for NODATA.
    ///
    /// # Errors
    /// If there is not one height for each cell, or the cells have no area.
    pub fn raster(
        size: [usize; 2],
        north_west: [f64; 2],
        [width, height]: [f64; 2],
        heights: &'a [f64],
    ) -> Result<Self, PlotError> {
        check_length(heights, size[0].saturating_mul(size[1]))?;
        let corner = Xy::from(north_west) + xy(-width, height) * 0.5;
        let span = xy(size[0] as f64 * width, size[1] as f64 * height);
        let bounds = [corner - xy(0.0, span.y), corner + xy(span.x, 0.0)];
        Self::new(Tessellation::Raster(size), heights, bounds)
    }

    /// Triangles whose corners are places among the `positions`, with a height for each of those.
    ///
    /// # Errors
    /// If there is not one height for each position, a corner is not among them, or they span no area.
    pub fn triangles(
        positions: &'a [[f64; 2]],
        triangles: &'a [[usize; 3]],
        heights: &'a [f64],
    ) -> Result<Self, PlotError> {
        check_length(heights, positions.len())?;
        let is_out_of_range =
            |corners: &[usize; 3]| corners.iter().any(|&at| at >= positions.len());
        if let Some(triangle) = triangles.iter().position(is_out_of_range) {
            return Err(PlotError::Corner(triangle));
        }
        let [[west, east], [south, north]] =
            [0, 1].map(|axis| range(positions.iter().map(|at| at[axis])));
        // Room for the marks on the outermost vertices.
        let margin = xy(east - west, north - south) * 0.02;
        let bounds = [xy(west, south) - margin, xy(east, north) + margin];
        let tessellation = Tessellation::Triangles(positions, triangles);
        Self::new(tessellation, heights, bounds)
    }

    fn new(
        tessellation: Tessellation<'a>,
        heights: &'a [f64],
        bounds: [Xy; 2],
    ) -> Result<Self, PlotError> {
        let has_area = bounds[0].x < bounds[1].x && bounds[0].y < bounds[1].y;
        let relief = Self {
            tessellation,
            heights,
            bounds,
            degree: None,
        };
        has_area.then_some(relief).ok_or(PlotError::Window)
    }

    /// Says whether x and y are longitude and latitude. If so the map is equirectangular, in metres,
    /// and true to scale at its middle latitude.
    #[must_use]
    pub fn in_degrees(mut self, in_degrees: bool) -> Self {
        let latitude = self.bounds[0].y.midpoint(self.bounds[1].y).abs();
        let squeeze = latitude.min(HIGHEST_LATITUDE).to_radians().cos();
        self.degree = in_degrees.then(|| xy(squeeze, 1.0) * EARTH_RADIUS.to_radians());
        self
    }

    /// Where a point of the terrain is on the map, for layers such as
    /// [labels](crate::Picture::labels), unless it is not valid.
    pub fn on_map(&self, at: [f64; 2]) -> Option<Point<2>> {
        let Xy { x, y } = self.projected(at.into());
        Point::new([x, y]).ok()
    }

    fn projected(&self, at: Xy) -> Xy {
        (self.degree).map_or(at, |degree| xy(at.x * degree.x, at.y * degree.y))
    }

    fn pixel(&self, view: &Viewport, at: impl Into<Xy>) -> Xy {
        view.place(self.projected(at.into()))
    }

    fn window(&self) -> Rect {
        let [min, max] = self.bounds.map(|at| self.projected(at));
        Rect::new((min.x, min.y), (max.x, max.y))
    }
}

fn check_length(values: &[f64], expected: usize) -> Result<(), PlotError> {
    match values.len() {
        found if found == expected => Ok(()),
        found => Err(PlotError::Length { found, expected }),
    }
}

/// The least and the greatest of the finite values, which are in the wrong order if there are none.
fn range(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let widen = |[least, greatest]: [f64; 2], value| [least.min(value), greatest.max(value)];
    let finite = values.filter(|value| value.is_finite());
    finite.fold([f64::INFINITY, f64::NEG_INFINITY], widen)
}

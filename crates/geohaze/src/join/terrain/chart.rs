//! The plane in which a terrain's mesh lies.
//!
//! On a map grid that is the user's own. In degrees, longitudes are taken within half a turn of the
//! terrain's middle, so the antimeridian is not special. Scattered points are also drawn together by the
//! cosine of the middle latitude, so that their Delaunay triangles are those on the ground.

use geom_core::EARTH_RADIUS;
use geom_core::internal::sin_cos_degrees;
use uncertain_io::Grid;

/// The metres in a degree of latitude.
pub(super) const DEGREE: f64 = EARTH_RADIUS * std::f64::consts::PI / 180.0;

/// The least width of a degree of longitude that is reckoned with, against one of latitude. It is that at
/// 600 m from a pole.
const NARROWEST: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Chart {
    /// The least x and y of the vertices, and the greatest. Longitudes may run past 180.
    pub(super) bounds: [f64; 4],
    pub(super) is_in_degrees: bool,
    /// What x is multiplied by in the mesh.
    shrink: f64,
}

impl Chart {
    pub(super) fn of_grid(grid: &Grid) -> Self {
        let ([west, north], [width, height]) = (grid.north_west(), grid.cell_size());
        let east = west + width * (grid.columns() - 1) as f64;
        let south = north - height * (grid.rows() - 1) as f64;
        Self {
            bounds: [west, south, east, north],
            is_in_degrees: grid.is_in_degrees(),
            shrink: 1.0,
        }
    }

    /// The chart of points, which keeps their shape on the ground if they are to be triangulated.
    pub(super) fn of_points(points: &[[f64; 2]], is_in_degrees: bool, keeps_shape: bool) -> Self {
        let [south, north] = extremes(points.iter().map(|point| point[1]));
        let xs = || points.iter().map(|point| point[0]);
        let mut spans = vec![extremes(xs())];
        if is_in_degrees {
            spans.extend([0.0, 180.0].map(|middle| extremes(xs().map(|x| near(x, middle)))));
        }
        let width = |[west, east]: &[f64; 2]| east - west;
        let narrowest = spans.iter().min_by(|a, b| width(a).total_cmp(&width(b)));
        let [west, east] = *narrowest.unwrap_or(&spans[0]);
        let mut chart = Self {
            bounds: [west, south, east, north],
            is_in_degrees,
            shrink: 1.0,
        };
        if keeps_shape {
            chart.shrink = chart.aspect();
        }
        chart
    }

    pub(super) fn middle_latitude(&self) -> f64 {
        self.bounds[1].midpoint(self.bounds[3])
    }

    /// The length on the ground of a step in x, against the same step in y.
    pub(super) fn aspect(&self) -> f64 {
        match self.is_in_degrees {
            true => sin_cos_degrees(self.middle_latitude()).1.max(NARROWEST),
            false => 1.0,
        }
    }

    /// The same place, with its longitude in the turn that the terrain has.
    pub(super) fn unrolled(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        match self.is_in_degrees {
            true => [near(x, self.bounds[0].midpoint(self.bounds[2])), y],
            false => [x, y],
        }
    }

    /// Where a place is in the mesh.
    pub(super) fn place(&self, point: [f64; 2]) -> [f64; 2] {
        let [x, y] = self.unrolled(point);
        [x * self.shrink, y]
    }

    pub(super) fn is_within_bounds(&self, point: [f64; 2]) -> bool {
        let ([x, y], [x0, y0, x1, y1]) = (self.unrolled(point), self.bounds);
        (x0..=x1).contains(&x) && (y0..=y1).contains(&y)
    }

    /// A length on the ground, which in degrees is in metres, along each axis of the mesh.
    pub(super) fn lengths(&self, length: f64) -> [f64; 2] {
        let unit = if self.is_in_degrees { DEGREE } else { 1.0 };
        [length / unit * self.shrink / self.aspect(), length / unit]
    }
}

/// A longitude within half a turn of `middle`. One that is there already keeps every bit.
fn near(longitude: f64, middle: f64) -> f64 {
    longitude - 360.0 * ((longitude - middle) / 360.0).round_ties_even()
}

/// The least and the greatest of the numbers that are not NaN.
pub(super) fn extremes(numbers: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let widen = |[least, most]: [f64; 2], number: f64| [least.min(number), most.max(number)];
    numbers.into_iter().fold([f64::NAN; 2], widen)
}

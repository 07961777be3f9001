//! The equirectangular projection of a terrain onto the plane of its mesh.
//!
//! On a map grid it is the identity. In degrees, longitudes are taken within half a turn of the
//! terrain's middle, so the antimeridian is not special. For scattered points they are also scaled by the
//! cosine of the middle latitude, so that the Delaunay triangles are those on the ground.

use geom_core::EARTH_RADIUS;
use geom_core::internal::sin_cos_degrees;

/// The least ratio of a degree of longitude to one of latitude that is used. It is that at 600 m from a
/// pole.
const MIN_ASPECT: f64 = 1e-4;

/// The equirectangular projection from a terrain's coordinates to those of its mesh.
#[derive(Clone, Copy, Debug)]
pub struct Equirectangular {
    bounds: [f64; 4],
    is_in_degrees: bool,
    /// What x is multiplied by in the mesh.
    x_scale: f64,
}

impl Equirectangular {
    /// The metres in a degree of latitude.
    pub const METRES_PER_DEGREE: f64 = EARTH_RADIUS * std::f64::consts::PI / 180.0;

    /// The projection of a raster, whose arguments are those of [`Mesh::raster`](crate::Mesh::raster).
    pub fn of_raster(
        [columns, rows]: [usize; 2],
        [west, north]: [f64; 2],
        [width, height]: [f64; 2],
        is_in_degrees: bool,
    ) -> Self {
        let east = west + width * columns.saturating_sub(1) as f64;
        let south = north - height * rows.saturating_sub(1) as f64;
        Self {
            bounds: [west, south, east, north],
            is_in_degrees,
            x_scale: 1.0,
        }
    }

    /// The projection of scattered points. Those that are to be triangulated need one that
    /// `keeps_shape`, which is their shape on the ground.
    pub fn of_points(points: &[[f64; 2]], is_in_degrees: bool, keeps_shape: bool) -> Self {
        let [south, north] = min_max(points.iter().map(|point| point[1]));
        let xs = || points.iter().map(|point| point[0]);
        let mut spans = vec![min_max(xs())];
        if is_in_degrees {
            let span = |middle| min_max(xs().map(|x| wrap_longitude(x, middle)));
            spans.extend([0.0, 180.0].map(span));
        }
        let width = |[west, east]: &[f64; 2]| east - west;
        let narrowest = spans.iter().min_by(|a, b| width(a).total_cmp(&width(b)));
        let [west, east] = *narrowest.unwrap_or(&spans[0]);
        let mut projection = Self {
            bounds: [west, south, east, north],
            is_in_degrees,
            x_scale: 1.0,
        };
        if keeps_shape {
            projection.x_scale = projection.aspect();
        }
        projection
    }

    /// The least x and y of the vertices, and the greatest. Longitudes may run past 180.
    pub fn bounds(&self) -> [f64; 4] {
        self.bounds
    }

    /// Whether x and y are longitude and latitude.
    pub fn is_in_degrees(&self) -> bool {
        self.is_in_degrees
    }

    /// The latitude at which the projection is true to scale.
    pub fn middle_latitude(&self) -> f64 {
        self.bounds[1].midpoint(self.bounds[3])
    }

    /// The length on the ground of a step in x, over that of the same step in y.
    pub fn aspect(&self) -> f64 {
        match self.is_in_degrees {
            true => sin_cos_degrees(self.middle_latitude()).1.max(MIN_ASPECT),
            false => 1.0,
        }
    }

    /// The same point, with its longitude within half a turn of the terrain's middle.
    #[inline]
    pub fn wrap(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let middle = self.bounds[0].midpoint(self.bounds[2]);
        match self.is_in_degrees {
            true => [wrap_longitude(x, middle), y],
            false => [x, y],
        }
    }

    /// The coordinates of a point in the mesh.
    #[inline]
    pub fn project(&self, point: [f64; 2]) -> [f64; 2] {
        let [x, y] = self.wrap(point);
        [x * self.x_scale, y]
    }

    /// Whether a point is in the box of the [`bounds`](Self::bounds).
    #[inline]
    pub fn is_within_bounds(&self, point: [f64; 2]) -> bool {
        let ([x, y], [x0, y0, x1, y1]) = (self.wrap(point), self.bounds);
        (x0..=x1).contains(&x) && (y0..=y1).contains(&y)
    }

    /// A length on the ground, which in degrees is in metres, along each axis of the mesh.
    pub fn lengths(&self, length: f64) -> [f64; 2] {
        let length = match self.is_in_degrees {
            true => length / Self::METRES_PER_DEGREE,
            false => length,
        };
        [length * self.x_scale / self.aspect(), length]
    }
}

/// A longitude within half a turn of `middle`. One that is there already keeps every bit.
#[inline]
fn wrap_longitude(longitude: f64, middle: f64) -> f64 {
    longitude - 360.0 * ((longitude - middle) / 360.0).round_ties_even()
}

/// The least and the greatest of the numbers that are not NaN. Both are NaN if there is none.
pub fn min_max(numbers: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let widen = |[least, most]: [f64; 2], number: f64| [least.min(number), most.max(number)];
    numbers.into_iter().fold([f64::NAN; 2], widen)
}

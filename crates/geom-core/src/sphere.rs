//! Places on the Earth, as unit vectors, so that the poles and the antimeridian are not special.

use std::array;
use std::f64::consts::PI;

use numeric_core::DoubleDouble;

use crate::number::{flush, sin_cos_degrees, valid_number};
use crate::position::{Embedding, unit_or_north};
use crate::xy::Xy;
use crate::{GeomError, Point, Position};

/// The radius of the sphere in metres: the mean radius of the WGS 84 ellipsoid.
pub const EARTH_RADIUS: f64 = 6_371_008.8;

/// A place on a sphere of radius [`EARTH_RADIUS`]. Distances are great-circle, in metres.
///
/// Longitudes a full turn apart give the same place, as do all longitudes at a pole. There,
/// north and east are those met on arriving along longitude 0.
///
/// With the `serde` feature it is stored as its unit vector, which reads back exactly.
///
/// ```
/// use geom_core::{Position, SpherePoint};
///
/// let west = SpherePoint::from_lon_lat(179.5, 0.0)?;
/// let east = SpherePoint::from_lon_lat(-179.5, 0.0)?;
/// assert_eq!(west.distance(&east).round(), 111_195.0);
/// # Ok::<(), geom_core::GeomError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "[f64; 3]"))]
pub struct SpherePoint([f64; 3]);

impl SpherePoint {
    /// The place at this longitude and latitude, in degrees.
    ///
    /// # Errors
    ///
    /// If the longitude is not in -360 to 360, or the latitude not in -90 to 90.
    #[inline]
    pub fn from_lon_lat(longitude: f64, latitude: f64) -> Result<Self, GeomError> {
        if valid_number(latitude)?.abs() > 90.0 {
            return Err(GeomError::Latitude(latitude));
        }
        if valid_number(longitude)?.abs() > 360.0 {
            return Err(GeomError::Longitude(longitude));
        }
        let (sin_lon, cos_lon) = sin_cos_degrees(longitude);
        let (sin_lat, cos_lat) = sin_cos_degrees(latitude);
        let vector = [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat];
        Ok(Self(vector.map(flush)))
    }

    /// Longitude, from -180 to 180, and latitude, in degrees.
    pub fn lon_lat(self) -> [f64; 2] {
        let [x, y, z] = self.0;
        [libm::atan2(y, x), libm::atan2(z, libm::hypot(x, y))].map(f64::to_degrees)
    }
}

#[inline]
fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

impl Position for SpherePoint {
    const DIMENSIONS: usize = 2;

    /// The arcsine is only taken up to 45 degrees, where it is well conditioned.
    #[inline]
    fn distance(&self, other: &Self) -> f64 {
        let angle = |squared_chord: f64| 2.0 * libm::asin(0.5 * squared_chord.sqrt());
        let squared_chord = self.squared_chord(other);
        if squared_chord <= 2.0 {
            return EARTH_RADIUS * angle(squared_chord);
        }
        let antipode = Self(other.0.map(|axis| -axis));
        EARTH_RADIUS * (PI - angle(self.squared_chord(&antipode)))
    }
}

impl Embedding for SpherePoint {
    type Ambient = Point<3>;
    const AXES: usize = 3;
    const FLAT: bool = false;
    const UNIT: f64 = EARTH_RADIUS;
    // The exact order is that of the chords up to 162 degrees. There, an error of 4 epsilons in a
    // vector's length moves the chord as much as 18 epsilons of the arc would.
    const DISTANCE_SLACK: f64 = 64.0 * f64::EPSILON;

    #[inline(always)]
    fn axes(&self) -> &[f64] {
        &self.0
    }

    #[inline(always)]
    fn from_axes(axis: impl FnMut(usize) -> f64) -> Self {
        Self(array::from_fn(axis))
    }

    #[inline]
    fn project(point: Point<3>) -> Option<Self> {
        let vector = point.to_array();
        let length = dot(vector, vector).sqrt();
        (length > 0.0).then(|| Self(vector.map(|axis| flush(axis / length))))
    }

    #[inline]
    fn chord(distance: f64) -> f64 {
        let angle = distance / EARTH_RADIUS;
        if angle < PI {
            2.0 * libm::sin(0.5 * angle)
        } else {
            f64::INFINITY
        }
    }

    #[inline]
    fn precise_distance(&self, other: &Self) -> DoubleDouble {
        DoubleDouble::new(self.distance(other))
    }

    #[inline]
    fn compass(&self) -> [[f64; 3]; 2] {
        let [x, y, z] = self.0;
        let [sin_lon, cos_lon] = unit_or_north([y, x]);
        let cos_lat = x * cos_lon + y * sin_lon;
        let north = [-z * cos_lon, -z * sin_lon, cos_lat];
        [[-sin_lon, cos_lon, 0.0], north]
    }

    #[inline]
    fn direction_to(&self, other: &Self) -> [f64; 2] {
        let step = array::from_fn(|axis| other.0[axis] - self.0[axis]);
        unit_or_north(self.compass().map(|way| dot(way, step)))
    }

    #[inline]
    fn offset_to(&self, other: &Self) -> Xy {
        Xy::from(self.direction_to(other)) * self.distance(other)
    }

    /// A vector that is carried along the great circle ends as its mirror image in the plane
    /// normal to the circle's midpoint.
    fn turn_from(&self, other: &Self) -> Xy {
        let middle: [f64; 3] = array::from_fn(|axis| self.0[axis] + other.0[axis]);
        let [east, _] = other.compass();
        let part = 2.0 * dot(east, middle) / dot(middle, middle).max(f64::MIN_POSITIVE);
        let carried = array::from_fn(|axis| east[axis] - part * middle[axis]);
        unit_or_north(self.compass().map(|way| dot(way, carried))).into()
    }

    fn displaced(&self, [east, north, _]: [f64; 3]) -> Self {
        let (sin, cos) = libm::sincos(libm::hypot(east, north) / EARTH_RADIUS);
        let ([east, north], [to_east, to_north]) = (unit_or_north([east, north]), self.compass());
        let along = |axis: usize| east * to_east[axis] + north * to_north[axis];
        let moved = Point::from_axes(|axis| cos * self.0[axis] + sin * along(axis));
        Self::project(moved).unwrap_or(*self)
    }
}

/// Takes a unit vector as it is: x points to longitude 0 on the equator, and z to the North Pole.
impl TryFrom<[f64; 3]> for SpherePoint {
    type Error = GeomError;

    fn try_from(vector: [f64; 3]) -> Result<Self, GeomError> {
        let vector = Point::new(vector)?.to_array();
        let length = dot(vector, vector).sqrt();
        if (length - 1.0).abs() <= 4.0 * f64::EPSILON {
            Ok(Self(vector))
        } else {
            Err(GeomError::NotUnit(length))
        }
    }
}

/// Reads x as longitude and y as latitude.
impl TryFrom<geo_types::Point> for SpherePoint {
    type Error = GeomError;

    fn try_from(point: geo_types::Point) -> Result<Self, GeomError> {
        Self::from_lon_lat(point.x(), point.y())
    }
}

impl From<SpherePoint> for geo_types::Point {
    fn from(place: SpherePoint) -> Self {
        place.lon_lat().into()
    }
}

//! Where a table's positions lie, and the types of point that they are read as.

use std::any::Any;
use std::fmt;

use geo_types::MultiPolygon;
use geom_core::{GeomError, Point, Position, SpherePoint};
use uncertain_models::{ModelError, Uncertain};

/// The space in which a table's positions lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Space {
    /// `x` alone, read as `Point<1>`.
    Line,
    /// `x` and `y`, or a WKT column, read as `Point<2>`.
    Plane,
    /// `x`, `y` and `z`, read as `Point<3>`, or as `Point<2>` without `z`.
    Volume,
    /// Longitude and latitude, read as `SpherePoint`.
    Earth,
    /// Right ascension and declination, read as `SpherePoint`. The sky is laid on a sphere of the
    /// Earth's size, so a length among the objects is in metres: divide it by the
    /// [`metres`](crate::Unit::metres) of an arcsecond.
    Sky,
}

/// Evaluates an expression with `$point` as the type that a space is read as.
macro_rules! in_space {
    ($space:expr, $point:ident => $work:expr) => {
        match $space {
            $crate::Space::Line => {
                type $point = geom_core::Point<1>;
                $work
            }
            $crate::Space::Plane => {
                type $point = geom_core::Point<2>;
                $work
            }
            $crate::Space::Volume => {
                type $point = geom_core::Point<3>;
                $work
            }
            $crate::Space::Earth | $crate::Space::Sky => {
                type $point = geom_core::SpherePoint;
                $work
            }
        }
    };
}
pub(crate) use in_space;

impl Space {
    pub(crate) fn is_sphere(self) -> bool {
        matches!(self, Self::Earth | Self::Sky)
    }
}

impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Line => "on a line",
            Self::Plane => "in the plane",
            Self::Volume => "in 3 dimensions",
            Self::Earth => "on the Earth",
            Self::Sky => "on the sky",
        })
    }
}

/// A type of point that a table can be read as: `Point<1>` to `Point<3>`, or `SpherePoint`.
pub trait TablePosition: Position + sealed::FromRow {}

impl<P: Position + sealed::FromRow> TablePosition for P {}

pub(crate) mod sealed {
    use super::*;

    pub trait FromRow: Sized {
        fn suits(space: Space) -> bool;
        fn usual_space() -> Space;
        /// The position with these ambient coordinates.
        fn from_saved(axes: [f64; 3]) -> Result<Self, GeomError>;

        fn from_row(coordinates: [f64; 3]) -> Result<Self, GeomError>;

        /// The object that is anywhere in `polygons`, if this kind of position has polygons.
        fn region(polygons: MultiPolygon) -> Option<Result<Uncertain<Self>, ModelError>>;
    }

    impl<const D: usize> FromRow for Point<D> {
        fn usual_space() -> Space {
            const { assert!(1 <= D && D <= 3, "a table has one to three dimensions") };
            [Space::Line, Space::Plane, Space::Volume][D - 1]
        }

        #[inline]
        fn from_saved(axes: [f64; 3]) -> Result<Self, GeomError> {
            Self::from_row(axes)
        }

        fn suits(space: Space) -> bool {
            matches!(
                (D, space),
                (1, Space::Line) | (2, Space::Plane) | (2 | 3, Space::Volume)
            )
        }

        fn from_row(coordinates: [f64; 3]) -> Result<Self, GeomError> {
            let coordinate = |axis| coordinates.get(axis).copied().unwrap_or(0.0);
            Self::new(std::array::from_fn(coordinate))
        }

        fn region(polygons: MultiPolygon) -> Option<Result<Uncertain<Self>, ModelError>> {
            // The cast succeeds where D is 2, which no bound on a constant can say.
            let region: Box<dyn Any> = Box::new(Uncertain::<Point<2>>::polygon(polygons));
            region.downcast().ok().map(|region| *region)
        }
    }

    impl FromRow for SpherePoint {
        fn usual_space() -> Space {
            Space::Earth
        }

        #[inline]
        fn from_saved(axes: [f64; 3]) -> Result<Self, GeomError> {
            Self::try_from(axes)
        }

        fn suits(space: Space) -> bool {
            space.is_sphere()
        }

        fn from_row([lon, lat, _]: [f64; 3]) -> Result<Self, GeomError> {
            Self::from_lon_lat(lon, lat)
        }

        fn region(polygons: MultiPolygon) -> Option<Result<Uncertain<Self>, ModelError>> {
            Some(Uncertain::geographic_polygon(polygons))
        }
    }
}

//! The type of position that each space has.

use geom_core::{GeomError, Point, Position, SpherePoint};
use uncertain_io::{Space, TablePosition, Unit};
use uncertain_models::UncertainSet;

/// Evaluates an expression with `$P` as the type of position in a [`Space`].
macro_rules! with_position {
    ($space:expr, $P:ident => $body:expr) => {
        with_position!(@match $space, $P => $body;
            uncertain_io::Space::Line => geom_core::Point<1>,
            uncertain_io::Space::Plane => geom_core::Point<2>,
            uncertain_io::Space::Volume => geom_core::Point<3>,
            _ => geom_core::SpherePoint)
    };
    (@match $space:expr, $P:ident => $body:expr; $($pattern:pat => $type:ty),+) => {
        match $space {
            $($pattern => {
                type $P = $type;
                $body
            })+
        }
    };
}
pub(crate) use with_position;

/// A position that can also be made from bare coordinates.
pub(crate) trait QueryPosition: TablePosition {
    /// There must be at least as many `coordinates` as dimensions.
    fn at(coordinates: &[f64]) -> Result<Self, GeomError>;
}

impl<const D: usize> QueryPosition for Point<D> {
    fn at(coordinates: &[f64]) -> Result<Self, GeomError> {
        Self::new(std::array::from_fn(|axis| coordinates[axis]))
    }
}

impl QueryPosition for SpherePoint {
    fn at(coordinates: &[f64]) -> Result<Self, GeomError> {
        Self::from_lon_lat(coordinates[0], coordinates[1])
    }
}

pub(crate) fn centroids<P: Position>(objects: &UncertainSet<P>) -> impl Iterator<Item = P> {
    objects.iter().map(|object| object.centroid())
}

/// The length, among the objects, of one unit of the distances that the user gives and sees.
pub(crate) fn distance_unit(space: Space) -> f64 {
    match space {
        Space::Sky => Unit::Arcsecond.metres(),
        _ => 1.0,
    }
}

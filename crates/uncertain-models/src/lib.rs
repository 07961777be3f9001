#![doc = include_str!("../README.md")]

mod component;
mod distance_law;
mod error;
mod expected_distance;
mod mass;
mod moments;
mod nearest;
mod query;
#[cfg(feature = "serde")]
mod read;
mod sampling;
#[cfg(feature = "serde")]
mod serde_forms;
mod set;
mod shapes;
mod support;
mod uncertain;
mod valid_range;
mod window;

pub use component::Component;
pub use distance_law::DistanceLaw;
pub use error::{ModelError, PolygonError};
pub use geom_core::{GeomError, IntoPosition, Metric, Point, Position, SpherePoint, geo_types};
pub use nearest::nearest_probabilities;
pub use query::Query;
pub use sampling::worlds::{SampledOptions, Sampling};
pub use set::storage::UncertainSet;
pub use shapes::polygon::Polygon;
pub use shapes::shape::Shape;
pub use support::Support;
pub use uncertain::Uncertain;

/// Shared with the other geohaze crates, and free to change in any release.
///
/// | for | items |
/// |---|---|
/// | checking options | `ValidRange`, `valid_*`, and `read` for serde |
/// | sets | `ObjectView`, `ComponentColumns`, `DuplicateGroups`, `TreeKind`, `ShapeCode` |
/// | expected distance | `PreparedQuery`, `BoxContents`, `Centroid` |
/// | the probability of being nearest | `NearestIntegral`, `round_to_tolerance`, `*_sigmas` |
/// | whether that is above zero | `ExtremeDistance`, `NO_LIMIT`, `ShapeDomain`, `DomainCube` |
/// | mass in a region | `TriangleFan`, `UnitShape`, `DirectedLine`, `Parametrisation` |
/// | sampling | `Sampler`, `SamplingGuarantee`, `Generator`, `generator` |
/// | maps | `default_*_bounds`, `diagonal`, `project_object` |
///
/// The hidden methods of the public types are on the same terms.
#[doc(hidden)]
pub mod internal {
    pub use crate::expected_distance::prepared::query::{BoxContents, Centroid, PreparedQuery};
    pub use crate::mass::fan::TriangleFan;
    pub use crate::mass::half_plane::{DirectedLine, UnitShape};
    pub use crate::mass::parametrisation::Parametrisation;
    pub use crate::nearest::evaluate::round_to_tolerance;
    pub use crate::nearest::gather::NearestIntegral;
    #[cfg(feature = "serde")]
    pub mod read {
        //! Readers that check the optional numbers in query options, for `deserialize_with`.
        pub use crate::read::*;
    }
    pub use crate::sampling::draw::Sampler;
    pub use crate::sampling::worlds::{Generator, SamplingGuarantee, generator};
    pub use crate::set::columns::ComponentColumns;
    pub use crate::set::duplicates::DuplicateGroups;
    pub use crate::set::indexing::TreeKind;
    pub use crate::set::view::ObjectView;
    pub use crate::shapes::code::ShapeCode;
    pub use crate::shapes::gaussian::{MOST_SIGMAS, reach_in_sigmas, tail_sigmas};
    pub use crate::support::domain::{DomainCube, ShapeDomain};
    pub use crate::support::extreme_distance::{ExtremeDistance, NO_LIMIT};
    pub use crate::valid_range::{ValidRange, valid_approximation, valid_metric, valid_within};
    pub use crate::window::bounds::{default_lon_lat_bounds, default_plane_bounds, diagonal};
    pub use crate::window::projection::project_object;
}

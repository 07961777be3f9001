#![doc = include_str!("../README.md")]

mod arrangement;
mod boxes;
mod cancellation;
mod corners;
mod diagram;
mod envelope;
mod error;
mod expansion;
#[cfg(feature = "geographic")]
mod geographic;
mod hash;
mod hull;
mod memory;
mod metric;
mod norm;
mod number;
mod point;
mod position;
pub mod predicates;
mod rings;
mod sphere;
mod surface;
mod triangulation;
mod xy;

pub use arrangement::{ArrangedEdge, ArrangedFace, Arrangement, Curve, Location};
pub use cancellation::Cancellation;
pub use diagram::{Canvas, Diagram, DiagramError, Face};
pub use envelope::LowerEnvelope;
pub use error::GeomError;
pub use geo_types;
pub use hull::Hull;
pub use metric::{Metric, ParseMetricError};
pub use number::valid_number;
pub use point::Point;
pub use position::{IntoPosition, Position};
pub use sphere::{EARTH_RADIUS, SpherePoint};
pub use surface::{Plane, Surface, WeightedPoint};
pub use triangulation::RegularTriangulation;

/// Shared with the other geohaze crates, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::Cancellation; // TRANSITIONAL
    pub use crate::boxes::Boxes;
    pub use crate::cancellation::{Cancelled, checkpoint};
    pub use crate::corners::BoundingBox;
    pub use crate::diagram::{Lists, Overlay, Tiling, convex};
    pub use crate::envelope::{FractionalCascade, SampleHierarchy, VerticalRay};
    #[cfg(feature = "geographic")]
    pub use crate::geographic::{
        LonLatBox, ProjectionError, arc_in_degrees, area_on_sphere, densify_ring,
        region_in_degrees, to_multi_polygon,
    };
    pub use crate::hash::{NumberMap, mix};
    pub use crate::hull::{
        hull_of_corners, intersect_half_planes, keep_corners, keep_corners_by, ring_area,
    };
    pub use crate::memory::{MEMORY_LIMIT, format_bytes};
    pub use crate::metric::CheckedMetric;
    pub use crate::norm::Norm;
    pub use crate::number::{SMALLEST, clamp_to_valid, ordered_bits, sin_cos_degrees, valid_count};
    pub use crate::point::to_point;
    pub use crate::position::{Embedding, exact_differences, in_plane};
    pub use crate::predicates::chirality::chirality;
    pub use crate::predicates::distance::OffsetDistance;
    pub use crate::predicates::sheet::{LiftedSite, Lifting};
    pub use crate::predicates::turn::{DirectedSegment, turn};
    pub use crate::rings::rings;
    pub use crate::triangulation::Labelled;
    pub use crate::xy::{Xy, xy};
}

#![doc = include_str!("../README.md")]

mod arrangement;
mod bounding_box;
mod boxes;
mod cancellation;
mod checked_metric;
mod diagram;
mod envelope;
mod error;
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
///
/// | for | items |
/// |---|---|
/// | numbers | `SMALLEST`, `clamp_to_valid`, `valid_count`, `ordered_bits`, `sin_cos_degrees` |
/// | hashes | `mix`, `NumberMap` |
/// | coordinates | `Embedding`, `Xy`, `xy`, `in_plane`, `to_point`, `BoundingBox`, `Boxes` |
/// | distances | `CheckedMetric`, `Norm`, `OffsetDistance` |
/// | exact orientation | `turn`, `DirectedSegment`, `chirality` |
/// | polygons | `keep_corners*`, `intersect_half_planes`, `ring_area`, `rings`, `convex` |
/// | envelopes | `LiftedSite`, `Lifting`, `SampleHierarchy`, `VerticalRay`, `FractionalCascade` |
/// | drawing diagrams | `Overlay`, `Tiling` |
/// | maps of the sphere | `LonLatBox`, and the rest of the `geographic` feature |
/// | limits on work | `MEMORY_LIMIT`, `format_bytes`, `checkpoint`, `Cancelled` |
///
/// The hidden methods of the public types are on the same terms.
#[doc(hidden)]
pub mod internal {
    pub use crate::bounding_box::BoundingBox;
    pub use crate::boxes::Boxes;
    pub use crate::cancellation::{Cancellation, Cancelled, checkpoint};
    pub use crate::checked_metric::CheckedMetric;
    pub use crate::diagram::{Overlay, Tiling, convex};
    pub use crate::envelope::{FractionalCascade, SampleHierarchy, VerticalRay};
    #[cfg(feature = "geographic")]
    pub use crate::geographic::{
        LonLatBox, ProjectionError, arc_in_degrees, area_on_sphere, densify_ring,
        region_in_degrees, to_multi_polygon,
    };
    pub use crate::hash::{NumberMap, mix};
    pub use crate::hull::half_planes::intersect_half_planes;
    pub use crate::hull::{keep_corners, keep_corners_by, ring_area};
    pub use crate::memory::{MEMORY_LIMIT, format_bytes};
    pub use crate::norm::Norm;
    pub use crate::number::{SMALLEST, clamp_to_valid, ordered_bits, sin_cos_degrees, valid_count};
    pub use crate::point::to_point;
    pub use crate::position::{Embedding, in_plane};
    pub use crate::predicates::chirality::chirality;
    pub use crate::predicates::distance::OffsetDistance;
    pub use crate::predicates::lifting::{LiftedSite, Lifting};
    pub use crate::predicates::turn::{DirectedSegment, turn};
    pub use crate::rings::rings;
    pub use crate::xy::{Xy, xy};
}

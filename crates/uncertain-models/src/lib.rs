#![doc = include_str!("../README.md")]

mod coded;
mod columns;
mod component;
mod contest;
mod distance_law;
mod edges;
mod error;
mod figure;
mod flat_side;
mod gauge;
mod gauss_legendre;
mod law;
mod mean;
mod moments;
mod polygon;
mod quadrature;
mod query;
mod race;
mod sample;
mod set;
mod shape;
mod solid;
#[cfg(feature = "serde")]
mod stored;
mod support;
mod twins;
mod uncertain;
mod view;
mod window;
mod worlds;

pub use component::Component;
pub use distance_law::DistanceLaw;
pub use error::ModelError;
pub use geom_core::{GeomError, IntoPosition, Metric, Point, Position, SpherePoint, geo_types};
pub use polygon::{Polygon, PolygonError};
pub use query::Query;
pub use race::nearest_probabilities;
pub use set::UncertainSet;
pub use shape::Shape;
pub use support::Support;
pub use uncertain::Uncertain;
pub use worlds::{SampledOptions, Sampling};

/// Shared with the other geohaze crates, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::coded::{
        NUMBERS_OF_CODE, POLYGON_CODE, object_of_parts, shape_code, shape_of_code, shape_of_rings,
    };
    pub use crate::columns::{Column, ShapeColumn};
    pub use crate::component::component;
    pub use crate::contest::{ExtremeDistance, NO_LIMIT, extreme_distances};
    pub use crate::edges::{convex_distances, edges, is_beyond};
    pub use crate::error::{
        least_tolerance, valid_approximation, valid_fraction, valid_length, valid_metric,
        valid_positive, valid_probability, valid_share, valid_tolerance, valid_tolerance_under,
        valid_within,
    };
    pub use crate::figure::{
        DirectedLine, DomainCube, Parametrisation, ShapeDomain, TriangleFan, UnitShape,
    };
    pub use crate::gauge::{BoxContents, Centroid, PreparedQuery};
    pub use crate::mean::site;
    pub use crate::race::{
        MOST_SIGMAS, NearestIntegral, reach_in_sigmas, round_to_tolerance, tail_sigmas,
    };
    pub use crate::sample::{Sampler, sample_existing};
    pub use crate::shape::{is_round, reach};
    #[cfg(feature = "serde")]
    pub use crate::stored::read;
    pub use crate::support::valid_sigmas;
    pub use crate::twins::DuplicateGroups;
    pub use crate::uncertain::shares;
    pub use crate::view::{
        ObjectView, TreeKind, centroid_items, component_items, is_discrete, keep_orders, object,
        owner, push_sure, saved_order, select, select_rows, set_with_room,
    };
    pub use crate::window::{
        default_lon_lat_bounds, default_plane_bounds, diagonal, project_object,
    };
    pub use crate::worlds::{Generator, SamplingGuarantee, generator};
}

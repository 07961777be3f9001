//! Geometry for things whose position is known only roughly.
//!
//! Describe each thing as an `Uncertain` point, put the set in an index, and ask:
//!
//! ```
//! # #[cfg(feature = "probabilistic")] {
//! use geohaze::{ProbableIndex, Uncertain, UncertainSet};
//!
//! let objects = UncertainSet::from_iter([
//!     Uncertain::disk([0.0, 0.0], 5.0)?,
//!     Uncertain::gaussian([8.0, 1.0], 2.0)?,
//!     Uncertain::discrete([([3.0, 4.0], 0.7), ([9.0, 9.0], 0.3)])?,
//! ]);
//! for hit in ProbableIndex::new(&objects).query([4.0, 2.0])? {
//!     println!("{} is nearest with probability {}", hit.object, hit.probability);
//! }
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | question | index |
//! |---|---|
//! | How likely is each object to be nearest? | `ProbableIndex` |
//! | Which objects can be nearest at all? | `PossibleIndex` |
//! | Which objects are nearest, or farthest, on average? | `ExpectedIndex` |
//! | Which certain points are nearest to, or farthest from, a weighted group? | `AggregateIndex` |
//! | How often is each object nearest in sampled worlds? | `SampledIndex` |
//! | Which certain points would have the query as their nearest? | `ReverseIndex` |
//! | Where can each object be nearest, and what changes along a path? | `UvDiagram`, `UvIndex` |
//! | How likely is a place to be in the objects' convex hull, and how deep is it? | `HullIndex` |
//! | How often is it in the hull of a sampled world? | `SampledHullIndex` |
//! | Which pits, peaks and passes of an elevation model are real? | `Terrain` |
//!
//! A query is a position or another `Uncertain` point, and each index's options take a `Metric`.
//!
//! Most indexes also draw their answers over a `Canvas`, as polygons, and a `Picture` shows those.
//!
//! Every index that answers queries implements the trait `QueryIndex`: one `query`, a reusable
//! `searcher`, and a parallel `batch`. The indexes have those methods as their own too, so only
//! generic code needs the trait, with `index::AcceptsQuery` as its bound on queries.
//!
//! The module `tables` does what the command line does. `tables::join` answers a question about one
//! table for each row of another, a `tables::TableIndex` keeps a table's indexes for many questions,
//! and a `tables::CancellablePool` lets another thread stop the work.
//!
//! `docs/guides/rust.md` in the repository is a guide, with an example of each of these.
//!
//! # Features
//!
//! Each module but `geom` has a feature of the same name, and all of those are on by default. Two
//! more are off by default:
//!
//! - `serde` makes models, options and results serialisable.
//! - `parquet` reads and writes Parquet, and needs a C compiler.
//!
//! `join` is the older name of the feature `tables`, and the module `join` is the older path of its
//! items. Both still work.

/// Positions, and exact decisions about them: the crate `geom-core`.
pub mod geom {
    pub use geom_core::{
        ArrangedEdge, ArrangedFace, Arrangement, Canvas, Curve, Diagram, DiagramError,
        EARTH_RADIUS, Face, GeomError, Hull, IntoPosition, Location, LowerEnvelope, Metric,
        ParseMetricError, Plane, Point, Position, RegularTriangulation, SpherePoint, Surface,
        WeightedPoint, predicates, valid_number,
    };
}

/// Search among certain points: the crate `spatial-index`.
#[cfg(feature = "index")]
pub mod index {
    pub use spatial_index::{
        AcceptsQuery, Batch, BatchError, CompactIntervalTree, CompressedQuadtree, Cube, Heading,
        Method, MethodError, Neighbour, PackedTree, ParseMethodError, PathError, QuadtreeNode,
        QueryIndex, RangeTree, Searcher, SegmentDragger,
    };
}

/// Distributions of position: the crate `uncertain-models`.
#[cfg(feature = "models")]
pub mod models {
    pub use uncertain_models::{
        Component, DistanceLaw, ModelError, Polygon, PolygonError, Query, SampledOptions, Sampling,
        Shape, Support, Uncertain, UncertainSet, nearest_probabilities,
    };
}

#[cfg(feature = "aggregate")]
#[doc(inline)]
pub use aggregate_nn as aggregate;
#[cfg(feature = "terrain")]
#[doc(inline)]
pub use contour_tree as terrain;
#[cfg(feature = "expected")]
#[doc(inline)]
pub use expected_nn as expected;
#[cfg(feature = "tables")]
#[doc(inline)]
pub use geohaze_tables as tables;
#[cfg(feature = "hull")]
#[doc(inline)]
pub use probabilistic_hull as hull;
#[cfg(feature = "probabilistic")]
#[doc(inline)]
pub use probabilistic_nn as probabilistic;
#[cfg(feature = "reverse")]
#[doc(inline)]
pub use reverse_nn as reverse;
#[cfg(feature = "io")]
#[doc(inline)]
pub use uncertain_io as io;
#[cfg(feature = "plot")]
#[doc(inline)]
pub use uncertain_plot as plot;
#[cfg(feature = "uv")]
#[doc(inline)]
pub use uv_diagram as uv;

/// The older path of what is now in [`tables`].
#[cfg(feature = "tables")]
pub mod join {
    pub use geohaze_tables::{
        DiagramKind, DiagramOptions, HullSummary, HullSummaryOptions, JoinError, JoinOptions,
        Observer, Queries, Question, TerrainFault, TerrainFiles, TerrainOptions, TerrainQuestion,
        TerrainRaster, Timing, diagram, hull_summary, join, raster_summary, terrain,
        terrain_raster,
    };
}

#[cfg(feature = "aggregate")]
pub use aggregate::{AggregateIndex, AggregateOptions, Group};
#[cfg(feature = "expected")]
pub use expected::{ExpectedIndex, ExpectedOptions};
pub use geom::{Canvas, Metric, Point, SpherePoint};
pub use geom_core::geo_types;
#[cfg(feature = "hull")]
pub use hull::{HullIndex, HullOptions, SampledHullIndex};
#[cfg(feature = "index")]
pub use index::{Method, QueryIndex};
#[cfg(feature = "models")]
pub use models::{Polygon, Query, SampledOptions, Uncertain, UncertainSet};
#[cfg(feature = "plot")]
pub use plot::Picture;
#[cfg(feature = "probabilistic")]
pub use probabilistic::{
    PossibleIndex, PossibleOptions, ProbableIndex, ProbableOptions, SampledIndex,
};
#[cfg(feature = "reverse")]
pub use reverse::{ReverseIndex, ReverseOptions};
#[cfg(feature = "tables")]
pub use tables::join;
#[cfg(feature = "terrain")]
pub use terrain::{ContourTree, Height, Mesh, Terrain};
#[cfg(feature = "uv")]
pub use uv::{UvDiagram, UvIndex, UvOptions, UvQueryOptions};

/// The README's examples run as doctests.
#[cfg(all(doctest, feature = "probabilistic"))]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;

/// So do the guide's. Only doctests read the file, so the packaged crate builds without it.
#[cfg(all(doctest, feature = "tables"))]
#[doc = include_str!("../../../docs/guides/rust.md")]
struct Guide;

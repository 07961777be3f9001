#![doc = include_str!("../README.md")]

mod batch;
mod bounded_heap;
mod index;
mod macros;
mod method;
mod parallel;
mod partition;
mod quadtree;
mod range;
mod subpath;
mod trace;
mod tree;

pub use batch::{Batch, BatchError};
pub use geom_core::{GeomError, Point, SpherePoint};
pub use index::{AcceptsQuery, QueryIndex, Searcher};
pub use method::{Method, MethodError, ParseMethodError};
pub use quadtree::{CompressedQuadtree, Cube, QuadtreeNode};
pub use range::{Heading, RangeTree, SegmentDragger};
pub use subpath::{CompactIntervalTree, PathError};
pub use tree::{Neighbour, PackedTree};

/// Shared with the other geohaze crates, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    // The tree behind every index, its depth-first and best-first searches, and the k best so far.
    pub use crate::bounded_heap::BoundedHeap;
    pub use crate::tree::{Finger, FoundPoint, Frontier, Reaches, Tree, Visitor};

    // Parallel work. The macros `query_index`, `ranking_options` and `option_setters` go with these.
    pub use crate::batch::answer_batch;
    pub use crate::parallel::{parallel_map, try_parallel_map};

    // Choosing and refusing methods.
    pub use crate::method::{
        BuildBudget, RankingTask, SupportKind, check_method, check_size, too_many,
    };

    // The parts of `RangeTree` and `SegmentDragger`, which the skyline method searches in ranks.
    pub use crate::range::{Axes, RangeHulls, RankPoint, RankRectangle, RemovedPoints};

    // Diagrams whose edges have no closed form.
    pub use crate::trace::{LocalAnswer, Oracle, TraceRegion, trace};

    /// A k-d partition of space, for joins in parts.
    pub mod partition {
        pub use crate::partition::{BoundingBall, IndexPairs, KdPartition, ball_centre};
    }
}

#![doc = include_str!("../README.md")]

mod batch;
mod method;
mod quadtree;
mod range;
mod shortlist;
mod subpath;
mod trace;
mod tree;

pub use batch::{Batch, BatchError};
pub use method::{Method, MethodError};
pub use quadtree::{CompressedQuadtree, Cube, QuadtreeNode};
pub use range::{Heading, RangeTree, SegmentDragger};
pub use subpath::{CompactIntervalTree, PathError};
pub use tree::{Neighbour, PackedTree};

/// Shared with the other geohaze crates, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::batch::answer_batch;
    pub use crate::method::{
        BuildBudget, MEMORY_LIMIT, RankingTask, SupportKind, check_method, check_size, too_many,
    };
    pub use crate::range::{Axes, RangeHulls, RankPoint, RankRectangle, RankSpace, RemovedPoints};
    pub use crate::shortlist::BoundedHeap;
    pub use crate::trace::{LocalAnswer, Oracle, TraceRegion, trace};
    pub use crate::tree::{Finger, FoundPoint, Frontier, Reaches, Tree, Visitor};
}

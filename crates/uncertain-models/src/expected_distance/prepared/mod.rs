//! A query prepared for computing, and bounding, many expected distances.
//!
//! The query is a weighted sum of components, and the *cost* of a point is the same sum of its mean
//! distances from them. The cost is convex. So no object costs less than its centroid does, and
//! boxes can be bounded by tangents.

mod bounds;
mod box_distance;
pub(crate) mod query;
mod separable;
mod tangents;
mod wide;

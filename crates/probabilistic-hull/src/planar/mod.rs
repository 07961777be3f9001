//! Probability and depth in one or two dimensions. Points are vectors here, so that one copy of the code
//! serves the line, the plane and the sphere.

mod index;
mod searcher;

pub(crate) use index::PlanarIndex;
pub(crate) use searcher::{HullQuantity, PlanarSearcher};

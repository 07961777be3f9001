//! Yes-or-no questions about positions, answered exactly.
//!
//! Each predicate first computes in floating point, with a bound on its rounding error. Only when
//! that leaves the answer open, as on a tie, does it go on in exact arithmetic. The first stage
//! takes a few nanoseconds and the second up to a few microseconds.

mod arithmetic;
pub(crate) mod chirality;
pub(crate) mod crossing;
pub(crate) mod distance;
pub(crate) mod lifting;
mod plane;
pub(crate) mod rectilinear;
pub(crate) mod turn;

pub use distance::compare_distances;
pub use plane::{Orientation, Side, in_circle, orientation, power_test};

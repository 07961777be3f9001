//! A shape's mass in a region: a polygon, a half-plane, a ball of any norm, or a cell of its
//! parameters.

mod ball;
pub(crate) mod fan;
pub(crate) mod half_plane;
pub(crate) mod parametrisation;

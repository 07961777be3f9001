//! What a map of a set needs: its default bounds, and its objects in the plane of a projection.

pub(crate) mod bounds;
pub(crate) mod projection;

//! What a map of a set needs: its default bounds, and its objects in the plane of a projection.

mod bounds;
mod projection;

pub use bounds::{default_lon_lat_bounds, default_plane_bounds, diagonal};
pub use projection::project_object;

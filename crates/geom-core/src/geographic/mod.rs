//! Maps of the sphere: a box of longitude and latitude with its projection, and regions taken back
//! to degrees and cut at the antimeridian.

mod degrees;
mod great_circles;
mod lon_lat_box;

pub use degrees::area_on_sphere;
pub use great_circles::{arc_in_degrees, densify_ring, region_in_degrees, to_multi_polygon};
pub use lon_lat_box::{LonLatBox, ProjectionError};

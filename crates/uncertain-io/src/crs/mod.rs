//! Coordinate reference systems, as rasters and tables state them. Nothing is reprojected.

pub(crate) mod epsg;
pub(crate) mod raster;
pub(crate) mod vector;
mod wkt;

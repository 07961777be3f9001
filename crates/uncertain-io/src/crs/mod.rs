//! Coordinate reference systems, as rasters and tables state them. Nothing is reprojected.

pub(crate) mod identify;
pub(crate) mod raster;
pub(crate) mod vector;

pub(crate) use identify::GEOGRAPHIC_SRIDS;
pub(crate) use raster::{GeoKeys, RasterCrs, ascii};
pub(crate) use vector::{VectorCrs, epsg_code};

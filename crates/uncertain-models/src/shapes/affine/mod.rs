//! Every shape in the plane as a linear image of one of two bases.
//!
//! Disks, Gaussians and ellipses are a radial profile on the unit disk. Boxes and polygons are an
//! outline. Whatever has no closed form is written once for each of the two.

pub(crate) mod image;
pub(crate) mod marginal;
pub(crate) mod outline;
pub(crate) mod profile;
pub(crate) mod slabs;

//! Every shape in the plane as a linear image of one of two bases.
//!
//! Disks, Gaussians and ellipses are a radial profile on the unit disk. Boxes and polygons are an
//! outline. Whatever has no closed form is written once for each of the two.

mod image;
mod marginal;
mod outline;
mod profile;
mod slabs;

pub(crate) use image::{AffineBase, AffineShape};
pub(crate) use outline::Outline;
pub(crate) use profile::{RadialProfile, half_chord};

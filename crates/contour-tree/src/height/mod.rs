//! The heights of the vertices: their distributions, how they are stored, and how they are drawn.

mod columns;
mod distribution;
mod law;
mod normal;

pub(crate) use columns::HeightColumns;
pub use distribution::Height;
pub(crate) use distribution::valid_length;
pub(crate) use law::{HeightBin, HeightLaw};
pub(crate) use normal::{ZIGGURAT, normal_below, sigmas_beyond};

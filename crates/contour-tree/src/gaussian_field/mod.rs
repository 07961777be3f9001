//! A Gaussian field with a variance of 1 and a correlation of exp(-(d / L)²).
//!
//! It is white noise on a lattice, convolved with the kernel exp(-2 (d / L)²), as in Higdon, "Space and
//! Space-Time Modeling Using Process Convolutions". The lattice's step is in proportion to L, so a vertex
//! always depends on 16 by 16 nodes, and only the nodes that some vertex depends on are drawn. Each value
//! is a sum of Gaussians, and so is exactly Gaussian.

mod kernel;
mod raster;
mod scattered;

use raster::RasterField;
use scattered::ScatteredField;
use uncertain_models::internal::Generator;

use crate::Mesh;
use crate::mesh::MeshLayout::{Network, Raster};

#[derive(Debug)]
pub(crate) enum GaussianField {
    Raster(RasterField),
    Scattered(ScatteredField),
}

impl GaussianField {
    /// Takes L along x and along y.
    pub(crate) fn new(mesh: &Mesh, lengths: [f64; 2]) -> Self {
        match mesh.layout() {
            Raster(grid) => Self::Raster(RasterField::new(grid, lengths)),
            Network(network) => Self::Scattered(ScatteredField::new(&network.points, lengths)),
        }
    }

    /// Sets a value for each vertex.
    pub(crate) fn draw(&self, rng: Generator, values: &mut [f64]) {
        match self {
            Self::Raster(raster) => raster.draw(rng, values),
            Self::Scattered(scattered) => scattered.draw(rng, values),
        }
    }
}

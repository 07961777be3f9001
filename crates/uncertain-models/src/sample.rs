//! Drawing positions.

use std::f64::consts::TAU;

use geom_core::Position;
use rand::{Rng, RngExt};

use crate::shape::{mass_within, to_ellipse_axes};
use crate::{Shape, Uncertain};

impl<P: Position> Uncertain<P> {
    /// Draws one outcome: a position, or `None` if the point is absent. The cost is linear in the
    /// number of components.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Option<P> {
        let mut left: f64 = rng.random();
        let drawn = self.components().iter().find(|part| {
            left -= part.probability;
            left < 0.0
        });
        // Rounding may leave a sliver over, and a point that surely exists must not vanish in it.
        let part = drawn.or_else(|| {
            self.components()
                .last()
                .filter(|_| self.probability() == 1.0)
        })?;
        Some(match part.shape {
            Shape::Point => part.centre,
            ref shape => part.centre.displaced(offset(shape, P::DIMENSIONS, rng)),
        })
    }
}

/// A displacement from the centre, by inverting the law of its length.
fn offset<R: Rng + ?Sized>(shape: &Shape, dimensions: usize, rng: &mut R) -> [f64; 3] {
    let ([x, y], z) = match *shape {
        Shape::Point => ([0.0; 2], 0.0),
        Shape::Disk { radius } => (any_direction(radius * rng.random::<f64>().sqrt(), rng), 0.0),
        Shape::Gaussian { sigma } => {
            let z = if dimensions == 3 {
                normal_pair(sigma, 1.0, rng)[0]
            } else {
                0.0
            };
            (normal_pair(sigma, 1.0, rng), z)
        }
        Shape::TruncatedGaussian { sigma, radius } => {
            (normal_pair(sigma, mass_within(radius, sigma), rng), 0.0)
        }
        Shape::Ellipse {
            semi_major,
            semi_minor,
            orientation,
        } => {
            let [along, across] = normal_pair(1.0, 1.0, rng);
            (
                to_ellipse_axes([semi_major * along, semi_minor * across], orientation),
                0.0,
            )
        }
    };
    [x, y, z]
}

/// A round Gaussian in the plane, from the innermost `mass` of it.
fn normal_pair<R: Rng + ?Sized>(sigma: f64, mass: f64, rng: &mut R) -> [f64; 2] {
    let length = sigma * (-2.0 * libm::log1p(-mass * rng.random::<f64>())).sqrt();
    any_direction(length, rng)
}

fn any_direction<R: Rng + ?Sized>(length: f64, rng: &mut R) -> [f64; 2] {
    let (sin, cos) = libm::sincos(TAU * rng.random::<f64>());
    [length * cos, length * sin]
}

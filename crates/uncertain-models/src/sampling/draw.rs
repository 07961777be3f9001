//! Drawing positions.

use std::f64::consts::TAU;

use rand::{Rng, RngExt};
use smallvec::SmallVec;

use crate::mass::parametrisation::Parametrisation;
use crate::shapes::ellipse::to_ellipse_axes;
use crate::shapes::gaussian::mass_within;
use crate::{Component, Position, Shape, Uncertain};

impl<P: Position> Uncertain<P> {
    /// Draws one outcome: a position, or `None` if the point is absent. The cost is linear in the
    /// number of components.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Option<P> {
        let parts = self.components();
        let drawn = pick(parts.iter().map(|part| (part, part.probability)), rng);
        // Rounding may leave a sliver over, and a point that surely exists must not vanish in it.
        let last = parts.last().filter(|_| self.probability() == 1.0);
        drawn.or(last).map(|part| part.sample(rng))
    }

    /// Draws a position, given that the point exists.
    #[doc(hidden)]
    pub fn sample_existing<R: Rng + ?Sized>(&self, rng: &mut R) -> P {
        let drawn = pick(self.shares(), rng);
        drawn.unwrap_or(&self.components()[0]).sample(rng)
    }
}

/// An object that is ready for many draws, each in time logarithmic in its number of components.
#[derive(Clone, Debug)]
pub struct Sampler<P> {
    object: Uncertain<P>,
    /// The probability of each component and those before it.
    ends: SmallVec<[f64; 1]>,
}

impl<P: Position> Sampler<P> {
    /// Adds up the probabilities.
    pub fn new(object: Uncertain<P>) -> Self {
        let parts = object.components().iter();
        let mut ends: SmallVec<[f64; 1]> = parts.map(Component::probability).collect();
        (1..ends.len()).for_each(|index| ends[index] += ends[index - 1]);
        *ends.last_mut().expect("an object has a component") = object.probability();
        Self { object, ends }
    }

    /// As [`Uncertain::sample`].
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Option<P> {
        let drawn: f64 = rng.random();
        let index = self.ends.partition_point(|&end| end <= drawn);
        Some(self.object.components().get(index)?.sample(rng))
    }
}

fn pick<T, R: Rng + ?Sized>(mut items: impl Iterator<Item = (T, f64)>, rng: &mut R) -> Option<T> {
    let mut left: f64 = rng.random();
    let drawn = items.find(|(_, probability)| {
        left -= probability;
        left < 0.0
    });
    drawn.map(|(item, _)| item)
}

impl<P: Position> Component<P> {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> P {
        match &self.shape {
            Shape::Point => self.centre,
            shape => self.centre.displaced(offset(shape, P::DIMENSIONS, rng)),
        }
    }
}

/// A displacement from the centre, by inverting the law of its length.
fn offset<R: Rng + ?Sized>(shape: &Shape, dimensions: usize, rng: &mut R) -> [f64; 3] {
    let mut z = 0.0;
    let [x, y] = match *shape {
        Shape::Point => [0.0; 2],
        Shape::Disk { radius } => any_direction(radius * rng.random::<f64>().sqrt(), rng),
        Shape::InverseDistance { radius } => any_direction(radius * rng.random::<f64>(), rng),
        Shape::Rectangle { .. } | Shape::Polygon(_) => {
            let drawn = [rng.random(), rng.random(), 0.0];
            return Parametrisation::new(shape, dimensions, 0.0).offset(drawn);
        }
        Shape::Gaussian { sigma } => {
            if dimensions == 3 {
                z = normal_pair(sigma, 1.0, rng)[0];
            }
            normal_pair(sigma, 1.0, rng)
        }
        Shape::TruncatedGaussian { sigma, radius } => {
            normal_pair(sigma, mass_within(radius, sigma), rng)
        }
        Shape::Ellipse {
            semi_major,
            semi_minor,
            orientation,
        } => {
            let [along, across] = normal_pair(1.0, 1.0, rng);
            to_ellipse_axes([semi_major * along, semi_minor * across], orientation)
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

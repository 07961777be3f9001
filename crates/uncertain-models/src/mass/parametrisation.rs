//! A shape as the image of the unit cube, for integrating over it.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use geom_core::internal::Xy;
use numeric_core::internal::RULE_16;

use crate::Shape;
use crate::shapes::affine::{AffineBase, AffineShape, RadialProfile, half_chord};

/// At each node of the Gauss rule, the quartics that are 1 at one of five even steps and 0 at the
/// rest.
static LAGRANGE: LazyLock<[[f64; 5]; 16]> = LazyLock::new(|| {
    RULE_16.map(|(node, _)| {
        std::array::from_fn(|k| {
            let others = (0..5).filter(|&j| j != k).map(|j| j as f64);
            others.map(|j| (4.0 * node - j) / (k as f64 - j)).product()
        })
    })
});

/// Coordinates from 0 to 1, one for each dimension. All are uniform, except that the first has
/// [`weights`](Self::weights). Moving along the first is moving along a straight line.
#[derive(Clone, Copy, Debug)]
pub struct Parametrisation<'a> {
    affine: AffineShape<'a>,
    dimensions: usize,
}

impl<'a> Parametrisation<'a> {
    /// For a shape that is not a point, whose Gaussians end at `sigmas` standard deviations.
    #[inline]
    pub fn new(shape: &'a Shape, dimensions: usize, sigmas: f64) -> Self {
        let affine = AffineShape::new(shape, sigmas);
        Self { affine, dimensions }
    }

    /// Values of the second coordinate, in order, at which a polygon has a corner.
    pub fn corners(&self) -> impl Iterator<Item = f64> {
        let outline = self.affine.outline().into_iter();
        outline.flat_map(|outline| outline.columns().masses())
    }

    /// The displacement from the centre.
    pub fn offset(&self, [along, across, up]: [f64; 3]) -> [f64; 3] {
        let (flat, height) = match (self.affine.base, self.dimensions) {
            (AffineBase::Outline(outline), _) => (outline.place([across, along]), 0.0),
            (AffineBase::Round(_), 1) => (Xy::from([2.0 * along - 1.0, 0.0]), 0.0),
            (AffineBase::Round(_), 2) => (Xy::at_angle(TAU * across) * along, 0.0),
            (AffineBase::Round(_), _) => {
                let sine = 2.0 * up - 1.0;
                let radius = along * half_chord(sine);
                (Xy::at_angle(TAU * across) * radius, along * sine)
            }
        };
        let Xy { x, y } = self.affine.place(flat);
        [x, y, height * self.affine.scale.x]
    }

    /// The weights of five evenly spaced values of the first coordinate that integrate any quartic
    /// against its density, up to a factor that is the same for every range.
    pub fn weights(&self, [from, to]: [f64; 2]) -> [f64; 5] {
        let mut weights = [0.0; 5];
        for (&(node, weight), lagrange) in RULE_16.iter().zip(&*LAGRANGE) {
            let mass = weight * (to - from) * self.density(from + node * (to - from));
            (0..5).for_each(|k| weights[k] += mass * lagrange[k]);
        }
        weights
    }

    fn density(&self, along: f64) -> f64 {
        match (self.affine.base, self.dimensions) {
            (AffineBase::Outline(_), _) => 1.0,
            (AffineBase::Round(RadialProfile::Gaussian { steepness, .. }), 1) => {
                libm::exp(-steepness * (2.0 * along - 1.0).powi(2))
            }
            (AffineBase::Round(profile), 3) => along * profile.ring_density(along),
            (AffineBase::Round(profile), _) => profile.ring_density(along),
        }
    }
}

//! Distributions on the unit disk that are the same in every direction.

use std::f64::consts::{FRAC_1_PI, FRAC_2_PI, PI};

use numeric_core::internal::RULE_32;

/// A Gaussian this steep has less than 5e-18 of its mass beyond the rim, and counts as uncut.
const UNCUT: f64 = 40.0;

/// A distribution on the unit disk whose density depends only on the radius.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RadialProfile {
    /// Uniform in area.
    Uniform,
    /// Uniform in distance.
    InverseDistance,
    /// A density that goes as exp(-steepness r^2). The uncut Gaussian has `mass` within the rim.
    Gaussian { steepness: f64, mass: f64 },
}

impl RadialProfile {
    /// A Gaussian whose rim is this many standard deviations out.
    #[inline]
    pub(crate) fn gaussian(sigmas: f64) -> Self {
        let steepness = 0.5 * sigmas * sigmas;
        let mass = -libm::expm1(-steepness);
        Self::Gaussian { steepness, mass }
    }

    /// Whether [`tail`](Self::tail) takes an integral.
    pub(crate) fn has_slow_tail(self) -> bool {
        matches!(self, Self::Gaussian { steepness, .. } if steepness < UNCUT)
    }

    /// The density of the distance from the centre.
    pub(crate) fn ring_density(self, r: f64) -> f64 {
        match self {
            Self::Uniform => 2.0 * r,
            Self::InverseDistance => 1.0,
            Self::Gaussian { steepness, mass } => {
                2.0 * steepness / mass * r * libm::exp(-steepness * r * r)
            }
        }
    }

    /// The density of one coordinate.
    pub(crate) fn density(self, x: f64) -> f64 {
        let height = half_chord(x);
        match self {
            Self::Uniform => FRAC_2_PI * height,
            Self::InverseDistance => FRAC_1_PI * libm::log((1.0 + height) / x.abs().max(1e-300)),
            Self::Gaussian { steepness, mass } => {
                let uncut = (steepness / PI).sqrt() * libm::exp(-steepness * x * x);
                if steepness >= UNCUT {
                    return uncut;
                }
                uncut * libm::erf(steepness.sqrt() * height) / mass
            }
        }
    }

    /// The mean of how far one coordinate lies past `x`, counting the rest as zero.
    pub(crate) fn tail(self, x: f64) -> f64 {
        let (t, height) = (x.abs(), half_chord(x));
        let past = match self {
            _ if t >= 1.0 => 0.0,
            Self::Uniform => FRAC_1_PI * (height * (2.0 + t * t) / 3.0 - t * libm::acos(t)),
            Self::InverseDistance => {
                0.5 * t * t * self.density(t) + FRAC_1_PI * (0.5 * height - t * libm::acos(t))
            }
            Self::Gaussian { steepness, .. } if steepness >= UNCUT => {
                0.5 * (self.density(t) / steepness - t * libm::erfc(steepness.sqrt() * t))
            }
            // With x = 1 - w^2, the square root at the rim is smooth.
            Self::Gaussian { .. } => {
                let terms = RULE_32.iter().map(|&(w, weight)| {
                    weight * 2.0 * w * (1.0 - w * w) * self.density(1.0 - (1.0 - t) * w * w)
                });
                (1.0 - t) * (1.0 - t) * terms.sum::<f64>()
            }
        };
        past + (-x).max(0.0)
    }
}

/// Half the chord of the unit disk at `x`, or zero beyond the rim.
#[inline]
pub(crate) fn half_chord(x: f64) -> f64 {
    ((1.0 - x) * (1.0 + x)).max(0.0).sqrt()
}

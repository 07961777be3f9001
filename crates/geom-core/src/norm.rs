//! The Lp norms of flat space.

use numeric_core::DoubleDouble;

use crate::Position;
use crate::position::exact_differences;

/// A length for vectors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Norm {
    /// The sum of the coordinates' sizes.
    L1,
    /// The Euclidean length.
    L2,
    /// The greatest of the coordinates' sizes.
    LInfinity,
    /// Any other exponent above 1.
    Lp(f64),
}

impl Norm {
    /// The exponent p.
    #[inline]
    pub fn exponent(self) -> f64 {
        match self {
            Self::L1 => 1.0,
            Self::L2 => 2.0,
            Self::LInfinity => f64::INFINITY,
            Self::Lp(p) => p,
        }
    }

    /// Whether the ball has flat sides.
    #[inline]
    pub fn is_square(self) -> bool {
        matches!(self, Self::L1 | Self::LInfinity)
    }

    /// The norm that measures how fast a linear function grows under this one.
    #[must_use]
    #[inline]
    pub fn dual(self) -> Self {
        match self {
            Self::L1 => Self::LInfinity,
            Self::L2 => Self::L2,
            Self::LInfinity => Self::L1,
            Self::Lp(p) => Self::Lp(p / (p - 1.0)),
        }
    }

    /// The length of a vector. It does not depend on the order or the signs of the coordinates.
    #[inline]
    pub fn length(self, vector: impl IntoIterator<Item = f64, IntoIter: Clone>) -> f64 {
        let sizes = vector.into_iter().map(f64::abs);
        match self {
            Self::L1 => sizes.sum::<DoubleDouble>().value(),
            Self::L2 => sizes.map(|size| size * size).sum::<f64>().sqrt(),
            Self::LInfinity => sizes.fold(0.0, f64::max),
            Self::Lp(p) => root_of_powers(sizes, p),
        }
    }

    /// How fast the length grows with one coordinate, from that `coordinate` and the `length`.
    /// Under L-infinity the coordinates that tie for the greatest must share what this gives.
    #[inline]
    pub fn slope(self, coordinate: f64, length: f64) -> f64 {
        if coordinate == 0.0 {
            return 0.0;
        }
        let part = (coordinate.abs() / length).min(1.0);
        libm::pow(part, self.exponent() - 1.0).copysign(coordinate)
    }

    /// The greatest length, rounded up, of a vector whose Euclidean length is 1.
    #[inline]
    pub fn stretch(self, dimensions: usize) -> f64 {
        match self {
            Self::L2 | Self::LInfinity => 1.0,
            _ => {
                let power = (self.exponent().recip() - 0.5).max(0.0);
                libm::pow(dimensions as f64, power) * (1.0 + 4.0 * f64::EPSILON)
            }
        }
    }

    /// The greatest Euclidean length, rounded up, of a vector whose length is 1.
    #[inline]
    pub fn widening(self, dimensions: usize) -> f64 {
        self.dual().stretch(dimensions)
    }

    /// The distance between two positions, which under L2 may be on the sphere.
    #[inline]
    pub fn distance<P: Position>(self, a: &P, b: &P) -> f64 {
        match self {
            Self::L2 => a.distance(b),
            _ => self.precise_distance(a, b).value(),
        }
    }

    /// The same to twice the precision, except under Lp.
    #[inline]
    pub fn precise_distance<P: Position>(self, a: &P, b: &P) -> DoubleDouble {
        let sizes = exact_differences(a, b).map(DoubleDouble::abs);
        match self {
            Self::L1 => sizes.sum(),
            Self::L2 => a.precise_distance(b),
            Self::LInfinity => sizes.fold(DoubleDouble::ZERO, DoubleDouble::max),
            Self::Lp(_) => DoubleDouble::new(self.length(sizes.map(DoubleDouble::value))),
        }
    }
}

/// The sizes are scaled so that their powers neither overflow nor all underflow. While a power of
/// two will do for that, whole numbers keep exact powers, and 9^3 + 10^3 ties with 1^3 + 12^3.
fn root_of_powers(sizes: impl Iterator<Item = f64> + Clone, p: f64) -> f64 {
    let greatest = sizes.clone().fold(0.0, f64::max);
    if greatest == 0.0 {
        return 0.0;
    }
    // Such powers of two are so far apart that most vectors of one scene get the same.
    let scale = match p {
        ..=16.0 => libm::scalbn(1.0, (libm::ilogb(greatest) + 16).div_euclid(32) * 32),
        _ => greatest,
    };
    let sum: DoubleDouble = sizes.map(|size| power(size / scale, p)).sum();
    scale * root(sum.value(), p)
}

#[inline]
fn power(base: f64, p: f64) -> f64 {
    match p {
        3.0 => base * base * base,
        4.0 => (base * base) * (base * base),
        _ => libm::pow(base, p),
    }
}

/// Rounding 1 / p moves the root by up to 6 epsilons at the ends of the scaled range.
#[inline]
fn root(sum: f64, p: f64) -> f64 {
    match p {
        3.0 => libm::cbrt(sum),
        4.0 => sum.sqrt().sqrt(),
        _ => libm::pow(sum, p.recip()),
    }
}

//! Checking that a metric exists in a space, and measuring with it.

use std::cmp::Ordering;

use numeric_core::DoubleDouble;

use crate::norm::Norm;
use crate::position::exact_differences;
use crate::predicates::distance::OffsetDistance;
use crate::predicates::{compare_distances, rectilinear};
use crate::{GeomError, Metric, Position};

impl Metric {
    /// The metric with this exponent, under its own name if it has one.
    ///
    /// ```
    /// use geom_core::Metric;
    ///
    /// assert_eq!(Metric::lp(1.0), Ok(Metric::L1));
    /// assert!(Metric::lp(0.5).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If `p` is below 1, or NaN.
    #[inline]
    pub fn lp(p: f64) -> Result<Self, GeomError> {
        match p {
            1.0 => Ok(Self::L1),
            2.0 => Ok(Self::L2),
            f64::INFINITY => Ok(Self::LInfinity),
            1.0.. => Ok(Self::Lp(p)),
            _ => Err(GeomError::Exponent(p)),
        }
    }
}

/// A metric that has been checked against a space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CheckedMetric {
    /// The norm. On a line all are the same, and it is L2.
    pub norm: Norm,
    /// Whether distance is the square of the norm.
    pub squared: bool,
}

impl CheckedMetric {
    /// The straight line, or the great circle.
    pub const PLAIN: Self = Self {
        norm: Norm::L2,
        squared: false,
    };

    /// Checks that the metric exists among positions of this kind.
    #[inline]
    pub fn new<P: Position>(metric: Metric) -> Result<Self, GeomError> {
        let metric = match metric {
            Metric::Lp(p) => Metric::lp(p)?,
            named => named,
        };
        let norm = match metric {
            Metric::L2 => return Ok(Self::PLAIN),
            _ if !P::FLAT => return Err(GeomError::MetricOnSphere(metric)),
            _ if P::DIMENSIONS == 1 => Norm::L2,
            Metric::SquaredL2 => Norm::L2,
            Metric::L1 => Norm::L1,
            // From 1e17 on, no root of a small whole number differs from 1 in floating point.
            Metric::Lp(p) if p < 1e17 => Norm::Lp(p),
            Metric::LInfinity | Metric::Lp(_) => Norm::LInfinity,
        };
        let squared = metric == Metric::SquaredL2;
        Ok(Self { norm, squared })
    }

    /// Whether distances need no root, so that sums of them can tie exactly.
    #[inline]
    pub fn is_rational<P: Position>(&self) -> bool {
        self.squared || P::DIMENSIONS == 1 || self.norm.is_square()
    }

    /// The distance: to twice the usual precision if it is rational, and otherwise rounded.
    #[inline]
    pub fn between<P: Position>(&self, a: &P, b: &P) -> DoubleDouble {
        match self.norm {
            Norm::L2 if self.squared => exact_differences(a, b).map(DoubleDouble::squared).sum(),
            Norm::L2 if P::DIMENSIONS == 1 => Norm::L1.precise_distance(a, b),
            Norm::L2 => DoubleDouble::new(a.distance(b)),
            norm => norm.precise_distance(a, b),
        }
    }

    /// The norm of a vector whose distance is this.
    #[inline]
    pub fn to_norm(&self, distance: f64) -> f64 {
        if self.squared {
            distance.sqrt()
        } else {
            distance
        }
    }

    /// Compares the distances from `query` to `a` and to `b`. That is exact, except under Lp.
    #[inline]
    pub fn compare<P: Position>(&self, query: &P, a: &P, b: &P) -> Ordering {
        match self.norm {
            Norm::L2 => compare_distances(query, a, b),
            Norm::L1 => rectilinear::compare_sums(query, a, b),
            Norm::LInfinity | Norm::Lp(_) => {
                (self.between(query, a)).total_cmp(&self.between(query, b))
            }
        }
    }

    /// Whether `point` is at most `distance` from `query`. The distance may be infinite.
    #[inline]
    pub fn is_within<P: Position>(&self, query: &P, point: P, distance: f64) -> bool {
        if *self == Self::PLAIN {
            OffsetDistance::is_within(query, point, distance)
        } else {
            self.between(query, &point) <= DoubleDouble::new(distance)
        }
    }
}

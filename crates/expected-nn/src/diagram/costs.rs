//! Expected distances that are a sum over two axes, and whose differences are linear between knots.

use geom_core::internal::Xy;

use crate::planes::AxisProfiles;

/// Below this share of the numbers that make it, a difference is a tie.
pub(super) const TIE: f64 = 16.0 * f64::EPSILON;

/// The least and the greatest coordinate on each axis.
pub(super) type Sides = [[f64; 2]; 2];

/// One object's expected distance.
#[derive(Clone, Debug)]
pub(super) enum SeparableCost {
    /// Under L1.
    PiecewiseLinear(AxisProfiles),
    /// Under squared L2: the centroid and the variance.
    Paraboloid([f64; 2], f64),
}

/// A plane about the middle of a rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TangentPlane {
    pub(super) height: f64,
    pub(super) slope: Xy,
}

impl SeparableCost {
    /// The part that belongs to one axis, and its slope.
    #[inline]
    fn along(&self, axis: usize, at: f64) -> (f64, f64) {
        match self {
            Self::PiecewiseLinear(profile) => {
                let pieces = &profile[axis];
                pieces[pieces.partition_point(|piece| piece.side[1] <= at)].at(at)
            }
            Self::Paraboloid(centre, variance) => (
                (at - centre[axis]).powi(2) + 0.5 * variance,
                2.0 * (at - centre[axis]),
            ),
        }
    }

    /// Where it bends, strictly inside a rectangle.
    pub(super) fn knots(&self, axis: usize, sides: &Sides) -> impl Iterator<Item = f64> {
        let pieces = match self {
            Self::PiecewiseLinear(profile) => &profile[axis][1..],
            Self::Paraboloid(..) => &[],
        };
        let [from, to] = sides[axis];
        let later = pieces[pieces.partition_point(|piece| piece.side[0] <= from)..].iter();
        let knots = later.map(|piece| piece.side[0]);
        knots.take_while(move |&knot| knot < to)
    }

    #[inline]
    pub(super) fn tangent(&self, at: [f64; 2]) -> TangentPlane {
        let [x, y] = [0, 1].map(|axis| self.along(axis, at[axis]));
        TangentPlane {
            height: x.0 + y.0,
            slope: [x.1, y.1].into(),
        }
    }

    /// The least by which it is above another in a rectangle, or 0 if that is within rounding.
    pub(super) fn margin_over(&self, other: &Self, sides: &Sides, noise: f64) -> f64 {
        let [x, y] = [0, 1].map(|axis| {
            let knots = self.knots(axis, sides).chain(other.knots(axis, sides));
            let places = sides[axis].into_iter().chain(knots);
            let gaps = places.map(|at| (self.along(axis, at).0, other.along(axis, at).0));
            gaps.fold((f64::INFINITY, 0.0), |(least, size), (own, others)| {
                ((own - others).min(least), own.max(size))
            })
        });
        let is_tie = (x.0 + y.0).abs() <= TIE * (x.1 + y.1) + noise;
        if is_tie { 0.0 } else { x.0 + y.0 }
    }
}

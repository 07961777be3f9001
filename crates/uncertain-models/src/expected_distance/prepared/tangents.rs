//! The least cost in a box, from the tangent plane at its point nearest to the query's centroid.
//!
//! Summing each site's distance to the box, which is the usual bound, falls short by the size of
//! the box. Near the optimum the cost is flat, and thousands of boxes pass. A tangent falls short
//! by its square.

use geom_core::Position;
use geom_core::internal::{Boxes, Embedding, Norm};
use numeric_core::dispatch;
use numeric_core::simd::{Lanes, Simd, SimdBase, SimdFloat, f64x8};

use super::query::PreparedQuery;

/// The vector kernel keeps this many gradients in registers.
const MOST_AXES: usize = 4;

impl<P: Position> PreparedQuery<P> {
    /// The least cost in each box in flat space, with the query's shapes replaced by their centres.
    pub(super) fn by_tangents(&self, boxes: &Boxes<'_>) -> Lanes {
        if const { P::FLAT && P::AXES <= MOST_AXES } && self.metric.norm == Norm::L2 {
            return dispatch!(self.level, simd => self.euclidean_tangents(simd, boxes).into());
        }
        Lanes::from_fn(|lane| match lane < boxes.count {
            true => self.tangent(boxes, lane),
            false => 0.0,
        })
    }

    #[inline(always)]
    fn euclidean_tangents<S: Simd>(&self, simd: S, boxes: &Boxes<'_>) -> f64x8<S> {
        let zero = f64x8::splat(simd, 0.0);
        let (mut at, mut gradient, mut cost) = ([zero; MOST_AXES], [zero; MOST_AXES], zero);
        for (axis, &centroid) in self.centroid.axes().iter().enumerate() {
            let [low, high] = boxes.sides(simd, axis);
            at[axis] = high.min(centroid).max(low);
        }
        for (site, weight) in self.sites() {
            let (mut steps, mut squared) = ([zero; MOST_AXES], zero);
            for axis in 0..P::AXES {
                steps[axis] = at[axis] - site.axes()[axis];
                squared = steps[axis].mul_add(steps[axis], squared);
            }
            let distance = squared.sqrt();
            cost = distance.mul_add(weight, cost);
            if !boxes.are_points() {
                let pull = weight / distance.max(1e-100);
                for axis in 0..P::AXES {
                    gradient[axis] = steps[axis].mul_add(pull, gradient[axis]);
                }
            }
        }
        for axis in 0..P::AXES {
            let ([low, high], slope) = (boxes.sides(simd, axis), gradient[axis]);
            cost += ((low - at[axis]) * slope).min((high - at[axis]) * slope);
            cost -= (high - low) * self.slope_error();
        }
        cost
    }

    fn tangent(&self, boxes: &Boxes<'_>, lane: usize) -> f64 {
        let (norm, sides) = (self.metric.norm, |axis: usize| boxes.sides_of(lane, axis));
        let at =
            P::from_axes(|axis| self.centroid.axes()[axis].clamp(sides(axis)[0], sides(axis)[1]));
        let (mut cost, mut gradient) = (0.0, P::from_axes(|_| 0.0));
        for (site, weight) in self.sites() {
            let step = |axis: usize| at.axes()[axis] - site.axes()[axis];
            let length = norm.length((0..P::AXES).map(step));
            cost += weight * length;
            if length > 0.0 && !boxes.are_points() {
                // Scaling to a dual length of 1 settles ties under L-infinity, and undoes the
                // rounding that a large exponent magnifies.
                let slopes = P::from_axes(|axis| norm.slope(step(axis), length));
                let slopes = slopes.axes();
                let size = norm.dual().length(slopes.iter().copied()).max(1e-100);
                let level: f64 = (0..P::AXES).map(|axis| slopes[axis] * step(axis)).sum();
                cost += weight * (level / size - length);
                gradient = P::from_axes(|i| gradient.axes()[i] + weight * slopes[i] / size);
            }
        }
        let drop = |axis: usize| {
            let ([low, high], slope, at) = (sides(axis), gradient.axes()[axis], at.axes()[axis]);
            ((low - at) * slope).min((high - at) * slope) - (high - low) * self.slope_error()
        };
        cost + (0..P::AXES).map(drop).sum::<f64>()
    }

    /// The rounding error of one coordinate of the gradient.
    #[inline(always)]
    fn slope_error(&self) -> f64 {
        (self.centres.len() + 16) as f64 * f64::EPSILON * self.total
    }
}

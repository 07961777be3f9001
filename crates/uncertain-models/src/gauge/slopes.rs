//! A weighted sum of L1 distances in logarithmic time, by prefix sums.
//!
//! The sum is one convex, piecewise linear function for each axis (Zhang, "Geometric Computing over
//! Uncertain Data", section 3.2). In the plane, L-infinity is half of L1 on the diagonals. The sums
//! keep twice the usual precision, so costs that are equal come out equal.

use geom_core::Position;
use geom_core::internal::{Double, Norm, Ruler};
use geom_core::simd::{Boxes, LANES, Simd, SimdBase, f64x8};

/// The functions along the axes, end to end. Empty if the cost is not a sum over axes.
#[derive(Clone, Debug, Default)]
pub(super) struct Slopes {
    diagonal: bool,
    /// For each axis, the weighted median, from which the rest is measured.
    medians: Vec<Double>,
    /// For each axis, the sites in order.
    knots: Vec<f64>,
    /// For each axis, the line before the first site and after each.
    lines: Vec<Line>,
    /// Room for sorting: a coordinate and a weight.
    sorted: Vec<(Double, f64)>,
}

#[derive(Clone, Copy, Debug)]
struct Line {
    /// Where it takes over.
    from: Double,
    slope: Double,
    intercept: Double,
}

impl Slopes {
    /// Prepares for these sites, in O(m log m). One site alone is not worth it.
    pub(super) fn fit<P: Position>(&mut self, ruler: &Ruler, sites: &[P], weights: &[f64]) {
        self.medians.clear();
        self.knots.clear();
        self.lines.clear();
        self.diagonal = ruler.norm == Norm::LInfinity && P::DIMENSIONS == 2;
        let separable = self.diagonal || ruler.norm == Norm::L1 || P::DIMENSIONS == 1;
        if !separable || ruler.squared || sites.len() == 1 {
            return;
        }
        for axis in 0..P::AXES {
            let diagonal = self.diagonal;
            let items = sites.iter().zip(weights);
            self.sorted.clear();
            (self.sorted)
                .extend(items.map(|(site, &weight)| (coordinate(diagonal, site, axis), weight)));
            self.sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            self.add_axis();
        }
    }

    fn add_axis(&mut self) {
        let total: Double = self.sorted.iter().map(|site| site.1).sum();
        let mut before = 0.0;
        let middle = self.sorted.iter().find(|site| {
            before += site.1;
            2.0 * before >= total.value()
        });
        let median = middle.unwrap_or(&self.sorted[0]).0;
        let (first, mut weight, mut moment) = (self.lines.len(), Double::ZERO, Double::ZERO);
        let line = |from: Double, weight: Double, moment: Double| Line {
            from,
            slope: weight + weight + -total,
            intercept: -(moment + moment),
        };
        self.lines.push(line(Double::new(f64::MIN), weight, moment));
        for &(at, own) in &self.sorted {
            let from = at + -median;
            (weight, moment) = (weight + own, moment + from * Double::new(own));
            self.lines.push(line(from, weight, moment));
            self.knots.push(from.value());
        }
        for line in &mut self.lines[first..] {
            line.intercept = line.intercept + moment;
        }
        self.medians.push(median);
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.medians.is_empty()
    }

    pub(super) fn median(&self) -> Option<f64> {
        self.medians.first().map(|median| median.value())
    }

    #[inline]
    pub(super) fn cost<P: Position>(&self, point: &P) -> Double {
        let along = |axis: usize| {
            let at = coordinate(self.diagonal, point, axis) + -self.medians[axis];
            let lines = self.axis(axis).1;
            let line = &lines[lines.partition_point(|line| line.from <= at) - 1];
            line.slope * at + line.intercept
        };
        (0..P::AXES).map(along).sum()
    }

    /// The least cost in each box, or the greatest, to rounding error.
    #[inline(always)]
    pub(super) fn extreme<S: Simd>(&self, simd: S, boxes: &Boxes<'_>, greatest: bool) -> f64x8<S> {
        let mut sum = f64x8::splat(simd, 0.0);
        for (axis, &median) in self.medians.iter().enumerate() {
            let [low, high] = self.sides(simd, boxes, axis, median);
            sum += if greatest {
                self.along(simd, axis, low)
                    .max(self.along(simd, axis, high))
            } else {
                self.along(simd, axis, high.min(0.0).max(low))
            };
        }
        sum
    }

    /// The ends of the boxes along an axis, from its median.
    #[inline(always)]
    fn sides<S: Simd>(
        &self,
        simd: S,
        boxes: &Boxes<'_>,
        axis: usize,
        median: Double,
    ) -> [f64x8<S>; 2] {
        let median = median.value();
        if !self.diagonal {
            let [low, high] = boxes.sides(simd, axis);
            return [low - median, high - median];
        }
        let ([left, right], [bottom, top]) = (boxes.sides(simd, 0), boxes.sides(simd, 1));
        let [low, high] = match axis {
            0 => [left + bottom, right + top],
            _ => [left - top, right - bottom],
        };
        [low * 0.5 - median, high * 0.5 - median]
    }

    #[inline(always)]
    fn along<S: Simd>(&self, simd: S, axis: usize, at: f64x8<S>) -> f64x8<S> {
        let ((knots, lines), at) = (self.axis(axis), at.to_array());
        let mut costs = [0.0; LANES];
        for (cost, at) in costs.iter_mut().zip(at) {
            let line = &lines[knots.partition_point(|&knot| knot <= at)];
            *cost = line.slope.value() * at + line.intercept.value();
        }
        f64x8::from_slice(simd, &costs)
    }

    #[inline(always)]
    fn axis(&self, axis: usize) -> (&[f64], &[Line]) {
        let count = self.sorted.len();
        (
            &self.knots[axis * count..][..count],
            &self.lines[axis * (count + 1)..][..count + 1],
        )
    }
}

#[inline]
fn coordinate<P: Position>(diagonal: bool, point: &P, axis: usize) -> Double {
    match (diagonal, point.axes()) {
        (true, &[x, y]) => Double::sum(0.5 * x, if axis == 0 { 0.5 * y } else { -0.5 * y }),
        (_, axes) => Double::new(axes[axis]),
    }
}

//! Tighter bounds for a query whose shapes are wider than the boxes.

use geom_core::internal::{Boxes, CheckedMetric, Embedding, Norm};
use numeric_core::simd::{LANES, Lanes};

use super::box_distance::BoxDistance;
use super::query::{BoxContents, PreparedQuery};
use crate::expected_distance::pair::between;
use crate::expected_distance::single::of_round;
use crate::{Component, Point, Position, Shape};

/// How distances to boxes are measured, the boxes, and what they hold.
pub(super) type BoxSearch<'a> = (BoxDistance, &'a Boxes<'a>, BoxContents);

impl<P: Position> PreparedQuery<P> {
    /// Takes the query's shapes into account in boxes that are smaller than they are. Without that,
    /// a wide query would have to measure every point that it covers.
    pub(super) fn tighten(&self, search: BoxSearch<'_>, bounds: Lanes, limit: f64) -> Lanes {
        let ((measure, boxes, contents), Lanes(mut bounds)) = (search, bounds);
        if self.shapes.is_empty() || boxes.are_points() && contents == BoxContents::Points {
            return Lanes(bounds);
        }
        let sign = if measure.greatest { -1.0 } else { 1.0 };
        let is_open = |lane: usize| {
            let widths = (0..P::AXES).map(|axis| boxes.sides_of(lane, axis));
            let width = Norm::L2.length(widths.map(|[low, high]| high - low)) * P::UNIT;
            lane < boxes.count
                && sign * bounds[lane] <= sign * limit
                && width * self.total < 4.0 * self.spread_bound
        };
        let open: [bool; LANES] = std::array::from_fn(is_open);
        if !open.contains(&true) {
            return Lanes(bounds);
        }
        let (lanes, mut sums) = (|| (0..LANES).filter(|&lane| open[lane]), [0.0; LANES]);
        for (part, weight) in self.parts() {
            let distances = measure.distances(boxes, part.centre.axes());
            for lane in lanes() {
                sums[lane] += weight * self.extreme(&part, search, lane, distances.0[lane]);
            }
        }
        lanes().for_each(|lane| bounds[lane] = sign * (sign * bounds[lane]).max(sign * sums[lane]));
        Lanes(bounds)
    }

    /// The least or the greatest mean distance from a part to the box in a lane, given the same for
    /// the distance to its centre.
    ///
    /// A convex function is greatest at a corner, and falls from the middle no further than it
    /// rises on the other side.
    fn extreme(&self, part: &Component<P>, search: BoxSearch, lane: usize, distance: f64) -> f64 {
        let (shape, greatest) = (&part.shape, search.0.greatest);
        if shape.is_point() || self.metric.norm == Norm::L2 && shape.is_round() {
            return of_round(shape, distance, P::DIMENSIONS);
        }
        let stretch = self.metric.norm.stretch(P::DIMENSIONS);
        let loose = distance
            + f64::from(u8::from(greatest)) * stretch * shape.variance(P::DIMENSIONS).sqrt();
        let Some((middle, half)) = Self::in_plane(&part.centre, search, lane) else {
            return loose;
        };
        let mean = |corner: usize, size: f64| {
            let step =
                |axis: usize| if corner >> axis & 1 == 1 { size } else { -size } * half[axis];
            let offset = std::array::from_fn(|axis| middle[axis] + step(axis));
            mean_at(&self.metric, shape, P::DIMENSIONS, offset)
        };
        if half == [0.0; 3] {
            return mean(0, 0.0);
        }
        let at_corners = (0..1 << P::DIMENSIONS).map(|corner| mean(corner, 1.0));
        let most = at_corners.fold(0.0, f64::max);
        match greatest {
            true => most,
            false => (2.0 * mean(0, 0.0) - most * (1.0 + 4e-9)).max(loose),
        }
    }

    /// The middle and half the sides of a box that holds that in a lane, in the plane at `centre`.
    fn in_plane(centre: &P, search: BoxSearch<'_>, lane: usize) -> Option<([f64; 3], [f64; 3])> {
        let (_, boxes, contents) = search;
        let along = |of: &dyn Fn(f64, f64, f64) -> f64| {
            std::array::from_fn(|axis| match centre.axes().get(axis) {
                Some(&at) => {
                    let [low, high] = boxes.sides_of(lane, axis);
                    of(low, high, at)
                }
                None => 0.0,
            })
        };
        let half: [f64; 3] = along(&|low, high, _| 0.5 * (high - low));
        if P::FLAT {
            let middle = along(&|low, high, at| 0.5 * ((low - at) + (high - at)));
            return Some((middle, half));
        }
        // Within a radian, the plane stretches no chord by more than 1.25. The box's middle is as
        // near to the surface as to any place in it. A mixture's centroid is no place at all.
        let middle: [f64; 3] = along(&|low, high, _| 0.5 * (low + high));
        let place = P::project(P::Ambient::from_axes(|axis| middle[axis]))?;
        let depth = (1.0 - Norm::L2.length(middle)).abs();
        let radius = 1.25 * (Norm::L2.length(half) + depth) * P::UNIT;
        let at = centre.offset_to(&place);
        let is_safe = contents != BoxContents::Mixtures && at.length() + radius < P::UNIT;
        is_safe.then_some(([at.x, at.y, 0.0], [radius, radius, 0.0]))
    }
}

/// The mean distance to a shape in two or three dimensions, from a point at an offset from its
/// centre.
fn mean_at(metric: &CheckedMetric, shape: &Shape, dimensions: usize, offset: [f64; 3]) -> f64 {
    fn in_space<const D: usize>(metric: &CheckedMetric, shape: Shape, offset: [f64; 3]) -> f64 {
        let [origin, point] =
            [[0.0; 3], offset].map(|at| Component::site(Point::<D>::from_axes(|axis| at[axis])));
        between(metric, &Component { shape, ..origin }, &point).value()
    }
    match dimensions {
        2 => in_space::<2>(metric, shape.clone(), offset),
        _ => in_space::<3>(metric, shape.clone(), offset),
    }
}

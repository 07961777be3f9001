//! The least and the greatest distance from a query to one shape.

use geom_core::internal::{Norm, OffsetDistance, Xy, clamp_to_valid, in_plane, xy};

use super::norm_extremes::{ball_extremes, segment_distance};
use crate::shapes::affine::AffineShape;
use crate::shapes::ellipse::extreme_offset;
use crate::shapes::query_offset::axis_offsets;
use crate::{Component, Position, Shape};

#[doc(hidden)]
impl<P: Position> Component<P> {
    /// Whether a shape is clearly farther than `distance` from the query. That is far quicker to
    /// tell than its [range](Self::distance_range), and is only tried where that is slow.
    #[inline]
    pub fn is_beyond(&self, norm: Norm, query: &P, sigmas: f64, distance: f64) -> bool {
        let Self { centre, shape, .. } = self;
        if norm == Norm::L2 && shape.is_round() {
            return false;
        }
        let to_centre = norm.distance(query, centre);
        let near = match shape.semi_axes() {
            Some([a, b]) if norm == Norm::L2 => {
                let [x, y] = self.query_offset(query, to_centre).offset();
                Norm::L2.length([x - sigmas * a, y - sigmas * b].map(|gap| gap.max(0.0)))
            }
            _ => to_centre - norm.stretch(P::DIMENSIONS) * shape.reach(sigmas),
        };
        near > distance + P::DISTANCE_SLACK * to_centre
    }

    /// The least and the greatest distance from the query to a shape, with Gaussians ending at
    /// `sigmas`. If the query is inside, the first is zero or less.
    #[inline]
    pub fn distance_range(&self, norm: Norm, query: &P, sigmas: f64) -> [OffsetDistance<P>; 2] {
        let Self { centre, shape, .. } = self;
        if norm == Norm::L2 && shape.is_round() {
            let (to_centre, reach) = (OffsetDistance::new(query, *centre), shape.reach(sigmas));
            return [to_centre.offset_by(-reach), to_centre.offset_by(reach)];
        }
        match shape.semi_axes() {
            _ if norm != Norm::L2 || const { P::DIMENSIONS != 2 } => {
                self.rounded_range(norm, query, sigmas)
            }
            Some([a, b]) => self.ellipse_range(query, [sigmas * a, sigmas * b]),
            None if const { P::FLAT } => self.outline_range(query),
            None => self.rounded_range(norm, query, sigmas),
        }
    }

    /// Passes on the distances to some convex sets, always in the same order. Outside the shape,
    /// the least of them is the distance to it.
    pub fn convex_distances(&self, norm: Norm, query: &P, sigmas: f64, mut each: impl FnMut(f64)) {
        let Shape::Polygon(_) = self.shape else {
            return each(self.distance_range(norm, query, sigmas)[0].value());
        };
        let at = self.centre.offset_to(query);
        for ends in AffineShape::new(&self.shape, sigmas).edges() {
            each(segment_distance(norm, ends.map(|end| end - at)));
        }
    }

    /// The range as two rounded lengths, where no exact form is known.
    fn rounded_range(&self, norm: Norm, query: &P, sigmas: f64) -> [OffsetDistance<P>; 2] {
        let Self { centre, shape, .. } = self;
        let lengths = match P::DIMENSIONS {
            _ if shape.is_point() => [norm.distance(query, centre); 2],
            2 => AffineShape::of_support(shape, sigmas).extremes(norm, -centre.offset_to(query)),
            _ => {
                let offset = axis_offsets(query, centre).map(f64::abs);
                ball_extremes(norm, &offset, shape.reach(sigmas))
            }
        };
        lengths.map(|length| OffsetDistance::length(query, length))
    }

    /// Corners, and the nearest points of level and upright edges, are positions, and so compare
    /// exactly.
    fn outline_range(&self, query: &P) -> [OffsetDistance<P>; 2] {
        let Self { centre, shape, .. } = self;
        let flat = |position: &P| Xy::from(in_plane(position));
        let (affine, at) = (AffineShape::new(shape, 0.0), flat(query));
        let to = |Xy { x, y }: Xy| {
            OffsetDistance::new(query, P::from_axes(|axis| clamp_to_valid([x, y][axis % 2])))
        };
        let of_edge = |[a, b]: [Xy; 2]| {
            let near = if a.x == b.x || a.y == b.y {
                let onto = |at: f64, a: f64, b: f64| at.clamp(a.min(b), a.max(b));
                to(xy(onto(at.x, a.x, b.x), onto(at.y, a.y, b.y)))
            } else if (at - a).dot(b - a) <= 0.0 {
                to(a)
            } else if (at - b).dot(a - b) <= 0.0 {
                to(b)
            } else {
                let height = (at - a).precise_cross(b - a).abs() / (b - a).length();
                OffsetDistance::length(query, height)
            };
            [near, to(a)]
        };
        let widen = |mut range: [OffsetDistance<P>; 2], [near, far]: [OffsetDistance<P>; 2]| {
            if near.compare(&range[0], query).is_lt() {
                range[0] = near;
            }
            if far.compare(&range[1], query).is_gt() {
                range[1] = far;
            }
            range
        };
        let moved = |by: Xy| move |ends: [Xy; 2]| of_edge(ends.map(|end| end + by));
        let found = match shape {
            Shape::Polygon(polygon) => polygon
                .given_edges()
                .map(moved(flat(centre) - polygon.centroid()))
                .reduce(widen),
            _ => affine.edges().map(moved(flat(centre))).reduce(widen),
        };
        let [near, far] = found.unwrap_or([to(flat(centre)); 2]);
        let has_area = affine.area_and_thinness().0 > 0.0;
        let inside = has_area && affine.contains(at - flat(centre));
        [if inside { to(at) } else { near }, far]
    }

    fn ellipse_range(&self, query: &P, [a, b]: [f64; 2]) -> [OffsetDistance<P>; 2] {
        let to_centre = OffsetDistance::new(query, self.centre);
        let relative = self.query_offset(query, to_centre.value());
        let [x, y] = relative.offset();
        let extreme = |side: f64| to_centre.offset_by(extreme_offset([a, b], &relative, side));
        let inside = x <= a && (x * b).powi(2) + (y * a).powi(2) <= (a * b).powi(2);
        let zero = OffsetDistance::length(query, 0.0);
        [if inside { zero } else { extreme(-1.0) }, extreme(1.0)]
    }
}

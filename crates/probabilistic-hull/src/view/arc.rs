//! A component as the range of directions that it fills, and the mass with which it blocks a ray.

use geom_core::internal::{Xy, xy};
use uncertain_models::internal::UnitShape;

use super::direction::{HALF, TURN, Ticks, direction, ticks_of};
use super::rays::SiteRay;
use crate::parts::{Mass, to_probability};

/// No shape is taken to be thinner than this fraction of its distance, which is 1e5 ticks.
const MIN_WIDTH: f64 = 1e-10;

/// More ticks than rounding can move the side of a shape.
const SLACK: Ticks = 8;

/// The directions from one number of ticks to a greater one.
pub(crate) type Span = [Ticks; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct AngularArc<'a> {
    pub(crate) mass: f64,
    pub(crate) slot: u32,
    start: Ticks,
    /// Less than half a turn, or else a whole one.
    width: Ticks,
    /// A site has none.
    pub(crate) shape: Option<ViewedShape<'a>>,
}

/// A shape with the query at the origin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ViewedShape<'a> {
    pub(crate) unit_shape: &'a UnitShape,
    centre: Xy,
    axes: [Xy; 2],
    /// The cross product of the axes, which is not zero.
    pub(crate) area: f64,
    /// Where the query is on the unit shape.
    pub(crate) viewpoint: Xy,
    reach: f64,
}

impl<'a> AngularArc<'a> {
    /// A site is passed in one tick. The tail passes it one tick late, so that of two sites on opposite
    /// rays each blocks the other.
    pub(super) fn site(ray: &SiteRay, start: Ticks) -> Self {
        Self {
            mass: to_probability(ray.mass),
            slot: ray.slot,
            start,
            width: 1,
            shape: None,
        }
    }

    pub(super) fn shape(mass: Mass, slot: usize, shape: ViewedShape<'a>) -> Self {
        let padded = |[first, last]: Span| (first - SLACK, (last - first + 2 * SLACK) & (TURN - 1));
        let sides = shape.sides().map(padded).filter(|&(_, width)| width < HALF);
        let (start, width) = sides.unwrap_or((0, TURN));
        Self {
            mass: to_probability(mass),
            slot: slot as u32,
            start,
            width,
            shape: Some(shape),
        }
    }

    /// How far the ray has turned when its tail gets where it was.
    #[inline]
    fn lag(&self) -> Ticks {
        HALF + Ticks::from(self.shape.is_none())
    }

    /// Whether the ray, and whether its tail, passes any of it within a span.
    #[inline]
    pub(crate) fn is_passed(&self, [from, to]: Span) -> [bool; 2] {
        [0, self.lag()].map(|lag| {
            let past = (from - self.start - lag) & (TURN - 1);
            past < self.width || past + (to - from) > TURN
        })
    }

    /// The mass that blocks a ray.
    #[inline]
    pub(crate) fn blocking(&self, ticks: Ticks) -> f64 {
        let past = (ticks - self.start) & (TURN - 1);
        let is_partial = |lag: Ticks| (past - lag - 1) & (TURN - 1) < self.width - 1;
        match &self.shape {
            Some(shape) if is_partial(0) || is_partial(HALF) => self.mass * shape.blocking(ticks),
            _ if past > 0 && past <= self.lag() => self.mass,
            _ => 0.0,
        }
    }

    /// No more than the mass that blocks any ray of a span, in which the ray and its tail both pass
    /// some. It is at most a quarter turn, and the `ends` are what blocks there.
    pub(crate) fn least_blocking(&self, span: Span, ends: [f64; 2]) -> f64 {
        let (Some(shape), least) = (&self.shape, ends[0].min(ends[1])) else {
            return 0.0;
        };
        let [first, last] = span.map(|ticks| shape.line(ticks).0);
        if !shape.unit_shape.edges().is_empty() {
            // A thin wedge holds at most half its angle times the square of its length.
            let angle = first.cross(last).abs().atan2(first.dot(last));
            let swept = 0.5 * angle * (shape.viewpoint.length() + shape.reach).powi(2);
            return (least - 0.5 * self.mass * swept / shape.unit_shape.area()).max(0.0);
        }
        // The line is farthest from the centre when it is square to it.
        let is_approaching = |normal: Xy| shape.area * normal.cross(shape.viewpoint) > 0.0;
        if is_approaching(first) && !is_approaching(last) {
            let distance = shape.viewpoint.length();
            return self.mass * shape.unit_shape.beyond(xy(1.0, 0.0), distance);
        }
        least
    }

    /// Where best to cut a span of at most a quarter turn, unless the arc is smooth there, with no peak
    /// that a few even samples could miss. The nearer to the middle, the better.
    pub(crate) fn cut(&self, span @ [from, to]: Span) -> Option<Ticks> {
        let (middle, mut best) = (from + (to - from) / 2, None::<Ticks>);
        let mut offer = |knot: Ticks| {
            let knot = from + ((knot - from) & (HALF - 1));
            let is_better = best.is_none_or(|best| (knot - middle).abs() < (best - middle).abs());
            if from < knot && knot < to && is_better {
                best = Some(knot);
            }
        };
        let Some(shape) = &self.shape else {
            (0..3).for_each(|step| offer(self.start + step));
            return best;
        };
        let is_even = shape.is_even(span);
        if self.width < TURN && !(is_even && shape.unit_shape.is_normal()) {
            offer(self.start);
            offer(self.start + self.width);
        }
        shape.for_each_knot(|way| offer(ticks_of(way)));
        best.or_else(|| (!is_even || shape.has_near_edge(span)).then_some(middle))
    }
}

impl<'a> ViewedShape<'a> {
    pub(super) fn new(unit_shape: &'a UnitShape, centre: Xy, axes: [Xy; 2], sigmas: f64) -> Self {
        let axes @ [first, second] = widened(axes, centre.length() / unit_shape.reach(1.0));
        let area = first.cross(second);
        Self {
            unit_shape,
            centre,
            axes,
            area,
            viewpoint: xy(second.cross(centre), centre.cross(first)) * area.recip(),
            reach: unit_shape.reach(sigmas),
        }
    }

    /// The line of a ray on the unit shape: a normal to its right, and the scalar product of that with any
    /// of its points. Within a quarter turn both are linear in the ticks.
    #[inline]
    pub(crate) fn line(&self, ticks: Ticks) -> (Xy, f64) {
        let way = direction(ticks);
        let normal = xy(self.axes[0].cross(way), self.axes[1].cross(way));
        (normal, way.cross(self.centre))
    }

    #[inline]
    fn blocking(&self, ticks: Ticks) -> f64 {
        let (normal, offset) = self.line(ticks);
        let inverse = normal.length().recip();
        self.unit_shape.beyond(normal * inverse, offset * inverse)
    }

    #[inline]
    fn stretch(&self, Xy { x, y }: Xy) -> Xy {
        self.axes[0] * x + self.axes[1] * y
    }

    /// The first and the last direction in which it lies, unless it surrounds the query.
    fn sides(&self) -> Option<Span> {
        let corners = self.unit_shape.edges().iter().map(|&[corner, _]| corner);
        if corners.len() == 0 {
            let tangent = (self.viewpoint.dot(self.viewpoint) - self.reach * self.reach).sqrt();
            let aside = self.stretch(self.viewpoint.left()) * self.reach.copysign(self.area);
            let along = self.centre * tangent;
            return (tangent > 0.0).then(|| [along + aside, along - aside].map(ticks_of));
        }
        let middle = ticks_of(self.centre);
        let turned = |corner: Xy| {
            let ticks = ticks_of(self.centre + self.stretch(corner));
            ((ticks - middle + HALF) & (TURN - 1)) - HALF
        };
        let widen = |[low, high]: Span, ticks: Ticks| [low.min(ticks), high.max(ticks)];
        let [low, high] = corners.map(turned).fold([0; 2], widen);
        (high - low < HALF).then_some([middle + low, middle + high])
    }

    /// Passes on the directions, other than its sides, in which a ray meets something sudden.
    fn for_each_knot(&self, mut visit: impl FnMut(Xy)) {
        let edges = self.unit_shape.edges();
        for &[corner, _] in edges {
            visit(self.centre + self.stretch(corner));
        }
        if self.unit_shape.is_peaked() {
            visit(self.centre);
        }
        // From just inside, a rim is nearly a corner.
        let is_rimmed = edges.is_empty() && !self.unit_shape.is_normal();
        if is_rimmed && (0.8..=1.0).contains(&self.viewpoint.dot(self.viewpoint)) {
            visit(self.stretch(self.viewpoint.left()));
        }
    }

    /// Whether the ray turns at a fairly even rate on the unit shape, by little more than a quarter turn,
    /// and across no more than 6 standard deviations.
    fn is_even(&self, span: Span) -> bool {
        let [(first, near), (last, far)] = span.map(|ticks| self.line(ticks));
        let (change, lengths) = (last - first, [first, last].map(Xy::length));
        change.length() <= 1.5 * lengths[0].min(lengths[1])
            && (!self.unit_shape.is_normal() || (near / lengths[0] - far / lengths[1]).abs() <= 6.0)
    }

    /// Whether the line crosses an edge at distances from the query that differ fourfold.
    fn has_near_edge(&self, [from, to]: Span) -> bool {
        let lines = [from, from + (to - from) / 2, to].map(|ticks| self.line(ticks));
        let [(first, _), (normal, offset), (last, _)] = lines;
        self.unit_shape.edges().iter().any(|&[p, q]| {
            let [one, other] = [first, last].map(|normal| normal.dot(q - p).abs());
            (normal.dot(p) < offset) != (normal.dot(q) < offset)
                && one.max(other) > 4.0 * one.min(other)
        })
    }
}

/// The axes, grown until they are [`MIN_WIDTH`] wide every way, at this distance in their own units.
fn widened(axes: [Xy; 2], distance: f64) -> [Xy; 2] {
    let lengths = axes.map(Xy::length);
    let longer = usize::from(lengths[1] > lengths[0]);
    let length = lengths[0].max(lengths[1]);
    let least = MIN_WIDTH * (distance + length);
    if length < least {
        let grown = axes.map(|axis| axis * (least / length));
        return thickened(grown, longer, 1.0);
    }
    thickened(axes, longer, least / length)
}

/// The axes, with the shorter one standing off the `longer` by at least this fraction of its length.
fn thickened(mut axes: [Xy; 2], longer: usize, fraction: f64) -> [Xy; 2] {
    let (long, short) = (axes[longer], axes[1 - longer]);
    let standing = long.cross(short) / long.dot(long);
    if standing.abs() < fraction {
        axes[1 - longer] = short + long.left() * (fraction.copysign(standing) - standing);
    }
    axes
}

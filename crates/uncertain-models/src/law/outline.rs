//! Distance to a polygon.
//!
//! The angle of a circle about the query that is inside is the signed angle of the boundary that is
//! outside the circle. Each edge is cut where it is nearest to the query, which leaves *stretches*
//! that a circle crosses once at most.

use geom_core::internal::Xy;
use numeric_core::simd::{Simd, SimdBase, SimdFloat, asin_of_root, f64x8};

use super::TINY;
use crate::component::Sight;
use crate::figure;

#[derive(Clone, Copy, Debug)]
pub(super) struct Outline {
    /// Where its stretches start and end in the list of all.
    stretches: [usize; 2],
    inverse_area: f64,
    distance: f64,
}

/// Part of an edge, followed away from the query.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    /// How much farther than the centre its ends are.
    span: [f64; 2],
    /// The distance to its line, negative if the edge runs clockwise about the query.
    height: f64,
    /// How far along the line it starts, from the point nearest to the query.
    start: f64,
    length: f64,
    /// The angle that it spans, with the sign of the height.
    angle: f64,
}

impl Outline {
    /// The law of a polygon enlarged by `scale`, and the offsets between which it has mass.
    pub(super) fn new(
        outline: &figure::Outline,
        scale: f64,
        sight: &Sight,
        stretches: &mut Vec<Stretch>,
    ) -> (Self, [f64; 2]) {
        let (centre, first) = (sight.to_centre(), stretches.len());
        // The difference of the squares, which does not cancel when the polygon is small.
        let offset = |at: Xy| {
            at.dot(centre * 2.0 + at) / ((centre + at).length() + sight.distance).max(TINY)
        };
        for [a, b] in outline.edges.iter().map(|ends| ends.map(|end| end * scale)) {
            let length = (b - a).length();
            let along = (b - a) * length.max(TINY).recip();
            let (height, at_a) = ((centre + a).cross(along), (centre + a).dot(along));
            let cut = (-at_a).clamp(0.0, length);
            let nearest = match cut < length {
                true => offset(a + along * cut),
                false => offset(b),
            };
            let halves = [(a, cut), (b, length - cut)].into_iter();
            stretches.extend(halves.filter(|half| half.1 > 0.0).map(|(end, length)| {
                let start = (at_a + cut).abs();
                Stretch {
                    span: [nearest, offset(end).max(nearest)],
                    height,
                    start,
                    length,
                    angle: libm::atan2(height * length, height * height + start * (start + length)),
                }
            }));
        }
        let own = &stretches[first..];
        let widen = |[near, far]: [f64; 2], s: &Stretch| [near.min(s.span[0]), far.max(s.span[1])];
        let [near, far] = own.iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen);
        let surrounds = own.iter().map(|stretch| stretch.angle).sum::<f64>() > 1.0;
        let law = Self {
            stretches: [first, stretches.len()],
            inverse_area: (outline.area * scale * scale).recip(),
            distance: sight.distance,
        };
        (law, [if surrounds { -sight.distance } else { near }, far])
    }

    pub(super) fn breaks(&self, stretches: &[Stretch]) -> impl Iterator<Item = f64> {
        self.own(stretches).iter().flat_map(|stretch| stretch.span)
    }

    /// The density at the distances `r`, which are `t` beyond the centre, and between two breaks.
    #[inline(always)]
    pub(super) fn density<S: Simd>(
        &self,
        simd: S,
        stretches: &[Stretch],
        r: f64x8<S>,
        t: f64x8<S>,
    ) -> f64x8<S> {
        // The last lane is the node nearest to the middle of the piece.
        let (middle, mut ahead, mut passed) = (t[7], 0.0, f64x8::splat(simd, 0.0));
        for stretch in self.own(stretches) {
            if middle < stretch.span[1] {
                ahead += stretch.angle;
                if middle > stretch.span[0] {
                    passed += stretch.angle_within(self.distance, r, t);
                }
            }
        }
        (ahead - passed) * r * self.inverse_area
    }

    #[inline(always)]
    fn own<'a>(&self, stretches: &'a [Stretch]) -> &'a [Stretch] {
        &stretches[self.stretches[0]..self.stretches[1]]
    }
}

impl Stretch {
    /// The angle from its start to where the circle crosses it, which is at most a right angle.
    #[inline(always)]
    fn angle_within<S: Simd>(&self, distance: f64, r: f64x8<S>, t: f64x8<S>) -> f64x8<S> {
        let Self { height, start, .. } = *self;
        let growth = ((t - self.span[0]) * (r + (distance + self.span[0]))).max(0.0);
        let step = (growth / ((growth + start * start).sqrt() + start).max(TINY)).min(self.length);
        let (across, along) = (step * height, (step + start) * start + height * height);
        let size = across.abs().max(along).max(TINY * TINY).recip();
        let (across, along) = (across * size, along * size);
        let radius = (across * across + along * along).sqrt().max(TINY);
        let half = asin_of_root::<S, true>(across * across / (radius * (radius + along) * 2.0));
        half * 2.0_f64.copysign(height)
    }
}

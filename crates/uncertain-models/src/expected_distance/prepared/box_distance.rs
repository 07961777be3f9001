//! The least or the greatest distance from a position to each of eight boxes.
//!
//! These kernels know no kind of position, so they are compiled once.

use std::f64::consts::PI;

use geom_core::EARTH_RADIUS;
use geom_core::internal::{Boxes, Norm};
use numeric_core::dispatch;
use numeric_core::simd::{
    Lanes, Select, Simd, SimdBase, SimdFloat, SimdLevel, asin_of_root, f64x8,
};

/// How distances are measured, and which end of a box is wanted.
#[derive(Clone, Copy, Debug)]
pub(super) struct BoxDistance {
    pub(super) level: SimdLevel,
    pub(super) norm: Norm,
    pub(super) is_flat: bool,
    pub(super) greatest: bool,
}

impl BoxDistance {
    /// From the position with these ambient coordinates.
    pub(super) fn distances(self, boxes: &Boxes<'_>, from: &[f64]) -> Lanes {
        if let Norm::Lp(_) = self.norm {
            return Lanes::from_fn(|lane| {
                let step = |(axis, &at): (usize, &f64)| match boxes.sides_of(lane, axis) {
                    [low, high] if self.greatest => (high - at).max(at - low),
                    [low, high] => (low - at).max(at - high).max(0.0),
                };
                self.norm.length(from.iter().enumerate().map(step))
            });
        }
        dispatch!(self.level, simd => {
            let chords = lengths(simd, self.norm, boxes, (from, 1.0), self.greatest);
            if self.is_flat { chords } else { arcs(simd, boxes, from, chords, self.greatest) }.into()
        })
    }
}

/// The norm of the least or the greatest steps from a point, times a sign, to each box.
#[inline(always)]
fn lengths<S: Simd>(
    simd: S,
    norm: Norm,
    boxes: &Boxes<'_>,
    (from, sign): (&[f64], f64),
    greatest: bool,
) -> f64x8<S> {
    let mut sum = f64x8::splat(simd, 0.0);
    for (axis, &at) in from.iter().enumerate() {
        let [low, high] = boxes.sides(simd, axis);
        let (to_low, to_high) = (low - sign * at, high - sign * at);
        let step = match greatest {
            true => to_high.max(-to_low),
            false => to_low.max(-to_high).max(0.0),
        };
        sum = match norm {
            Norm::L2 => step.mul_add(step, sum),
            Norm::L1 => sum + step,
            _ => sum.max(step),
        };
    }
    if norm == Norm::L2 { sum.sqrt() } else { sum }
}

/// The great-circle distances that go with chords. An arc is a convex function of its chord, so
/// the least holds for the centroid of a mixture too.
#[inline(always)]
fn arcs<S: Simd>(
    simd: S,
    boxes: &Boxes<'_>,
    from: &[f64],
    chords: f64x8<S>,
    greatest: bool,
) -> f64x8<S> {
    // A unit vector is off by a few epsilons, which matters near the antipode.
    let off = 8.0 * f64::EPSILON;
    // The centroid of a mixture is below the surface, by no more than its reach. Past a quarter
    // turn, the least chord to the antipode says more than the greatest from here.
    let (mut direct, mut back) = (chords - off, f64x8::splat(simd, f64::INFINITY));
    if greatest {
        direct = chords + boxes.reaches.load(simd) + off;
        back = lengths(simd, Norm::L2, boxes, (from, -1.0), false) - off;
    }
    let half = direct.min(back).max(0.0) * 0.5;
    let arcs = asin_of_root::<S, true>(half * half) * (2.0 * EARTH_RADIUS);
    direct.simd_lt(back).select(arcs, PI * EARTH_RADIUS - arcs)
}

//! The density of the distance to a rectangle, however thin: either uniform, or an elliptical
//! Gaussian within the box that holds its mass.
//!
//! Put the query at the origin, with x along the long axis and the centre in the first quadrant.
//! The density of the distance r is the Gaussian's integral round the circle of that radius. All
//! its mass is in a box a few standard deviations each way, and in each quadrant the circle meets
//! that box in one arc. Along the arc each coordinate crosses the box at most once, so a rule of
//! fixed size is enough, whatever the ratio of the axes. For a uniform box the arc's angle is all
//! that is needed.
//!
//! Points are written (u, v), from a base point on the long axis: the centre if the box lies to
//! one side of the query, and otherwise the foot of the perpendicular from the query, where the
//! density of a thin ellipse has its peak. The anchor is the distance to the base point.

use std::f64::consts::PI;

use numeric_core::DoubleDouble;
use numeric_core::internal::{RULE_32, RULE_64};
use numeric_core::simd::{
    Select, Simd, SimdBase, SimdFloat, SimdMask, asin_of_root, exp_of_negative, f64x8,
};

use super::gaussian::SIGMAS_IN_A_STEP;
use super::query_offset::{QueryOffset, TINY};

/// The least width of an ellipse of length `a` at a distance `d`, which a line is given.
///
/// A width b moves sqrt(b d) / 2a of a line's mass across the circle that touches it. The first
/// term keeps that below 1e-11. The second is the least that an anchor can resolve, and takes over
/// for a line shorter than 3e-4 of its distance.
fn least_width(a: f64, d: f64) -> f64 {
    (1e-22 * a * (a / a.max(d))).max(1e-29 * d)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RectangleDensity {
    centre: [f64; 2],
    sigmas: [f64; 2],
    /// The box extends this many standard deviations each way.
    cut: f64,
    /// The distance to the base point.
    anchor: f64,
    /// Its place on the long axis.
    base_x: f64,
    based_at_centre: bool,
    /// Whether the density is the same all over the box.
    pub(crate) is_uniform: bool,
}

impl RectangleDensity {
    /// A Gaussian with these standard deviations, which ends at `cut` of them.
    pub(crate) fn gaussian(relative: &QueryOffset, [a, b]: [f64; 2], cut: f64) -> Self {
        let centre @ [x, y] = relative.offset();
        let based_at_centre = x > cut * a;
        let distance = relative.distance;
        Self {
            centre,
            sigmas: [a, b.max(least_width(a, distance))],
            cut,
            anchor: if based_at_centre { distance } else { y },
            base_x: if based_at_centre { x } else { 0.0 },
            based_at_centre,
            is_uniform: false,
        }
    }

    /// A uniform box with these half sides, east and north.
    pub(crate) fn uniform(relative: &QueryOffset, mut halves: [f64; 2]) -> Self {
        let mut relative = *relative;
        relative.direction = relative.direction.map(f64::abs);
        if halves[0] < halves[1] {
            halves.reverse();
            relative.direction.reverse();
        }
        Self {
            is_uniform: true,
            ..Self::gaussian(&relative, halves, 1.0)
        }
    }

    /// The anchor, as precisely as the distance to the centre is known.
    pub(crate) fn anchor(&self, distance: DoubleDouble) -> DoubleDouble {
        let [x, y] = self.centre;
        if self.based_at_centre {
            distance
        } else if x < y {
            distance + -x * x / (distance.value() + y)
        } else {
            DoubleDouble::new(y)
        }
    }

    /// The offsets of the box's nearest point and farthest corner.
    pub(crate) fn span(&self) -> [f64; 2] {
        let ([u, v], base) = (self.sides(), self.base_x);
        let nearest = self.offset(u[0].max(-base), v[0].max(-self.centre[1]));
        [nearest, self.offset(u[1], v[1])]
    }

    /// The offsets of the corners, and of the points where a side is nearest to the query.
    pub(crate) fn breaks(&self) -> impl Iterator<Item = f64> {
        let ([[left, right], [bottom, top]], base) = (self.sides(), self.base_x);
        let heights = [bottom, top, bottom.max(-self.centre[1])];
        ([left, right, left.max(-base)].into_iter())
            .flat_map(move |u| heights.map(|v| self.offset(u, v)))
    }

    fn sides(&self) -> [[f64; 2]; 2] {
        let [a, b] = self.sigmas.map(|sigma| self.cut * sigma);
        let middle = self.centre[0] - self.base_x;
        [[middle - a, middle + a], [-b, b]]
    }

    /// How much farther a point is than the base point.
    fn offset(&self, u: f64, v: f64) -> f64 {
        let (base, y) = (self.base_x, self.centre[1]);
        let excess = u * (2.0 * base + u) + v * (2.0 * y + v);
        excess / (libm::hypot(base + u, y + v) + self.anchor).max(TINY)
    }

    /// The widest piece at offset `t`.
    ///
    /// A few short sigmas are always narrow enough. Past the foot of the perpendicular a piece
    /// may be wider, as long as it covers only a few long sigmas of the long axis, and keeps its
    /// distance from the foot, after which the density falls like an inverse square root.
    pub(crate) fn step(&self, t: f64) -> f64 {
        let ([_, y], [a, b], base) = (self.centre, self.sigmas, self.base_x);
        let past_foot = (t + base * base / (self.anchor + y).max(TINY)).max(0.0);
        let (r, along) = (y + past_foot, (past_foot * (past_foot + 2.0 * y)).sqrt());
        let excess = SIGMAS_IN_A_STEP * a * (2.0 * along + SIGMAS_IN_A_STEP * a);
        let long_step = excess / ((r * r + excess).sqrt() + r);
        long_step.min(4.0 * past_foot).max(SIGMAS_IN_A_STEP * b)
    }

    /// The density at the offsets `t`.
    #[inline(always)]
    pub(crate) fn density<S: Simd, const FINE: bool>(&self, simd: S, t: f64x8<S>) -> f64x8<S> {
        let ([x, y], [a, b], base) = (self.centre, self.sigmas, self.base_x);
        let excess = t * (t + 2.0 * self.anchor);
        let mut sum = f64x8::splat(simd, 0.0);
        let axis = |base, mean, sigma| RectangleAxis {
            base,
            mean,
            sigma,
            cut: self.cut,
        };
        // The other quadrants are the first, for the mirror images of the Gaussian.
        for [x, y] in [[x, y], [-x, y], [x, -y], [-x, -y]] {
            let (along, across) = (axis(base, x - base, a), axis(y, 0.0, b));
            if along.least() < along.greatest() && across.least() < across.greatest() {
                let arc = RectangleArc::through_box(simd, along, across, excess);
                if arc.tangent.simd_gt(0.0).any_true() {
                    sum += if self.is_uniform {
                        arc.angle() * (0.25 * PI)
                    } else {
                        arc.integrate::<FINE>(simd)
                    };
                }
            }
        }
        sum * (t + self.anchor).max(0.0) * (1.0 / (PI * a * b))
    }
}

/// One coordinate, measured from the base point, within the first quadrant.
#[derive(Clone, Copy)]
struct RectangleAxis {
    base: f64,
    mean: f64,
    sigma: f64,
    cut: f64,
}

impl RectangleAxis {
    #[inline(always)]
    fn least(&self) -> f64 {
        (self.mean - self.cut * self.sigma).max(-self.base)
    }

    #[inline(always)]
    fn greatest(&self) -> f64 {
        self.mean + self.cut * self.sigma
    }

    /// This coordinate on the circle where `other` has the given `value`, or the edge of the
    /// quadrant if the circle does not reach there. `excess` is r^2 less the anchor's square.
    #[inline(always)]
    fn on_circle<S: Simd>(&self, excess: f64x8<S>, other: &Self, value: f64) -> f64x8<S> {
        let rest = (excess - value * (2.0 * other.base + value)).max(-self.base * self.base);
        let root = (rest + self.base * self.base).sqrt();
        if self.base > 0.0 {
            rest / (root + self.base)
        } else {
            root - self.base
        }
    }
}

/// An anticlockwise arc from (u, v), with the tangent of half its angle.
struct RectangleArc<S: Simd> {
    along: RectangleAxis,
    across: RectangleAxis,
    u: f64x8<S>,
    v: f64x8<S>,
    tangent: f64x8<S>,
}

impl<S: Simd> RectangleArc<S> {
    /// The arc enters the box by its bottom or right side, and leaves by its top or left.
    #[inline(always)]
    fn through_box(simd: S, along: RectangleAxis, across: RectangleAxis, excess: f64x8<S>) -> Self {
        let at_bottom = along.on_circle(excess, &across, across.least());
        let at_right = across.on_circle(excess, &along, along.greatest());
        let bottom = f64x8::splat(simd, across.least());
        let u = at_bottom.min(along.greatest());
        let v = at_bottom.simd_gt(along.greatest()).select(at_right, bottom);

        let at_top = along.on_circle(excess, &across, across.greatest());
        let at_left = across.on_circle(excess, &along, along.least());
        let top = f64x8::splat(simd, across.greatest());
        let (last_u, last_v) = (at_top.max(along.least()), at_left.min(top));

        // Each coordinate gives the tangent. The one that moves more sigmas gives it accurately.
        let (left, up) = (u - last_u, last_v - v);
        let by_u = left / (v + last_v + 2.0 * across.base).max(TINY);
        let by_v = up / (u + last_u + 2.0 * along.base).max(TINY);
        let u_moves_more = (left.abs() * across.sigma).simd_gt(up.abs() * along.sigma);
        Self {
            along,
            across,
            u,
            v,
            tangent: u_moves_more.select(by_u, by_v).max(0.0).min(1.0),
        }
    }

    #[inline(always)]
    fn angle(&self) -> f64x8<S> {
        let squared = self.tangent * self.tangent;
        asin_of_root::<S, true>(squared / (squared + 1.0)) * 2.0
    }

    /// Half the integral of the unscaled Gaussian over the angle. With the tangent of half the
    /// angle as the variable, a turn needs no trigonometry.
    #[inline(always)]
    fn integrate<const FINE: bool>(&self, simd: S) -> f64x8<S> {
        // Across the whole box, 32 nodes are good to 1e-9.
        let rule = if FINE { &RULE_64[..] } else { &RULE_32[..] };
        let (x, y) = (self.u + self.along.base, self.v + self.across.base);
        let [per_a, per_b] = [self.along, self.across].map(|axis| 0.5_f64.sqrt() / axis.sigma);
        let (first_u, first_v) = ((self.u - self.along.mean) * per_a, self.v * per_b);
        let (u_by_sine, u_by_tangent) = (y * -per_a, x * -per_a);
        let (v_by_sine, v_by_tangent) = (x * per_b, y * -per_b);
        let mut sum = f64x8::splat(simd, 0.0);
        for &(node, weight) in rule {
            let tangent = self.tangent * node;
            let scale = tangent.mul_add(tangent, 1.0).recip();
            let sine = (tangent + tangent) * scale;
            let u = sine.mul_add(tangent.mul_add(u_by_tangent, u_by_sine), first_u);
            let v = sine.mul_add(tangent.mul_add(v_by_tangent, v_by_sine), first_v);
            sum = exp_of_negative::<S, FINE>(u.mul_add(u, v * v)).mul_add(scale * weight, sum);
        }
        sum * self.tangent
    }
}

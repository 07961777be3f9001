//! A shape's mass in any polygon, as a sum over the triangles between its centre and each edge.
//!
//! The triangles are signed, so the polygon need not be convex or hold the centre.

use std::f64::consts::TAU;

use geom_core::internal::Xy;
use numeric_core::dispatch;
use numeric_core::internal::RULE_16;
use numeric_core::simd::{LANES, Simd, SimdBase, SimdLevel, exp_mean, f64x8};

use crate::Shape;
use crate::shapes::affine::{AffineBase, AffineShape, Outline, RadialProfile, half_chord};

/// The mass of a shape in the plane that is not a point, in triangles with a corner at its centre.
#[derive(Clone, Copy, Debug)]
pub struct TriangleFan<'a> {
    affine: AffineShape<'a>,
    level: SimdLevel,
}

impl<'a> TriangleFan<'a> {
    /// Gaussians end at `sigmas` standard deviations, and what is left of them has mass 1.
    #[inline]
    pub fn new(level: SimdLevel, shape: &'a Shape, sigmas: f64) -> Self {
        Self::of(level, AffineShape::new(shape, sigmas))
    }

    #[inline]
    pub(crate) fn of(level: SimdLevel, affine: AffineShape<'a>) -> Self {
        Self { affine, level }
    }

    /// A radius that holds all the mass.
    #[inline]
    pub fn reach(&self) -> f64 {
        self.affine.reach()
    }

    /// Its direction, if it has no width.
    #[inline]
    pub fn line(&self) -> Option<Xy> {
        let AffineShape { scale, axis, .. } = self.affine;
        ((scale.x == 0.0) != (scale.y == 0.0))
            .then(|| if scale.y == 0.0 { axis } else { axis.left() })
    }

    /// The mass in the triangle from the centre to `a` to `b`, negative if that runs clockwise.
    pub fn triangle(&self, a: Xy, b: Xy) -> f64 {
        let (a, b) = (self.affine.locate(a), self.affine.locate(b));
        // From the nearer corner, a very long edge keeps its distance from the centre.
        let cross = if a.dot(a) < b.dot(b) { a } else { b }.cross(b - a);
        match self.affine.base {
            _ if cross == 0.0 => 0.0,
            AffineBase::Round(profile) => of_profile(self.level, profile, [a, b], cross),
            AffineBase::Outline(outline) if cross > 0.0 => of_outline(outline, [a, b], cross),
            AffineBase::Outline(outline) => -of_outline(outline, [b, a], -cross),
        }
    }

    /// The mass in the polygon with these corners, which run anticlockwise.
    pub fn polygon(&self, corners: &[Xy]) -> f64 {
        let next = corners.iter().cycle().skip(1);
        (corners.iter().zip(next).map(|(&a, &b)| self.triangle(a, b))).sum()
    }
}

/// With H the mass within a distance, it is the integral of H over the angle, over a full turn.
/// Where the edge is beyond the rim, H is 1.
fn of_profile(level: SimdLevel, profile: RadialProfile, [a, b]: [Xy; 2], cross: f64) -> f64 {
    let length = (b - a).length();
    let (height, along) = (cross / length, (b - a) * length.recip());
    let (first, last, rim) = (a.dot(along), b.dot(along), half_chord(height));
    let angle = |from: f64, to: f64| match from < to {
        true => libm::atan2(height * (to - from), height * height + from * to),
        false => 0.0,
    };
    let (from, to) = (first.max(-rim), last.min(rim));
    if from >= to {
        return angle(first, last) / TAU;
    }
    let inside = match profile {
        RadialProfile::Uniform => to - from,
        RadialProfile::InverseDistance => {
            libm::asinh(to / height.abs()) - libm::asinh(from / height.abs())
        }
        RadialProfile::Gaussian { steepness, mass } => {
            steepness / mass * gaussian_edge(level, steepness, height, [from, to])
        }
    };
    (angle(first, from) + height * inside + angle(to, last)) / TAU
}

/// The integral along an edge of (1 - exp(-x)) / x, where x is steepness r^2.
pub(super) fn gaussian_edge(level: SimdLevel, steepness: f64, height: f64, ends: [f64; 2]) -> f64 {
    dispatch!(level, simd => on_panels(simd, steepness, height, ends))
}

/// On a panel of six standard deviations, 16 nodes are good to 1e-13.
#[inline(always)]
fn on_panels<S: Simd>(simd: S, steepness: f64, height: f64, [from, to]: [f64; 2]) -> f64 {
    let sigmas = (to - from) * (2.0 * steepness).sqrt();
    let panels = (sigmas / 6.0).ceil().max(1.0);
    let (width, mut sum) = ((to - from) / panels, f64x8::splat(simd, 0.0));
    for rule in RULE_16.as_chunks::<LANES>().0 {
        let nodes = f64x8::from_fn(simd, |lane| rule[lane].0);
        let weights = f64x8::from_fn(simd, |lane| rule[lane].1);
        for done in 0..panels as u32 {
            let along = (nodes + f64::from(done)) * width + from;
            sum += exp_mean((along * along + height * height) * steepness) * weights;
        }
    }
    sum.reduce_sum() * width
}

/// The outline is a signed sum of such triangles too. Each of its edges is cut to the wedge
/// between `a` and `b`, and what lies beyond the far side is drawn back onto that side.
fn of_outline(outline: &Outline, [a, b]: [Xy; 2], cross: f64) -> f64 {
    let side = b - a;
    let twice_area = |edge: [Xy; 2]| {
        let within =
            clip_edge(edge, |at| a.cross(at)).and_then(|edge| clip_edge(edge, |at| at.cross(b)))?;
        let near = clip_edge(within, |at| cross - at.cross(side)).map_or(0.0, |[p, q]| p.cross(q));
        let far = clip_edge(within, |at| at.cross(side) - cross).map_or(0.0, |ends| {
            let [p, q] = ends.map(|at| at * (cross / at.cross(side).max(cross)));
            p.cross(q)
        });
        // An edge that lies along the far side is kept by both.
        let both = within.iter().all(|at| at.cross(side) == cross);
        Some(if both { near } else { near + far })
    };
    let areas = outline.edges.iter().copied().filter_map(twice_area);
    areas.sum::<f64>() / (2.0 * outline.area)
}

/// The part of an edge on which a linear function is not negative.
#[inline]
pub(crate) fn clip_edge([p, q]: [Xy; 2], level: impl Fn(Xy) -> f64) -> Option<[Xy; 2]> {
    let (at_p, at_q) = (level(p), level(q));
    let crossing = || p + (q - p) * (at_p / (at_p - at_q));
    match (at_p >= 0.0, at_q >= 0.0) {
        (true, true) => Some([p, q]),
        (true, false) => Some([p, crossing()]),
        (false, true) => Some([crossing(), q]),
        (false, false) => None,
    }
}

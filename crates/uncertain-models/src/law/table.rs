//! The law of any shape under any norm, tabulated from its mass in balls.
//!
//! Where the density breaks depends on how the ball's sides and corners meet the shape's, and is
//! not worked out. The distribution function is interpolated instead, on pieces that are halved
//! until a polynomial fits. It only rises, so no mass can hide between the nodes.

use std::array;
use std::f64::consts::PI;
use std::sync::LazyLock;

use geom_core::Position;
use geom_core::internal::Norm;
use numeric_core::DoubleDouble;
use numeric_core::simd::{Simd, SimdBase, SimdLevel, f64x8};

use super::{Form, Law, SMALLEST_SPREAD};
use crate::Component;
use crate::component::Sight;
use crate::figure::{Base, Figure, TriangleFan};
use crate::flat_side::FlatSide;
use crate::solid::Solid;

const DEGREE: usize = 8;

/// The cosines of the multiples of pi over the degree, round a full turn.
static COSINES: LazyLock<[f64; 2 * DEGREE]> =
    LazyLock::new(|| array::from_fn(|k| libm::cos(PI * k as f64 / DEGREE as f64)));

/// A curved ball is placed to 1e-16 of its radius. So a shape is seen from at most this many of
/// its sizes away, where the ball's curve and its rounding each move 1e-8 of the mass.
const FARTHEST: f64 = 1e8;

/// How laws are tabulated in one race.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Table {
    pub(crate) path: SimdLevel,
    pub(crate) norm: Norm,
    /// Where Gaussians end.
    pub(crate) sigmas: f64,
    /// Nothing beyond this distance matters.
    pub(crate) limit: f64,
    /// The error allowed in a distribution function.
    pub(crate) tolerance: f64,
}

impl Table {
    /// Passes on the pieces of the law of a component whose centre is `anchor` away, leaving out
    /// what lies along a flat `side`.
    pub(crate) fn pieces<P: Position>(
        &self,
        query: &P,
        part: &Component<P>,
        anchor: DoubleDouble,
        side: Option<FlatSide<P>>,
        add: &mut dyn FnMut(Law),
    ) {
        let (norm, mut figure) = (self.norm, Figure::new(&part.shape, self.sigmas));
        figure.scale = figure.scale * (SMALLEST_SPREAD * anchor.value() / figure.reach()).max(1.0);
        let reach = figure.reach() * norm.stretch(P::DIMENSIONS);
        let is_square = P::DIMENSIONS == 2 && norm.is_square();
        let (nearer, rounding) = match anchor.value().min(FARTHEST * reach) {
            _ if is_square || anchor == DoubleDouble::ZERO => (1.0, reach),
            distance => (distance / anchor.value(), distance + reach),
        };
        let thinness = match figure.base {
            Base::Outline(outline) => outline.thinness,
            Base::Round(_) => 1.0,
        };
        let noise = 16.0 * f64::EPSILON * thinness * rounding / reach;
        let tolerance = self.tolerance.max(noise).min(0.01);
        let (fan, offset) = (
            TriangleFan::of(self.path, figure),
            -part.centre.offset_to(query) * nearer,
        );
        let steps = Sight::steps(query, &part.centre).map(|step| step * nearer);
        let solid = Solid::new(norm, steps, figure.reach() / self.sigmas);
        let mut fit = Fit {
            mass: &|t| match P::DIMENSIONS {
                2 => fan.ball(norm, offset, t, tolerance / 2.0),
                _ => solid.ball((norm.length(steps) + t).max(0.0), tolerance / 2.0),
            },
            anchor,
            tolerance,
            rounding: 16.0 * f64::EPSILON * rounding,
            add,
        };
        let (start, before) = side.map_or((-reach.min(anchor.value()), 0.0), |side| {
            (side.rest, side.mass)
        });
        let ends = [
            start,
            reach.min(DoubleDouble::new(self.limit.min(f64::MAX)) - anchor),
        ];
        if ends[0] < ends[1] {
            fit.piece(ends, [before, (fit.mass)(ends[1])]);
        }
    }
}

struct Fit<'a> {
    mass: &'a dyn Fn(f64) -> f64,
    anchor: DoubleDouble,
    tolerance: f64,
    /// How well an offset is known.
    rounding: f64,
    add: &'a mut dyn FnMut(Law),
}

impl Fit<'_> {
    /// Fits the offsets from `low` to `high`, given the masses within them.
    fn piece(&mut self, [low, high]: [f64; 2], [first, last]: [f64; 2]) {
        let (middle, half, rise) = (0.5 * (low + high), 0.5 * (high - low), last - first);
        if rise == 0.0 {
            return;
        }
        let mut series = [0.0; DEGREE + 1];
        series[1] = 0.5 * rise;
        if rise > self.tolerance / 4.0 && half > self.rounding {
            let masses = array::from_fn(|k| match k {
                0 => last,
                DEGREE => first,
                _ => (self.mass)(middle + half * COSINES[k]),
            });
            series = chebyshev(&masses);
            // At a kink the terms fall as the square of the degree, and the rest add up to a few
            // times the last.
            let error = 4.0 * (series[DEGREE - 1].abs() + series[DEGREE].abs());
            if error > self.tolerance + rise * self.rounding / half {
                self.piece([low, middle], [first, masses[DEGREE / 2]]);
                return self.piece([middle, high], [masses[DEGREE / 2], last]);
            }
        }
        let form = Form::Polynomial(Polynomial::slope_of(&series, half));
        let (start, end) = (self.anchor + low, self.anchor + high);
        (self.add)(Law {
            form,
            anchor: start + half,
            start: start.max(DoubleDouble::ZERO),
            kink: end,
            end,
        });
    }
}

/// The Chebyshev series through values at the extremes of its last term, from 1 down to -1.
fn chebyshev(values: &[f64; DEGREE + 1]) -> [f64; DEGREE + 1] {
    let halved = |k: usize| if k.is_multiple_of(DEGREE) { 0.5 } else { 1.0 };
    array::from_fn(|n| {
        let term = |k: usize| halved(k) * (values[k] - values[0]) * COSINES[n * k % (2 * DEGREE)];
        halved(n) * 2.0 / DEGREE as f64 * (0..=DEGREE).map(term).sum::<f64>()
    })
}

/// A density as a Chebyshev series about its anchor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Polynomial {
    series: [f64; DEGREE],
    inverse_half: f64,
}

impl Polynomial {
    fn slope_of(of: &[f64; DEGREE + 1], half: f64) -> Self {
        let mut series: [f64; DEGREE] = array::from_fn(|n| {
            let above = (n + 1..=DEGREE).step_by(2);
            above.map(|k| 2.0 * k as f64 * of[k] / half).sum()
        });
        series[0] *= 0.5;
        Self {
            series,
            inverse_half: half.recip(),
        }
    }

    /// By Clenshaw's recurrence.
    #[inline(always)]
    pub(super) fn density<S: Simd>(&self, simd: S, t: f64x8<S>) -> f64x8<S> {
        let x = (t * self.inverse_half).max(-1.0).min(1.0);
        let (mut last, mut before) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, 0.0));
        for &term in self.series[1..].iter().rev() {
            (last, before) = ((x + x) * last - before + term, last);
        }
        x * last - before + self.series[0]
    }
}

//! The law of any shape under any norm, tabulated from its mass in balls.
//!
//! Where the density breaks depends on how the ball's sides and corners meet the shape's, and is
//! not worked out. The distribution function is interpolated instead, on pieces that are halved
//! until a polynomial fits. It only rises, so no mass can hide between the nodes.

use std::array;

use geom_core::internal::{Norm, Xy};
use numeric_core::DoubleDouble;
use numeric_core::simd::SimdLevel;

use super::chebyshev::{COSINES, ChebyshevDensity, DEGREE, chebyshev_series};
use super::density::{DistanceDensity, SMALLEST_SPREAD};
use crate::mass::fan::TriangleFan;
use crate::shapes::affine::AffineShape;
use crate::shapes::gaussian_3d::Gaussian3d;
use crate::shapes::query_offset::axis_offsets;
use crate::support::flat_side::FlatSide;
use crate::{Component, Position, Shape};

/// A curved ball is placed to 1e-16 of its radius. So a shape is seen from at most this many of
/// its sizes away, where the ball's curve and its rounding each move 1e-8 of the mass.
const FARTHEST: f64 = 1e8;

/// How densities are tabulated for one query.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tabulation {
    pub(crate) level: SimdLevel,
    pub(crate) norm: Norm,
    pub(crate) dimensions: usize,
    /// Where Gaussians end.
    pub(crate) sigmas: f64,
    /// Nothing beyond this distance matters.
    pub(crate) limit: f64,
    /// The error allowed in a distribution function.
    pub(crate) tolerance: f64,
}

impl Tabulation {
    /// Passes on the pieces of the law of a component whose centre is `anchor` away, leaving out
    /// what lies along a flat `side`.
    pub(crate) fn pieces<P: Position>(
        &self,
        query: &P,
        part: &Component<P>,
        anchor: DoubleDouble,
        side: Option<FlatSide<P>>,
        add: &mut dyn FnMut(DistanceDensity),
    ) {
        let offset = -part.centre.offset_to(query);
        let steps = axis_offsets(query, &part.centre);
        let side = side.map(|side| (side.rest, side.mass));
        self.fit(&part.shape, (offset, steps), anchor, side, add);
    }

    /// The same, given the centre's offset from the query in the shape's plane and along the axes.
    fn fit(
        &self,
        shape: &Shape,
        (offset, steps): (Xy, [f64; 3]),
        anchor: DoubleDouble,
        side: Option<(f64, f64)>,
        add: &mut dyn FnMut(DistanceDensity),
    ) {
        let (norm, mut affine) = (self.norm, AffineShape::new(shape, self.sigmas));
        affine.scale = affine.scale * (SMALLEST_SPREAD * anchor.value() / affine.reach()).max(1.0);
        let reach = affine.reach() * norm.stretch(self.dimensions);
        let is_square = self.dimensions == 2 && norm.is_square();
        let (nearer, rounding) = match anchor.value().min(FARTHEST * reach) {
            _ if is_square || anchor == DoubleDouble::ZERO => (1.0, reach),
            distance => (distance / anchor.value(), distance + reach),
        };
        let noise = 16.0 * f64::EPSILON * affine.base_thinness() * rounding / reach;
        let tolerance = self.tolerance.max(noise).min(0.01);
        let (fan, offset) = (TriangleFan::of(self.level, affine), offset * nearer);
        let steps = steps.map(|step| step * nearer);
        let gaussian = Gaussian3d::new(norm, steps, affine.reach() / self.sigmas);
        let mut fit = PiecewiseFit {
            mass: &|t| match self.dimensions {
                2 => fan.mass_in_ball(norm, offset, t, tolerance / 2.0),
                _ => gaussian.mass_in_ball((norm.length(steps) + t).max(0.0), tolerance / 2.0),
            },
            anchor,
            tolerance,
            rounding: 16.0 * f64::EPSILON * rounding,
            add,
        };
        let (start, before) = side.unwrap_or((-reach.min(anchor.value()), 0.0));
        let end = reach.min(DoubleDouble::new(self.limit.min(f64::MAX)) - anchor);
        if start < end {
            fit.piece([start, end], [before, (fit.mass)(end)]);
        }
    }
}

struct PiecewiseFit<'a> {
    mass: &'a dyn Fn(f64) -> f64,
    anchor: DoubleDouble,
    tolerance: f64,
    /// How well an offset is known.
    rounding: f64,
    add: &'a mut dyn FnMut(DistanceDensity),
}

impl PiecewiseFit<'_> {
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
            series = chebyshev_series(&masses);
            // At a kink the terms fall as the square of the degree, and the rest add up to a few
            // times the last.
            let error = 4.0 * (series[DEGREE - 1].abs() + series[DEGREE].abs());
            if error > self.tolerance + rise * self.rounding / half {
                self.piece([low, middle], [first, masses[DEGREE / 2]]);
                return self.piece([middle, high], [masses[DEGREE / 2], last]);
            }
        }
        let (density, start) = (ChebyshevDensity::slope_of(&series, half), self.anchor + low);
        let span = [start, self.anchor + high];
        (self.add)(DistanceDensity::tabulated(density, start + half, span));
    }
}

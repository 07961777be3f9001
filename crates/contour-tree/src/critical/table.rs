//! The trapezoid rule when every vertex has the same sigma.
//!
//! The probabilities that a neighbour is below the nodes are then equally spaced values of one function,
//! shifted by the difference of the means. The whole steps of that shift choose a place in a table, the
//! next five bits choose a row, and Taylor's formula covers the rest.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use numeric_core::simd::{LANES, Simd, SimdBase, SimdFloat, f64x8};

use super::ring::LinkChanges;
use super::trapezoid::TrapezoidRule;
use crate::height::normal_below;

/// The most neighbours for which so few nodes are enough.
pub(super) const MAX_NEIGHBOURS: usize = 8;

const VECTORS: usize = 3;
const NODES: usize = VECTORS * LANES;

/// The rows to a step of 0.45. The third derivative is at most 0.4, so a parabola is off by no more than
/// 0.4 (0.45 / 64)³ / 6, or 2.4e-8, for each neighbour.
const ROWS: usize = 32;

/// Shifts stop at so many rows, or 10.8 sigmas. Two such vertices change places with a probability of 1e-14.
const MAX_SHIFT: f64 = (NODES * ROWS) as f64;

/// The three coefficients at each place.
#[derive(Debug)]
#[repr(align(64))]
struct TaylorRow([[f64; 3 * NODES]; 3]);

#[derive(Debug)]
pub(super) struct ShiftTable {
    rule: TrapezoidRule,
    rows: Box<[TaylorRow; ROWS]>,
}

pub(super) static SHIFT_TABLE: LazyLock<ShiftTable> = LazyLock::new(ShiftTable::new);

impl ShiftTable {
    fn new() -> Self {
        let rule = TrapezoidRule::new(VECTORS);
        let (first, unit) = (rule.nodes[0].0[0], rule.step / ROWS as f64);
        let taylor = |x: f64| {
            let slope = unit * libm::exp(-0.5 * x * x) / TAU.sqrt();
            [normal_below(x), slope, -0.5 * unit * x * slope]
        };
        let row = |row: usize| {
            let at = |place: usize| first + unit * ((place * ROWS + row) as f64 - MAX_SHIFT);
            TaylorRow([0, 1, 2].map(|term| std::array::from_fn(|place| taylor(at(place))[term])))
        };
        let rows = Box::new(std::array::from_fn(row));
        Self { rule, rows }
    }

    /// The rows of shift for each unit of height.
    pub(super) fn scale(&self, sigma: f64) -> f64 {
        ROWS as f64 / (self.rule.step * sigma)
    }

    #[inline(always)]
    pub(super) fn integrate<S: Simd>(
        &self,
        simd: S,
        (means, scale): (&[f64], f64),
        vertex: u32,
        link: &[u32],
    ) -> [f64; 3] {
        let shift = |other: u32| match means.get(other as usize) {
            Some(mean) => (means[vertex as usize] - mean) * scale,
            None => MAX_SHIFT,
        };
        let [a, b, c] = self.below(simd, shift(link[0]));
        let mut rings = [
            LinkChanges::lanes(a),
            LinkChanges::lanes(b),
            LinkChanges::lanes(c),
        ];
        for &other in &link[1..] {
            let lower = self.below(simd, shift(other));
            for vector in 0..VECTORS {
                rings[vector].push(lower[vector]);
            }
        }
        let mut sums = [f64x8::splat(simd, 0.0); 3];
        for (ring, weights) in rings.iter().zip(&self.rule.weights[..VECTORS]) {
            ring.add_to(&mut sums, weights);
        }
        let [a, b, c] = sums;
        [a.reduce_sum(), b.reduce_sum(), c.reduce_sum()]
    }

    /// The probability that a neighbour is below each node, if its mean is so many rows below the vertex's.
    #[inline(always)]
    fn below<S: Simd>(&self, simd: S, shift: f64) -> [f64x8<S>; VECTORS] {
        // Adding this rounds to a whole number of rows from the table's start, left in the last bits.
        const ROUNDER: f64 = (1_u64 << 52) as f64 + MAX_SHIFT;
        let shift = shift.clamp(-MAX_SHIFT, MAX_SHIFT);
        let rounded = shift + ROUNDER;
        let whole = rounded.to_bits() as u32 as usize;
        let rest = shift - (rounded - ROUNDER);
        let (TaylorRow(terms), first) = (&self.rows[whole % ROWS], (whole / ROWS).min(2 * NODES));
        let mut lower = [f64x8::splat(simd, 0.0); VECTORS];
        for (vector, lower) in lower.iter_mut().enumerate() {
            let places = first + vector * LANES..first + (vector + 1) * LANES;
            let value = f64x8::from_slice(simd, &terms[0][places.clone()]);
            let slope = f64x8::from_slice(simd, &terms[1][places.clone()]);
            let curvature = f64x8::from_slice(simd, &terms[2][places]);
            *lower = curvature.mul_add(rest, slope).mul_add(rest, value);
        }
        lower
    }
}

//! One piece of the integral, for all objects at once.
//!
//! Only densities are evaluated. Each object's survival at the nodes comes from integrating the
//! polynomial through its densities. That makes the piece one step of Gauss collocation on the
//! differential equations of the survivals, whose result has the full order of the Gauss rule,
//! although the survivals inside it have only half. No distribution function is needed, and for
//! most shapes none has a closed form.

use numeric_core::DoubleDouble;
use numeric_core::simd::{Lanes, Simd, SimdBase, f64x8};

use super::candidates::{CandidateSet, any_of};
use super::nodes::{
    BackwardPass, NODES, NodeTables, NodeValues, even_and_odd, load, scaled, store, times,
};
use crate::distance_law::density::{DistanceDensity, NodeRadii};
use crate::shapes::polygon::MonotoneEdge;

/// A component whose distance has a density.
#[derive(Clone, Copy, Debug)]
pub(super) struct ContinuousPart {
    pub(super) candidate: usize,
    pub(super) probability: f64,
    pub(super) density: DistanceDensity,
}

impl ContinuousPart {
    #[inline(always)]
    pub(super) fn new(candidate: usize, probability: f64, density: DistanceDensity) -> Self {
        Self {
            candidate,
            probability,
            density,
        }
    }
}

/// A range of distances.
#[derive(Clone, Copy, Debug)]
pub(super) struct IntegralPiece {
    pub(super) from: DoubleDouble,
    pub(super) width: f64,
    /// Whether some density is like a square root at or near the left end, and the right.
    pub(super) rough_ends: [bool; 2],
}

impl IntegralPiece {
    /// Whether it is too narrow for its middle to be told from its ends. Every step is
    /// wider, so this only guards against halving for ever.
    #[inline(always)]
    pub(super) fn is_indivisible(&self) -> bool {
        self.width <= 1e-30 * self.from.value() + 1e-130
    }
}

/// What integrating a piece gave, in units of probability.
#[derive(Clone, Copy, Debug)]
pub(super) struct PieceResult {
    /// The probability that some object wins in the piece.
    pub(super) won: f64,
    /// The size of the highest terms in the integrands.
    pub(super) roughness: f64,
    /// How far the wins are from the loss of survival, beyond rounding. They should be equal.
    pub(super) imbalance: f64,
    /// The joint survival afterwards.
    pub(super) survival: f64,
}

/// Scratch space, which holds the results of the last piece until they are committed.
#[derive(Clone, Debug, Default)]
pub(super) struct PieceIntegrator {
    /// Only the first `used` are current.
    rows: Vec<PieceRow>,
    used: usize,
    /// For each candidate, the row that it last had.
    row_of: Vec<usize>,
}

/// One candidate's part in a piece.
#[derive(Clone, Copy, Debug, Default)]
struct PieceRow {
    /// Its mass at each node, and later that times the survival of the rows before it.
    mass: [Lanes; 2],
    /// The even and odd parts of its mass.
    parts: [Lanes; 2],
    /// The survival of all its copies at each node.
    factor: [Lanes; 2],
    candidate: usize,
    survival: f64,
    won: f64,
}

impl PieceRow {
    #[inline(always)]
    fn set_mass<S: Simd>(&mut self, mass: NodeValues<S>) {
        (self.mass, self.parts) = (store(mass), store(even_and_odd(mass)));
    }
}

impl PieceIntegrator {
    /// Makes room for this many candidates and parts.
    #[inline]
    pub(super) fn prepare(&mut self, objects: usize, parts: usize) {
        self.row_of.resize(objects.max(self.row_of.len()), 0);
        self.rows
            .resize_with(parts.max(self.rows.len()), PieceRow::default);
    }

    /// Integrates over a piece, in which only the `active` parts have mass.
    #[inline(always)]
    pub(super) fn integrate<S: Simd, const FINE: bool>(
        &mut self,
        simd: S,
        candidates: &CandidateSet,
        (parts, monotone_edges): (&[ContinuousPart], &[MonotoneEdge]),
        active: &[usize],
        piece: &IntegralPiece,
    ) -> PieceResult {
        let nodes = &*NODES;
        let layout = nodes.layout(piece.rough_ends);
        let ahead = scaled(load(simd, &layout.positions), piece.width);
        let radii = NodeRadii::new(piece.from, ahead);
        let weights = scaled(load(simd, &layout.weights), piece.width);
        let (rows, row_of, mut used) = (self.rows.as_mut_slice(), self.row_of.as_mut_slice(), 0);
        for &index in active {
            let part = &parts[index];
            let (candidate, probability) = (part.candidate, part.probability);
            let density = (part.density).density::<S, FINE>(simd, &radii, monotone_edges);
            let mass = times(density, scaled(weights, probability));
            // The components of one mixture share a row.
            if probability < 1.0 {
                let row = rows[..used].get_mut(row_of[candidate]);
                if let Some(row) = row.filter(|row| row.candidate == candidate) {
                    let before = load(simd, &row.mass);
                    row.set_mass([before[0] + mass[0], before[1] + mass[1]]);
                    continue;
                }
                row_of[candidate] = used;
            }
            rows[used].candidate = candidate;
            rows[used].set_mass(mass);
            used += 1;
        }
        self.used = used;
        let [before, after] = self.survivals(simd, nodes, candidates);
        let inactive = candidates.survival / before;
        let (won, roughness) = self.wins(simd, nodes, inactive);
        let (survival, rounding) = (inactive * after, 8.0 * f64::EPSILON * (used + 8) as f64);
        PieceResult {
            won,
            roughness,
            imbalance: (candidates.survival - survival - won).abs() - rounding,
            survival,
        }
    }

    /// Accepts the last piece.
    #[inline]
    pub(super) fn commit(&self, candidates: &mut CandidateSet, outcome: &PieceResult) {
        for row in &self.rows[..self.used] {
            let candidate = &mut candidates.objects[row.candidate];
            candidate.survival = row.survival;
            candidate.won += row.won;
        }
        candidates.survival = outcome.survival;
    }

    /// The forward pass. Returns the product of the rows' factors before the piece and after it.
    #[inline(always)]
    fn survivals<S: Simd>(
        &mut self,
        simd: S,
        nodes: &NodeTables,
        candidates: &CandidateSet,
    ) -> [f64; 2] {
        let mut before = [f64x8::splat(simd, 1.0); 2];
        let mut joint = [1.0; 2];
        for row in &mut self.rows[..self.used] {
            let object = &candidates.objects[row.candidate];
            let (copies, survival) = (object.copies, object.survival);
            let mut mass = load(simd, &row.mass);
            let (passed, total) = nodes.running_total(simd, &row.parts);
            let mut factor = [survival - passed[0], survival - passed[1]];
            let left = survival - total;
            row.survival = if total < survival { left } else { 0.0 };
            let mut ends = [survival, row.survival];
            if copies > 1 {
                // For copies the factor is relative to the start of the piece.
                let reached = scaled(passed, 1.0 / survival);
                let lower = 1.0 - any_of(reached[0], copies - 1);
                let others = [lower, 1.0 - any_of(reached[1], copies - 1)];
                mass = scaled(times(mass, others), copies as f64 / survival);
                factor = times([1.0 - reached[0], 1.0 - reached[1]], others);
                ends = [1.0, 1.0 - any_of((total / survival).min(1.0), copies)];
            }
            (row.mass, row.factor) = (store(times(mass, before)), store(factor));
            before = times(before, factor);
            joint = [joint[0] * ends[0], joint[1] * ends[1]];
        }
        joint
    }

    /// The backward pass. Returns the sum of the wins and their roughness.
    #[inline(always)]
    fn wins<S: Simd>(&mut self, simd: S, nodes: &NodeTables, inactive: f64) -> (f64, f64) {
        let mut pass = BackwardPass::new(simd, inactive);
        for row in self.rows[..self.used].iter_mut().rev() {
            let wins = pass.add(load(simd, &row.mass), load(simd, &row.factor));
            row.won = wins.reduce_sum();
        }
        (pass.won().reduce_sum(), pass.roughness(simd, nodes))
    }
}

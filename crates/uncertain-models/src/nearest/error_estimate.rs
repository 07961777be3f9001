//! The error estimate: whether a piece was integrated well enough.
//!
//! There are two tests. The wins in a piece must add up to the survival that it loses, which fails
//! if the joint survival collapses between two nodes. And the integrands must be resolved: their
//! terms of degree 14 and 15, the *roughness*, must be small enough to vouch for those of degree 32
//! and up, which make the error. That is an estimate and not a proof, so the property tests hold it
//! against answers at much finer tolerances, and against sampling.

use super::candidates::CandidateSet;
use super::piece::{ContinuousPart, PieceResult};

/// A break this near to a piece, in widths of the piece, is treated like one at its end.
pub(super) const NEAR_BREAK: f64 = 0.1;

/// How fast the terms of an integrand can be trusted to fall.
#[derive(Clone, Copy, Debug)]
pub(super) enum Smoothness {
    /// Geometrically or faster, so that degree 32 has about the square of degree 15's part.
    Smooth,
    /// A square root may lie just outside. Then the terms fall like the cube of the degree, or by a
    /// factor of 8 from degree 15 to 32. But one that is nearer than the outer node shows less of
    /// its error, and the finer the tolerance, the nearer it can be and still matter. Below 1e-6
    /// the factor shrinks so that nearly coincident disks, the worst case, use half the tolerance.
    NearBreaks,
    /// Not at all: there are breaks inside. A term is then some four times its trace in the
    /// roughness, which is weighted by a polynomial of about that size.
    Broken,
}

/// Whether a piece's error is within its share of the tolerance. NaN is not.
///
/// The shares follow the probability won, with a floor so that rounding cannot force endless
/// halving.
#[inline(always)]
pub(super) fn is_accurate(outcome: &PieceResult, smoothness: Smoothness, tolerance: f64) -> bool {
    let (won, roughness) = (outcome.won.abs(), outcome.roughness);
    let share = tolerance * (won + 1.0 / 64.0);
    let resolved = match smoothness {
        Smoothness::Smooth => roughness * roughness <= share * (won + tolerance),
        Smoothness::NearBreaks => roughness <= (8e6 * tolerance).clamp(0.02, 8.0) * share,
        Smoothness::Broken => roughness <= share / 4.0,
    };
    resolved && outcome.imbalance <= share / 8.0
}

/// Whether a piece of this width may span a part's breaks.
///
/// The part must be wide enough for the nodes to see. A break within 7e-5 widths of an end is
/// beyond the outer nodes, and the density may fall there from 4 over the part's length to
/// nothing. What the part could win in that sliver must be a small part of the tolerance.
#[inline]
pub(super) fn is_slight(
    part: &ContinuousPart,
    width: f64,
    candidates: &CandidateSet,
    tolerance: f64,
) -> bool {
    let fraction = width / (part.density.end - part.density.start);
    let at_stake = candidates.survival * part.probability * candidates.copies(part.candidate);
    part.density.has_bounded_peak()
        && fraction <= 0.25
        && 4.0 * 7e-5 * fraction * at_stake <= tolerance / 8.0
}

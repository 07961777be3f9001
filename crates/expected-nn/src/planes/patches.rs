//! The expected L1 distance of a discrete object, as planes over rectangles.
//!
//! It is the sum of one function for each axis, and those bend only at the object's sites. From
//! Zhang, "Geometric Computing over Uncertain Data", section 2.4.1.

use geom_core::internal::{LiftedSite, clamp_to_valid};
use numeric_core::DoubleDouble;

/// The numbers from the first up to, but without, the second.
pub(super) type Interval = [f64; 2];

pub(super) const EVERYWHERE: Interval = [f64::NEG_INFINITY, f64::INFINITY];

/// An object's expected distance over one rectangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlanePatch {
    pub(super) sides: [Interval; 2],
    pub(super) plane: LiftedSite,
    pub(super) slot: u32,
}

/// The mean distance along one axis, over an interval in which it is linear.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LinearPiece {
    pub(crate) side: Interval,
    slope: DoubleDouble,
    at_zero: DoubleDouble,
}

impl LinearPiece {
    /// The mean distance at a place, and its slope.
    #[inline]
    pub(crate) fn at(&self, place: f64) -> (f64, f64) {
        let height = self.slope * DoubleDouble::new(place) + self.at_zero;
        (height.value(), self.slope.value())
    }
}

/// An object's linear pieces along each axis, from left to right.
pub(crate) type AxisProfiles = [Vec<LinearPiece>; 2];

/// The profile of an object with these sites and shares.
pub(super) fn profile(sites: &[([f64; 2], f64)]) -> AxisProfiles {
    [0, 1].map(|axis| {
        let mut knots: Vec<(f64, f64)> =
            sites.iter().map(|&(at, share)| (at[axis], share)).collect();
        knots.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut slope: DoubleDouble = knots.iter().map(|knot| -knot.1).sum();
        let moments = knots
            .iter()
            .map(|&(at, share)| DoubleDouble::product(at, share));
        let mut at_zero: DoubleDouble = moments.sum();
        let (mut from, mut pieces) = (EVERYWHERE[0], Vec::new());
        // The last knot only closes the last piece.
        for (to, share) in knots.into_iter().chain([(EVERYWHERE[1], 0.0)]) {
            if from < to {
                pieces.push(LinearPiece {
                    side: [from, to],
                    slope,
                    at_zero,
                });
            }
            (from, slope) = (to, slope + 2.0 * share);
            at_zero = at_zero + DoubleDouble::product(to, -2.0 * share);
        }
        pieces
    })
}

/// One patch for each pair of pieces.
pub(super) fn patches([across, up]: &AxisProfiles, slot: u32) -> impl Iterator<Item = PlanePatch> {
    let patch = move |x: &LinearPiece, y: &LinearPiece| PlanePatch {
        sides: [x.side, y.side],
        plane: LiftedSite::plane(
            [x.slope, y.slope].map(|slope| clamp_to_valid(slope.value())),
            (x.at_zero + y.at_zero).value(),
        ),
        slot,
    };
    (across.iter()).flat_map(move |x| up.iter().map(move |y| patch(x, y)))
}

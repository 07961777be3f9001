//! One turn of a ray about a query among sites (Zhang, "Geometric Computing over Uncertain Data", 5.2).
//!
//! A site is the witness if it is drawn and no other object blocks its ray. The product of those
//! probabilities changes by one factor at each site that the ray or its tail passes. Of the sites on one
//! ray, the first that is drawn is the witness, and the ray passes them all before its tail passes any.

use crate::parts::{Mass, UNIT_MASS, to_probability};
use crate::view::{AngularView, SiteRay};

/// Passes on each site as the ray passes it, with `true`, and as its tail does.
#[inline(always)]
fn turn(view: &AngularView, mut pass: impl FnMut(&SiteRay, bool)) {
    for half in [false, true] {
        for line in view.rays.lines() {
            if let [only] = line {
                pass(only, only.is_behind == half);
                continue;
            }
            for is_ahead in [true, false] {
                let is_met = |ray: &&SiteRay| (ray.is_behind == half) == is_ahead;
                let met = line.iter().filter(is_met);
                met.for_each(|ray| pass(ray, is_ahead));
            }
        }
    }
}

/// The least mass that blocks any ray: the weighted Tukey depth.
pub(crate) fn depth(view: &AngularView) -> f64 {
    let mut blocking = BlockingMass::new(view);
    turn(view, |ray, is_ahead| blocking.pass(ray, is_ahead));
    blocking.least as f64 / UNIT_MASS as f64
}

/// The probability that the query is in the hull. `unblocked` is scratch space.
pub(crate) fn probability(view: &AngularView, unblocked: &mut Vec<Mass>) -> f64 {
    unblocked.clone_from(&view.elsewhere);
    for ray in &view.rays.given {
        unblocked[ray.slot as usize] -= ray.mass * Mass::from(ray.is_behind);
    }
    let (mut product, mut blocking) = (ScaledProduct::ONE, BlockingMass::new(view));
    let mut outside = view.none_exists;
    unblocked.iter().for_each(|&mass| product.multiply(mass));
    turn(view, |ray, is_ahead| {
        let mass = ray.mass;
        let gain = if is_ahead { mass.wrapping_neg() } else { mass };
        let before = if ray.is_sole {
            UNIT_MASS - ray.mass * Mass::from(!is_ahead)
        } else {
            let own = &mut unblocked[ray.slot as usize];
            std::mem::replace(own, own.wrapping_add(gain))
        };
        product.divide(before);
        outside += product.value() * to_probability(ray.mass * Mass::from(is_ahead));
        product.multiply(before.wrapping_add(gain));
        blocking.pass(ray, is_ahead);
    });
    // Beyond every site the sum would be 1, but for rounding.
    let is_open = blocking.least == 0;
    if is_open { 0.0 } else { 1.0 - outside }
}

/// The mass that blocks the ray, and the least that has.
struct BlockingMass {
    now: i128,
    least: i128,
}

impl BlockingMass {
    fn new(view: &AngularView) -> Self {
        let here = view.elsewhere.iter().map(|mass| UNIT_MASS - mass);
        let behind = (view.rays.given.iter()).map(|ray| ray.mass * Mass::from(ray.is_behind));
        let now = here.chain(behind).map(i128::from).sum();
        Self { now, least: now }
    }

    #[inline]
    fn pass(&mut self, ray: &SiteRay, is_ahead: bool) {
        let mass = ray.mass as i64;
        self.now += i128::from(if is_ahead { mass } else { -mass });
        self.least = self.least.min(self.now);
    }
}

/// A product of probabilities from which any factor can be taken out again. The zeros are counted apart, and
/// so is the exponent, since a few thousand halves would underflow.
struct ScaledProduct {
    scaled: f64,
    /// The number of factors of [`Self::STEP`] that have been taken out.
    steps: usize,
    zeros: usize,
}

impl ScaledProduct {
    const ONE: Self = Self {
        scaled: 1.0,
        steps: 0,
        zeros: 0,
    };

    /// 2^-400, which leaves room for any factor either way.
    const STEP: f64 = f64::from_bits((1023 - 400) << 52);

    #[inline]
    fn multiply(&mut self, factor: Mass) {
        self.zeros += usize::from(factor == 0);
        self.scaled *= to_probability(if factor == 0 { UNIT_MASS } else { factor });
        if self.scaled < Self::STEP {
            (self.scaled, self.steps) = (self.scaled / Self::STEP, self.steps + 1);
        } else if self.scaled > 1.0 / Self::STEP || (self.steps == 1 && self.scaled > 1.0) {
            (self.scaled, self.steps) = (self.scaled * Self::STEP, self.steps - 1);
        }
    }

    /// Multiplying by an inverse would round the same way for every equal factor, and that adds up.
    #[inline]
    fn divide(&mut self, factor: Mass) {
        self.zeros -= usize::from(factor == 0);
        self.scaled /= to_probability(if factor == 0 { UNIT_MASS } else { factor });
    }

    /// Zero stands for anything below 2^-276.
    #[inline]
    fn value(&self) -> f64 {
        let is_unscaled = self.zeros + self.steps == 0;
        if is_unscaled { self.scaled } else { 0.0 }
    }
}

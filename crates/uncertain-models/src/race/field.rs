//! The standing of each object as the circle grows.

use std::ops::Mul;

/// An object, or a number of independent copies of one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Runner {
    object: usize,
    pub(super) copies: usize,
    /// The chance that one copy is absent or beyond the circle.
    pub(super) survival: f64,
    /// The chance that any copy has won so far.
    pub(super) won: f64,
}

/// All the runners.
#[derive(Clone, Debug, Default)]
pub(super) struct Field {
    pub(super) runners: Vec<Runner>,
    /// The chance that no one has been reached.
    pub(super) survival: f64,
}

impl Field {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.runners.clear();
        self.survival = 1.0;
    }

    /// Shrinks the circle back to nothing.
    pub(super) fn restart(&mut self) {
        self.runners
            .iter_mut()
            .for_each(|runner| (runner.survival, runner.won) = (1.0, 0.0));
        self.survival = 1.0;
    }

    /// Adds a runner and returns its number.
    #[inline]
    pub(super) fn add(&mut self, object: usize, copies: usize) -> usize {
        self.runners.push(Runner {
            object,
            copies,
            survival: 1.0,
            won: 0.0,
        });
        self.runners.len() - 1
    }

    /// Whether all that is left to win is too little to matter.
    #[inline]
    pub(super) fn is_decided(&self, tolerance: f64) -> bool {
        self.survival <= tolerance / 4.0
    }

    #[inline]
    pub(super) fn copies(&self, runner: usize) -> f64 {
        self.runners[runner].copies as f64
    }

    /// Passes some of one runner's mass while no other's is passed, so whatever survival is lost
    /// is that runner's win. The field's survival must be above zero.
    #[inline]
    pub(super) fn reach_alone(&mut self, runner: usize, mass: f64) {
        let runner = &mut self.runners[runner];
        let left = (runner.survival - mass).max(0.0);
        let survival = self.survival * power(left / runner.survival, runner.copies);
        runner.won += self.survival - survival;
        (runner.survival, self.survival) = (left, survival);
    }

    /// Each object, with the chance that one given copy has won.
    #[inline]
    pub(super) fn results(&self) -> impl Iterator<Item = (usize, f64)> {
        let winners = self.runners.iter().filter(|runner| runner.won > 0.0);
        winners.map(|runner| (runner.object, runner.won / runner.copies as f64))
    }
}

/// `base` to a power of at least 1, by squaring.
#[inline(always)]
pub(super) fn power<T: Copy + Mul<Output = T>>(base: T, exponent: usize) -> T {
    let mut result = base;
    for bit in (0..exponent.ilog2()).rev() {
        result = result * result;
        if exponent >> bit & 1 == 1 {
            result = result * base;
        }
    }
    result
}

//! The standing of each object as the circle grows.

use std::ops::{Add, Mul, Sub};

/// An object, or a number of independent copies of one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Runner {
    pub(super) object: usize,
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
        let lost = self.survival * any_of((mass / runner.survival).min(1.0), runner.copies);
        runner.survival = (runner.survival - mass).max(0.0);
        runner.won += lost;
        self.survival -= lost;
    }

    /// Replaces the runners with single objects that have won so much.
    #[inline]
    pub(super) fn conclude(&mut self, results: impl Iterator<Item = (usize, f64)>) {
        self.runners.clear();
        self.runners.extend(results.map(|(object, won)| Runner {
            object,
            copies: 1,
            survival: 0.0,
            won,
        }));
    }

    /// Each object, with the chance that one given copy has won.
    #[inline]
    pub(super) fn results(&self) -> impl Iterator<Item = (usize, f64)> {
        let winners = self.runners.iter().filter(|runner| runner.won > 0.0);
        winners.map(|runner| (runner.object, runner.won / runner.copies as f64))
    }
}

/// The chance that any of `count` >= 1 independent events happens, each with this `chance`.
///
/// That is 1 - (1 - chance)^count, by squaring. Forming 1 - chance would make a rounding error,
/// which the power would multiply by the count.
#[inline(always)]
pub(super) fn any_of<T>(chance: T, count: usize) -> T
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    let mut any = chance;
    for bit in (0..count.ilog2()).rev() {
        any = any + (any - any * any);
        if count >> bit & 1 == 1 {
            any = any + (chance - any * chance);
        }
    }
    any
}

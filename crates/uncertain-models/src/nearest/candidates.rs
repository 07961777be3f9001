//! Each object's survival, and its probability of being nearest so far, as the circle grows.

use std::ops::{Add, Mul, Sub};

/// An object, or a number of independent copies of one.
#[derive(Clone, Copy, Debug)]
pub(super) struct CandidateObject {
    pub(super) object: usize,
    pub(super) copies: usize,
    /// The probability that one copy is absent or beyond the circle.
    pub(super) survival: f64,
    /// The probability that any copy has won so far.
    pub(super) won: f64,
}

/// All the candidates, and their joint survival.
#[derive(Clone, Debug, Default)]
pub(super) struct CandidateSet {
    pub(super) objects: Vec<CandidateObject>,
    /// The probability that none has been reached.
    pub(super) survival: f64,
}

impl CandidateSet {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.objects.clear();
        self.survival = 1.0;
    }

    /// Shrinks the circle back to nothing.
    #[inline]
    pub(super) fn restart(&mut self) {
        self.objects
            .iter_mut()
            .for_each(|candidate| (candidate.survival, candidate.won) = (1.0, 0.0));
        self.survival = 1.0;
    }

    /// Adds a candidate and returns its number.
    #[inline]
    pub(super) fn add(&mut self, object: usize, copies: usize) -> usize {
        self.objects.push(CandidateObject {
            object,
            copies,
            survival: 1.0,
            won: 0.0,
        });
        self.objects.len() - 1
    }

    /// Whether all that is left to win is too little to matter.
    #[inline]
    pub(super) fn is_decided(&self, tolerance: f64) -> bool {
        self.survival <= tolerance / 4.0
    }

    #[inline]
    pub(super) fn copies(&self, candidate: usize) -> f64 {
        self.objects[candidate].copies as f64
    }

    /// Passes some of one candidate's mass while no other's is passed, so whatever survival is lost
    /// is that candidate's win. The joint survival must be above zero.
    #[inline]
    pub(super) fn reach_alone(&mut self, candidate: usize, mass: f64) {
        let candidate = &mut self.objects[candidate];
        let lost = self.survival * any_of((mass / candidate.survival).min(1.0), candidate.copies);
        candidate.survival = (candidate.survival - mass).max(0.0);
        candidate.won += lost;
        self.survival -= lost;
    }

    /// Replaces the candidates with single objects that have won so much.
    #[inline]
    pub(super) fn set_results(&mut self, results: impl Iterator<Item = (usize, f64)>) {
        self.objects.clear();
        for (object, won) in results {
            let place = self.add(object, 1);
            (self.objects[place].survival, self.objects[place].won) = (0.0, won);
        }
    }

    /// Each object, with the probability that one given copy has won.
    #[inline]
    pub(super) fn results(&self) -> impl Iterator<Item = (usize, f64)> {
        let winners = self.objects.iter().filter(|candidate| candidate.won > 0.0);
        winners.map(|candidate| (candidate.object, candidate.won / candidate.copies as f64))
    }
}

/// The probability that any of `count` >= 1 independent events happens, each with this
/// `probability`.
///
/// That is 1 - (1 - probability)^count, by squaring. Forming 1 - probability would make a rounding
/// error, which the power would multiply by the count.
#[inline(always)]
pub(super) fn any_of<T>(probability: T, count: usize) -> T
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    let mut any = probability;
    for bit in (0..count.ilog2()).rev() {
        any = any + (any - any * any);
        if count >> bit & 1 == 1 {
            any = any + (probability - any * probability);
        }
    }
    any
}

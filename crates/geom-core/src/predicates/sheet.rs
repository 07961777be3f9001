//! Exact questions about planes, and about paraboloids that all bend alike.
//!
//! Taking the common bend away leaves planes, so one set of formulas serves both. The plane of a
//! sheet is dual to its site lifted to the height `bend |site|^2 + offset`, and the sheets that are
//! lowest somewhere are the vertices of the lower hull of the lifted sites.

use std::cmp::Ordering;

use super::ring::{Ring, Size, round_up};
use crate::expansion::Expansion;

/// A function on the plane. Its site has valid coordinates, or halves of such.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LiftedSite {
    pub(crate) site: [f64; 2],
    /// Below 1e130 in size, and zero or above 1e-150, so no product overflows or underflows.
    pub(crate) offset: f64,
}

/// What the sheets of one set have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lifting {
    /// At q, a sheet is `offset - 2 site . q`.
    Flat = 0,
    /// It is `offset + |q - site|^2`.
    Bowl = 1,
    /// It is `offset - |q + site|^2`.
    Dome = -1,
}

impl LiftedSite {
    /// The flat sheet with these slopes, which must be valid, and this height at the origin.
    #[inline]
    pub fn plane([east, north]: [f64; 2], height: f64) -> Self {
        Self::new([-0.5 * east, -0.5 * north], height)
    }

    /// The bowl or the dome whose tip is at this height over a valid point.
    #[inline]
    pub fn tip(bend: Lifting, centre: [f64; 2], height: f64) -> Self {
        Self::new(centre.map(|at| bend.factor() * at), height)
    }

    #[inline]
    fn new(site: [f64; 2], offset: f64) -> Self {
        Self {
            site: site.map(|at| at + 0.0),
            offset: if offset.abs() < 1e-150 { 0.0 } else { offset },
        }
    }
}

impl Lifting {
    /// The height of a sheet over a point, rounded.
    #[inline(always)]
    pub fn height(self, LiftedSite { site, offset }: &LiftedSite, [x, y]: [f64; 2]) -> f64 {
        let bend = self.factor();
        let (east, north) = (bend * site[0] - x, bend * site[1] - y);
        match self {
            Self::Flat => offset - 2.0 * (site[0] * x + site[1] * y),
            _ => offset + bend * (east * east + north * north),
        }
    }

    /// Compares the heights of two sheets over a valid point.
    #[inline(always)]
    pub fn compare(self, a: &LiftedSite, b: &LiftedSite, at: [f64; 2]) -> Ordering {
        // Three roundings in the factors, their product, and two sums.
        let sure = (self.gap::<Size>(a, b, at)).sure_sign(self.gap(a, b, at), 6);
        sure.unwrap_or_else(|| self.compare_exactly(a, b, at))
    }

    /// Greater if `other` is below three sheets where they meet. Their sites turn anticlockwise.
    #[inline(always)]
    pub fn undercut(self, three: [&LiftedSite; 3], other: &LiftedSite) -> Ordering {
        // Five roundings in a lift, four in a cross product, their product, and two sums.
        let sure = (self.volume::<Size>(three, other)).sure_sign(self.volume(three, other), 12);
        sure.unwrap_or_else(|| self.undercut_exactly(three, other))
    }

    /// The least valid number that is not to the left of where three sheets meet, or infinity if
    /// all are. Their sites turn anticlockwise.
    pub fn meeting_x(self, three: [&LiftedSite; 3]) -> f64 {
        round_up(self.meeting(three), self.meeting(three), || {
            self.meeting(three)
        })
        .0
    }

    #[cold]
    fn compare_exactly(self, a: &LiftedSite, b: &LiftedSite, at: [f64; 2]) -> Ordering {
        self.gap::<Expansion>(a, b, at).sign()
    }

    #[cold]
    fn undercut_exactly(self, three: [&LiftedSite; 3], other: &LiftedSite) -> Ordering {
        self.volume::<Expansion>(three, other).sign()
    }

    #[inline(always)]
    fn factor(self) -> f64 {
        f64::from(self as i8)
    }

    /// The height of `a` less that of `b`.
    #[inline(always)]
    fn gap<R: Ring>(self, a: &LiftedSite, b: &LiftedSite, at: [f64; 2]) -> R {
        let along = |axis: usize| {
            let from_query =
                |sheet: &LiftedSite| R::difference(self.factor() * sheet.site[axis], at[axis]);
            R::difference(a.site[axis], b.site[axis]).times(&from_query(a).plus(&from_query(b)))
        };
        along(0)
            .plus(&along(1))
            .plus(&R::difference(a.offset, b.offset))
    }

    /// The lifted site of a sheet, seen from that of another. What is linear in the lift moves no
    /// point across a plane, and is left out.
    #[inline(always)]
    fn lifted<R: Ring>(self, from: &LiftedSite, sheet: &LiftedSite) -> ([R; 2], R) {
        let (step, rise) = (
            R::step(from.site, sheet.site),
            R::difference(sheet.offset, from.offset),
        );
        let square = || step[0].times(&step[0]).plus(&step[1].times(&step[1]));
        let lift = match self {
            Self::Flat => rise,
            Self::Bowl => rise.plus(&square()),
            Self::Dome => rise.minus(&square()),
        };
        (step, lift)
    }

    #[inline(always)]
    fn volume<R: Ring>(self, [a, b, c]: [&LiftedSite; 3], other: &LiftedSite) -> R {
        let (a, b, c) = (
            self.lifted::<R>(other, a),
            self.lifted(other, b),
            self.lifted(other, c),
        );
        let term = |lift: &R, first: &[R; 2], second: &[R; 2]| lift.times(&R::cross(first, second));
        (term(&a.1, &b.0, &c.0).plus(&term(&b.1, &c.0, &a.0))).plus(&term(&c.1, &a.0, &b.0))
    }

    /// The numerator and the positive denominator of the x where three sheets meet.
    fn meeting<R: Ring>(self, [a, b, c]: [&LiftedSite; 3]) -> [R; 2] {
        let (b, c) = (self.lifted::<R>(a, b), self.lifted::<R>(a, c));
        let below = R::cross(&b.0, &c.0).times(&R::of(2.0));
        let from_first = b.1.times(&c.0[1]).minus(&c.1.times(&b.0[1]));
        [
            from_first.plus(&below.times(&R::of(self.factor() * a.site[0]))),
            below,
        ]
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use test_inputs::{check, points};

    use super::*;

    #[test]
    fn both_stages_are_reached_and_the_filter_never_contradicts_the_exact_stage() {
        static REACHED: [AtomicUsize; 4] = [const { AtomicUsize::new(0) }; 4];
        check(200, |rng| {
            for bend in [Lifting::Flat, Lifting::Bowl, Lifting::Dome] {
                let sheet = |[x, y, offset]: [f64; 3]| LiftedSite::new([x, y], offset);
                let all: Vec<LiftedSite> = points(rng, 24).into_iter().map(sheet).collect();
                for [a, b, c, d] in all.as_chunks().0 {
                    let gap = (bend.gap::<Size>(a, b, c.site)).sure_sign(bend.gap(a, b, c.site), 6);
                    assert!(gap.is_none_or(|sign| sign == bend.compare_exactly(a, b, c.site)));
                    REACHED[usize::from(gap.is_some())].fetch_add(1, Relaxed);

                    let three = [a, b, c];
                    let volume =
                        (bend.volume::<Size>(three, d)).sure_sign(bend.volume(three, d), 12);
                    assert!(volume.is_none_or(|sign| sign == bend.undercut_exactly(three, d)));
                    REACHED[2 + usize::from(volume.is_some())].fetch_add(1, Relaxed);
                }
            }
        });
        assert!(
            REACHED.iter().all(|count| count.load(Relaxed) > 10),
            "{REACHED:?}"
        );
    }
}

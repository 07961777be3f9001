//! Exact predicates on planes, and on paraboloids that share their quadratic term.
//!
//! Taking that term away leaves planes, so one set of formulas serves both. The plane of a surface
//! is dual to its site lifted to the height `k |site|^2 + offset`, where k is 0, 1 or -1 by the
//! [`Lifting`]. The surfaces that are lowest somewhere are the vertices of the lower hull of the
//! lifted sites.

use std::cmp::Ordering;

use numeric_core::internal::Expansion;

use super::arithmetic::{Ring, TermSizes, round_up};

/// A plane or a paraboloid, as a site and an offset. The site has valid coordinates, or halves of
/// such.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LiftedSite {
    pub(crate) site: [f64; 2],
    /// Below 1e130 in size, and zero or above 1e-150, so no product overflows or underflows.
    pub(crate) offset: f64,
}

/// The quadratic term that the surfaces of one set share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lifting {
    /// At q, a surface is `offset - 2 site . q`.
    Flat = 0,
    /// It is `offset + |q - site|^2`.
    Convex = 1,
    /// It is `offset - |q + site|^2`.
    Concave = -1,
}

impl LiftedSite {
    /// The plane with these slopes, which must be valid, and this height at the origin.
    #[inline]
    pub fn plane([east, north]: [f64; 2], height: f64) -> Self {
        Self::new([-0.5 * east, -0.5 * north], height)
    }

    /// The paraboloid whose apex is at this height over a valid point.
    #[inline]
    pub fn paraboloid(lifting: Lifting, centre: [f64; 2], height: f64) -> Self {
        Self::new(centre.map(|at| lifting.factor() * at), height)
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
    /// The height of a surface over a point, rounded.
    #[inline(always)]
    pub fn height(self, LiftedSite { site, offset }: &LiftedSite, [x, y]: [f64; 2]) -> f64 {
        let lifting = self.factor();
        let (east, north) = (lifting * site[0] - x, lifting * site[1] - y);
        match self {
            Self::Flat => offset - 2.0 * (site[0] * x + site[1] * y),
            _ => offset + lifting * (east * east + north * north),
        }
    }

    /// Compares the heights of two surfaces over a valid point.
    #[inline(always)]
    pub fn compare(self, a: &LiftedSite, b: &LiftedSite, at: [f64; 2]) -> Ordering {
        // Three roundings in the factors, their product, and two sums.
        let sure = (self.gap::<TermSizes>(a, b, at)).sure_sign(self.gap(a, b, at), 6);
        sure.unwrap_or_else(|| self.compare_exactly(a, b, at))
    }

    /// Greater if `other` is below three surfaces where they meet. Their sites turn anticlockwise.
    #[inline(always)]
    pub fn conflict(self, three: [&LiftedSite; 3], other: &LiftedSite) -> Ordering {
        // Five roundings in a lift, four in a cross product, their product, and two sums.
        let sure =
            (self.volume::<TermSizes>(three, other)).sure_sign(self.volume(three, other), 12);
        sure.unwrap_or_else(|| self.conflict_exactly(three, other))
    }

    /// The least valid number that is not to the left of where three surfaces meet, or infinity if
    /// all are. Their sites turn anticlockwise.
    pub fn meeting_x(self, three: [&LiftedSite; 3]) -> f64 {
        let exactly = || self.meeting(three);
        round_up(self.meeting(three), self.meeting(three), exactly).0
    }

    #[cold]
    fn compare_exactly(self, a: &LiftedSite, b: &LiftedSite, at: [f64; 2]) -> Ordering {
        self.gap::<Expansion>(a, b, at).sign()
    }

    #[cold]
    fn conflict_exactly(self, three: [&LiftedSite; 3], other: &LiftedSite) -> Ordering {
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
                |surface: &LiftedSite| R::difference(self.factor() * surface.site[axis], at[axis]);
            R::difference(a.site[axis], b.site[axis]).times(&from_query(a).plus(&from_query(b)))
        };
        let rise = R::difference(a.offset, b.offset);
        along(0).plus(&along(1)).plus(&rise)
    }

    /// The lifted site of a surface, seen from that of another. What is linear in the lift moves no
    /// point across a plane, and is left out.
    #[inline(always)]
    fn lifted<R: Ring>(self, from: &LiftedSite, surface: &LiftedSite) -> ([R; 2], R) {
        let step = R::step(from.site, surface.site);
        let rise = R::difference(surface.offset, from.offset);
        let square = || step[0].times(&step[0]).plus(&step[1].times(&step[1]));
        let lift = match self {
            Self::Flat => rise,
            Self::Convex => rise.plus(&square()),
            Self::Concave => rise.minus(&square()),
        };
        (step, lift)
    }

    #[inline(always)]
    fn volume<R: Ring>(self, [a, b, c]: [&LiftedSite; 3], other: &LiftedSite) -> R {
        let a = self.lifted::<R>(other, a);
        let (b, c) = (self.lifted(other, b), self.lifted(other, c));
        let term = |lift: &R, first: &[R; 2], second: &[R; 2]| lift.times(&R::cross(first, second));
        (term(&a.1, &b.0, &c.0).plus(&term(&b.1, &c.0, &a.0))).plus(&term(&c.1, &a.0, &b.0))
    }

    /// The numerator and the positive denominator of the x where three surfaces meet.
    fn meeting<R: Ring>(self, [a, b, c]: [&LiftedSite; 3]) -> [R; 2] {
        let (b, c) = (self.lifted::<R>(a, b), self.lifted::<R>(a, c));
        let below = R::cross(&b.0, &c.0).times(&R::of(2.0));
        let from_first = b.1.times(&c.0[1]).minus(&c.1.times(&b.0[1]));
        let above = from_first.plus(&below.times(&R::of(self.factor() * a.site[0])));
        [above, below]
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
            for lifting in [Lifting::Flat, Lifting::Convex, Lifting::Concave] {
                let surface = |[x, y, offset]: [f64; 3]| LiftedSite::new([x, y], offset);
                let all: Vec<LiftedSite> = points(rng, 24).into_iter().map(surface).collect();
                for [a, b, c, d] in all.as_chunks().0 {
                    let gap = (lifting.gap::<TermSizes>(a, b, c.site))
                        .sure_sign(lifting.gap(a, b, c.site), 6);
                    assert!(gap.is_none_or(|sign| sign == lifting.compare_exactly(a, b, c.site)));
                    REACHED[usize::from(gap.is_some())].fetch_add(1, Relaxed);

                    let three = [a, b, c];
                    let volume = (lifting.volume::<TermSizes>(three, d))
                        .sure_sign(lifting.volume(three, d), 12);
                    assert!(volume.is_none_or(|sign| sign == lifting.conflict_exactly(three, d)));
                    REACHED[2 + usize::from(volume.is_some())].fetch_add(1, Relaxed);
                }
            }
        });
        let counts = REACHED.each_ref().map(|count| count.load(Relaxed));
        assert!(counts.iter().all(|&count| count > 10), "{counts:?}");
    }
}

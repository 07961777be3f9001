//! Growing the circle: points are passed in order, and the stretches between them in pieces.
//!
//! Objects tied at one distance share the win evenly. That is the same as spreading each tied mass
//! evenly over an instant, so a tie is a small race of its own, run by the same code.

use numeric_core::DoubleDouble;
use numeric_core::dispatch;
use numeric_core::simd::SimdLevel;

use super::course::Course;
use super::field::Field;
use super::piece::{Integrator, Spread};
use crate::law::{FINE_TOLERANCE, Law, Stretch};

/// A race in terms of distances alone, whatever the space.
#[derive(Clone, Debug, Default)]
pub(super) struct Sweep {
    pub(super) field: Field,
    course: Course,
    /// The runner and probability of each point, nearest first.
    points: Vec<(usize, f64)>,
    /// Each distance at which there are points, with the end of their run in `points`.
    ties: Vec<(DoubleDouble, usize)>,
    tie_break: Course,
    integrator: Integrator,
}

impl Sweep {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.field.clear();
        self.points.clear();
        self.ties.clear();
    }

    /// Starts a course that goes this far. Points are passed however far they are.
    #[inline]
    pub(super) fn set_limit(&mut self, limit: f64) {
        self.course.restart(DoubleDouble::new(limit.min(f64::MAX)));
    }

    #[inline(always)]
    pub(super) fn add_spread(&mut self, runner: usize, probability: f64, law: Law) {
        self.course.add(Spread {
            runner,
            probability,
            law,
        });
    }

    /// Where polygons keep their edges.
    #[inline]
    pub(super) fn stretches(&mut self) -> &mut Vec<Stretch> {
        &mut self.course.stretches
    }

    /// Adds the points at the next distance out.
    #[inline]
    pub(super) fn add_tie(
        &mut self,
        distance: DoubleDouble,
        points: impl Iterator<Item = (usize, f64)>,
    ) {
        self.points.extend(points);
        self.ties.push((distance, self.points.len()));
    }

    /// Passes all the points, and the spreads up to the limit, or stops when the race is decided.
    pub(super) fn run(&mut self, path: SimdLevel, tolerance: f64) {
        let Self {
            field,
            course,
            points,
            ties,
            tie_break,
            integrator,
        } = self;
        let mut advance = |course: &mut Course, field: &mut Field, to: DoubleDouble| {
            if !course.has_mass_before(to) {
                return;
            }
            if tolerance < FINE_TOLERANCE {
                dispatch!(path, simd => course.advance::<_, true>(simd, integrator, field, to, tolerance));
            } else {
                dispatch!(path, simd => course.advance::<_, false>(simd, integrator, field, to, tolerance));
            }
        };
        let (limit, mut passed) = (course.limit, 0);
        course.sort();
        for &(distance, end) in ties.iter() {
            advance(course, field, distance.min(limit));
            if field.is_decided(tolerance) {
                return;
            }
            let tied = &points[std::mem::replace(&mut passed, end)..end];
            if tied.iter().all(|point| point.0 == tied[0].0) {
                field.reach_alone(tied[0].0, tied.iter().map(|point| point.1).sum());
                continue;
            }
            tie_break.restart(Law::EVEN.end);
            for &(runner, probability) in tied {
                tie_break.add(Spread {
                    runner,
                    probability,
                    law: Law::EVEN,
                });
            }
            advance(tie_break, field, Law::EVEN.end);
        }
        advance(course, field, limit);
    }
}

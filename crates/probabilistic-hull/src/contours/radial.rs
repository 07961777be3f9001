//! A contour round a point that is all but surely in the hull.
//!
//! The hull is convex, so if it holds that *kernel* point and another point, it holds all between them.
//! Along any ray from the kernel the probability can therefore rise by no more than the probability that
//! the kernel is outside. The zone is one star-shaped polygon, whose corners are found by searching along
//! rays.

use std::f64::consts::TAU;

use geom_core::internal::{Xy, checkpoint};
use spatial_index::internal::{parallel_map, try_parallel_map};

use super::field::{MAX_SEEDS, ProbabilityField, ProbabilityFn};
use crate::Result;

/// The number of rays to start with.
const RAYS: usize = 64;

/// No ray in the unit square is this long.
const FAR: f64 = 2.0;

/// About what a corner takes, by the time it is in a zone.
const CORNER_BYTES: usize = 500;

/// Where a ray, given by its angle from 0 to a whole turn, leaves the zone.
#[derive(Clone, Copy, Debug)]
struct PolarVertex {
    angle: f64,
    radius: f64,
}

impl PolarVertex {
    fn offset(self) -> Xy {
        Xy::at_angle(self.angle) * self.radius
    }
}

/// The zone where the probability is at least `threshold`, which it is at the kernel.
#[derive(Debug)]
pub(super) struct RadialContour<'a> {
    pub(super) field: &'a ProbabilityField<'a>,
    pub(super) kernel: Xy,
    pub(super) threshold: f64,
}

impl RadialContour<'_> {
    /// Its corners in the frame. It reaches out to those of the likeliest centres that belong in it.
    pub(super) fn ring(&self, centres: &[(Xy, f64)]) -> Result<Vec<Xy>> {
        let angles: [f64; RAYS] = std::array::from_fn(|ray| TAU * (ray as f64 + 0.3) / RAYS as f64);
        let mut corners = self.refined(&self.cast(&angles))?;
        let missed = self.missed(&corners, centres);
        if !missed.is_empty() {
            corners.extend(self.cast(&missed));
            corners.sort_by(|a, b| a.angle.total_cmp(&b.angle));
            corners = self.refined(&corners)?;
        }
        let place = |corner: &PolarVertex| self.kernel + corner.offset();
        Ok(corners.iter().map(place).collect())
    }

    /// How well a corner this far out is placed. A small zone is drawn to its own scale.
    fn precision(&self, radius: f64) -> f64 {
        self.field.resolution / 8.0 * (64.0 * radius).clamp(1.0 / 1024.0, 1.0)
    }

    fn holds(&self, offset: Xy, evaluator: &mut ProbabilityFn) -> bool {
        checkpoint();
        evaluator(self.kernel + offset) >= self.threshold
    }

    fn cast(&self, angles: &[f64]) -> Vec<PolarVertex> {
        let corner = |ray: usize| self.search(angles[ray], 0.5, 0.25, &mut self.field.evaluator());
        parallel_map(angles.len(), &corner)
    }

    /// Finds a corner from a guess at its radius, by steps that double and then by bisection.
    fn search(
        &self,
        angle: f64,
        guess: f64,
        mut step: f64,
        evaluator: &mut ProbabilityFn,
    ) -> PolarVertex {
        let (way, mut inside, mut outside, mut next) = (Xy::at_angle(angle), 0.0, FAR, guess);
        while outside - inside > 2.0 * self.precision(outside) {
            let (is_between, middle) = (inside < next && next < outside, 0.5 * (inside + outside));
            let radius = if is_between { next } else { middle };
            if self.holds(way * radius, evaluator) {
                (inside, next) = (radius, radius + step);
            } else {
                (outside, next) = (radius, radius - step);
            }
            step *= 2.0;
        }
        let radius = 0.5 * (inside + outside);
        PolarVertex { angle, radius }
    }

    /// Adds corners between neighbours until every edge follows the contour.
    fn refined(&self, corners: &[PolarVertex]) -> Result<Vec<PolarVertex>> {
        let sector = |place| self.sector(edge(corners, place));
        let mut corners = try_parallel_map(corners.len(), &|| Box::new(sector))?.concat();
        corners.iter_mut().for_each(|corner| corner.angle %= TAU);
        corners.sort_by(|a, b| a.angle.total_cmp(&b.angle));
        Ok(corners)
    }

    /// The corners from one up to the next.
    fn sector(&self, [mut here, end]: [PolarVertex; 2]) -> Result<Vec<PolarVertex>> {
        let (mut evaluator, canvas) = (self.field.evaluator(), self.field.canvas()?);
        let (mut corners, mut ahead) = (Vec::new(), vec![end]);
        while let Some(&there) = ahead.last() {
            if self.follows([here, there], &mut evaluator) {
                corners.push(here);
                canvas.check((RAYS * CORNER_BYTES * corners.len()) as f64)?;
                here = there;
                ahead.pop();
                continue;
            }
            let angle = 0.5 * (here.angle + there.angle);
            // A circle strays from a chord by an eighth of its length times its angle.
            let sag = (there.offset() - here.offset()).length() * (there.angle - here.angle) / 8.0;
            let step = sag.max(2.0 * self.precision(here.radius));
            ahead.push(self.search(angle, radius_at(angle, [here, there]), step, &mut evaluator));
        }
        Ok(corners)
    }

    /// Whether the contour passes within a margin of an edge at each of its thirds. A kink between
    /// them can be three times as far, and the rest of the resolution is for the ends.
    fn follows(&self, ends: [PolarVertex; 2], evaluator: &mut ProbabilityFn) -> bool {
        let [from, to] = ends.map(PolarVertex::offset);
        let radius = ends[0].radius.max(ends[1].radius);
        let (along, margin) = (to - from, 2.0 * self.precision(radius));
        if along.length() <= 2.0 * margin || (ends[1].angle - ends[0].angle) * radius <= margin {
            return true;
        }
        let inwards = along.left() * (margin / along.length());
        let thirds = [1.0, 2.0].map(|thirds| from + along * (thirds / 3.0));
        let mut holds = |offset| self.holds(offset, evaluator);
        (thirds.into_iter()).all(|at| !holds(at - inwards) && holds(at + inwards))
    }

    /// The angles of the centres that belong in the zone and are outside its corners.
    fn missed(&self, corners: &[PolarVertex], centres: &[(Xy, f64)]) -> Vec<f64> {
        let is_outside = |offset: &Xy| {
            let angle = offset.angle().rem_euclid(TAU);
            let after = corners.partition_point(|corner| corner.angle <= angle);
            let ends = edge(corners, (after + corners.len() - 1) % corners.len());
            offset.length() > radius_at(angle, ends) + 2.0 * self.precision(offset.length())
        };
        let offsets = centres.iter().map(|&(at, _)| at - self.kernel);
        let outside: Vec<Xy> = offsets.filter(is_outside).take(MAX_SEEDS).collect();
        // A site itself may be missed by rounding, but not what lies between it and the kernel.
        let angle = |centre: usize| {
            let offset = outside[centre];
            let short = offset * (1.0 - self.precision(offset.length()) / offset.length());
            let holds = self.holds(short, &mut self.field.evaluator());
            holds.then(|| offset.angle().rem_euclid(TAU))
        };
        let angles = parallel_map(outside.len(), &angle);
        angles.into_iter().flatten().collect()
    }
}

/// A corner and the next, whose angle is the greater.
fn edge(corners: &[PolarVertex], place: usize) -> [PolarVertex; 2] {
    let mut again = corners[0];
    again.angle += TAU;
    [corners[place], *corners.get(place + 1).unwrap_or(&again)]
}

/// Where a ray between two corners crosses their edge.
fn radius_at(angle: f64, ends: [PolarVertex; 2]) -> f64 {
    let [from, to] = ends.map(PolarVertex::offset);
    let radius = from.cross(to) / Xy::at_angle(angle).cross(to - from);
    let [a, b] = ends.map(|corner| corner.radius);
    radius.max(0.5 * a.min(b)).min(a.max(b))
}

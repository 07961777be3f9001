//! The objects as they are seen from one query.
//!
//! The query is outside the hull just when nothing exists, or some ray from it is a *witness*: it meets
//! a point, and there is none on its right or straight behind it (Zhang, "Geometric Computing over
//! Uncertain Data", 5.2). The mass that would spoil a ray in that way, or is at the query itself, *blocks*
//! it. As the ray turns left, mass begins to block when the ray passes it, and ends when its tail does.

mod arc;
mod direction;
mod rays;

pub(crate) use arc::{AngularArc, Span, ViewedShape};
pub(crate) use direction::{HALF, QUARTER, TURN, Ticks, Viewpoint};
pub(crate) use rays::{SiteRay, SortedRays};

use self::direction::line_of;
use crate::parts::{HullPart, Mass, PartShape, UNIT_MASS, to_probability};
use crate::vector::Vector3;

/// The parts of the objects, as the rays and the arcs of directions that they fill round a query.
#[derive(Clone, Debug, Default)]
pub(crate) struct AngularView<'a> {
    pub(crate) rays: SortedRays,
    /// The part on each ray, in the order given.
    sources: Vec<&'a HullPart>,
    /// The shapes, and if there are any the rays too, object after object.
    pub(crate) arcs: Vec<AngularArc<'a>>,
    /// For each object, the probability that it is not at the query.
    pub(crate) elsewhere: Vec<Mass>,
    /// The probability that no object exists.
    pub(crate) none_exists: f64,
}

impl<'a> AngularView<'a> {
    /// Replaces the view by that of parts which come object after object. Gaussians end at `sigmas`.
    pub(crate) fn rebuild(
        &mut self,
        viewpoint: &Viewpoint,
        parts: impl Iterator<Item = &'a HullPart>,
        sigmas: f64,
    ) {
        self.rays.clear(2 * parts.size_hint().1.unwrap_or(1 << 30));
        self.sources.clear();
        self.arcs.clear();
        self.elsewhere.clear();
        let (mut none_exists, mut absence, mut owner) = (1.0, UNIT_MASS, None);
        parts.for_each(|part| {
            if part.is_sole || owner != Some(part.owner) {
                self.elsewhere.push(UNIT_MASS);
                // Subnormal numbers are slow, and nothing so small is reported.
                none_exists = match none_exists < 1e-100 {
                    true => 0.0,
                    false => none_exists * to_probability(absence),
                };
                (absence, owner) = (UNIT_MASS, Some(part.owner));
            }
            absence -= part.mass;
            self.add(viewpoint, part, sigmas);
        });
        self.none_exists = none_exists * to_probability(absence);
        self.rays
            .sort(viewpoint, |place| ray_vector(self.sources[place]));
        if !self.arcs.is_empty() {
            self.turn_rays_into_arcs(viewpoint);
        }
    }

    #[inline]
    fn add(&mut self, viewpoint: &Viewpoint, part: &'a HullPart, sigmas: f64) {
        let slot = self.elsewhere.len() - 1;
        let centre = viewpoint.direction_to(&part.centre);
        match &part.shape {
            None if centre == Default::default() => self.elsewhere[slot] -= part.mass,
            None => {
                self.rays.push(line_of(centre), SiteRay::new(part, slot));
                self.sources.push(part);
            }
            Some(shape) => self.add_shape(viewpoint, part, shape, sigmas),
        }
    }

    /// A shape with no width that points at the query lies on two opposite rays.
    fn add_shape(
        &mut self,
        viewpoint: &Viewpoint,
        part: &'a HullPart,
        shape: &'a PartShape,
        sigmas: f64,
    ) {
        let slot = self.elsewhere.len() - 1;
        let centre = viewpoint.direction_to(&part.centre);
        let axes = shape.axes.map(|axis| viewpoint.direction_to(&axis));
        let is_end_on = |line: &Vector3| viewpoint.turn(line, &part.centre).is_eq();
        let Some(line) = shape.line().filter(is_end_on) else {
            let shape = ViewedShape::new(&shape.unit_shape, centre, axes, sigmas);
            return self.arcs.push(AngularArc::shape(part.mass, slot, shape));
        };
        let axis = axes[0] + axes[1];
        let offset = -centre.dot(axis) / axis.dot(axis);
        let ahead = shape.unit_shape.beyond([1.0, 0.0].into(), offset);
        let ahead = ((ahead * part.mass as f64) as Mass).min(part.mass);
        for (mass, is_reversed) in [(ahead, false), (part.mass - ahead, true)] {
            if mass > 0 {
                let mut ray = SiteRay::new(part, slot);
                (ray.mass, ray.is_sole, ray.is_reversed) = (mass, false, is_reversed);
                let line = line_of(viewpoint.direction_to(&line));
                self.rays.push(line, ray);
                self.sources.push(part);
            }
        }
    }

    /// Each line gets two ticks of its own, in the exact order, as near to its angle as that allows.
    fn turn_rays_into_arcs(&mut self, viewpoint: &Viewpoint) {
        let (mut last, mut room) = (-2, 2 * self.sources.len() as Ticks);
        for (ray, place) in self.rays.sorted() {
            if !ray.is_tied {
                let (_, line) = line_of(viewpoint.direction_to(&ray_vector(self.sources[place])));
                last = line.min(HALF - room).max(last + 2);
            }
            room -= 2;
            let start = last + HALF * Ticks::from(ray.is_behind);
            self.arcs.push(AngularArc::site(ray, start));
        }
        if !self.sources.is_empty() {
            self.arcs.sort_unstable_by_key(|arc| arc.slot);
        }
    }
}

fn ray_vector(part: &HullPart) -> Vector3 {
    let line = part.shape.as_deref().and_then(PartShape::line);
    line.unwrap_or(part.centre)
}

//! The objects as they are seen from one query.
//!
//! The query is outside the hull just when nothing exists, or some ray from it is a *witness*: it meets
//! a point, and there is none on its right or straight behind it (Zhang, "Geometric Computing over
//! Uncertain Data", 5.2). The mass that would spoil a ray in that way, or is at the query itself, *blocks*
//! it. As the ray turns left, mass begins to block when the ray passes it, and ends when its tail does.

mod arc;
mod eye;
mod rays;

pub(crate) use arc::{Arc, Face, Span};
pub(crate) use eye::{Eye, HALF, QUARTER, TURN, Ticks};
pub(crate) use rays::{Ray, Rays};

use self::eye::line_of;
use self::rays::Load;
use crate::parts::{Mass, Part, SURE, Spread, to_probability};
use crate::vector::Vector;

#[derive(Clone, Debug, Default)]
pub(crate) struct Sight<'a> {
    pub(crate) rays: Rays,
    /// The part on each ray, in the order given.
    sources: Vec<&'a Part>,
    /// The shapes, and if there are any the rays too, object after object.
    pub(crate) arcs: Vec<Arc<'a>>,
    /// For each object, the chance that it is not at the query.
    pub(crate) elsewhere: Vec<Mass>,
    /// The chance that no object exists.
    pub(crate) nobody: f64,
}

impl<'a> Sight<'a> {
    /// Looks at parts that come object after object. Gaussians end at `sigmas`.
    pub(crate) fn look(&mut self, eye: &Eye, parts: impl Iterator<Item = &'a Part>, sigmas: f64) {
        self.rays.clear(2 * parts.size_hint().1.unwrap_or(1 << 30));
        self.sources.clear();
        self.arcs.clear();
        self.elsewhere.clear();
        let (mut nobody, mut absence, mut owner) = (1.0, SURE, None);
        parts.for_each(|part| {
            if part.is_sole || owner != Some(part.owner) {
                self.elsewhere.push(SURE);
                // Subnormal numbers are slow, and nothing so small is reported.
                nobody = if nobody < 1e-100 {
                    0.0
                } else {
                    nobody * to_probability(absence)
                };
                (absence, owner) = (SURE, Some(part.owner));
            }
            absence -= part.mass;
            self.add(eye, part, sigmas);
        });
        self.nobody = nobody * to_probability(absence);
        self.rays.sort(eye, |place| ray_vector(self.sources[place]));
        if !self.arcs.is_empty() {
            self.turn_rays_into_arcs(eye);
        }
    }

    #[inline]
    fn add(&mut self, eye: &Eye, part: &'a Part, sigmas: f64) {
        let (slot, centre) = (self.elsewhere.len() - 1, eye.see(&part.centre));
        let load = Load {
            mass: part.mass,
            slot: slot as u32,
            is_sole: part.is_sole,
        };
        match &part.spread {
            None if centre == Default::default() => self.elsewhere[slot] -= part.mass,
            None => {
                self.rays.push(line_of(centre), load, false);
                self.sources.push(part);
            }
            Some(spread) => self.add_shape(eye, part, spread, load, sigmas),
        }
    }

    /// A shape with no width that points at the query lies on two opposite rays.
    fn add_shape(
        &mut self,
        eye: &Eye,
        part: &'a Part,
        spread: &'a Spread,
        load: Load,
        sigmas: f64,
    ) {
        let (centre, axes) = (
            eye.see(&part.centre),
            spread.axes.map(|axis| eye.see(&axis)),
        );
        let is_end_on = |line: &Vector| eye.turn(line, &part.centre).is_eq();
        let Some(line) = spread.line().filter(is_end_on) else {
            let face = Face::new(&spread.stencil, centre, axes, sigmas);
            return self.arcs.push(Arc::shape(load, face));
        };
        let axis = axes[0] + axes[1];
        let ahead = (spread.stencil).beyond([1.0, 0.0].into(), -centre.dot(axis) / axis.dot(axis));
        let ahead = ((ahead * part.mass as f64) as Mass).min(part.mass);
        for (mass, is_reversed) in [(ahead, false), (part.mass - ahead, true)] {
            if mass > 0 {
                let (is_sole, line) = (false, line_of(eye.see(&line)));
                self.rays.push(
                    line,
                    Load {
                        mass,
                        is_sole,
                        ..load
                    },
                    is_reversed,
                );
                self.sources.push(part);
            }
        }
    }

    /// Each line gets two ticks of its own, in the exact order, as near to its angle as that allows.
    fn turn_rays_into_arcs(&mut self, eye: &Eye) {
        let (mut last, mut room) = (-2, 2 * self.sources.len() as Ticks);
        for (ray, place) in self.rays.sorted() {
            if !ray.is_tied {
                let (_, line) = line_of(eye.see(&ray_vector(self.sources[place])));
                last = line.min(HALF - room).max(last + 2);
            }
            room -= 2;
            self.arcs
                .push(Arc::site(ray, last + HALF * Ticks::from(ray.is_behind)));
        }
        if !self.sources.is_empty() {
            self.arcs.sort_unstable_by_key(|arc| arc.slot);
        }
    }
}

fn ray_vector(part: &Part) -> Vector {
    let line = part.spread.as_deref().and_then(Spread::line);
    line.unwrap_or(part.centre)
}

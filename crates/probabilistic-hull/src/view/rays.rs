//! Sites in the exact order of the lines from a query through them.
//!
//! One sort of whole numbers, each a rounded angle with the site's place below it, does nearly all the
//! work. Only where the angles are too close to trust, and the sites lie on both sides of the query,
//! does their order change the answer. Those few are sorted again by the exact predicate.

use super::direction::{HALF, Ticks, Viewpoint};
use crate::parts::{HullPart, Mass};
use crate::vector::Vector3;

/// Some mass on a ray from the query.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SiteRay {
    pub(crate) mass: Mass,
    /// Its object's place among those in the view.
    pub(crate) slot: u32,
    /// Whether its object has no other part.
    pub(crate) is_sole: bool,
    /// Whether it points into the second half of the turn.
    pub(crate) is_behind: bool,
    /// Whether it is known to be on the line of the one before.
    pub(crate) is_tied: bool,
    /// Whether its vector points the other way.
    pub(super) is_reversed: bool,
}

impl SiteRay {
    #[inline]
    pub(super) fn new(part: &HullPart, slot: usize) -> Self {
        Self {
            mass: part.mass,
            slot: slot as u32,
            is_sole: part.is_sole,
            ..Self::default()
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SortedRays {
    pub(crate) given: Vec<SiteRay>,
    keys: Vec<u64>,
    sorted: Vec<SiteRay>,
    /// The number of bits that a key has for the place.
    shift: u32,
}

impl SortedRays {
    /// Makes room for up to `most` rays.
    pub(super) fn clear(&mut self, most: usize) {
        self.given.clear();
        self.keys.clear();
        // A key then counts in steps of at least 4 ticks, which is more than two angles can be off.
        self.shift = (usize::BITS - most.leading_zeros()).max(14);
    }

    /// Adds a ray whose vector has this [`line_of`](super::direction::line_of).
    #[inline]
    pub(super) fn push(&mut self, (is_behind, line): (bool, Ticks), mut ray: SiteRay) {
        let angle = (line.min(HALF - 1) as u64) << (64 - HALF.ilog2() - 1) >> self.shift;
        let place = self.given.len() as u64;
        self.keys.push(angle << self.shift | place);
        ray.is_behind = is_behind != ray.is_reversed;
        self.given.push(ray);
    }

    /// Sorts the rays. Each has the vector that `vector` gives for its place.
    pub(super) fn sort(&mut self, viewpoint: &Viewpoint, vector: impl Fn(usize) -> Vector3) {
        let (shift, given) = (self.shift, &self.given);
        let place = |key: u64| (key & ((1 << shift) - 1)) as usize;
        self.keys.sort_unstable();
        self.sorted.clear();
        self.sorted
            .extend(self.keys.iter().map(|&key| given[place(key)]));
        let order = |&a: &u64, &b: &u64| {
            let is_flipped =
                |key: u64| given[place(key)].is_behind != given[place(key)].is_reversed;
            let order = viewpoint.turn(&vector(place(b)), &vector(place(a)));
            let is_alike = is_flipped(a) == is_flipped(b);
            if is_alike { order } else { order.reverse() }
        };
        let is_close = |a: &u64, b: &u64| (b >> shift) - (a >> shift) <= 1;
        let mut start = 0;
        for keys in self.keys.chunk_by_mut(is_close) {
            let run = &mut self.sorted[start..][..keys.len()];
            start += keys.len();
            if run[1..].iter().any(|ray| ray.is_behind != run[0].is_behind) {
                keys.sort_unstable_by(|a, b| order(a, b));
                for (index, ray) in run.iter_mut().enumerate() {
                    *ray = given[place(keys[index])];
                    ray.is_tied = index > 0 && order(&keys[index - 1], &keys[index]).is_eq();
                }
            }
        }
    }

    /// The rays on each line, in order.
    #[inline]
    pub(crate) fn lines(&self) -> impl Iterator<Item = &[SiteRay]> {
        self.sorted.chunk_by(|_, next| next.is_tied)
    }

    /// The rays in the order of their lines, each with its place among those given.
    pub(super) fn sorted(&self) -> impl Iterator<Item = (&SiteRay, usize)> {
        let place = |key: &u64| (key & ((1 << self.shift) - 1)) as usize;
        self.sorted.iter().zip(self.keys.iter().map(place))
    }
}

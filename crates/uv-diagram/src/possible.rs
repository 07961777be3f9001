//! Which of a short list can be nearest to a point: by their circles if that is clear, or else exactly.

use geom_core::Point;
use geom_core::internal::{CheckedMetric, Norm, Xy};
use uncertain_models::internal::ExtremeDistance;

use crate::circles::{CircleSet, SLACK};

/// Filters a list of candidates down to those that can be nearest, with reusable buffers.
#[derive(Clone, Debug, Default)]
pub(crate) struct PossibleFilter {
    /// The distance to each candidate's centre.
    distances: Vec<f64>,
    near_edges: Vec<(ExtremeDistance<Point<2>>, u32)>,
    /// The slots that can be nearest.
    pub(crate) possible: Vec<u32>,
}

impl PossibleFilter {
    /// Finds the possible neighbours, given candidates that include them all and the object that
    /// sets the bound. Returns a distance that the point can move without changing them, if the
    /// candidates stay the same.
    #[inline]
    pub(crate) fn decide(
        &mut self,
        circles: &CircleSet,
        slots: &[u32],
        point: &Point<2>,
        within: f64,
        excluded: Option<usize>,
    ) -> f64 {
        let at = Xy::from(point.to_array());
        let members = slots.iter().map(|&slot| &circles.members[slot as usize]);
        self.distances.clear();
        self.distances.extend(
            members
                .clone()
                .map(|member| (at - member.circle.centre).length()),
        );
        // The least and the second least far edge, and whose the least is.
        let (mut bounds, mut bounding_place) = ([within; 2], usize::MAX);
        for (place, (member, distance)) in members.clone().zip(&self.distances).enumerate() {
            let far = if member.is_sure {
                distance + member.circle.radius
            } else {
                f64::INFINITY
            };
            bounding_place = if far < bounds[0] {
                place
            } else {
                bounding_place
            };
            bounds = [
                lesser(bounds[0], far),
                lesser(bounds[1], if far < bounds[0] { bounds[0] } else { far }),
            ];
        }
        self.possible.clear();
        let (mut margin, mut is_round) = (f64::INFINITY, true);
        for (place, (member, distance)) in members.zip(&self.distances).enumerate() {
            // No object rules itself out.
            let bound = bounds[usize::from(place == bounding_place)];
            let radius = member.circle.radius;
            let gap = bound - (distance - radius);
            margin = lesser(
                margin,
                lesser(gap.abs(), bound) - 2.0 * SLACK * (distance + radius),
            );
            if gap >= 0.0 {
                self.possible.push(slots[place]);
                is_round &= member.is_round;
            }
        }
        if margin > 0.0 && is_round && excluded.is_none() {
            return 0.5 * margin;
        }
        self.decide_exactly(circles, slots, point, within, excluded);
        0.0
    }

    fn decide_exactly(
        &mut self,
        circles: &CircleSet,
        slots: &[u32],
        point: &Point<2>,
        within: f64,
        excluded: Option<usize>,
    ) {
        let from = (&CheckedMetric::PLAIN, point);
        let mut bound = ExtremeDistance::cut_off(point, within);
        self.near_edges.clear();
        for (&slot, distance) in slots.iter().zip(&self.distances) {
            let member = &circles.members[slot as usize];
            let is_beyond = distance * (1.0 - SLACK) - member.circle.radius * (1.0 + SLACK)
                > bound.rounded_up();
            if is_beyond || circles.duplicates.copies(member.object as usize, excluded) == 0 {
                continue;
            }
            let both = circles
                .view(slot)
                .components()
                .map(|part| part.extreme_distances(Norm::L2, point, circles.sigmas));
            let fars = both
                .inspect(|[near, _]| self.near_edges.push((*near, slot)))
                .map(|[_, far]| far);
            let farthest = fars.max_by(|a, b| a.compare(b, from));
            bound = farthest
                .filter(|far| member.is_sure && far.compare(&bound, from).is_lt())
                .unwrap_or(bound);
        }
        self.possible.clear();
        self.possible.extend(
            self.near_edges
                .iter()
                .filter(|(near, _)| near.beats(&bound, from))
                .map(|entry| entry.1),
        );
        self.possible.dedup();
    }

    /// Makes a list of the possible neighbours and their duplicates, in input order.
    #[inline]
    pub(crate) fn list<T>(
        &self,
        circles: &CircleSet,
        excluded: Option<usize>,
        list: &mut Vec<T>,
        wrap: impl Fn(usize) -> T,
        object: impl Fn(&T) -> usize,
    ) {
        let firsts = self
            .possible
            .iter()
            .map(|&slot| circles.members[slot as usize].object as usize);
        list.clear();
        firsts
            .for_each(|first| list.extend(circles.duplicates.members(first, excluded).map(&wrap)));
        list.sort_unstable_by_key(object);
    }
}

/// Nothing is NaN, and a bare comparison is one instruction.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

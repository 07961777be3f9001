//! Which of a short list can be nearest to a point: by their circles if that is clear, or else exactly.

use geom_core::Point;
use geom_core::internal::{CheckedMetric, Norm, Xy};
use spatial_index::internal::Frontier;
use uncertain_models::internal::ExtremeDistance;

use crate::circles::{CircleSet, EnclosedObject, SLACK};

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
        let distance = |member: &EnclosedObject| (at - member.circle.centre).length();
        self.distances.extend(members.clone().map(distance));
        // The least and the second least far edge, and whose the least is.
        let (mut bounds, mut bounding_place) = ([within; 2], usize::MAX);
        for (place, (member, distance)) in members.clone().zip(&self.distances).enumerate() {
            let far = distance + member.circle.radius;
            let far = if member.is_sure { far } else { f64::INFINITY };
            let is_least = far < bounds[0];
            bounding_place = if is_least { place } else { bounding_place };
            let second = if is_least { bounds[0] } else { far };
            bounds = [lesser(bounds[0], far), lesser(bounds[1], second)];
        }
        self.possible.clear();
        let (mut margin, mut is_round) = (f64::INFINITY, true);
        for (place, (member, distance)) in members.zip(&self.distances).enumerate() {
            // No object rules itself out.
            let bound = bounds[usize::from(place == bounding_place)];
            let radius = member.circle.radius;
            let gap = bound - (distance - radius);
            let rounding = 2.0 * SLACK * (distance + radius);
            margin = lesser(margin, lesser(gap.abs(), bound) - rounding);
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
            let parts = circles.view(slot).components();
            let both = parts.map(|part| part.extreme_distances(Norm::L2, point, circles.sigmas));
            let fars = both
                .inspect(|[near, _]| self.near_edges.push((*near, slot)))
                .map(|[_, far]| far);
            let farthest = fars.max_by(|a, b| a.compare(b, from));
            bound = farthest
                .filter(|far| member.is_sure && far.compare(&bound, from).is_lt())
                .unwrap_or(bound);
        }
        self.possible.clear();
        let edges = self.near_edges.iter();
        let winners = edges.filter(|(near, _)| near.beats(&bound, from));
        self.possible.extend(winners.map(|&(_, slot)| slot));
        self.possible.dedup();
    }
}

/// The slots that can be nearest to a point, found with the tree.
pub(crate) fn possible_slots(circles: &CircleSet, point: &Point<2>) -> Vec<u32> {
    let (mut filter, mut slots) = (PossibleFilter::default(), Vec::new());
    let (at, frontier) = (point.to_array().into(), &mut Frontier::default());
    circles.gather(at, f64::INFINITY, None, frontier, &mut slots);
    filter.decide(circles, &slots, point, f64::INFINITY, None);
    filter.possible
}

/// Nothing is NaN, and a bare comparison is one instruction.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

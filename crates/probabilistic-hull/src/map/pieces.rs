//! The pieces of lines across which the probability changes, and by how much.
//!
//! A point of a line is in the hull, and its neighbour to the right is not, just when objects are on
//! the line before and after it and none is to the right. The probability of that is the same all the way
//! from one site of the line to the next.

use std::cmp::Ordering;

use geom_core::internal::turn;
use spatial_index::internal::parallel_map;

use super::modular::ModularValue;
use super::sites::{MapObject, MapSites};

/// The stretch between neighbouring sites of a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct LinePiece {
    /// The numbers of its places, the lesser first.
    pub(super) ends: [usize; 2],
    /// How much likelier it is to be in the hull than the face on its left, and that on its right.
    pub(super) gains: [ModularValue; 2],
}

/// An object that has a site on the line, and the probabilities that it is off the line and leaves the
/// left side empty, or the right.
type IncidentObject<'a> = (&'a MapObject, [ModularValue; 2]);

impl MapSites {
    /// All the pieces that have a gain, in O(n³) time.
    pub(super) fn pieces(&self) -> Vec<LinePiece> {
        let count = self.places.len();
        let from = |a: usize| (a + 1..count).flat_map(move |b| self.pieces_of_line([a, b]));
        parallel_map(count, &|a| Vec::from_iter(from(a))).concat()
    }

    /// Those of the line through two places, if they are its first two.
    pub(super) fn pieces_of_line(&self, firsts: [usize; 2]) -> Vec<LinePiece> {
        let mut on_line = Vec::new();
        let Some((empty_side, incident)) = self.classify_objects(firsts, &mut on_line) else {
            return Vec::new();
        };
        on_line.sort_unstable();
        on_line.dedup();
        let piece = |ends: &[usize]| LinePiece {
            ends: [ends[0], ends[1]],
            gains: [0, 1]
                .map(|side| empty_side[side] * spanned(&incident, &on_line, ends[0], side)),
        };
        let has_gain = |piece: &LinePiece| !piece.gains.iter().all(|gain| gain.is_zero());
        on_line.windows(2).map(piece).filter(has_gain).collect()
    }

    /// The probabilities that the objects with no site on a line leave each side empty, and the other
    /// objects. Notes the places on it. Gives up once it is clear that there will be no piece.
    fn classify_objects(
        &self,
        [a, b]: [usize; 2],
        on_line: &mut Vec<usize>,
    ) -> Option<([ModularValue; 2], Vec<IncidentObject<'_>>)> {
        let line = [a, b].map(|place| self.places[place]);
        let (mut empty_side, mut incident) = ([ModularValue::ONE; 2], Vec::new());
        for object in &self.objects {
            let (mut away, known) = ([object.absence; 2], on_line.len());
            for &(place, probability) in &object.sites {
                let is_given = place == a || place == b;
                match (!is_given).then(|| turn(line, [line[0], self.places[place]])) {
                    Some(Ordering::Less) => away[0] = away[0] + probability,
                    Some(Ordering::Greater) => away[1] = away[1] + probability,
                    Some(Ordering::Equal) if place < b => return None,
                    _ => on_line.push(place),
                }
            }
            if on_line.len() > known {
                incident.push((object, away));
                continue;
            }
            empty_side = [0, 1].map(|side| empty_side[side] * away[side]);
            if empty_side.iter().all(|probability| probability.is_zero()) {
                return None;
            }
        }
        Some((empty_side, incident))
    }
}

/// The probability that the incident objects leave a side empty, with one on the line at a place up to
/// `last`, and one beyond it.
fn spanned(
    incident: &[IncidentObject<'_>],
    on_line: &[usize],
    last: usize,
    side: usize,
) -> ModularValue {
    // The probabilities so far, by which parts of the line are occupied. No term is ever taken away.
    let mut nowhere = ModularValue::ONE;
    let (mut only, mut both) = ([ModularValue::ZERO; 2], ModularValue::ZERO);
    for (object, away) in incident {
        let (away, mut on) = (away[side], [ModularValue::ZERO; 2]);
        for &(place, probability) in &object.sites {
            if on_line.binary_search(&place).is_ok() {
                let end = usize::from(place > last);
                on[end] = on[end] + probability;
            }
        }
        both = both * (away + on[0] + on[1]) + only[0] * on[1] + only[1] * on[0];
        only = [0, 1].map(|end| only[end] * (away + on[end]) + nowhere * on[end]);
        nowhere = nowhere * away;
    }
    both
}

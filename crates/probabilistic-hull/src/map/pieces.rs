//! The pieces of lines across which the probability changes, and by how much.
//!
//! A point of a line is in the hull, and its neighbour to the right is not, just when objects are on
//! the line before and after it and none is to the right. The chance of that is the same all the way
//! from one site of the line to the next.

use std::cmp::Ordering;

use geom_core::internal::turn;
use rayon::prelude::*;

use super::chance::Chance;
use super::sites::{Object, Sites};

/// The stretch between neighbouring sites of a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    /// The numbers of its places, the lesser first.
    pub(super) ends: [usize; 2],
    /// How much likelier it is to be in the hull than the face on its left, and that on its right.
    pub(super) gains: [Chance; 2],
}

/// An object that has a site on the line, and the chances that it is off the line and leaves the
/// left side empty, or the right.
type Guest<'a> = (&'a Object, [Chance; 2]);

impl Sites {
    /// All the pieces that have a gain, in O(n³) time.
    pub(super) fn pieces(&self) -> Vec<Piece> {
        let count = self.places.len();
        let from = |a: usize| (a + 1..count).flat_map(move |b| self.pieces_of_line([a, b]));
        (0..count).into_par_iter().flat_map_iter(from).collect()
    }

    /// Those of the line through two places, if they are its first two.
    pub(super) fn pieces_of_line(&self, firsts: [usize; 2]) -> Vec<Piece> {
        let mut stops = Vec::new();
        let Some((clear, guests)) = self.survey(firsts, &mut stops) else {
            return Vec::new();
        };
        stops.sort_unstable();
        stops.dedup();
        let piece = |ends: &[usize]| Piece {
            ends: [ends[0], ends[1]],
            gains: [0, 1].map(|side| clear[side] * spanned(&guests, &stops, ends[0], side)),
        };
        let has_gain = |piece: &Piece| !piece.gains.iter().all(|gain| gain.is_zero());
        stops.windows(2).map(piece).filter(has_gain).collect()
    }

    /// The chances that the objects with no site on a line leave each side empty, and the other
    /// objects. Notes the places on it. Gives up once it is clear that there will be no piece.
    fn survey(
        &self,
        [a, b]: [usize; 2],
        stops: &mut Vec<usize>,
    ) -> Option<([Chance; 2], Vec<Guest<'_>>)> {
        let line = [a, b].map(|place| self.places[place]);
        let (mut clear, mut guests) = ([Chance::ONE; 2], Vec::new());
        for object in &self.objects {
            let (mut away, known) = ([object.absence; 2], stops.len());
            for &(place, chance) in &object.sites {
                let is_given = place == a || place == b;
                match (!is_given).then(|| turn(line, [line[0], self.places[place]])) {
                    Some(Ordering::Less) => away[0] = away[0] + chance,
                    Some(Ordering::Greater) => away[1] = away[1] + chance,
                    Some(Ordering::Equal) if place < b => return None,
                    _ => stops.push(place),
                }
            }
            if stops.len() > known {
                guests.push((object, away));
                continue;
            }
            clear = [0, 1].map(|side| clear[side] * away[side]);
            if clear.iter().all(|chance| chance.is_zero()) {
                return None;
            }
        }
        Some((clear, guests))
    }
}

/// The chance that the guests leave a side empty, with one at a stop up to `last` and one beyond it.
fn spanned(guests: &[Guest<'_>], stops: &[usize], last: usize, side: usize) -> Chance {
    // The chances so far, by where on the line someone is. No term is ever taken away.
    let (mut nowhere, mut only, mut both) = (Chance::ONE, [Chance::ZERO; 2], Chance::ZERO);
    for (object, away) in guests {
        let (away, mut on) = (away[side], [Chance::ZERO; 2]);
        for &(place, chance) in &object.sites {
            if stops.binary_search(&place).is_ok() {
                let end = usize::from(place > last);
                on[end] = on[end] + chance;
            }
        }
        both = both * (away + on[0] + on[1]) + only[0] * on[1] + only[1] * on[0];
        only = [0, 1].map(|end| only[end] * (away + on[end]) + nowhere * on[end]);
        nowhere = nowhere * away;
    }
    both
}

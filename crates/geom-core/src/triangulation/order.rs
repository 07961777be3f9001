//! The order in which sites are inserted: at random in the large, and by place in the small.
//!
//! Randomness keeps the expected number of triangles ever made linear, and neighbouring sites keep
//! the walks short. From Amenta, Choi and Rote, "Incremental constructions con BRIO".

use crate::Point;
use crate::bounding_box::BoundingBox;
use crate::position::Embedding;
use crate::predicates::lifting::LiftedSite;

/// A surface, and the number by which its owner knows it.
pub(crate) type LabelledSite = (LiftedSite, u32);

/// Puts surfaces with near sites side by side, as the leaves of a k-d tree would be.
pub(crate) fn sort_by_place(surfaces: &mut [LabelledSite]) {
    if let Some(bounds) = BoundingBox::around(surfaces.iter().map(site)) {
        split(surfaces, bounds, &mut bounds.min.to_array());
    }
}

/// The half that lies on the side of the `last` site goes first, so the path makes no long jumps.
fn split(surfaces: &mut [LabelledSite], bounds: BoundingBox<Point<2>>, last: &mut [f64; 2]) {
    let (axis, middle) = (bounds.longest_axis(), surfaces.len() / 2);
    if surfaces.len() <= 4 {
        *last = surfaces[surfaces.len() - 1].0.site;
        return;
    }
    let is_reversed = 2.0 * last[axis] > bounds.min.axes()[axis] + bounds.max.axes()[axis];
    let sign = if is_reversed { -1.0 } else { 1.0 };
    let key = |(surface, _): &LabelledSite| crate::number::ordered_bits(sign * surface.site[axis]);
    let cut = surfaces.select_nth_unstable_by_key(middle, key).1.0.site[axis];
    let mut boxes = bounds.split(axis, cut);
    boxes.rotate_left(usize::from(is_reversed));
    let (first, second) = surfaces.split_at_mut(middle);
    for (half, bounds) in [(first, boxes[0]), (second, boxes[1])] {
        // A box that is only ever cut would stay wide round sites on a line.
        let tight = (half.len() > 64).then(|| BoundingBox::around(half.iter().map(site)));
        split(half, tight.flatten().unwrap_or(bounds), last);
    }
}

fn site((surface, _): &LabelledSite) -> Point<2> {
    Point::from_axes(|axis| surface.site[axis])
}

/// Deals surfaces into rounds that grow eightfold, each in the order given.
pub(crate) fn in_rounds(surfaces: &[LabelledSite]) -> impl Iterator<Item = &LabelledSite> {
    let mut rounds: [Vec<u32>; 22] = Default::default();
    for place in 0..surfaces.len() {
        rounds[draw(place, 0).trailing_zeros() as usize / 3].push(place as u32);
    }
    let places = rounds.into_iter().rev().flatten();
    places.map(|place| &surfaces[place as usize])
}

/// The number at this place in a stream of SplitMix64, which stands in for a random one.
pub(crate) fn draw(place: usize, stream: u64) -> u64 {
    let mut bits = (place as u64 + 1 + (stream << 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

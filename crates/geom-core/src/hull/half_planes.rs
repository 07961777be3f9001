//! The intersection of closed half-planes, decided exactly.
//!
//! The region is a ring of lines, each turning left from the last by less than a half turn. An edge
//! may have no length, so a segment or a point is a region like any other. A new line can only cut
//! where its direction falls in the ring, and removes the edges on either side that are wholly
//! outside.

use std::collections::VecDeque;

use super::Hull;
use crate::Point;
use crate::position::Embedding;
use crate::predicates::crossing::ExactPoint;
use crate::predicates::turn::{DirectedSegment, turn};

/// The part of a box that is on or to the left of every line. It takes linear time if the lines
/// come in anticlockwise order of direction. Whether it is empty, a point or a segment is exact,
/// and its corners are then rounded.
pub fn intersect_half_planes(
    [[left, bottom], [right, top]]: [[f64; 2]; 2],
    lines: impl IntoIterator<Item = DirectedSegment>,
) -> Hull<Point<2>> {
    let mut ring = VecDeque::from([
        [[0.0, bottom], [1.0, bottom]],
        [[right, 0.0], [right, 1.0]],
        [[1.0, top], [0.0, top]],
        [[left, 1.0], [left, 0.0]],
    ]);
    for line in lines.into_iter().filter(|[tail, head]| tail != head) {
        while !(turn(ring[ring.len() - 1], line).is_gt() && turn(line, ring[0]).is_ge()) {
            ring.rotate_left(1);
        }
        let is_cut_off = |first: DirectedSegment, second: DirectedSegment| {
            let all = [first, second, line];
            ExactPoint::crossing(&all, 0, 1).is_some_and(|corner| corner.side(2, &all).is_lt())
        };
        let count = ring.len();
        let corner_is_cut_off =
            |&edge: &usize| is_cut_off(ring[(edge + count - 1) % count], ring[edge]);
        let edges = 0..count;
        let ahead = edges.clone().take_while(corner_is_cut_off).count();
        if ahead == count {
            return Hull::Empty;
        } else if ahead > 0 {
            let behind = edges.skip(1).rev().take_while(corner_is_cut_off).count();
            ring.truncate(count - behind);
            ring.drain(..ahead - 1);
            ring.push_back(line);
        }
    }
    let ring = Vec::from(ring);
    let count = ring.len() as u32;
    // Equal corners round alike, and a segment has only two, so no rounding gives the region an
    // area.
    let corners =
        (0..count).filter_map(|edge| ExactPoint::crossing(&ring, edge, (edge + 1) % count));
    Hull::around(corners.map(|corner| Point::from_axes(|axis| corner.at[axis])))
}

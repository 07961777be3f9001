//! Finding the objects that shape a cell.
//!
//! Xie and others cut a first region with a few seeds, prune once by its radius (their theorem 3) and
//! once by circles about its hull's corners (theorem 4), and share that among neighbours. Here the
//! rivals come nearest first, so they are their own seeds, and both tests are made on whole boxes of the
//! tree, against the cell as it then is.

use geom_core::internal::Xy;
use spatial_index::internal::Frontier;

use super::envelope::RadialEnvelope;
use crate::circles::{CircleSet, squared_gap};

/// The corners of a cell are rounded, by far less than this share of their distance.
const SLACK: f64 = 1.0 + 1e-9;

/// Builds one cell after another, with reusable buffers.
#[derive(Clone, Debug, Default)]
pub(crate) struct CellBuilder {
    pub(crate) envelope: RadialEnvelope,
    frontier: Frontier,
}

impl CellBuilder {
    /// Makes the UV-cell of a slot's circle among the circles of the objects that surely exist.
    pub(crate) fn enclose(&mut self, circles: &CircleSet, slot: u32, frame: [[f64; 2]; 2]) {
        let (Self { envelope, frontier }, own) = (self, circles.members[slot as usize].circle);
        envelope.restart(own.centre, frame);
        frontier.restart();
        loop {
            let squares = envelope.corners().iter().map(|(at, _)| at.dot(*at));
            let radius = squares.fold(0.0, f64::max).sqrt();
            let key = |sides, _| {
                can_reach(envelope, sides, 0.0).then(|| squared_gap(own.centre, sides).sqrt())
            };
            let Some(rival) = circles.next(frontier, true, 2.0 * SLACK * radius - own.radius, key)
            else {
                return;
            };
            let other = circles.members[rival as usize].circle;
            envelope.cut(other.centre, own.radius + other.radius, rival);
        }
    }

    /// After that, the other slots that can matter in the cell, nearest first. If `only_sure`, those
    /// are the ones that can rule this one out, and otherwise those that can be nearer than it.
    pub(crate) fn neighbours<'a>(
        &'a mut self,
        circles: &'a CircleSet,
        slot: u32,
        only_sure: bool,
    ) -> impl Iterator<Item = u32> + 'a {
        let (Self { envelope, frontier }, member) = (self, circles.members[slot as usize]);
        let is_tight = only_sure && member.is_round;
        let own = if is_tight { 0.0 } else { member.circle.radius };
        let envelope = &*envelope;
        let key = move |sides, radius: f64| {
            let slack = own + if only_sure { 0.0 } else { radius };
            can_reach(envelope, sides, slack)
                .then(|| squared_gap(envelope.centre(), sides).sqrt() - slack)
        };
        frontier.restart();
        std::iter::from_fn(move || circles.next(frontier, only_sure, f64::MAX, key))
            .filter(move |&other| other != slot)
    }
}

/// Whether a point of a box can be less than `slack` farther than the cell's centre is, from somewhere
/// in the cell. Where it is not is a convex region, so the corners tell.
#[inline]
fn can_reach(envelope: &RadialEnvelope, sides: [[f64; 2]; 2], slack: f64) -> bool {
    let centre = envelope.centre();
    let sides = [
        sides[0].map(|at| at - centre.x),
        sides[1].map(|at| at - centre.y),
    ];
    let reach = |corner: Xy| match slack == 0.0 {
        true => corner.dot(corner),
        false => (corner.length() + slack).powi(2),
    };
    let mut corners = envelope.corners().iter();
    corners.any(|&(corner, _)| squared_gap(corner, sides) <= SLACK * reach(corner))
}

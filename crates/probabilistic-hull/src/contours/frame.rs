//! A box that fits the objects closely, with coordinates in which it is the unit square.
//!
//! However long and thin the hull is, it is about as wide as it is long there.

use std::f64::consts::FRAC_PI_8;

use geom_core::Canvas;
use geom_core::internal::{Xy, clamp_to_valid, keep_corners, xy};
use rayon::prelude::*;

use crate::hemisphere::LEAST_HEIGHT;
use crate::parts::{Part, Spread};
use crate::projection::Chart;
use crate::vector::{Vector, along};
use crate::zone::bounds;

/// The room before the objects and after them, as shares of their extent. They differ so that no
/// line of samples runs along an axis of symmetry, where segments may add a chance that has no area.
const ROOM: [f64; 2] = [0.011, 0.017];

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    origin: Xy,
    /// The direction of the first side, and the length of each.
    axis: Xy,
    sides: Xy,
}

impl Frame {
    /// The frame along the longest way across a convex polygon, or one at least half as long.
    pub(super) fn new(corners: &[Xy], canvas: &Canvas) -> Self {
        let farthest = |from: Xy| {
            let steps = corners.iter().map(|&corner| corner - from);
            let longest = steps.max_by(|a, b| a.length().total_cmp(&b.length()));
            longest.unwrap_or_default()
        };
        let start = corners[0] + farthest(corners[0]);
        let axis = farthest(start) * farthest(start).length().recip();
        let turned = corners.iter().map(|&corner| (corner - start).along(axis));
        let [low, high] = bounds(turned.map(|at| [at.x, at.y])).map(Xy::from);
        // The width is resolved as finely as the length, which must stay far above rounding error.
        let size = start.length() + (high.x - low.x);
        let least = 64.0 * f64::EPSILON * size * (high.x - low.x) / canvas.tolerance();
        let extent = xy(high.x - low.x, (high.y - low.y).max(least));
        Self {
            origin: start + (low - extent * ROOM[0]).turned(axis),
            axis,
            sides: extent * (1.0 + ROOM[0] + ROOM[1]),
        }
    }

    /// No step in the frame is more than this many times as long in the chart.
    pub(super) fn stretch(&self) -> f64 {
        self.sides.x.max(self.sides.y)
    }

    /// Where a point of the frame is in the chart.
    #[inline]
    pub(super) fn leave(&self, at: Xy) -> Xy {
        self.origin + xy(at.x * self.sides.x, at.y * self.sides.y).turned(self.axis)
    }

    /// Where a point of the chart is in the frame.
    #[inline]
    pub(super) fn enter(&self, at: Xy) -> Xy {
        let turned = (at - self.origin).along(self.axis);
        xy(turned.x / self.sides.x, turned.y / self.sides.y)
    }
}

/// The corners of a convex polygon in the chart that holds the parts, if Gaussians end at `sigmas`.
pub(super) fn enclosure(parts: &[Part], chart: &Chart, sigmas: f64) -> Vec<Xy> {
    let flatten = |corner: Vector| {
        let (across, height) = chart.resolve(corner);
        [across.x, across.y].map(|at| clamp_to_valid(at / height.max(LEAST_HEIGHT)))
    };
    let of_run = |run: &[Part]| {
        let outlines = run.iter().flat_map(|part| outline(part, sigmas));
        let mut corners = outlines.map(flatten).collect();
        keep_corners(&mut corners, |&at| at);
        corners
    };
    let mut corners = parts.par_chunks(256).flat_map_iter(of_run).collect();
    keep_corners(&mut corners, |&at| at);
    corners.into_iter().map(Xy::from).collect()
}

/// Vectors whose hull holds a part. A round one gets an octagon.
fn outline(part: &Part, sigmas: f64) -> Vec<Vector> {
    let Some(Spread { stencil, axes, .. }) = part.spread.as_deref() else {
        return vec![part.centre];
    };
    let place = |at: Xy| along(along(part.centre, axes[0], at.x), axes[1], at.y);
    let radius = stencil.reach(sigmas) / libm::cos(FRAC_PI_8);
    let corner = |step: i32| Xy::at_angle(FRAC_PI_8 * f64::from(2 * step + 1)) * radius;
    match stencil.edges() {
        [] => (0..8).map(corner).map(place).collect(),
        edges => edges.iter().map(|edge| place(edge[0])).collect(),
    }
}

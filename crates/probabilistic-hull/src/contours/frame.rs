//! A box that fits the objects closely, with coordinates in which it is the unit square.
//!
//! However long and thin the hull is, it is about as wide as it is long there.

use std::f64::consts::FRAC_PI_8;

use geom_core::Canvas;
use geom_core::internal::{Xy, clamp_to_valid, keep_corners, xy};
use spatial_index::internal::parallel_map;

use crate::hemisphere::MIN_HEIGHT;
use crate::parts::HullPart;
use crate::projection::Gnomonic;
use crate::vector::{Vector3, add_scaled};
use crate::zone::bounds;

/// The room before the objects and after them, as shares of their extent. They differ so that no
/// line of samples runs along an axis of symmetry, where segments may add a probability that has no area.
const ROOM: [f64; 2] = [0.011, 0.017];

#[derive(Clone, Copy, Debug)]
pub(super) struct UnitFrame {
    origin: Xy,
    /// The direction of the first side, and the length of each.
    axis: Xy,
    sides: Xy,
}

impl UnitFrame {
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

    /// No step in the frame is more than this many times as long in the plane.
    pub(super) fn stretch(&self) -> f64 {
        self.sides.x.max(self.sides.y)
    }

    /// Where a point of the frame is in the plane.
    #[inline]
    pub(super) fn to_plane(self, at: Xy) -> Xy {
        self.origin + xy(at.x * self.sides.x, at.y * self.sides.y).turned(self.axis)
    }

    /// Where a point of the plane is in the frame.
    #[inline]
    pub(super) fn to_frame(self, at: Xy) -> Xy {
        let turned = (at - self.origin).along(self.axis);
        xy(turned.x / self.sides.x, turned.y / self.sides.y)
    }
}

/// The corners of a convex polygon in the plane that holds the parts, if Gaussians end at `sigmas`.
pub(super) fn enclosure(parts: &[HullPart], projection: &Gnomonic, sigmas: f64) -> Vec<Xy> {
    let flatten = |corner: Vector3| {
        let (across, height) = projection.resolve(corner);
        [across.x, across.y].map(|at| clamp_to_valid(at / height.max(MIN_HEIGHT)))
    };
    let runs: Vec<&[HullPart]> = parts.chunks(256).collect();
    let of_run = |run: usize| {
        let outlines = runs[run].iter().flat_map(|part| outline(part, sigmas));
        convex_hull(outlines.map(flatten).collect())
    };
    let corners = convex_hull(parallel_map(runs.len(), &of_run).concat());
    corners.into_iter().map(Xy::from).collect()
}

fn convex_hull(mut points: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    keep_corners(&mut points, |&at| at);
    points
}

/// Vectors whose hull holds a part. A round one gets an octagon.
fn outline(part: &HullPart, sigmas: f64) -> Vec<Vector3> {
    let Some(shape) = &part.shape else {
        return vec![part.centre];
    };
    let (unit_shape, axes) = (&shape.unit_shape, shape.axes);
    let place = |at: Xy| add_scaled(add_scaled(part.centre, axes[0], at.x), axes[1], at.y);
    let radius = unit_shape.reach(sigmas) / libm::cos(FRAC_PI_8);
    let corner = |step: i32| Xy::at_angle(FRAC_PI_8 * f64::from(2 * step + 1)) * radius;
    match unit_shape.edges() {
        [] => (0..8).map(corner).map(place).collect(),
        edges => edges.iter().map(|edge| place(edge[0])).collect(),
    }
}

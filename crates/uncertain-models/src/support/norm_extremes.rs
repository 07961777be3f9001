//! The least and the greatest distance to an ellipse, an outline or a ball under any norm.

use std::f64::consts::{FRAC_PI_2, PI};

use geom_core::internal::{Norm, Xy, xy};

use crate::shapes::affine::{AffineBase, AffineShape};

impl AffineShape<'_> {
    /// The least and the greatest distance, if the centre lies at `offset` from the query.
    pub(crate) fn extremes(&self, norm: Norm, offset: Xy) -> [f64; 2] {
        let AffineBase::Outline(_) = self.base else {
            return self.extremes_of_ellipse(norm, offset);
        };
        let edges = self.edges().map(|ends| ends.map(|end| end + offset));
        let widen = |[near, far]: [f64; 2], edge: [Xy; 2]| {
            let near = near.min(segment_distance(norm, edge));
            [near, far.max(norm.length(edge[0]))]
        };
        let [near, far] = edges.fold([f64::INFINITY, 0.0], widen);
        [if self.contains(-offset) { 0.0 } else { near }, far]
    }

    /// Whether a point is inside. On the boundary, either answer may come.
    pub(crate) fn contains(&self, point: Xy) -> bool {
        let on_base = self.locate(point);
        match self.base {
            AffineBase::Round(_) => on_base.dot(on_base) < 1.0,
            AffineBase::Outline(outline) => outline.contains(on_base),
        }
    }

    /// By duality, each is the greatest over all directions of the distance to a tangent line.
    /// The corners of the dual ball are tried as they are, so that whole numbers can tie.
    fn extremes_of_ellipse(&self, norm: Norm, offset: Xy) -> [f64; 2] {
        let to_tangent = |direction: Xy, side: f64| {
            let level = direction.dot(offset) + side * self.pull_back(direction).length();
            // Short of the ellipse, this form has a single peak, which leads to where it is beyond.
            match direction.dot(offset) {
                ahead if side < 0.0 && level < 0.0 => level / ahead.max(f64::MIN_POSITIVE),
                _ => level / norm.dual().length(direction),
            }
        };
        let corners = [xy(1.0, 0.0), xy(0.0, 1.0), xy(1.0, 1.0), xy(1.0, -1.0)];
        let facing = corners.map(|corner| corner * 1.0_f64.copysign(corner.dot(offset)));
        let (ahead, is_square) = (offset.angle(), norm.is_square());
        [-1.0, 1.0].map(|side| {
            let at_corners = facing.map(|corner| to_tangent(corner, side));
            let best = at_corners.into_iter().fold(0.0, f64::max);
            if side > 0.0 && is_square {
                return best;
            }
            let at_angle = |angle: f64| to_tangent(Xy::at_angle(angle), side);
            let between = greatest([ahead - FRAC_PI_2, ahead + FRAC_PI_2], &at_angle);
            let rounding = 4.0 * f64::EPSILON * (offset.length() + self.reach());
            let is_better = between > best + rounding;
            if is_better { between } else { best }
        })
    }
}

/// The least and the greatest distance to a Euclidean ball in any dimension, whose centre has
/// these coordinates, none negative. The radius is shared between the first axis and the rest.
pub(crate) fn ball_extremes(norm: Norm, offset: &[f64], radius: f64) -> [f64; 2] {
    [-1.0, 1.0].map(|side| ball_extreme(norm, offset, radius, side))
}

fn ball_extreme(norm: Norm, offset: &[f64], radius: f64, side: f64) -> f64 {
    let moved = |at: f64, by: f64| (at + side * by).max(0.0);
    match *offset {
        [] => 0.0,
        [only] => moved(only, radius),
        [first, ref rest @ ..] => {
            let signed = |angle: f64| {
                let Xy { x, y } = Xy::at_angle(angle) * radius;
                side * norm.length([moved(first, x), ball_extreme(norm, rest, y, side)])
            };
            side * greatest([0.0, FRAC_PI_2], &signed)
        }
    }
}

/// The distance from the origin to a segment.
pub(crate) fn segment_distance(norm: Norm, [a, b]: [Xy; 2]) -> f64 {
    let (normal, dual) = ((b - a).left(), norm.dual());
    let size = dual.length(normal);
    let towards = match norm {
        Norm::L2 => normal,
        _ => xy(dual.slope(normal.x, size), dual.slope(normal.y, size)),
    };
    if (towards.cross(a) < 0.0) == (towards.cross(b) < 0.0) {
        norm.length(a).min(norm.length(b))
    } else {
        normal.dot(a).abs() / size
    }
}

/// The greatest value of a function with few peaks, over at most half a turn: a golden-section
/// search about each sample that is above its neighbours.
fn greatest([low, high]: [f64; 2], function: &dyn Fn(f64) -> f64) -> f64 {
    const STEPS: usize = 24;
    const GOLDEN: f64 = 0.618_033_988_749_894_9;
    debug_assert!(high - low <= 1.001 * PI);
    let place = |step: usize| low + (high - low) * (step.min(STEPS) as f64 / STEPS as f64);
    let values: [f64; STEPS + 1] = std::array::from_fn(|step| function(place(step)));
    let is_peak = |&step: &usize| {
        (step == 0 || values[step] > values[step - 1])
            && (step == STEPS || values[step] >= values[step + 1])
    };
    let climb = |step: usize| {
        let (mut near, mut far) = (place(step.saturating_sub(1)), place(step + 1));
        let mut best = near + (1.0 - GOLDEN) * (far - near);
        let mut height = function(best);
        // The best point is always the golden cut nearer to `near`.
        for _ in 0..72 {
            let other = near + GOLDEN * (far - near);
            match function(other) {
                higher if higher > height => (near, best, height) = (best, other, higher),
                _ => (near, far) = (other, near),
            }
        }
        height.max(values[step])
    };
    let peaks = (0..=STEPS).filter(is_peak);
    peaks.map(climb).fold(f64::MIN, f64::max)
}

//! Directions from a query, and their pseudo-angles in fixed point, which order them without trigonometry.
//!
//! Whether the query is in a hull depends only on the directions in which the points lie, and on those
//! only up to a linear map. So on the sphere any projection along the query will do.

use std::cmp::Ordering;

use geom_core::internal::{Xy, chirality, turn, xy};

use crate::vector::Vector3;

/// A direction or an angle. A quarter turn is cut evenly along a side of the square |x| + |y| = 1.
pub(crate) type Ticks = i64;

pub(crate) const QUARTER: Ticks = 1 << 50;
pub(crate) const HALF: Ticks = 2 * QUARTER;
pub(crate) const TURN: Ticks = 4 * QUARTER;

/// Whether a direction is from half a turn to a whole one, and the ticks of its line, up to [`HALF`].
/// With two roundings in the direction and two here, they are off by less than one before the last.
#[inline]
pub(crate) fn line_of(Xy { x, y }: Xy) -> (bool, Ticks) {
    let is_behind = (y < 0.0) | ((y == 0.0) & (x < 0.0));
    let rise = y.abs() / (x.abs() + y.abs()).max(f64::MIN_POSITIVE);
    let ticks = (rise * QUARTER as f64) as Ticks;
    let is_obtuse = (x != 0.0) & ((x < 0.0) != is_behind);
    (is_behind, if is_obtuse { HALF - ticks } else { ticks })
}

/// The ticks of a direction, up to a [`TURN`].
#[inline]
pub(crate) fn ticks_of(direction: Xy) -> Ticks {
    let (is_behind, ticks) = line_of(direction);
    ticks + HALF * Ticks::from(is_behind)
}

/// The direction with these ticks, as a point of the square.
#[inline]
pub(crate) fn direction(ticks: Ticks) -> Xy {
    let rise = (ticks & (QUARTER - 1)) as f64 / QUARTER as f64;
    let first = xy(1.0 - rise, rise);
    [first, first.left(), -first, -first.left()][(ticks / QUARTER) as usize % 4]
}

/// A query, as the origin from which directions are measured.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewpoint {
    at: Vector3,
    /// On the sphere, the axis along which the query lies most.
    pole: Option<usize>,
}

impl Viewpoint {
    pub(crate) fn new(at: Vector3, is_flat: bool) -> Self {
        let longest = || (0..3).max_by(|&a, &b| at[a].abs().total_cmp(&at[b].abs()));
        let pole = if is_flat { None } else { longest() };
        Self { at, pole }
    }

    /// The direction of a vector, with each coordinate rounded once. It is zero at the query.
    #[inline]
    pub(crate) fn direction_to(&self, vector: &Vector3) -> Xy {
        let Some(pole) = self.pole else {
            return xy(vector[0], vector[1]) - xy(self.at[0], self.at[1]) * vector[2];
        };
        let across = |axis: usize| {
            let [own, other] = [&self.at, vector].map(|of| xy(of[axis % 3], of[pole]));
            other.precise_cross(own)
        };
        xy(across(pole + 1), across(pole + 2))
    }

    /// Greater if the direction of `second` is to the left of that of `first`, exactly.
    pub(crate) fn turn(&self, first: &Vector3, second: &Vector3) -> Ordering {
        let from = [self.at[0], self.at[1]];
        match (self.pole, *first, *second) {
            (None, [a, b, 1.0], [c, d, 1.0]) => turn([from, [a, b]], [from, [c, d]]),
            (Some(pole), ..) if self.at[pole] < 0.0 => {
                chirality(&[0.0; 3], &[&self.at, second, first])
            }
            _ => chirality(&[0.0; 3], &[&self.at, first, second]),
        }
    }
}

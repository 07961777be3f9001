//! Pseudo-angles in fixed point, which order directions without trigonometry.

use geom_core::internal::{Xy, xy};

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

//! Canonical boxes: the cells of the grids whose sides are powers of two.
//!
//! The grids start at the origin and are mirrored across each axis. A point's cell is then its
//! coordinates with their low bits cleared, so nothing here is ever rounded.

use std::cmp::Ordering;

use geom_core::Position;

/// The level of the smallest float, at which a cube holds one point.
const POINT: i32 = -1074;

/// The level of the largest cubes, which hold an orthant each.
const ORTHANT: i32 = 1000;

/// The level of all space.
const SPACE: i32 = ORTHANT + 1;

const SIGN: u64 = 1 << 63;

/// A canonical box: a cell of the grid whose side is 2^level. Any two are disjoint or nested.
///
/// A cube holds the faces that look towards the origin, and zero counts as positive. So on a line,
/// the cubes of level 0 are ..., (-2, -1], (-1, 0), \[0, 1), \[1, 2), and so on. On the sphere they
/// are cubes of unit vectors.
#[derive(Clone, Copy, Debug)]
pub struct Cube<P> {
    /// The corner nearest to the origin. The signs of its zeros say on which side the cube lies.
    corner: P,
    level: i32,
}

impl<P: Position> Cube<P> {
    /// The cube of side 2^`level` that holds the point. The level is kept from -1074 to 1000.
    #[inline]
    pub fn around(point: &P, level: i32) -> Self {
        let corner = P::from_axes(|axis| point.axes()[axis] + 0.0);
        Self::at(&corner, level.clamp(POINT, ORTHANT))
    }

    /// The smallest cube there is, which holds this point alone.
    #[inline]
    pub fn of_point(point: &P) -> Self {
        Self::around(point, POINT)
    }

    /// All of space, whose children are the orthants.
    pub fn space() -> Self {
        let (corner, level) = (P::from_axes(|_| 0.0), SPACE);
        Self { corner, level }
    }

    /// Cubes of one size that hold every point within `reach` of the centre on each axis: at most
    /// two an axis, with a side above twice the reach and at most about four times. A reach that is
    /// negative or NaN counts as 0.
    pub fn cover(centre: &P, reach: f64) -> impl Iterator<Item = Self> + use<P> {
        let most = power_of_two(ORTHANT - 3);
        let reach = if reach > 0.0 { reach.min(most) } else { 0.0 };
        // Rounding is monotone, so the rounded ends lose no point that is a float.
        let end = |step: f64| P::from_axes(|axis| centre.axes()[axis] + step);
        let (low, high) = (end(-reach), end(reach));
        let width = (0..P::AXES).map(|axis| high.axes()[axis] - low.axes()[axis]);
        let width = width.fold(2.0 * reach, f64::max);
        let level = if width > 0.0 {
            top_level(width.to_bits())
        } else {
            POINT
        };
        let (low, high) = (Self::around(&low, level), Self::around(&high, level));
        let crossed = (0..P::AXES).filter(move |&axis| low.bits(axis) != high.bits(axis));
        let choices = 1_u64.checked_shl(crossed.clone().count() as u32);
        (0..choices.unwrap_or(u64::MAX)).map(move |choice| {
            let mut crossed = crossed.clone().enumerate().peekable();
            let corner = P::from_axes(|axis| match crossed.next_if(|next| next.1 == axis) {
                Some((place, _)) if choice >> place & 1 == 1 => high.corner.axes()[axis],
                _ => low.corner.axes()[axis],
            });
            Self { corner, level }
        })
    }

    /// The exponent of the side.
    #[inline]
    pub fn level(&self) -> i32 {
        self.level
    }

    /// The length of a side.
    #[inline]
    pub fn side(&self) -> f64 {
        power_of_two(self.level)
    }

    /// The least and the greatest coordinate on an axis, or `None` if there is no such axis. Where
    /// the side is less than the gap between floats, the two may be equal.
    #[inline]
    pub fn bounds(&self, axis: usize) -> Option<[f64; 2]> {
        let near = *self.corner.axes().get(axis)?;
        Some(match self.level {
            SPACE => [-power_of_two(ORTHANT), power_of_two(ORTHANT)],
            _ if near.is_sign_negative() => [near - self.side(), near + 0.0],
            _ => [near, near + self.side()],
        })
    }

    /// Whether the other cube is this one, or lies in it.
    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        let agrees = |axis: usize| truncate(other.bits(axis), self.level) == self.bits(axis);
        self.level == SPACE || (other.level <= self.level && (0..P::AXES).all(agrees))
    }

    /// The smallest cube that contains both.
    #[inline]
    #[must_use]
    pub fn join(&self, other: &Self) -> Self {
        match self.parting(other).1.max(self.level).max(other.level) {
            SPACE => Self::space(),
            level => Self::at(&self.corner, level),
        }
    }

    /// The order along the Z-shaped curve, in which a cube comes just before those inside it.
    #[inline]
    pub(super) fn z_order(&self, other: &Self) -> Ordering {
        let (axis, level) = self.parting(other);
        if level <= self.level.max(other.level) {
            other.level.cmp(&self.level)
        } else {
            self.bits(axis).cmp(&other.bits(axis))
        }
    }

    /// The first axis on which the corners differ most, and the least level of a cube round both.
    #[inline]
    fn parting(&self, other: &Self) -> (usize, i32) {
        let level = |axis: usize| (axis, shared_level(self.bits(axis), other.bits(axis)));
        let higher =
            |most: (usize, i32), next: (usize, i32)| if next.1 > most.1 { next } else { most };
        (0..P::AXES).map(level).fold((0, POINT), higher)
    }

    #[inline]
    fn at(corner: &P, level: i32) -> Self {
        let clear = |axis: usize| f64::from_bits(truncate(corner.axes()[axis].to_bits(), level));
        let corner = P::from_axes(clear);
        Self { corner, level }
    }

    #[inline]
    pub(super) fn near(&self, axis: usize) -> f64 {
        self.corner.axes()[axis]
    }

    #[inline]
    fn bits(&self, axis: usize) -> u64 {
        self.near(axis).to_bits()
    }
}

impl<P: Position> PartialEq for Cube<P> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.level == other.level && (0..P::AXES).all(|axis| self.bits(axis) == other.bits(axis))
    }
}

impl<P: Position> Eq for Cube<P> {}

/// 2^`level`, for a level from -1074 to 1023.
#[inline]
pub(super) fn power_of_two(level: i32) -> f64 {
    f64::from_bits(match level {
        ..-1022 => 1 << (level - POINT),
        _ => ((level + 1023) as u64) << 52,
    })
}

/// The exponent of the last bit of a float.
#[inline]
fn last_level(bits: u64) -> i32 {
    ((bits & !SIGN) >> 52).max(1) as i32 - 1075
}

/// The least level whose side is above the size of a float, or for a subnormal one, a little more.
#[inline]
pub(super) fn top_level(bits: u64) -> i32 {
    last_level(bits) + 53
}

/// Clears the bits that are worth less than 2^`level`.
#[inline]
fn truncate(bits: u64, level: i32) -> u64 {
    match level - last_level(bits) {
        53.. => bits & SIGN,
        cleared => bits & (u64::MAX << cleared.max(0)),
    }
}

/// The least level at which two floats are in one cell.
#[inline]
fn shared_level(a: u64, b: u64) -> i32 {
    match a ^ b {
        0 => POINT,
        SIGN.. => SPACE,
        differing @ ..0x10_0000_0000_0000 => last_level(a) + differing.ilog2() as i32 + 1,
        _ => top_level(a.max(b)),
    }
}

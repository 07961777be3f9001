//! A line that lies along a flat side of the ball has mass at exactly one distance.

use geom_core::internal::{Norm, Xy, clamp_to_valid, in_plane};
use numeric_core::simd::SimdLevel;

use crate::mass::fan::TriangleFan;
use crate::{Component, Position};

/// The part of a line that is all equally near to a query.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FlatSide<P> {
    /// A position at that distance, with which it ties.
    pub(crate) site: P,
    /// Its share of the component.
    pub(crate) mass: f64,
    /// How much farther than the line's centre the rest begins.
    pub(crate) rest: f64,
}

/// The flat side that a component lies along, if there is one. Gaussians end at `sigmas`.
pub(crate) fn flat_side<P: Position>(
    norm: Norm,
    part: &Component<P>,
    query: &P,
    sigmas: f64,
) -> Option<FlatSide<P>> {
    if const { !P::FLAT || P::DIMENSIONS != 2 } || !norm.is_square() {
        return None;
    }
    let fan = TriangleFan::new(SimdLevel::active(), &part.shape, sigmas);
    let (axis, offset) = (fan.line()?, query.offset_to(&part.centre));
    let [from, to] = [query, &part.centre].map(|place| Xy::from(in_plane(place)));
    let site = match norm {
        Norm::LInfinity if axis.x == 0.0 => [to.x, from.y],
        Norm::LInfinity if axis.y == 0.0 => [from.x, to.y],
        Norm::L1 if axis.x.abs() == axis.y.abs() => [to.x - offset.y * (axis.x / axis.y), from.y],
        _ => return None,
    };
    let site = P::from_axes(|axis| clamp_to_valid(site[axis % 2]));
    // This is a few times the width that a line is given, and so takes in all of that part.
    let lag = norm.precise_distance(query, &site) - norm.precise_distance(query, &part.centre);
    let rest = lag + 4e-13 * fan.reach();
    let mass = fan.mass_in_ball(norm, offset, rest, 0.0);
    (mass > 1e-11).then_some(FlatSide { site, mass, rest })
}

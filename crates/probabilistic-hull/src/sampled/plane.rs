//! Exact hulls on a line, in the plane and on a hemisphere.
//!
//! On the sphere, a turn and the order of two places along the plane are determinants of unit
//! vectors. The projected rounded coordinates decide nothing.

use std::cmp::Ordering;

use geom_core::internal::{chirality, clamp_to_valid, in_plane, keep_corners_by, turn};

use super::sampler::SampledPoint;
use crate::projection::Gnomonic;
use crate::vector::{Vector3, difference, homogeneous};
use crate::{Position, Result, UncertainSet};

const CENTRE: [f64; 3] = [0.0; 3];

/// Half the least cosine that a projection leaves between its pole and an object.
const HORIZON: f64 = 5e-7;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PlanarKernel {
    pub(super) projection: Gnomonic,
    east: Vector3,
    north: Vector3,
}

impl PlanarKernel {
    pub(crate) fn new<P: Position>(objects: &UncertainSet<P>) -> Result<Self> {
        let projection = Gnomonic::new(objects)?;
        let origin = projection.vector([0.0; 2]);
        let way = |to| difference(projection.vector(to), origin).map(clamp_to_valid);
        Ok(Self {
            projection,
            east: way([P::UNIT, 0.0]),
            north: way([0.0, P::UNIT]),
        })
    }

    /// Numbers that grow with x and with y, unless the position is too near the horizon to be in a hull.
    #[inline]
    pub(super) fn keys<P: Position>(&self, at: &P) -> Option<[f64; 2]> {
        if P::FLAT {
            return Some(in_plane(at));
        }
        let (across, height) = self.projection.resolve(homogeneous(at));
        let sine = |part: f64| clamp_to_valid(part / (part * part + height * height).sqrt());
        (height > HORIZON).then(|| [across.x, across.y].map(|part| sine(part / P::UNIT)))
    }

    /// The order by x and then y, of positions that have keys.
    #[inline]
    pub(super) fn order<P: Position>(&self, a: &P, b: &P) -> Ordering {
        if P::FLAT || a == b {
            let ([ax, ay], [bx, by]) = (in_plane(a), in_plane(b));
            return ax.total_cmp(&bx).then(ay.total_cmp(&by));
        }
        let (a, b) = (a.axes(), b.axes());
        chirality(&CENTRE, &[&self.north, b, a])
            .then_with(|| chirality(&CENTRE, &[&self.east, a, b]))
    }

    /// Leaves the *ring* of the points: the corners of their hull, anticlockwise from the least.
    pub(super) fn keep_corners<P: Position>(&self, points: &mut Vec<SampledPoint<P>>) {
        let order = |a: &SampledPoint<P>, b: &SampledPoint<P>| self.order(&a.at, &b.at);
        keep_corners_by(points, order, |a, b, c| side(&a.at, &b.at, &c.at));
    }

    /// Whether a position that has a key is in or on a ring, by bisecting the fan at its first corner.
    #[inline]
    pub(super) fn holds<P: Position>(&self, ring: &[SampledPoint<P>], at: &P) -> bool {
        match ring {
            [] => false,
            [only] => self.order(&only.at, at).is_eq(),
            [a, b] => {
                self.order(&a.at, at).is_le()
                    && self.order(at, &b.at).is_le()
                    && side(&a.at, &b.at, at).is_eq()
            }
            [apex, first, between @ .., last] => {
                let diagonal = |corner: &SampledPoint<P>| side(&apex.at, &corner.at, at);
                diagonal(first).is_ge() && diagonal(last).is_le() && {
                    let passed = between.partition_point(|corner| diagonal(corner).is_ge());
                    side(&ring[passed + 1].at, &ring[passed + 2].at, at).is_ge()
                }
            }
        }
    }
}

/// Greater if `c` is to the left of the way from `a` to `b`.
#[inline(always)]
pub(super) fn side<P: Position>(a: &P, b: &P, c: &P) -> Ordering {
    if a == c || b == c {
        Ordering::Equal
    } else if P::FLAT {
        turn([in_plane(a), in_plane(b)], [in_plane(a), in_plane(c)])
    } else {
        // Seen from a corner, a small triangle keeps its digits.
        chirality(a.axes(), &[c.axes(), b.axes(), &CENTRE])
    }
}

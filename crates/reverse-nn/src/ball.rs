//! One point's ball: a bound on its radius to prune with, and a point on its rim to decide with.

use geom_core::Position;
use geom_core::internal::Norm;
use spatial_index::Cube;

#[derive(Clone, Copy, Debug)]
pub(crate) struct NeighbourBall<P> {
    pub(crate) centre: P,
    /// The radius, or on the sphere its chord, [rounded up](reach).
    pub(crate) reach: f64,
    /// The place in the input of the first point at the centre.
    pub(crate) first: u32,
    /// The slot of the k-th neighbour.
    pub(crate) rim: u32,
}

/// A length that no computed one from `centre` exceeds, if it leads to a point that compares as no
/// farther than `rim`.
#[inline]
pub(crate) fn reach<P: Position>(norm: Norm, centre: &P, rim: &P) -> f64 {
    // The slack covers two L2 lengths, and the order near the antipode. An Lp length is off by 6
    // epsilons for its root and under 4 for its steps and powers. Four of them count: the two that
    // are compared, this one, and the one that is set against it.
    let widen = 1.0 + P::DISTANCE_SLACK + 40.0 * f64::EPSILON;
    let steps = centre.axes().iter().zip(rim.axes());
    norm.length(steps.map(|(a, b)| a - b)) * widen
}

/// The corners of a cube.
pub(crate) struct CubeCorners<P>([P; 2]);

impl<P: Position> CubeCorners<P> {
    #[inline]
    pub(crate) fn of(cube: &Cube<P>) -> Self {
        let corner =
            |side: usize| P::from_axes(|axis| cube.bounds(axis).map_or(0.0, |bounds| bounds[side]));
        Self([corner(0), corner(1)])
    }
}

impl<P: Position> NeighbourBall<P> {
    /// The cubes, of up to about four times its radius, that hold the ball.
    #[inline]
    pub(crate) fn cover(&self) -> impl Iterator<Item = Cube<P>> + use<P> {
        Cube::cover(&self.centre, self.reach)
    }

    /// False only if the ball has no point in the cube.
    #[inline]
    pub(crate) fn may_meet(&self, norm: Norm, CubeCorners([low, high]): &CubeCorners<P>) -> bool {
        // Plain comparisons, as there is no NaN for `min` and `max` to mind.
        let nearest = P::from_axes(|axis| {
            let [at, low, high] = [&self.centre, low, high].map(|point| point.axes()[axis]);
            let at = if at < low { low } else { at };
            if at > high { high } else { at }
        });
        self.may_hold(norm, &nearest)
    }

    /// False only if the point is outside.
    #[inline]
    pub(crate) fn may_hold(&self, norm: Norm, point: &P) -> bool {
        let steps = self.centre.axes().iter().zip(point.axes());
        match norm {
            Norm::L2 => self.centre.squared_chord(point) <= self.reach * self.reach,
            _ => norm.length(steps.map(|(a, b)| a - b)) <= self.reach,
        }
    }
}

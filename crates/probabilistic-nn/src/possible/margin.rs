//! Whether a component can be nearest anywhere in a cell of the query.
//!
//! Its *margin* over a rival is the rival's far edge less its own near edge. Both are convex. So
//! from the middle m, the margin at m + x is at most far(m + x) + near(m - x) - 2 near(m), which is
//! greatest at a corner, and too large only by the square of the cell's size. Between two sites or
//! disks there is an exact test instead.
//!
//! A component that is squeezed out between two rivals has a positive margin over each in part of
//! every cell along their bisector. But it never has one over a suitable mean of the two.

use geom_core::Position;
use geom_core::internal::Norm;
use uncertain_models::Component;
use uncertain_models::internal::{DomainCube, ShapeDomain};

use super::at_point::PossibleAtPoint;

/// A number for each corner of a cell.
type AtCorners = [f64; 8];

/// A cell, placed in space.
#[derive(Clone, Debug)]
pub(super) struct PlacedCell<P> {
    pub(super) cell: DomainCube,
    middle: P,
    corners: [P; 8],
    rivals: [RivalDistances<P>; 2],
}

/// An object that surely exists, or the cut-off.
#[derive(Clone, Debug)]
struct RivalDistances<P> {
    far: AtCorners,
    /// Its centre and radius, if it is a site or a Euclidean ball.
    ball: Option<(P, f64)>,
}

/// The search within one component of a query.
pub(super) struct ShapeSearch<'s, 'a, P> {
    pub(super) at_point: &'s mut PossibleAtPoint<'a, P>,
    pub(super) centre: P,
    pub(super) region: ShapeDomain<'s>,
    pub(super) excluded: Option<usize>,
    /// How far the rounding of a position moves it.
    pub(super) rounding: f64,
}

impl<P: Position> ShapeSearch<'_, '_, P> {
    /// Each rival is given as all its components, or as none for the cut-off.
    pub(super) fn placed(
        &self,
        cell: DomainCube,
        rivals: [&[(usize, Component<P>)]; 2],
    ) -> PlacedCell<P> {
        let norm = self.at_point.metric.norm;
        let sigmas = self.at_point.sigmas;
        let middle = self.middle(&cell);
        let corners = std::array::from_fn(|corner| match corner < self.region.corners() {
            true => self.centre.displaced(self.region.corner(&cell, corner)),
            false => middle,
        });
        let rival = |parts: &[(usize, Component<P>)]| RivalDistances {
            far: self.at_corners(|corner| {
                let edges = parts.iter().map(|(_, part)| {
                    part.distance_range(norm, &corners[corner], sigmas)[1].value()
                });
                edges.reduce(f64::max).unwrap_or(self.at_point.within())
            }),
            ball: match parts {
                [(_, only)] => self.ball(only),
                _ => None,
            },
        };
        PlacedCell {
            cell,
            middle,
            corners,
            rivals: rivals.map(rival),
        }
    }

    pub(super) fn middle(&self, cell: &DomainCube) -> P {
        self.centre.displaced(self.region.centre(cell))
    }

    /// The greatest margin in a cell: an upper bound, and an estimate from the corners. Only the
    /// signs are sure. `distances` is a buffer.
    pub(super) fn margins(
        &self,
        placed: &PlacedCell<P>,
        part: &Component<P>,
        distances: &mut Vec<f64>,
    ) -> [f64; 2] {
        let count = self.region.corners();
        // On the sphere distances are convex only up to the curvature.
        let curve = if P::FLAT {
            0.0
        } else {
            4.0 * placed.middle.squared_chord(&placed.corners[0]) * P::UNIT
        };
        distances.clear();
        let (norm, sigmas) = (self.at_point.metric.norm, self.at_point.sigmas);
        for from in placed.corners[..count].iter().chain([&placed.middle]) {
            part.convex_distances(norm, from, sigmas, |at| distances.push(at));
        }
        let (pieces, ball) = (distances.len() / (count + 1), self.ball(part));
        (0..pieces).fold([f64::NEG_INFINITY; 2], |[most, likely], piece| {
            let near = |row: usize| distances[row * pieces + piece];
            let [first, second] = placed.rivals.each_ref().map(|rival| {
                let slack = curve + 4.0 * P::DISTANCE_SLACK * rival.far[0];
                if let (Some(own), Some(other)) = (ball, rival.ball) {
                    let flat_slack = P::DISTANCE_SLACK * (own.1 + other.1);
                    let slack = if P::FLAT { flat_slack } else { slack };
                    return [slack, 0.0].map(|slack| self.between_balls(placed, own, other, slack));
                }
                [
                    self.at_corners(|corner| {
                        rival.far[corner] + near(count - 1 - corner) - 2.0 * near(count) + slack
                    }),
                    self.at_corners(|corner| rival.far[corner] - near(corner)),
                ]
            });
            let over_both = |kind: usize| self.over_both(&placed.cell, &first[kind], &second[kind]);
            [most.max(over_both(0)), likely.max(over_both(1))]
        })
    }

    /// The margin times the sum of the two distances is a linear function plus a convex one.
    fn between_balls(
        &self,
        placed: &PlacedCell<P>,
        own: (P, f64),
        other: (P, f64),
        slack: f64,
    ) -> AtCorners {
        let sum = |from: &P| from.distance(&own.0) + from.distance(&other.0);
        let scale = (sum(&placed.middle) + sum(&placed.corners[0])).max(f64::MIN_POSITIVE);
        self.at_corners(|corner| {
            let from = &placed.corners[corner];
            (difference_of_squares(from, &other.0, &own.0) + (own.1 + other.1 + slack) * sum(from))
                / scale
        })
    }

    /// The least, over means of two convex functions, of the greatest value in the cell. Only the
    /// means that are level along a side or a diagonal need be tried.
    fn over_both(&self, cell: &DomainCube, first: &AtCorners, second: &AtCorners) -> f64 {
        let greatest = |share: f64| {
            let mean =
                self.at_corners(|corner| (1.0 - share) * first[corner] + share * second[corner]);
            self.region.greatest(cell, &mean)
        };
        let alone = greatest(0.0).min(greatest(1.0));
        if alone < 0.0 {
            return alone;
        }
        let pairs = (1..self.region.corners()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let shares = pairs.map(|(a, b)| {
            (first[a] - first[b]) / ((first[a] - first[b]) - (second[a] - second[b]))
        });
        let shares = shares.filter(|&share| 0.0 < share && share < 1.0);
        shares.map(greatest).fold(alone, f64::min)
    }

    fn at_corners(&self, value: impl Fn(usize) -> f64) -> AtCorners {
        let count = self.region.corners();
        std::array::from_fn(|corner| if corner < count { value(corner) } else { 0.0 })
    }

    fn ball(&self, part: &Component<P>) -> Option<(P, f64)> {
        let is_ball = self.at_point.metric.norm == Norm::L2 && part.shape().is_round();
        is_ball.then(|| (part.centre(), part.shape().reach(self.at_point.sigmas)))
    }
}

/// The square of the distance from a position to `a`, less that to `b`. In flat space it keeps its
/// digits however near the two are to each other.
fn difference_of_squares<P: Position>(from: &P, a: &P, b: &P) -> f64 {
    if !P::FLAT {
        return from.distance(a).powi(2) - from.distance(b).powi(2);
    }
    let axes = from.axes().iter().zip(a.axes()).zip(b.axes());
    axes.map(|((from, a), b)| (a - b) * ((a - from) + (b - from)))
        .sum()
}

//! An edge of a cell: part of one branch of a hyperbola, or a straight line.

use geom_core::internal::{Xy, convex};

/// In the frame of its two foci, a point of the branch is (a cosh t, b sinh t).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct HyperbolaBranch {
    /// Halfway between the foci, and the direction from the cell's own to the rival's.
    middle: Xy,
    axis: Xy,
    /// Half the gap, which may be negative.
    a: f64,
    b: f64,
}

impl HyperbolaBranch {
    /// Where the distance to `own` is `gap` more than that to `rival`, unless that is straight.
    pub(crate) fn new(own: Xy, rival: Xy, gap: f64) -> Option<Self> {
        let distance = (rival - own).length();
        (gap != 0.0).then(|| Self {
            middle: (own + rival) * 0.5,
            axis: (rival - own) * distance.recip(),
            a: 0.5 * gap,
            b: 0.5 * ((distance - gap) * (distance + gap)).sqrt(),
        })
    }

    /// How much less area is on the cell's side of the arc between two points than of their chord.
    pub(crate) fn segment_area(&self, from: Xy, to: Xy) -> f64 {
        let span = (self.parameter(to) - self.parameter(from)).abs();
        0.5 * self.a * self.b * (span.sinh() - span)
    }

    /// The corners of a path along the arc, without the last. The middle of two parameters is the
    /// point farthest from their chord.
    pub(crate) fn path(&self, from: Xy, to: Xy, tolerance: f64, window: [[f64; 2]; 2]) -> Vec<Xy> {
        let halfway = |first: f64, second: f64| {
            let t = first.midpoint(second);
            let along = self.middle + self.axis * (self.a * t.cosh());
            (t, along + self.axis.left() * (self.b * t.sinh()))
        };
        let knots = [from, to].map(|end| (self.parameter(end), end));
        convex::flattened(&knots, false, tolerance, window, halfway)
    }

    /// The longer of the two coordinates loses less to rounding.
    fn parameter(&self, point: Xy) -> f64 {
        let Xy { x, y } = (point - self.middle).along(self.axis);
        match x / self.a {
            cosh @ 2.0.. if self.b < self.a.abs() => cosh.acosh().copysign(y),
            _ => (y / self.b).asinh(),
        }
    }
}

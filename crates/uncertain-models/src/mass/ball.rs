//! A shape's mass in a ball of any norm.
//!
//! The balls of L1 and L-infinity are squares. Other Lp balls are approximated by inscribed
//! polygons, refined until the mass converges. Each arc lies in the triangle of its chord and its
//! end tangents, and holds about two thirds of it, as a parabola does. The triangles' masses are
//! exact, so no shape can hide between two samples.

use geom_core::internal::{Norm, Xy, xy};

use super::fan::TriangleFan;

impl TriangleFan<'_> {
    /// The mass that is at most `beyond` farther from a query than the centre is. The centre lies
    /// at `offset` from the query.
    pub(crate) fn mass_in_ball(&self, norm: Norm, offset: Xy, beyond: f64, tolerance: f64) -> f64 {
        let Xy { x, y } = offset;
        match norm {
            Norm::LInfinity => self.square(offset, x.abs() - y.abs(), beyond, |corner| corner),
            Norm::L1 => {
                let lead = (2.0 * x.abs().min(y.abs())).copysign(x * y);
                let unturned = |Xy { x: u, y: v }: Xy| xy(u - v, u + v) * 0.5;
                self.square(xy(x + y, y - x), lead, beyond, unturned)
            }
            _ => CurvedBall {
                fan: self,
                norm,
                offset,
                radius: norm.length(offset) + beyond,
                tolerance: tolerance / 8.0,
            }
            .mass(),
        }
    }

    /// For a square in coordinates of its own, in which the first of the offset is larger than the
    /// second by `lead`. The sides are found without subtracting two large numbers, and are moved
    /// in to near the shape.
    fn square(&self, offset: Xy, lead: f64, beyond: f64, unturned: impl Fn(Xy) -> Xy) -> f64 {
        let limit = 2.0 * self.reach();
        let sides = |at: f64, lag: f64| {
            let far = lag.max(0.0) + beyond;
            let sides = [-far - 2.0 * at.abs(), far].map(|side| side.clamp(-limit, limit));
            let [low, high] = sides;
            if at < 0.0 { [-high, -low] } else { sides }
        };
        let ([left, right], [bottom, top]) = (sides(offset.x, -lead), sides(offset.y, lead));
        if left >= right || bottom >= top {
            return 0.0;
        }
        let corners = [[left, bottom], [right, bottom], [right, top], [left, top]].map(Xy::from);
        self.polygon(&corners.map(unturned))
    }
}

struct CurvedBall<'a> {
    fan: &'a TriangleFan<'a>,
    norm: Norm,
    offset: Xy,
    radius: f64,
    /// For each arc.
    tolerance: f64,
}

/// A point on the ball, seen from the query, and the outward normal there.
#[derive(Clone, Copy)]
struct BallPoint {
    at: Xy,
    normal: Xy,
}

#[derive(Clone, Copy)]
struct BallArc {
    ends: [BallPoint; 2],
    /// The mass in the triangle between the chord and the tangents.
    cap: f64,
    /// The estimated mass between the arc and the shape's centre.
    mass: f64,
    /// How much of the cap the rounding of its corners could move.
    noise: f64,
}

impl CurvedBall<'_> {
    fn mass(&self) -> f64 {
        if self.radius <= 0.0 {
            return 0.0;
        }
        let axes = [xy(1.0, 0.0), xy(0.0, 1.0), xy(-1.0, 0.0), xy(0.0, -1.0)];
        let quadrant = |axis: Xy| {
            let arc = self.arc([self.point(axis), self.point(axis.left())]);
            self.refine(arc, f64::INFINITY)
        };
        axes.map(quadrant).into_iter().sum()
    }

    /// Halving an arc quarters its cap if the density is smooth there, and the estimate's error
    /// falls by 16. `change` is what the last halving did to the estimate.
    fn refine(&self, arc: BallArc, change: f64) -> f64 {
        let tolerance = self.tolerance + arc.noise;
        if arc.cap <= tolerance {
            return arc.mass;
        }
        let [first, last] = arc.ends;
        let middle = self.point(first.at + last.at);
        let [a, b] = [self.arc([first, middle]), self.arc([middle, last])];
        let next_change = (a.mass + b.mass - arc.mass).abs();
        let is_smooth = (0.15..0.4).contains(&((a.cap + b.cap) / arc.cap));
        if is_smooth && next_change.max(change / 64.0) <= tolerance {
            return a.mass + b.mass;
        }
        self.refine(a, next_change) + self.refine(b, next_change)
    }

    fn point(&self, direction: Xy) -> BallPoint {
        let length = self.norm.length(direction);
        let [x, y] = [direction.x, direction.y].map(|part| self.norm.slope(part, length));
        BallPoint {
            at: direction * (self.radius / length),
            normal: xy(x, y),
        }
    }

    fn arc(&self, ends @ [first, last]: [BallPoint; 2]) -> BallArc {
        // On a nearly straight arc the tangents cross anywhere, so keep the apex over the chord.
        let (chord, tangent) = (last.at - first.at, first.normal.left());
        let farthest = chord.dot(chord) / chord.dot(tangent).max(f64::MIN_POSITIVE);
        let step = last.normal.dot(chord) / last.normal.dot(tangent).max(f64::MIN_POSITIVE);
        let (a, b) = (first.at - self.offset, last.at - self.offset);
        let apex = a + tangent * step.min(farthest).min(2.0 * self.radius).max(0.0);
        let to_chord = self.fan.triangle(a, b);
        let cap = self.fan.triangle(a, apex) + self.fan.triangle(apex, b) - to_chord;
        let thickness = (apex - a).cross(chord) / chord.length();
        let rounding = 8.0 * f64::EPSILON * (self.radius + self.offset.length());
        BallArc {
            ends,
            cap,
            mass: to_chord + cap * (2.0 / 3.0),
            noise: cap.abs() * (rounding / thickness.max(rounding)),
        }
    }
}

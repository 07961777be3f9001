//! How little and how much anything can cost whose centroid is in a box.

use std::f64::consts::PI;

use geom_core::internal::{Embedding, Norm};
use geom_core::simd::{Boxes, Lanes, Select, Simd, SimdBase, SimdFloat, asin_of_root, f64x8};
use geom_core::{EARTH_RADIUS, Position};

use super::Gauge;
use crate::UncertainSet;

/// What the boxes hold, which says how far the bounds must give way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    /// Certain points.
    Points,
    /// Objects of one component.
    Shapes,
    /// Any objects.
    Mixtures,
}

impl Contents {
    /// What the objects of a set are.
    pub fn of<P: Position>(objects: &UncertainSet<P>) -> Self {
        match objects.centres.len() {
            _ if objects.is_certain() => Self::Points,
            components if components == objects.len() => Self::Shapes,
            _ => Self::Mixtures,
        }
    }
}

impl<P: Position> Gauge<P> {
    /// For each box, a key that is at most the cost of anything in it, or for the `farthest`,
    /// minus that cost. Keys above `limit` are not made any tighter.
    #[inline(always)]
    pub fn keys<S: Simd>(
        &self,
        simd: S,
        boxes: &Boxes<'_>,
        (contents, farthest): (Contents, bool),
        limit: f64,
    ) -> f64x8<S> {
        // Sums over sites are rounded. Means of shapes are good to 1e-9.
        let slack = match contents {
            Contents::Points if self.shapes.is_empty() => self.site_slack(),
            _ => 2e-9 + self.site_slack(),
        };
        let rounding = match self.sole_site() {
            Some(_) if P::FLAT && contents == Contents::Points => 0.0,
            _ => self.rounding(self.centres[0].axes()),
        };
        let keys = match farthest {
            _ if self.ruler.squared => self.of_squares(simd, boxes, farthest, rounding),
            true => -(self.greatest(simd, boxes, contents, -limit) + rounding),
            false => self.least(simd, boxes, contents, limit) - rounding,
        };
        keys - keys.abs() * slack
    }

    /// The arcsine on the sphere is good to 1e-13.
    #[inline(always)]
    fn site_slack(&self) -> f64 {
        1e-12 + 8.0 * self.centres.len() as f64 * f64::EPSILON
    }

    /// The cost is the blur plus the squared distance to the centroid, which is itself rounded.
    #[inline(always)]
    fn of_squares<S: Simd>(
        &self,
        simd: S,
        boxes: &Boxes<'_>,
        farthest: bool,
        rounding: f64,
    ) -> f64x8<S> {
        let shift = rounding / self.total + self.centroid_error;
        let distance = lengths(simd, Norm::L2, boxes, self.centroid.axes(), farthest);
        if farthest {
            let (distance, reach) = (distance + shift, boxes.reaches.load(simd));
            return -((distance * distance + reach * reach) * self.total + self.blur);
        }
        let distance = (distance - shift).max(0.0);
        distance * distance * self.total + (self.blur - shift * shift * self.total)
    }

    #[inline(always)]
    fn least<S: Simd>(
        &self,
        simd: S,
        boxes: &Boxes<'_>,
        contents: Contents,
        limit: f64,
    ) -> f64x8<S> {
        let of_centres = if !self.slopes.is_empty() {
            self.slopes.extreme(simd, boxes, false)
        } else if !P::FLAT || self.centres.len() == 1 {
            self.site_by_site(simd, boxes, false)
        } else if boxes.are_points() {
            self.by_tangents(simd, boxes)
        } else {
            let to_centroid = lengths(simd, self.ruler.norm, boxes, self.centroid.axes(), false);
            self.by_tangents(simd, boxes)
                .max((to_centroid - self.centroid_error) * self.total)
        };
        self.tighten(simd, boxes, (contents, false), of_centres, limit)
    }

    #[inline(always)]
    fn greatest<S: Simd>(
        &self,
        simd: S,
        boxes: &Boxes<'_>,
        contents: Contents,
        limit: f64,
    ) -> f64x8<S> {
        let of_centres = match self.slopes.is_empty() {
            true => self.site_by_site(simd, boxes, true),
            false => self.slopes.extreme(simd, boxes, true),
        };
        let reach = boxes.reaches.load(simd) * (P::UNIT * self.ruler.norm.stretch(P::DIMENSIONS));
        let of_centroids =
            self.tighten(simd, boxes, (contents, true), of_centres + self.blur, limit);
        of_centroids + reach * self.total
    }

    /// The sum of the least or the greatest distances to the centres.
    #[inline(always)]
    fn site_by_site<S: Simd>(&self, simd: S, boxes: &Boxes<'_>, greatest: bool) -> f64x8<S> {
        let mut sum = f64x8::splat(simd, 0.0);
        for (centre, weight) in self.sites() {
            sum += self.distances(simd, boxes, centre, greatest) * weight;
        }
        sum
    }

    /// The least or the greatest distance from a position to each box.
    #[inline(always)]
    pub(super) fn distances<S: Simd>(
        &self,
        simd: S,
        boxes: &Boxes<'_>,
        from: &P,
        greatest: bool,
    ) -> f64x8<S> {
        let chord = lengths(simd, self.ruler.norm, boxes, from.axes(), greatest);
        if P::FLAT {
            return chord;
        }
        // A unit vector is off by a few epsilons, which matters near the antipode.
        let off = 8.0 * f64::EPSILON;
        if !greatest {
            return arc(chord - off);
        }
        // The centroid of a mixture is below the surface, by no more than its reach. Past a quarter
        // turn the least chord to the antipode says more than the greatest from here.
        let chord = chord + boxes.reaches.load(simd) + off;
        let antipode = P::from_axes(|axis| -from.axes()[axis]);
        let back = lengths(simd, Norm::L2, boxes, antipode.axes(), false) - off;
        let is_near = chord.simd_lt(back);
        let arcs = arc(is_near.select(chord, back));
        is_near.select(arcs, PI * P::UNIT - arcs)
    }
}

/// The great-circle distance that goes with a chord. It is a convex function of the chord, so it
/// is a lower bound for the centroid of a mixture too.
#[inline(always)]
fn arc<S: Simd>(chord: f64x8<S>) -> f64x8<S> {
    let half = chord.max(0.0) * 0.5;
    asin_of_root::<S, true>(half * half) * (2.0 * EARTH_RADIUS)
}

/// The norm of the least or the greatest steps from a point to each box.
#[inline(always)]
fn lengths<S: Simd>(
    simd: S,
    norm: Norm,
    boxes: &Boxes<'_>,
    from: &[f64],
    greatest: bool,
) -> f64x8<S> {
    if let Norm::Lp(_) = norm {
        return lengths_by_lane(norm, boxes, from, greatest).load(simd);
    }
    let mut sum = f64x8::splat(simd, 0.0);
    for (axis, &at) in from.iter().enumerate() {
        let step = if greatest {
            boxes.spans(simd, axis, at)
        } else {
            boxes.gaps(simd, axis, at)
        };
        sum = match norm {
            Norm::L2 => step.mul_add(step, sum),
            Norm::L1 => sum + step,
            _ => sum.max(step),
        };
    }
    if norm == Norm::L2 { sum.sqrt() } else { sum }
}

#[inline(never)]
fn lengths_by_lane(norm: Norm, boxes: &Boxes<'_>, from: &[f64], greatest: bool) -> Lanes {
    Lanes(std::array::from_fn(|lane| {
        let step = |(axis, &at): (usize, &f64)| match boxes.sides_of(lane, axis) {
            [low, high] if greatest => (high - at).max(at - low),
            [low, high] => (low - at).max(at - high).max(0.0),
        };
        norm.length(from.iter().enumerate().map(step))
    }))
}

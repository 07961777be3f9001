//! The density of the distance from a query to one shape, eight distances at a time.
//!
//! A shape may be 1e20 times smaller than its distance. So a law measures from an *anchor* near
//! its own mass, held to twice the usual precision, and is a function of the offset t from there.

use numeric_core::DoubleDouble;
use numeric_core::simd::{Simd, SimdBase, SimdFloat, f64x8};

use self::DensityKind::*;
use super::chebyshev::ChebyshevDensity;
use crate::Shape;
use crate::shapes::disk::DiskDensity;
use crate::shapes::gaussian::{GaussianDensity, SIGMAS_IN_A_STEP};
use crate::shapes::inverse_distance::InverseDistanceDensity;
use crate::shapes::polygon::{MonotoneEdge, PolygonDensity};
use crate::shapes::query_offset::{QueryOffset, TINY};
use crate::shapes::rectangle::RectangleDensity;
use crate::shapes::truncated_gaussian::TruncatedGaussianDensity;

/// A shape smaller than this fraction of its distance is enlarged to it. An anchor is good to
/// 1e-32 of the distance, which leaves 13 digits to place the shape by.
pub(crate) const SMALLEST_SPREAD: f64 = 1e-19;

/// Below this tolerance, densities must be good to 1e-13. From it on they are good to 3e-8 of their
/// size, which moves no probability by more than twice that.
pub(crate) const FINE_TOLERANCE: f64 = 5e-7;

/// Sixteen distances at which laws are evaluated: `from + ahead`.
#[derive(Clone, Copy)]
pub(crate) struct NodeRadii<S: Simd> {
    from: DoubleDouble,
    ahead: [f64x8<S>; 2],
    r: [f64x8<S>; 2],
    inverse: [f64x8<S>; 2],
}

impl<S: Simd> NodeRadii<S> {
    #[inline(always)]
    pub(crate) fn new(from: DoubleDouble, ahead: [f64x8<S>; 2]) -> Self {
        let r = [ahead[0] + from.value(), ahead[1] + from.value()];
        Self {
            from,
            ahead,
            r,
            inverse: [r[0].max(TINY).recip(), r[1].max(TINY).recip()],
        }
    }
}

/// The density of the distance to a shape that is not a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DistanceDensity {
    kind: DensityKind,
    anchor: DoubleDouble,
    /// The density is zero, or too small to matter, before here.
    pub(crate) start: DoubleDouble,
    /// Where the circle about the query first meets a rim that surrounds it, or else `end`.
    pub(crate) kink: DoubleDouble,
    /// The density is zero, or too small to matter, after here.
    pub(crate) end: DoubleDouble,
}

/// The plain tag is quicker to test than one hidden in a variant's spare bits.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
enum DensityKind {
    Uniform,
    Disk(DiskDensity),
    Gaussian(GaussianDensity),
    TruncatedGaussian(TruncatedGaussianDensity),
    Rectangle(RectangleDensity),
    InverseDistance(InverseDistanceDensity),
    Polygon(PolygonDensity),
    Chebyshev(ChebyshevDensity),
}

impl DistanceDensity {
    /// The uniform law on [0, 1].
    pub(crate) const UNIFORM: Self = Self {
        kind: Uniform,
        anchor: DoubleDouble::ZERO,
        start: DoubleDouble::ZERO,
        kink: DoubleDouble::new(1.0),
        end: DoubleDouble::new(1.0),
    };

    /// The law for a shape whose centre is `distance` away, or `None` for a point. Gaussians end at
    /// `sigmas` standard deviations. A polygon appends to `edges`.
    #[inline(always)]
    pub(crate) fn new(
        shape: &Shape,
        relative: &QueryOffset,
        distance: DoubleDouble,
        sigmas: f64,
        edges: &mut Vec<MonotoneEdge>,
    ) -> Option<Self> {
        let d = distance.value();
        let (size, least) = (narrowest_round(shape), SMALLEST_SPREAD * d);
        let scale = if size < least { least / size } else { 1.0 };
        let round = |kind: DensityKind, reach: f64| Self::spanning(kind, distance, [-reach, reach]);
        let gaussian = |sigma: f64| {
            let kind = GaussianDensity::new(d, sigma, relative.dimensions);
            round(Gaussian(kind), sigmas * sigma)
        };
        let rectangle = |kind: RectangleDensity| {
            Self::spanning(Rectangle(kind), kind.anchor(distance), kind.span())
        };
        Some(match *shape {
            Shape::Point => return None,
            Shape::Disk { radius } => {
                round(Disk(DiskDensity::new(d, scale * radius)), scale * radius)
            }
            Shape::InverseDistance { radius } => {
                let kind = InverseDistanceDensity::new(d, scale * radius);
                round(InverseDistance(kind), scale * radius)
            }
            Shape::Rectangle { width, height } => {
                let halves = [width, height].map(|side| 0.5 * scale * side);
                rectangle(RectangleDensity::uniform(relative, halves))
            }
            Shape::Polygon(ref polygon) => {
                let (kind, span) = PolygonDensity::new(polygon.outline(), scale, relative, edges);
                Self::spanning(Polygon(kind), distance, span)
            }
            Shape::Gaussian { sigma } => gaussian(scale * sigma),
            Shape::TruncatedGaussian { sigma, radius } if radius >= sigmas * sigma => {
                gaussian(scale * sigma)
            }
            Shape::TruncatedGaussian { sigma, radius } => {
                let kind = TruncatedGaussianDensity::new(d, scale * sigma, scale * radius);
                round(TruncatedGaussian(kind), scale * radius)
            }
            Shape::Ellipse {
                semi_major,
                semi_minor,
                ..
            } => {
                let axes = [scale * semi_major, scale * semi_minor];
                rectangle(RectangleDensity::gaussian(relative, axes, sigmas))
            }
        })
    }

    /// A piece of a tabulated density, which is a series about `anchor`.
    pub(crate) fn tabulated(
        series: ChebyshevDensity,
        anchor: DoubleDouble,
        [start, end]: [DoubleDouble; 2],
    ) -> Self {
        Self {
            kind: Chebyshev(series),
            anchor,
            start: start.max(DoubleDouble::ZERO),
            kink: end,
            end,
        }
    }

    #[inline(always)]
    fn spanning(kind: DensityKind, anchor: DoubleDouble, [first, last]: [f64; 2]) -> Self {
        let (start, end) = (anchor + first, anchor + last);
        let mut law = Self {
            kind,
            anchor,
            start: start.max(DoubleDouble::ZERO),
            kink: end,
            end,
        };
        if law.is_disk() && start < DoubleDouble::ZERO {
            law.kink = DoubleDouble::new(-start.value()).min(end);
        }
        law
    }

    /// Whether the density breaks, at worst like a logarithm, at its start, its end and its
    /// [`breaks`](Self::breaks). Otherwise it is smooth everywhere.
    #[inline]
    pub(crate) fn has_rim(&self) -> bool {
        match &self.kind {
            Uniform | Gaussian(_) => false,
            Rectangle(kind) => kind.is_uniform,
            _ => true,
        }
    }

    /// Whether the density is never much above its mean, so that a piece may span its breaks.
    #[inline]
    pub(crate) fn has_bounded_peak(&self) -> bool {
        matches!(self.kind, Disk(_) | TruncatedGaussian(_))
    }

    #[inline]
    fn is_disk(&self) -> bool {
        self.has_bounded_peak() || matches!(self.kind, InverseDistance(_))
    }

    /// Passes on the breaks that it has beside its start, kink and end.
    #[inline]
    pub(crate) fn breaks(&self, edges: &[MonotoneEdge], mut add: impl FnMut(DoubleDouble)) {
        match &self.kind {
            InverseDistance(_) => add(self.anchor),
            Rectangle(kind) if kind.is_uniform => kind.breaks().for_each(|t| add(self.anchor + t)),
            Polygon(kind) => kind.breaks(edges).for_each(|t| add(self.anchor + t)),
            _ => {}
        }
    }

    /// Whether the [`step`](Self::step) is finite.
    #[inline]
    pub(crate) fn has_step(&self) -> bool {
        !matches!(self.kind, Uniform | Disk(_) | Polygon(_) | Chebyshev(_))
    }

    /// The widest piece starting at `from` on which 16 nodes see all that the density does.
    #[inline]
    pub(crate) fn step(&self, from: DoubleDouble) -> f64 {
        match &self.kind {
            Uniform | Disk(_) | Polygon(_) | Chebyshev(_) => f64::INFINITY,
            InverseDistance(kind) => kind.step(from.value()),
            Gaussian(kind) => SIGMAS_IN_A_STEP * kind.sigma,
            TruncatedGaussian(kind) => SIGMAS_IN_A_STEP * kind.sigma,
            Rectangle(kind) => kind.step(from - self.anchor),
        }
    }

    /// The density at these distances.
    #[inline(always)]
    pub(crate) fn density<S: Simd, const FINE: bool>(
        &self,
        simd: S,
        radii: &NodeRadii<S>,
        edges: &[MonotoneEdge],
    ) -> [f64x8<S>; 2] {
        let (ahead, r, inverse) = (radii.ahead, radii.r, radii.inverse);
        let offset = radii.from - self.anchor;
        let t = [ahead[0] + offset, ahead[1] + offset];
        match &self.kind {
            Uniform => [f64x8::splat(simd, 1.0); 2],
            Disk(kind) => [
                kind.density::<S, FINE>(r[0], inverse[0], t[0]),
                kind.density::<S, FINE>(r[1], inverse[1], t[1]),
            ],
            Gaussian(kind) => [
                kind.density::<S, FINE>(r[0], t[0]),
                kind.density::<S, FINE>(r[1], t[1]),
            ],
            TruncatedGaussian(kind) => out_of_line(
                simd,
                #[inline(always)]
                move |half| kind.density::<S, FINE>(simd, r[half], inverse[half], t[half]),
            ),
            InverseDistance(kind) => out_of_line(
                simd,
                #[inline(always)]
                move |half| kind.density(r[half], inverse[half], t[half]),
            ),
            Polygon(kind) => out_of_line(
                simd,
                #[inline(always)]
                move |half| kind.density(simd, edges, r[half], t[half]),
            ),
            Chebyshev(kind) => out_of_line(
                simd,
                #[inline(always)]
                move |half| kind.density(simd, t[half]),
            ),
            Rectangle(kind) => out_of_line(
                simd,
                #[inline(always)]
                move |half| kind.density::<S, FINE>(simd, t[half]),
            ),
        }
    }
}

/// Evaluates a slow density out of line, which keeps the loop over the quick ones small.
#[inline(never)]
fn out_of_line<S: Simd>(simd: S, density: impl Fn(usize) -> f64x8<S>) -> [f64x8<S>; 2] {
    [0, 1].map(|half| {
        simd.vectorize(
            #[inline(always)]
            || density(half),
        )
    })
}

/// The scale of a shape, leaving aside how thin an ellipse is.
#[inline]
fn narrowest_round(shape: &Shape) -> f64 {
    match *shape {
        Shape::TruncatedGaussian { sigma, radius } => sigma.min(radius),
        _ => shape.reach(1.0),
    }
}

/// Whether rounding this distance to an `f64` could move more than a thousandth of the tolerance
/// of the shape's mass.
#[inline]
pub(crate) fn needs_precise_distance(shape: &Shape, distance: f64, tolerance: f64) -> bool {
    let narrowest = match *shape {
        Shape::Point => return false,
        Shape::Ellipse { semi_minor, .. } => semi_minor,
        Shape::Rectangle { .. } | Shape::Polygon(_) => 0.0,
        _ => narrowest_round(shape),
    };
    1e3 * f64::EPSILON * distance > tolerance * narrowest
}

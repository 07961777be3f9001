//! The density of the distance from a query to one shape, eight distances at a time.
//!
//! A shape may be 1e20 times smaller than its distance. So a law measures from an *anchor* near
//! its own mass, held to twice the usual precision, and is a function of the offset t from there.

mod disk;
mod gaussian;
mod inverse_distance;
mod oblong;
mod outline;
mod table;

use numeric_core::DoubleDouble;
use numeric_core::simd::{Simd, SimdBase, SimdFloat, f64x8};

use crate::Shape;
use crate::component::Sight;
use crate::shape::reach;
pub(crate) use disk::Disk;
use disk::TruncatedGaussian;
use gaussian::Gaussian;
use inverse_distance::InverseDistance;
use oblong::Oblong;
use outline::Outline;
pub(crate) use outline::Stretch;
use table::Polynomial;
pub(crate) use table::Table;

/// A shape smaller than this fraction of its distance is enlarged to it. An anchor is good to
/// 1e-32 of the distance, which leaves 13 digits to place the shape by.
const SMALLEST_SPREAD: f64 = 1e-19;

/// Stands in for a length of zero in a divisor. It is far below any other length, yet the square of
/// a length over it is finite.
const TINY: f64 = 1e-90;

/// One piece of an integral spans at most this many standard deviations of a Gaussian, so that no
/// peak can hide between its nodes.
const SIGMAS_IN_A_STEP: f64 = 5.0;

/// Below this tolerance, densities must be good to 1e-13. From it on they are good to 3e-8 of their
/// size, which moves no probability by more than twice that.
pub(crate) const FINE_TOLERANCE: f64 = 5e-7;

/// Sixteen distances at which laws are evaluated: `from + ahead`.
#[derive(Clone, Copy)]
pub(crate) struct Radii<S: Simd> {
    from: DoubleDouble,
    ahead: [f64x8<S>; 2],
    r: [f64x8<S>; 2],
    inverse: [f64x8<S>; 2],
}

impl<S: Simd> Radii<S> {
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

/// The law of the distance to a shape that is not a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Law {
    form: Form,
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
enum Form {
    Even,
    Disk(Disk),
    Gaussian(Gaussian),
    TruncatedGaussian(TruncatedGaussian),
    Oblong(Oblong),
    InverseDistance(InverseDistance),
    Outline(Outline),
    Polynomial(Polynomial),
}

impl Law {
    /// The uniform law on [0, 1].
    pub(crate) const EVEN: Self = Self {
        form: Form::Even,
        anchor: DoubleDouble::ZERO,
        start: DoubleDouble::ZERO,
        kink: DoubleDouble::new(1.0),
        end: DoubleDouble::new(1.0),
    };

    /// The law for a shape whose centre is `distance` away, or `None` for a point. Gaussians end at
    /// `sigmas` standard deviations. A polygon keeps its edges in `stretches`.
    #[inline(always)]
    pub(crate) fn new(
        shape: &Shape,
        sight: &Sight,
        distance: DoubleDouble,
        sigmas: f64,
        stretches: &mut Vec<Stretch>,
    ) -> Option<Self> {
        let d = distance.value();
        let (size, least) = (narrowest_round(shape), SMALLEST_SPREAD * d);
        let scale = if size < least { least / size } else { 1.0 };
        let round = |form: Form, reach: f64| Self::spanning(form, distance, [-reach, reach]);
        let gaussian = |sigma: f64| {
            round(
                Form::Gaussian(Gaussian::new(d, sigma, sight.dimensions)),
                sigmas * sigma,
            )
        };
        Some(match *shape {
            Shape::Point => return None,
            Shape::Disk { radius } => {
                round(Form::Disk(Disk::new(d, scale * radius)), scale * radius)
            }
            Shape::InverseDistance { radius } => {
                let form = InverseDistance::new(d, scale * radius);
                round(Form::InverseDistance(form), scale * radius)
            }
            Shape::Rectangle { width, height } => {
                let form = Oblong::even(sight, [width, height].map(|side| 0.5 * scale * side));
                Self::spanning(Form::Oblong(form), form.anchor(distance), form.span())
            }
            Shape::Polygon(ref polygon) => {
                let (form, span) = Outline::new(polygon.outline(), scale, sight, stretches);
                Self::spanning(Form::Outline(form), distance, span)
            }
            Shape::Gaussian { sigma } => gaussian(scale * sigma),
            Shape::TruncatedGaussian { sigma, radius } if radius >= sigmas * sigma => {
                gaussian(scale * sigma)
            }
            Shape::TruncatedGaussian { sigma, radius } => {
                let form = TruncatedGaussian::new(d, scale * sigma, scale * radius);
                round(Form::TruncatedGaussian(form), scale * radius)
            }
            Shape::Ellipse {
                semi_major,
                semi_minor,
                ..
            } => {
                let form = Oblong::new(sight, [scale * semi_major, scale * semi_minor], sigmas);
                Self::spanning(Form::Oblong(form), form.anchor(distance), form.span())
            }
        })
    }

    #[inline(always)]
    fn spanning(form: Form, anchor: DoubleDouble, [first, last]: [f64; 2]) -> Self {
        let (start, end) = (anchor + first, anchor + last);
        let mut law = Self {
            form,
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
        match &self.form {
            Form::Even | Form::Gaussian(_) => false,
            Form::Oblong(form) => form.is_even,
            _ => true,
        }
    }

    /// Whether the density is never much above its mean, so that a piece may leap over its breaks.
    #[inline]
    pub(crate) fn is_mild(&self) -> bool {
        matches!(self.form, Form::Disk(_) | Form::TruncatedGaussian(_))
    }

    #[inline]
    fn is_disk(&self) -> bool {
        self.is_mild() || matches!(self.form, Form::InverseDistance(_))
    }

    /// Passes on the breaks that it has beside its start, kink and end.
    #[inline]
    pub(crate) fn breaks(&self, stretches: &[Stretch], mut add: impl FnMut(DoubleDouble)) {
        match &self.form {
            Form::InverseDistance(_) => add(self.anchor),
            Form::Oblong(form) if form.is_even => form.breaks().for_each(|t| add(self.anchor + t)),
            Form::Outline(form) => form.breaks(stretches).for_each(|t| add(self.anchor + t)),
            _ => {}
        }
    }

    /// Whether the [`step`](Self::step) is finite.
    #[inline]
    pub(crate) fn has_step(&self) -> bool {
        !matches!(
            self.form,
            Form::Even | Form::Disk(_) | Form::Outline(_) | Form::Polynomial(_)
        )
    }

    /// The widest piece starting at `from` on which 16 nodes see all that the density does.
    #[inline]
    pub(crate) fn step(&self, from: DoubleDouble) -> f64 {
        match &self.form {
            Form::Even | Form::Disk(_) | Form::Outline(_) | Form::Polynomial(_) => f64::INFINITY,
            Form::InverseDistance(form) => form.step(from.value()),
            Form::Gaussian(form) => SIGMAS_IN_A_STEP * form.sigma,
            Form::TruncatedGaussian(form) => SIGMAS_IN_A_STEP * form.sigma,
            Form::Oblong(form) => form.step(from - self.anchor),
        }
    }

    /// The density at these distances.
    #[inline(always)]
    pub(crate) fn density<S: Simd, const FINE: bool>(
        &self,
        simd: S,
        radii: &Radii<S>,
        stretches: &[Stretch],
    ) -> [f64x8<S>; 2] {
        let Radii {
            from,
            ahead,
            r,
            inverse,
        } = *radii;
        let offset = from - self.anchor;
        let t = [ahead[0] + offset, ahead[1] + offset];
        match &self.form {
            Form::Even => [f64x8::splat(simd, 1.0); 2],
            Form::Disk(form) => [
                form.density::<S, FINE>(r[0], inverse[0], t[0]),
                form.density::<S, FINE>(r[1], inverse[1], t[1]),
            ],
            Form::Gaussian(form) => [
                form.density::<S, FINE>(r[0], t[0]),
                form.density::<S, FINE>(r[1], t[1]),
            ],
            Form::TruncatedGaussian(form) => apart(
                simd,
                #[inline(always)]
                move |half| form.density::<S, FINE>(simd, r[half], inverse[half], t[half]),
            ),
            Form::InverseDistance(form) => apart(
                simd,
                #[inline(always)]
                move |half| form.density(r[half], inverse[half], t[half]),
            ),
            Form::Outline(form) => apart(
                simd,
                #[inline(always)]
                move |half| form.density(simd, stretches, r[half], t[half]),
            ),
            Form::Polynomial(form) => apart(
                simd,
                #[inline(always)]
                move |half| form.density(simd, t[half]),
            ),
            Form::Oblong(form) => apart(
                simd,
                #[inline(always)]
                move |half| form.density::<S, FINE>(simd, t[half]),
            ),
        }
    }
}

/// Evaluates a slow density out of line, which keeps the loop over the quick ones small.
#[inline(never)]
fn apart<S: Simd>(simd: S, density: impl Fn(usize) -> f64x8<S>) -> [f64x8<S>; 2] {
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
        _ => reach(shape, 1.0),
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

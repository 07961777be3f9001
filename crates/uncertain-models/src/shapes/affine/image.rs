//! A shape as its base, scaled and rotated.

use geom_core::internal::{Xy, sin_cos_degrees, xy};

use super::outline::Outline;
use super::profile::RadialProfile;
use crate::Shape;

/// A line is given this width, as a fraction of its length, where a width must be divided by.
const LEAST_WIDTH: f64 = 1e-13;

/// A distribution about the origin, as a linear image of its base.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AffineShape<'a> {
    pub(crate) base: AffineBase<'a>,
    /// The stretch along the base's two axes. One may be zero.
    pub(crate) scale: Xy,
    /// Where the base's first axis points.
    pub(crate) axis: Xy,
}

/// The distribution of which a shape is a linear image.
#[derive(Clone, Copy, Debug)]
pub(crate) enum AffineBase<'a> {
    Round(RadialProfile),
    Outline(&'a Outline),
}

impl<'a> AffineShape<'a> {
    /// For a shape whose Gaussians end at `sigmas`. A point is a disk of no size.
    #[inline]
    pub(crate) fn new(shape: &'a Shape, sigmas: f64) -> Self {
        let upright = |base: AffineBase<'a>, x: f64, y: f64| Self {
            base,
            scale: xy(x, y),
            axis: xy(1.0, 0.0),
        };
        let round = |profile, radius| upright(AffineBase::Round(profile), radius, radius);
        let outlined = |outline, x, y| upright(AffineBase::Outline(outline), x, y);
        match *shape {
            Shape::Point => round(RadialProfile::Uniform, 0.0),
            Shape::Disk { radius } => round(RadialProfile::Uniform, radius),
            Shape::InverseDistance { radius } => round(RadialProfile::InverseDistance, radius),
            Shape::Gaussian { sigma } => round(RadialProfile::gaussian(sigmas), sigmas * sigma),
            Shape::TruncatedGaussian { sigma, radius } => {
                let radius = radius.min(sigmas * sigma);
                round(RadialProfile::gaussian(radius / sigma), radius)
            }
            Shape::Ellipse {
                semi_major,
                semi_minor,
                orientation,
            } => {
                let (east, north) = sin_cos_degrees(orientation);
                Self {
                    base: AffineBase::Round(RadialProfile::gaussian(sigmas)),
                    scale: xy(semi_major, semi_minor) * sigmas,
                    axis: xy(east, north),
                }
            }
            Shape::Rectangle { width, height } => {
                outlined(Outline::square(), 0.5 * width, 0.5 * height)
            }
            Shape::Polygon(ref polygon) => outlined(polygon.outline(), 1.0, 1.0),
        }
    }

    /// For the whole support of a shape. A Gaussian with a rim of its own keeps it.
    #[inline]
    pub(crate) fn of_support(shape: &'a Shape, sigmas: f64) -> Self {
        match shape {
            Shape::TruncatedGaussian { .. } => Self::new(shape, f64::INFINITY),
            _ => Self::new(shape, sigmas),
        }
    }

    /// The same shape, turned about the origin by the angle of a unit vector.
    pub(crate) fn turned(self, turn: Xy) -> Self {
        let axis = self.axis.turned(turn);
        Self { axis, ..self }
    }

    /// Where a point of the base lies.
    #[inline]
    pub(crate) fn place(&self, Xy { x, y }: Xy) -> Xy {
        xy(x * self.scale.x, y * self.scale.y).turned(self.axis)
    }

    /// The point of the base that lies here.
    #[inline]
    pub(crate) fn locate(&self, point: Xy) -> Xy {
        let Xy { x, y } = point.along(self.axis);
        let least = LEAST_WIDTH * self.scale.x.max(self.scale.y);
        xy(x / self.scale.x.max(least), y / self.scale.y.max(least))
    }

    /// The linear function on the base that `direction` is on the plane.
    #[inline]
    pub(crate) fn pull_back(&self, direction: Xy) -> Xy {
        let Xy { x, y } = direction.along(self.axis);
        xy(x * self.scale.x, y * self.scale.y)
    }

    /// The base, unless it is round.
    #[inline]
    pub(crate) fn outline(&self) -> Option<&'a Outline> {
        match self.base {
            AffineBase::Round(_) => None,
            AffineBase::Outline(outline) => Some(outline),
        }
    }

    /// The [thinness](Outline::thinness) of the base, which is 1 if it is round.
    pub(crate) fn base_thinness(&self) -> f64 {
        self.outline().map_or(1.0, |outline| outline.thinness)
    }

    /// A radius that holds all the base.
    #[inline]
    pub(crate) fn base_reach(&self) -> f64 {
        self.outline().map_or(1.0, |outline| outline.reach)
    }

    /// A radius that holds it all.
    #[inline]
    pub(crate) fn reach(&self) -> f64 {
        self.scale.x.max(self.scale.y) * self.base_reach()
    }

    /// The mean, which only rounding keeps from the origin.
    pub(crate) fn drift(&self) -> Xy {
        let drift = self.outline().map(|outline| self.place(outline.drift));
        drift.unwrap_or_default()
    }

    /// The edges, with the inside on their left, if it has any.
    pub(crate) fn edges(&self) -> impl Iterator<Item = [Xy; 2]> + Clone + use<'a> {
        let (affine, edges) = (*self, self.outline().map_or(&[][..], |base| &base.edges));
        (edges.iter()).map(move |ends| ends.map(|end| affine.place(end)))
    }

    /// The area within the edges, and about how many times that is lost to cancellation in a sum
    /// over them.
    #[inline]
    pub(crate) fn area_and_thinness(&self) -> (f64, f64) {
        let (Xy { x, y }, AffineBase::Outline(outline)) = (self.scale, self.base) else {
            return (0.0, f64::INFINITY);
        };
        (outline.area * x * y, outline.thinness * (x / y).max(y / x))
    }
}

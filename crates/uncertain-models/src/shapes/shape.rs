//! The distributions that uncertain points are mixed from: their checks, sizes and moments.

use std::f64::consts::{FRAC_2_PI, PI};

use geom_core::internal::Xy;
use geom_core::valid_number;

use super::truncated_gaussian;
use crate::valid_range::ValidRange::Length;
use crate::valid_range::parameter;
use crate::{ModelError, Polygon};

/// A distribution about a centre. Every spread in it is above zero, except that an ellipse or
/// a rectangle may be a line.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Shape {
    /// Exactly at the centre.
    Point,
    /// Uniform on a disk.
    #[non_exhaustive]
    Disk {
        /// The radius of the disk.
        radius: f64,
    },
    /// A round Gaussian.
    #[non_exhaustive]
    Gaussian {
        /// The standard deviation along each axis.
        sigma: f64,
    },
    /// A round Gaussian, given that it lies in a disk.
    #[non_exhaustive]
    TruncatedGaussian {
        /// The standard deviation along each axis, before the cut.
        sigma: f64,
        /// The radius of the disk.
        radius: f64,
    },
    /// An elliptical Gaussian.
    #[non_exhaustive]
    Ellipse {
        /// The standard deviation along the long axis.
        semi_major: f64,
        /// The standard deviation along the short axis, which is smaller.
        semi_minor: f64,
        /// The direction of the long axis, in degrees clockwise from north (+y).
        orientation: f64,
    },
    /// On a disk, with a uniform direction and a uniform distance from the centre. That is how
    /// survey sites are often displaced for privacy.
    #[non_exhaustive]
    InverseDistance {
        /// The radius of the disk.
        radius: f64,
    },
    /// Uniform on a box with sides along the axes.
    #[non_exhaustive]
    Rectangle {
        /// Its whole extent along x, or east.
        width: f64,
        /// Its whole extent along y, or north.
        height: f64,
    },
    /// Uniform on a polygon.
    Polygon(Polygon),
}

impl Shape {
    #[inline]
    pub(crate) fn disk(radius: f64) -> Result<Self, ModelError> {
        let radius = Length.check("radius", radius)?;
        Ok(Self::Disk { radius }.or_point(radius == 0.0))
    }

    #[inline]
    pub(crate) fn inverse_distance(radius: f64) -> Result<Self, ModelError> {
        let radius = Length.check("radius", radius)?;
        Ok(Self::InverseDistance { radius }.or_point(radius == 0.0))
    }

    #[inline]
    pub(crate) fn rectangle(width: f64, height: f64) -> Result<Self, ModelError> {
        let width = Length.check("width", width)?;
        let height = Length.check("height", height)?;
        Ok(Self::Rectangle { width, height }.or_point(width == 0.0 && height == 0.0))
    }

    #[inline]
    pub(crate) fn gaussian(sigma: f64) -> Result<Self, ModelError> {
        let sigma = Length.check("sigma", sigma)?;
        Ok(Self::Gaussian { sigma }.or_point(sigma == 0.0))
    }

    #[inline]
    pub(crate) fn truncated_gaussian(sigma: f64, radius: f64) -> Result<Self, ModelError> {
        let sigma = Length.check("sigma", sigma)?;
        let radius = Length.check("radius", radius)?;
        Ok(Self::TruncatedGaussian { sigma, radius }.or_point(sigma == 0.0 || radius == 0.0))
    }

    #[inline]
    fn or_point(self, has_no_spread: bool) -> Self {
        if has_no_spread { Self::Point } else { self }
    }

    pub(crate) fn ellipse(along: f64, across: f64, orientation: f64) -> Result<Self, ModelError> {
        let along = Length.check("semi_major", along)?;
        let across = Length.check("semi_minor", across)?;
        let orientation = parameter("orientation", orientation, "a number of degrees", |_| true)?;
        if along == across {
            return Self::gaussian(along);
        }
        let turn = if along > across { 0.0 } else { 90.0 };
        Ok(Self::Ellipse {
            semi_major: along.max(across),
            semi_minor: along.min(across),
            orientation: (orientation % 360.0 + turn) % 360.0,
        })
    }

    /// The axes are the eigenvectors of the covariance matrix. The short one comes from the
    /// determinant, which does not cancel when the ellipse is thin.
    pub(crate) fn covariance(sigma_x: f64, sigma_y: f64, rho: f64) -> Result<Self, ModelError> {
        let x = Length.check("sigma_x", sigma_x)?;
        let y = Length.check("sigma_y", sigma_y)?;
        let rho = parameter("rho", rho, "between -1 and 1", |rho| rho.abs() <= 1.0)?;
        if rho == 0.0 || x == 0.0 || y == 0.0 {
            return Self::ellipse(y, x, 0.0);
        }
        let (half_gap, covariance) = (0.5 * (y - x) * (y + x), rho * x * y);
        let major = (0.5 * (x * x + y * y) + libm::hypot(half_gap, covariance)).sqrt();
        let minor = x * y * ((1.0 - rho) * (1.0 + rho)).sqrt() / major;
        let orientation = 0.5 * libm::atan2(covariance, half_gap).to_degrees();
        Self::ellipse(valid_number(major)?, minor, orientation)
    }

    #[inline]
    pub(crate) fn in_dimensions(self, dimensions: usize) -> Result<Self, ModelError> {
        let (shape, allowed) = match self {
            Self::Point => return Ok(self),
            Self::Disk { .. } | Self::InverseDistance { .. } => ("disk", 2..=2),
            Self::Rectangle { .. } => ("box", 2..=2),
            Self::Polygon(_) => ("polygon", 2..=2),
            Self::Gaussian { .. } => ("Gaussian", 1..=3),
            Self::TruncatedGaussian { .. } => ("cut-off Gaussian", 2..=2),
            Self::Ellipse { .. } => ("Gaussian ellipse", 2..=2),
        };
        if allowed.contains(&dimensions) {
            Ok(self)
        } else {
            Err(ModelError::Dimensions { shape, dimensions })
        }
    }

    #[inline]
    pub(crate) fn is_point(&self) -> bool {
        matches!(self, Self::Point)
    }

    #[inline]
    pub(crate) fn is_bounded(&self) -> bool {
        !matches!(self, Self::Gaussian { .. } | Self::Ellipse { .. })
    }

    /// Whether it is the same in every direction.
    #[doc(hidden)]
    #[inline]
    pub fn is_round(&self) -> bool {
        use Shape::{Ellipse, Polygon, Rectangle};
        !matches!(self, Ellipse { .. } | Rectangle { .. } | Polygon(_))
    }

    /// How far it extends from its centre, if Gaussians end at `sigmas` standard deviations.
    #[doc(hidden)]
    #[inline]
    pub fn reach(&self, sigmas: f64) -> f64 {
        const ROUND_UP: f64 = 1.0 + 4.0 * f64::EPSILON;
        match *self {
            Self::Point => 0.0,
            Self::Disk { radius }
            | Self::InverseDistance { radius }
            | Self::TruncatedGaussian { radius, .. } => radius,
            Self::Rectangle { width, height } => {
                ROUND_UP * 0.5 * (width * width + height * height).sqrt()
            }
            Self::Polygon(ref polygon) => ROUND_UP * polygon.outline().reach,
            Self::Gaussian { sigma } => sigmas * sigma,
            Self::Ellipse { semi_major, .. } => sigmas * semi_major,
        }
    }

    /// The radius at which a round shape ends.
    pub(crate) fn rim(&self) -> Option<f64> {
        (self.is_round() && self.is_bounded()).then(|| self.reach(0.0))
    }

    /// How much of its mass the rounding in a sum over its edges can move.
    #[inline]
    pub(crate) fn rounding(&self) -> f64 {
        match self {
            Self::Polygon(polygon) => 4.0 * f64::EPSILON * polygon.outline().thinness,
            _ => 0.0,
        }
    }

    /// How far the mean is from the centre, which for a polygon is rounded.
    #[inline]
    pub(crate) fn drift(&self) -> Xy {
        match self {
            Self::Polygon(polygon) => polygon.outline().drift,
            _ => Xy::default(),
        }
    }

    /// The greatest standard deviation of a Gaussian, before any cut.
    #[inline]
    pub(crate) fn widest_sigma(&self) -> Option<f64> {
        match *self {
            Self::Gaussian { sigma } | Self::TruncatedGaussian { sigma, .. } => Some(sigma),
            Self::Ellipse { semi_major, .. } => Some(semi_major),
            _ => None,
        }
    }

    /// The standard deviations along the long and the short axis, if it is an ellipse.
    #[inline]
    pub(crate) fn semi_axes(&self) -> Option<[f64; 2]> {
        match *self {
            Self::Ellipse {
                semi_major,
                semi_minor,
                ..
            } => Some([semi_major, semi_minor]),
            _ => None,
        }
    }

    /// The mean squared distance from the centre.
    #[inline]
    pub(crate) fn variance(&self, dimensions: usize) -> f64 {
        match *self {
            Self::Point => 0.0,
            Self::Disk { radius } => 0.5 * radius * radius,
            Self::InverseDistance { radius } => radius * radius / 3.0,
            Self::Rectangle { width, height } => (width * width + height * height) / 12.0,
            Self::Polygon(ref polygon) => polygon.outline().variance,
            Self::Gaussian { sigma } => dimensions as f64 * sigma * sigma,
            Self::TruncatedGaussian { sigma, radius } => {
                truncated_gaussian::variance(sigma, radius)
            }
            Self::Ellipse {
                semi_major,
                semi_minor,
                ..
            } => semi_major.powi(2) + semi_minor.powi(2),
        }
    }

    /// A lower bound on the mean distance from any line through the centre, in two dimensions or
    /// more.
    #[inline]
    pub(crate) fn half_width(&self) -> f64 {
        match *self {
            Self::Point | Self::Polygon(_) => 0.0,
            Self::InverseDistance { radius } => radius / PI,
            // The least is along a diagonal of a square, where it is 0.2357 of the side.
            Self::Rectangle { width, height } => 0.23 * width.min(height),
            Self::Disk { radius } => 4.0 / (3.0 * PI) * radius,
            Self::Gaussian { sigma } => FRAC_2_PI.sqrt() * sigma,
            Self::Ellipse { semi_minor, .. } => FRAC_2_PI.sqrt() * semi_minor,
            // It grows with either number, and is 0.4025 when both are 1.
            Self::TruncatedGaussian { sigma, radius } => 0.4 * sigma.min(radius),
        }
    }
}

//! Every shape in the plane as one of two things, stretched and turned.
//!
//! Disks, Gaussians and ellipses are a round [`Profile`] on the unit disk. Boxes and polygons are
//! an [`Outline`]. Whatever has no closed form is written once for each of the two.

mod ball;
mod chart;
mod extremes;
mod fan;
mod outline;
mod profile;
mod region;
mod shadow;
mod slabs;
mod stencil;

pub use chart::Parametrisation;
pub use fan::TriangleFan;
use geom_core::internal::{Xy, sin_cos_degrees, xy};
pub(crate) use outline::Outline;
pub(crate) use profile::Profile;
pub use region::{DomainCube, ShapeDomain};
pub use stencil::{DirectedLine, UnitShape};

pub(crate) use self::extremes::{ball_extremes, segment_distance};
use crate::Shape;

/// A line is given this width, as a fraction of its length, where a width must be divided by.
const LEAST_WIDTH: f64 = 1e-13;

/// A distribution about the origin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Figure<'a> {
    pub(crate) base: Base<'a>,
    /// The stretch along the base's two axes. One may be zero.
    pub(crate) scale: Xy,
    /// Where the base's first axis points.
    pub(crate) axis: Xy,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Base<'a> {
    Round(Profile),
    Outline(&'a Outline),
}

impl<'a> Figure<'a> {
    /// The figure of a shape whose Gaussians end at `sigmas`. A point is a disk of no size.
    pub(crate) fn new(shape: &'a Shape, sigmas: f64) -> Self {
        let upright = |base: Base<'a>, x: f64, y: f64| Self {
            base,
            scale: xy(x, y),
            axis: xy(1.0, 0.0),
        };
        let round = |profile: Profile, radius: f64| upright(Base::Round(profile), radius, radius);
        match *shape {
            Shape::Point => round(Profile::Even, 0.0),
            Shape::Disk { radius } => round(Profile::Even, radius),
            Shape::InverseDistance { radius } => round(Profile::InverseDistance, radius),
            Shape::Gaussian { sigma } => round(Profile::bell(sigmas), sigmas * sigma),
            Shape::TruncatedGaussian { sigma, radius } => {
                let radius = radius.min(sigmas * sigma);
                round(Profile::bell(radius / sigma), radius)
            }
            Shape::Ellipse {
                semi_major,
                semi_minor,
                orientation,
            } => {
                let (east, north) = sin_cos_degrees(orientation);
                Self {
                    base: Base::Round(Profile::bell(sigmas)),
                    scale: xy(semi_major, semi_minor) * sigmas,
                    axis: xy(east, north),
                }
            }
            Shape::Rectangle { width, height } => {
                upright(Base::Outline(Outline::square()), 0.5 * width, 0.5 * height)
            }
            Shape::Polygon(ref polygon) => upright(Base::Outline(polygon.outline()), 1.0, 1.0),
        }
    }

    /// The figure that covers where the shape can be. A Gaussian with a rim of its own keeps it.
    pub(crate) fn of_support(shape: &'a Shape, sigmas: f64) -> Self {
        match shape {
            Shape::TruncatedGaussian { .. } => Self::new(shape, f64::INFINITY),
            _ => Self::new(shape, sigmas),
        }
    }

    /// The same figure, turned about the origin by the angle of a unit vector.
    pub(crate) fn turned(self, turn: Xy) -> Self {
        Self {
            axis: self.axis.turned(turn),
            ..self
        }
    }

    /// Where a point of the base lies.
    #[inline]
    pub(crate) fn place(&self, Xy { x, y }: Xy) -> Xy {
        xy(x * self.scale.x, y * self.scale.y).turned(self.axis)
    }

    /// The point of the base that lies here.
    #[inline]
    pub(crate) fn locate(&self, point: Xy) -> Xy {
        let (Xy { x, y }, least) = (
            point.along(self.axis),
            LEAST_WIDTH * self.scale.x.max(self.scale.y),
        );
        xy(x / self.scale.x.max(least), y / self.scale.y.max(least))
    }

    /// The linear function on the base that `direction` is on the plane.
    #[inline]
    fn pull_back(&self, direction: Xy) -> Xy {
        let Xy { x, y } = direction.along(self.axis);
        xy(x * self.scale.x, y * self.scale.y)
    }

    /// A radius that holds it all.
    pub(crate) fn reach(&self) -> f64 {
        self.scale.x.max(self.scale.y)
            * match self.base {
                Base::Round(_) => 1.0,
                Base::Outline(outline) => outline.reach,
            }
    }

    /// The mean, which only rounding keeps from the origin.
    pub(crate) fn drift(&self) -> Xy {
        match self.base {
            Base::Round(_) => Xy::default(),
            Base::Outline(outline) => self.place(outline.drift),
        }
    }

    /// The edges, with the inside on their left, if it has any.
    pub(crate) fn edges(&self) -> impl Iterator<Item = [Xy; 2]> + Clone + use<'a> {
        let (figure, edges) = match self.base {
            Base::Round(_) => (*self, &[][..]),
            Base::Outline(outline) => (*self, outline.edges.as_slice()),
        };
        (edges.iter()).map(move |ends| ends.map(|end| figure.place(end)))
    }

    /// The area within the edges, and about how many times that is lost to cancellation in a sum
    /// over them.
    pub(crate) fn area_and_thinness(&self) -> (f64, f64) {
        let (Xy { x, y }, Base::Outline(outline)) = (self.scale, self.base) else {
            return (0.0, f64::INFINITY);
        };
        (outline.area * x * y, outline.thinness * (x / y).max(y / x))
    }
}

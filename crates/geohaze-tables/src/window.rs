//! The part of the plane, the Earth or the sky that a diagram or a picture shows.

use std::any::Any;
use std::borrow::Cow;

use geo::{Coord, Polygon, Rect};
use geom_core::internal::{Embedding, LonLatBox, Xy, in_plane};
use geom_core::{Point, Position, SpherePoint, valid_number};
use uncertain_io::Space;
use uncertain_models::UncertainSet;
use uncertain_models::internal::{default_lon_lat_bounds, default_plane_bounds, project_object};

use crate::error::JoinError;

/// The most degrees from the centre of a window to its edge, where the stretch is 4.7%.
pub(crate) const WIDEST: f64 = 30.0;
/// The same for a picture of a hull, which is found on the sphere, so that the stretch only shows.
pub(crate) const WIDEST_HULL: f64 = 80.0;

/// The default resolution, as a share of the diagonal.
pub(crate) const RESOLUTION: f64 = 1e-4;

/// On a sphere, the share of the resolution that is left for the conversion to degrees.
pub(crate) const CONVERSION_SHARE: f64 = 0.1;

/// Objects that can be drawn.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Drawable<'a> {
    Flat(&'a UncertainSet<Point<2>>),
    Spherical(&'a UncertainSet<SpherePoint>),
}

impl<'a> Drawable<'a> {
    pub(crate) fn of<P: Position>(set: &'a UncertainSet<P>) -> Result<Self, JoinError> {
        let set: &dyn Any = set;
        let objects = set.downcast_ref().map(Self::Flat);
        let objects = objects.or_else(|| set.downcast_ref().map(Self::Spherical));
        objects.ok_or(JoinError::NotTwoDimensional {
            space: if P::DIMENSIONS == 1 {
                Space::Line
            } else {
                Space::Volume
            },
        })
    }

    /// The objects, which must be in the plane.
    pub(crate) fn flat(self) -> Result<&'a UncertainSet<Point<2>>, JoinError> {
        match self {
            Self::Flat(set) => Ok(set),
            Self::Spherical(_) => Err(JoinError::Spaces {
                data: Space::Earth,
                queries: Space::Plane,
            }),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Window {
    Flat(Rect),
    Spherical(LonLatBox),
}

impl Window {
    /// The window that the user gave, if any. A space that cannot be drawn is refused either way.
    /// On a sphere it may reach `widest` degrees from its centre.
    pub(crate) fn given(
        bounds: Option<[f64; 4]>,
        space: Space,
        widest: f64,
    ) -> Result<Option<Self>, JoinError> {
        if matches!(space, Space::Line | Space::Volume) {
            return Err(JoinError::NotTwoDimensional { space });
        }
        let Some(bounds @ [x0, y0, x1, y1]) = bounds else {
            return Ok(None);
        };
        let refuse = |rule| Err(JoinError::Bounds { bounds, rule });
        let [Ok(x0), Ok(y0), Ok(x1), Ok(y1)] = [x0, y0, x1, y1].map(valid_number) else {
            return refuse("each number must be finite and at most 1e60 in size");
        };
        if space == Space::Plane {
            if x0 >= x1 || y0 >= y1 {
                return refuse(
                    "the window is empty or inverted; X0 must be below X1, and Y0 below Y1",
                );
            }
            return Ok(Some(Self::Flat(Rect::new((x0, y0), (x1, y1)))));
        }
        let east = if x1 < x0 { x1 + 360.0 } else { x1 };
        if x0.abs().max(x1.abs()) > 360.0 || y0.abs().max(y1.abs()) > 90.0 || east - x0 > 360.0 {
            return refuse("it must be WEST,SOUTH,EAST,NORTH in degrees, with longitude first");
        } else if east - x0 < LonLatBox::LEAST_SIDE || y1 - y0 < LonLatBox::LEAST_SIDE {
            return refuse(
                "the window is empty or inverted; it is WEST,SOUTH,EAST,NORTH, and each side must be at least 1e-7 degrees",
            );
        }
        Ok(Some(Self::Spherical(LonLatBox::new(
            [x0, y0, east, y1],
            widest,
        )?)))
    }

    /// A window on the objects, with a margin.
    pub(crate) fn around(objects: Drawable<'_>, widest: f64) -> Result<Self, JoinError> {
        Ok(match objects {
            Drawable::Flat(set) => Self::Flat(default_plane_bounds(set)),
            Drawable::Spherical(set) => {
                Self::Spherical(LonLatBox::new(default_lon_lat_bounds(set), widest)?)
            }
        })
    }

    pub(crate) fn contains<P: Position>(&self, position: &P) -> bool {
        match (self, (position as &dyn Any).downcast_ref::<SpherePoint>()) {
            (Self::Spherical(sphere), Some(place)) => sphere.contains(*place),
            (Self::Flat(rect), None) => {
                let ([x, y], min, max) = (in_plane(position), rect.min(), rect.max());
                (min.x..=max.x).contains(&x) && (min.y..=max.y).contains(&y)
            }
            _ => false,
        }
    }

    /// The objects in the plane of the window, in the same order.
    pub(crate) fn flatten<'a>(
        &self,
        objects: Drawable<'a>,
    ) -> Result<Cow<'a, UncertainSet<Point<2>>>, JoinError> {
        match (self, objects) {
            (Self::Spherical(sphere), Drawable::Spherical(set)) => {
                let projected = set
                    .iter()
                    .map(|object| project_object(sphere.centre(), &object));
                let projected: Result<_, _> = projected.collect();
                Ok(Cow::Owned(projected.map_err(JoinError::Projection)?))
            }
            _ => objects.flat().map(Cow::Borrowed),
        }
    }

    /// Where a position is in the plane of the window.
    pub(crate) fn place<P: Position>(&self, position: &P) -> Coord {
        match (self, (position as &dyn Any).downcast_ref::<SpherePoint>()) {
            (Self::Spherical(sphere), Some(place)) => {
                let Xy { x, y } = sphere.centre().offset_to(place);
                Coord { x, y }
            }
            _ => in_plane(position).into(),
        }
    }

    /// A box in the plane of the window that holds it.
    pub(crate) fn cover(&self) -> Rect {
        match self {
            Self::Flat(rect) => *rect,
            Self::Spherical(sphere) => sphere.cover(),
        }
    }

    /// Its edge, in its plane.
    pub(crate) fn outline(&self) -> Polygon {
        match self {
            Self::Flat(rect) => rect.to_polygon(),
            Self::Spherical(sphere) => sphere.outline(),
        }
    }

    /// Its corners, as the option `bounds` would give them.
    pub(crate) fn bounds(&self) -> [f64; 4] {
        match self {
            Self::Flat(rect) => [rect.min().x, rect.min().y, rect.max().x, rect.max().y],
            Self::Spherical(sphere) => sphere.bounds(),
        }
    }
}

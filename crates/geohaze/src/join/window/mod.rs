//! The part of the plane, the Earth or the sky that a diagram or a picture shows.

mod arcs;
mod around;
mod carry;
mod globe;
mod unroll;

use std::any::Any;
use std::borrow::Cow;

use geo::{Coord, Polygon, Rect};
use geom_core::internal::{Embedding, Xy, in_plane};
use geom_core::{Point, Position, SpherePoint, valid_number};
use uncertain_io::Space;
use uncertain_models::UncertainSet;

pub(super) use arcs::{along, polygons, unrolled_arc, unrolled_region};
pub(super) use globe::{Globe, WIDEST, WIDEST_HULL};

use super::JoinError;

/// The default resolution, as a share of the diagonal.
pub(super) const RESOLUTION: f64 = 1e-4;

/// On a sphere, the share of the resolution that is left for the way back to degrees.
pub(super) const WAY_BACK: f64 = 0.1;

/// Objects that can be drawn.
#[derive(Clone, Copy, Debug)]
pub(super) enum Places<'a> {
    Flat(&'a UncertainSet<Point<2>>),
    Round(&'a UncertainSet<SpherePoint>),
}

impl<'a> Places<'a> {
    pub(super) fn of<P: Position>(set: &'a UncertainSet<P>) -> Result<Self, JoinError> {
        let set: &dyn Any = set;
        let places = set.downcast_ref().map(Self::Flat);
        let places = places.or_else(|| set.downcast_ref().map(Self::Round));
        places.ok_or(JoinError::NotTwoDimensional {
            space: if P::DIMENSIONS == 1 {
                Space::Line
            } else {
                Space::Volume
            },
        })
    }

    /// The objects, which must be in the plane.
    pub(super) fn flat(self) -> Result<&'a UncertainSet<Point<2>>, JoinError> {
        match self {
            Self::Flat(set) => Ok(set),
            Self::Round(_) => Err(JoinError::Spaces {
                data: Space::Earth,
                queries: Space::Plane,
            }),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Window {
    Flat(Rect),
    Round(Globe),
}

impl Window {
    /// The window that the user gave, if any. A space that cannot be drawn is refused either way.
    /// On a sphere it may reach `widest` degrees from its centre.
    pub(super) fn given(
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
        } else if east - x0 < globe::LEAST_SIDE || y1 - y0 < globe::LEAST_SIDE {
            return refuse(
                "the window is empty or inverted; it is WEST,SOUTH,EAST,NORTH, and each side must be at least 1e-7 degrees",
            );
        }
        Ok(Some(Self::Round(Globe::new([x0, y0, east, y1], widest)?)))
    }

    /// A window on the objects, with a margin.
    pub(super) fn around(places: Places<'_>, widest: f64) -> Result<Self, JoinError> {
        Ok(match places {
            Places::Flat(set) => Self::Flat(around::flat(set)),
            Places::Round(set) => Self::Round(Globe::new(around::round(set), widest)?),
        })
    }

    pub(super) fn holds<P: Position>(&self, position: &P) -> bool {
        match (self, (position as &dyn Any).downcast_ref::<SpherePoint>()) {
            (Self::Round(globe), Some(place)) => globe.holds(*place),
            (Self::Flat(rect), None) => {
                let ([x, y], min, max) = (in_plane(position), rect.min(), rect.max());
                (min.x..=max.x).contains(&x) && (min.y..=max.y).contains(&y)
            }
            _ => false,
        }
    }

    /// The objects in the plane of the window, in the same order.
    pub(super) fn flatten<'a>(
        &self,
        places: Places<'a>,
    ) -> Result<Cow<'a, UncertainSet<Point<2>>>, JoinError> {
        match (self, places) {
            (Self::Round(globe), Places::Round(set)) => {
                let carried = set
                    .iter()
                    .map(|object| carry::object(globe.centre, &object));
                let carried: Result<_, _> = carried.collect();
                Ok(Cow::Owned(carried.map_err(JoinError::Projection)?))
            }
            _ => places.flat().map(Cow::Borrowed),
        }
    }

    /// Where a position is in the plane of the window.
    pub(super) fn place<P: Position>(&self, position: &P) -> Coord {
        match (self, (position as &dyn Any).downcast_ref::<SpherePoint>()) {
            (Self::Round(globe), Some(place)) => {
                let Xy { x, y } = globe.centre.offset_to(place);
                Coord { x, y }
            }
            _ => in_plane(position).into(),
        }
    }

    /// A box in the plane of the window that holds it.
    pub(super) fn cover(&self) -> Rect {
        match self {
            Self::Flat(rect) => *rect,
            Self::Round(globe) => globe.cover(),
        }
    }

    /// Its edge, in its plane.
    pub(super) fn outline(&self) -> Polygon {
        match self {
            Self::Flat(rect) => rect.to_polygon(),
            Self::Round(globe) => globe.outline(),
        }
    }

    /// Its corners, as `--bounds` would give them.
    pub(super) fn bounds(&self) -> [f64; 4] {
        match self {
            Self::Flat(rect) => [rect.min().x, rect.min().y, rect.max().x, rect.max().y],
            Self::Round(globe) => globe.bounds(),
        }
    }
}

//! The polygon as a shape: checked once, and shared by all its copies.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use geo::orient::Direction;
use geo::validation::InvalidMultiPolygon;
use geo::{Coord, CoordsIter, MapCoords, MultiPolygon, Orient, RemoveRepeatedPoints, Validation};
use geom_core::internal::{Embedding, Xy, xy};
use geom_core::{EARTH_RADIUS, IntoPosition, Point, SpherePoint};

use crate::figure::Outline;
use crate::{ModelError, Shape, Uncertain};

/// Rounding a corner changes the area by about this many times the corner's own error.
const THINNEST: f64 = 1e9;

/// A valid region with straight edges, perhaps with holes and in several parts. As a [`Shape`],
/// it lies with its centroid on the component's centre. Copies share their corners.
#[derive(Clone, Debug)]
pub struct Polygon(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    /// Shells run anticlockwise, and holes clockwise.
    rings: MultiPolygon,
    centroid: Xy,
    outline: Outline,
}

/// Why rings do not make a polygon.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {
    /// There are no corners.
    #[error("it is empty")]
    Empty,
    /// The rings break a rule of simple features, which the text names.
    #[error("{0}")]
    Rings(String),
    /// The area is lost in the rounding of the corners.
    #[error("it is too thin: it has no area, or is a billion times longer than it is wide")]
    NoArea,
    /// On the sphere, it does not fit the plane at its centre.
    #[error("it reaches more than a quarter turn from its centre")]
    TooWide,
}

impl Polygon {
    /// The rings: as given in the plane, and on the sphere in metres east and north of the centre.
    /// Shells run anticlockwise and holes clockwise, and no corner is repeated.
    pub fn rings(&self) -> &MultiPolygon {
        &self.0.rings
    }

    pub(crate) fn new(rings: &MultiPolygon) -> Result<Self, ModelError> {
        let valid = |corner: Coord| corner.into_position().map(|at| at.to_array().into());
        let rings = rings.try_map_coords(valid)?.remove_repeated_points();
        // Parts that share an edge are harmless, and are how the antimeridian is usually crossed.
        let fault = rings.visit_validation(Box::new(|fault| match fault {
            InvalidMultiPolygon::ElementsTouchOnALine(..) => Ok(()),
            InvalidMultiPolygon::InvalidPolygon(_, fault) if rings.0.len() == 1 => {
                Err(fault.to_string())
            }
            _ => Err(fault.to_string()),
        }));
        fault.map_err(PolygonError::Rings)?;
        let rings = rings.orient(Direction::Default);
        let centroid = centroid(&rings)?;
        let outline = Outline::new(edges(&rings).map(|ends| ends.map(|end| end - centroid)));
        if !(0.0..=THINNEST).contains(&outline.thinness) {
            return Err(PolygonError::NoArea.into());
        }
        Ok(Self(Arc::new(Inner {
            rings,
            centroid,
            outline,
        })))
    }

    #[inline]
    pub(crate) fn outline(&self) -> &Outline {
        &self.0.outline
    }

    /// The edges as they were given, and the centroid in the same coordinates.
    pub(crate) fn given(&self) -> (impl Iterator<Item = [Xy; 2]> + '_, Xy) {
        (edges(&self.0.rings), self.0.centroid)
    }
}

impl PartialEq for Polygon {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.rings() == other.rings()
    }
}

impl Uncertain<Point<2>> {
    /// A point spread evenly over a polygon, or several, without their holes.
    ///
    /// ```
    /// use geo::polygon;
    /// use uncertain_models::Uncertain;
    ///
    /// let field = polygon![(x: 0.0, y: 0.0), (x: 6.0, y: 0.0), (x: 0.0, y: 3.0)];
    /// assert_eq!(Uncertain::polygon(field)?.centroid().to_array(), [2.0, 1.0]);
    /// # Ok::<(), uncertain_models::ModelError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ModelError::Polygon`] if a ring crosses itself or another, a hole is outside its shell,
    /// parts overlap, or the polygon is a billion times longer than it is wide.
    pub fn polygon(rings: impl Into<MultiPolygon>) -> Result<Self, ModelError> {
        let polygon = Polygon::new(&rings.into())?;
        let Xy { x, y } = polygon.0.centroid;
        Self::single([x, y], Shape::Polygon(polygon))
    }
}

impl Uncertain<SpherePoint> {
    /// A [`polygon`](Uncertain::polygon) whose corners are longitudes and latitudes, in degrees.
    /// Its edges are straight in the azimuthal equidistant plane at its centroid, so it may cross
    /// the antimeridian or hold a pole.
    ///
    /// # Errors
    ///
    /// As in the plane, and if it reaches more than a quarter turn from its centroid.
    pub fn geographic_polygon(rings: impl Into<MultiPolygon>) -> Result<Self, ModelError> {
        let rings = rings.into();
        let place = |corner: Coord| SpherePoint::from_lon_lat(corner.x, corner.y);
        let seen_from = |centre: SpherePoint| {
            rings.try_map_coords(|corner| {
                let Xy { x, y } = centre.offset_to(&place(corner)?);
                Ok::<_, ModelError>(Coord { x, y })
            })
        };
        let places: Vec<_> = rings.coords_iter().map(place).collect::<Result<_, _>>()?;
        let first = *places.first().ok_or(PolygonError::Empty)?;
        let sum = Point::from_axes(|axis| places.iter().map(|at| at.axes()[axis]).sum());
        let mut centre = SpherePoint::project(sum).unwrap_or(first);
        // Each round leaves less than half of the last step. A place is held to a nanometre.
        for _ in 0..64 {
            let step = centroid(&seen_from(centre)?.orient(Direction::Default)).unwrap_or_default();
            centre = centre.displaced([step.x, step.y, 0.0]);
            if step.length() < 1e-8 {
                break;
            }
        }
        let rings = seen_from(centre)?;
        if edges(&rings).any(|[corner, _]| corner.length() > FRAC_PI_2 * EARTH_RADIUS) {
            return Err(PolygonError::TooWide.into());
        }
        Self::single(centre, Shape::Polygon(Polygon::new(&rings)?))
    }
}

fn edges(rings: &MultiPolygon) -> impl Iterator<Item = [Xy; 2]> + '_ {
    let rings = rings
        .iter()
        .flat_map(|part| part.interiors().iter().chain([part.exterior()]));
    let lines = rings.flat_map(|ring| ring.lines());
    lines.map(|line| [line.start, line.end].map(|Coord { x, y }| xy(x, y)))
}

/// Measured from a corner, so that map-grid coordinates cost no digits.
fn centroid(rings: &MultiPolygon) -> Result<Xy, PolygonError> {
    let [first, _] = edges(rings).next().ok_or(PolygonError::Empty)?;
    let (_, mean) = Outline::area_and_mean(edges(rings).map(|ends| ends.map(|end| end - first)));
    let Xy { x, y } = first + mean;
    let centroid = Point::new([x, y]).map_err(|_| PolygonError::NoArea)?;
    Ok(centroid.to_array().into())
}

//! A box of longitude and latitude, and the azimuthal equidistant plane about its centre.
//!
//! That projection keeps every distance from the centre, and shortens no other. Among places within
//! an angle a of the centre, it lengthens none by more than a factor of a / sin a.

use geo_types::{Coord, LineString, MultiPolygon, Polygon, Rect};

use super::degrees::{EdgeSurface, clip_to_box, grid_line, place};
use crate::bounding_box::BoundingBox;
use crate::diagram::convex::rectangle;
use crate::position::Embedding;
use crate::rings::rings;
use crate::xy::{Xy, xy};
use crate::{EARTH_RADIUS, GeomError, Point, Position, SpherePoint};

/// The most degrees from the centre to an object that has a cell, where the stretch is 21%.
const FARTHEST: f64 = 60.0;

/// The corners along each side of the outline. A whole parallel then strays by 1e-4 of its radius.
const CORNERS: usize = 256;

/// Why a part of the sphere cannot be projected to one plane.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum ProjectionError {
    /// The box reaches too far from its centre.
    #[error("the box reaches {degrees} degrees from its centre, and the limit is {limit}")]
    TooWide {
        /// The angle from the centre to the farthest part of the box.
        degrees: f64,
        /// The greatest angle allowed.
        limit: f64,
    },
    /// An object lies too far from the centre of the box.
    #[error("an object is {degrees} degrees from the centre, and the limit is {limit}")]
    TooFar {
        /// The angle from the centre to the object.
        degrees: f64,
        /// The greatest angle allowed.
        limit: f64,
    },
    /// A corner of the box is not a valid position.
    #[error(transparent)]
    Position(#[from] GeomError),
}

/// A box of longitude and latitude, with the azimuthal equidistant projection at its centre.
#[derive(Clone, Debug)]
pub struct LonLatBox {
    /// West, from -180 up to 180, south, east, which is above west and may be above 180, and north.
    sides: [f64; 4],
    centre: SpherePoint,
    edge: Vec<SpherePoint>,
    radius: f64,
}

impl LonLatBox {
    /// The least side of a box, in degrees: a centimetre, or 100,000 steps of the grid of the
    /// results.
    pub const LEAST_SIDE: f64 = 1e-7;

    /// The box with these sides, which may reach `limit` degrees from its centre. East must be
    /// above west, and may be above 180.
    pub fn new([west, south, east, north]: [f64; 4], limit: f64) -> Result<Self, ProjectionError> {
        let turns = 360.0 * ((west + 180.0) / 360.0).floor();
        let sides @ [west, _, east, _] = [west - turns, south, east - turns, north];
        let corners = rectangle([[west, south], [east, north]]);
        let edge = (0..4 * CORNERS).map(|step| {
            let [from, to] = [0, 1].map(|next| corners[(step / CORNERS + next) % 4]);
            place(from + (to - from) * ((step % CORNERS) as f64 / CORNERS as f64))
        });
        let edge: Vec<_> = edge.collect::<Result<_, _>>()?;
        // A box that goes far round a pole is better seen from the pole.
        let middle = (corners[0] + corners[2]) * 0.5;
        let [centre, pole] = [place(middle)?, place(xy(0.0, 90_f64.copysign(middle.y)))?];
        let radius = |centre| (edge.iter()).fold(0.0, |most, at| degrees(centre, at).max(most));
        let is_polar = radius(pole) < radius(centre);
        let centre = if is_polar { pole } else { centre };
        match radius(centre) {
            degrees if degrees > limit => Err(ProjectionError::TooWide { degrees, limit }),
            radius => Ok(Self {
                sides,
                centre,
                edge,
                radius,
            }),
        }
    }

    /// The centre of the projection.
    pub fn centre(&self) -> SpherePoint {
        self.centre
    }

    /// The degrees from the centre to the farthest part of the box.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// West, south, east and north. East is below west if the box crosses the antimeridian.
    pub fn bounds(&self) -> [f64; 4] {
        let [west, south, east, north] = self.sides;
        let wraps = east > 180.0 && east - west < 360.0;
        [west, south, if wraps { east - 360.0 } else { east }, north]
    }

    /// Whether a place is in the box or on its edge.
    pub fn contains(&self, place: SpherePoint) -> bool {
        let ([west, south, east, north], [lon, lat]) = (self.sides, place.lon_lat());
        (lon - west).rem_euclid(360.0) <= east - west && (south..=north).contains(&lat)
    }

    /// The edge of the box, projected.
    pub fn outline(&self) -> Polygon {
        let [west, south, east, north] = self.sides;
        // A cap's only edge is its parallel.
        let edge = match (east - west >= 360.0, south, north) {
            (true, _, 90.0) => &self.edge[..CORNERS],
            (true, -90.0, _) => &self.edge[2 * CORNERS..3 * CORNERS],
            _ => &self.edge,
        };
        let corners = edge.iter().map(|at| self.centre.offset_to(at));
        Polygon::new(corners.collect(), Vec::new())
    }

    /// A box that holds the outline, with room for the bulge between its corners, and for the error
    /// of the box's own edges as they go back to the sphere.
    pub fn cover(&self) -> Rect {
        let outline = self.outline();
        let corner = |at: &Coord| Point::<2>::from_axes(|axis| [at.x, at.y][axis]);
        let tight = BoundingBox::around(outline.exterior().coords().map(corner));
        let [min, max] = tight.map_or([[0.0; 2]; 2], |b| [b.min, b.max].map(Point::to_array));
        let tight = Rect::new(min, max);
        let room = 1e-3 * tight.width().hypot(tight.height());
        let room = Coord { x: room, y: room };
        Rect::new(tight.min() - room, tight.max() + room)
    }

    /// The part of a projected region that is in the box, in degrees. No edge is off by more than
    /// about `tolerance` metres.
    pub fn to_degrees(&self, region: &MultiPolygon, tolerance: f64) -> MultiPolygon {
        let line =
            |ring: &LineString| grid_line(self, ring.0.iter().map(|at| xy(at.x, at.y)), tolerance);
        clip_to_box(region.iter().flat_map(rings).map(line), self.sides)
    }

    /// The degrees from the centre to the farthest of the objects that have cells, which lie at
    /// these `offsets` in the plane. It is refused if the plane cannot be trusted that far out.
    pub fn reach(offsets: impl Iterator<Item = [f64; 2]>) -> Result<f64, ProjectionError> {
        let metres = offsets.fold(0.0, |most, [x, y]| x.hypot(y).max(most));
        let (degrees, limit) = ((metres / EARTH_RADIUS).to_degrees(), FARTHEST);
        if degrees > limit {
            return Err(ProjectionError::TooFar { degrees, limit });
        }
        Ok(degrees)
    }

    /// The share by which distances can be too long, among places this many degrees from the
    /// centre.
    pub fn stretch(degrees: f64) -> f64 {
        match degrees.to_radians() {
            angle if angle < 1e-4 => angle * angle / 6.0,
            angle => angle / angle.sin() - 1.0,
        }
    }
}

impl EdgeSurface for LonLatBox {
    type At = Xy;

    fn place(&self, at: Xy) -> SpherePoint {
        self.centre.displaced([at.x, at.y, 0.0])
    }

    fn along(&self, [from, to]: [Xy; 2], share: f64) -> Xy {
        from + (to - from) * share
    }

    fn gap(&self, at: Xy, place: SpherePoint) -> f64 {
        (self.centre.offset_to(&place) - at).length()
    }
}

fn degrees(from: SpherePoint, to: &SpherePoint) -> f64 {
    (from.distance(to) / EARTH_RADIUS).to_degrees()
}

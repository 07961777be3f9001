//! A box of longitude and latitude, and the azimuthal equidistant plane about its centre.
//!
//! That projection keeps every distance from the centre, and shortens no other. Among places within
//! an angle a of the centre, it lengthens none by more than a factor of a / sin a.

use geo::BoundingRect;
use geo::{Coord, Polygon, Rect};
use geom_core::internal::{Embedding, Xy, xy};
use geom_core::{EARTH_RADIUS, Position, SpherePoint};

use crate::join::JoinError;

/// The least side of a box, in degrees: a centimetre, or 100,000 steps of the grid of the results.
pub(super) const LEAST_SIDE: f64 = 1e-7;

/// The most degrees from the centre to the edge of the box, where the stretch is 4.7%.
pub(in crate::join) const WIDEST: f64 = 30.0;
/// The same for a picture of a hull, which is found on the sphere, so that the stretch only shows.
pub(in crate::join) const WIDEST_HULL: f64 = 80.0;
/// The most degrees from the centre to an object that has a cell, where the stretch is 21%.
const FARTHEST: f64 = 60.0;

/// The corners along each side of the outline. A whole parallel then strays by 1e-4 of its radius.
const CORNERS: usize = 256;

#[derive(Clone, Debug)]
pub(in crate::join) struct Globe {
    /// West, from -180 up to 180, south, east, which is above west and may be above 180, and north.
    pub(super) sides: [f64; 4],
    pub(super) centre: SpherePoint,
    edge: Vec<SpherePoint>,
    /// The degrees from the centre to the farthest part of the box.
    pub(in crate::join) radius: f64,
}

impl Globe {
    pub(super) fn new([west, south, east, north]: [f64; 4], limit: f64) -> Result<Self, JoinError> {
        let turns = 360.0 * ((west + 180.0) / 360.0).floor();
        let sides @ [west, _, east, _] = [west - turns, south, east - turns, north];
        let corners = [
            xy(west, south),
            xy(east, south),
            xy(east, north),
            xy(west, north),
        ];
        let edge = (0..4 * CORNERS).map(|step| {
            let [from, to] = [0, 1].map(|next| corners[(step / CORNERS + next) % 4]);
            place(from + (to - from) * ((step % CORNERS) as f64 / CORNERS as f64))
        });
        let edge: Vec<_> = edge.collect::<Result<_, _>>()?;
        // A box that goes far round a pole is better seen from the pole.
        let middle = (corners[0] + corners[2]) * 0.5;
        let [centre, pole] = [place(middle)?, place(xy(0.0, 90_f64.copysign(middle.y)))?];
        let radius = |centre| (edge.iter()).fold(0.0, |most, at| degrees(centre, at).max(most));
        let centre = if radius(pole) < radius(centre) {
            pole
        } else {
            centre
        };
        match radius(centre) {
            degrees if degrees > limit => Err(JoinError::TooWide { degrees, limit }),
            radius => Ok(Self {
                sides,
                centre,
                edge,
                radius,
            }),
        }
    }

    pub(super) fn bounds(&self) -> [f64; 4] {
        let [west, south, east, north] = self.sides;
        let east = if east > 180.0 && east - west < 360.0 {
            east - 360.0
        } else {
            east
        };
        [west, south, east, north]
    }

    pub(super) fn holds(&self, place: SpherePoint) -> bool {
        let ([west, south, east, north], [lon, lat]) = (self.sides, place.lon_lat());
        (lon - west).rem_euclid(360.0) <= east - west && (south..=north).contains(&lat)
    }

    pub(super) fn outline(&self) -> Polygon {
        let [west, south, east, north] = self.sides;
        // A cap's only edge is its parallel.
        let edge = match (east - west >= 360.0, south, north) {
            (true, _, 90.0) => &self.edge[..CORNERS],
            (true, -90.0, _) => &self.edge[2 * CORNERS..3 * CORNERS],
            _ => &self.edge,
        };
        let corners = edge.iter().map(|at| self.centre.offset_to(at));
        Polygon::new(
            corners.map(|Xy { x, y }| Coord { x, y }).collect(),
            Vec::new(),
        )
    }

    /// A box that holds the outline, with room for the bulge between its corners, and for the stray
    /// of the box's own edges as they go back to the sphere.
    pub(super) fn cover(&self) -> Rect {
        let tight = self.outline().bounding_rect();
        let tight = tight.unwrap_or(Rect::new((0.0, 0.0), (0.0, 0.0)));
        let room = 1e-3 * tight.width().hypot(tight.height());
        let room = Coord { x: room, y: room };
        Rect::new(tight.min() - room, tight.max() + room)
    }

    /// The degrees from the centre to the farthest of the objects that have cells, which lie at these
    /// `offsets` in the plane. It is refused if the plane cannot be trusted that far out.
    pub(in crate::join) fn reach(
        offsets: impl Iterator<Item = [f64; 2]>,
    ) -> Result<f64, JoinError> {
        let metres = offsets.fold(0.0, |most, [x, y]| x.hypot(y).max(most));
        match (metres / EARTH_RADIUS).to_degrees() {
            degrees if degrees > FARTHEST => Err(JoinError::TooFar {
                degrees,
                limit: FARTHEST,
            }),
            degrees => Ok(degrees),
        }
    }

    /// The share by which distances can be too long, among places this many degrees from the centre.
    pub(in crate::join) fn stretch(degrees: f64) -> f64 {
        match degrees.to_radians() {
            angle if angle < 1e-4 => angle * angle / 6.0,
            angle => angle / angle.sin() - 1.0,
        }
    }
}

/// The place at a longitude, of any size, and a latitude.
pub(super) fn place(Xy { x, y }: Xy) -> Result<SpherePoint, JoinError> {
    SpherePoint::from_lon_lat(x % 360.0, y.clamp(-90.0, 90.0))
        .map_err(|error| JoinError::Projection(error.into()))
}

fn degrees(from: SpherePoint, to: &SpherePoint) -> f64 {
    (from.distance(to) / EARTH_RADIUS).to_degrees()
}

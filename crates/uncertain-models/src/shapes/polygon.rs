//! The uniform polygon: checked once, and shared by all its copies.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use geo::orient::Direction;
use geo::validation::InvalidMultiPolygon;
use geo::{Coord, CoordsIter, MapCoords, MultiPolygon, Orient, RemoveRepeatedPoints, Validation};
use geom_core::internal::{Embedding, Xy};
use geom_core::{EARTH_RADIUS, IntoPosition, Point, SpherePoint};
use numeric_core::simd::{Simd, SimdBase, SimdFloat, asin_of_root, f64x8};

use super::affine::Outline;
use super::query_offset::{QueryOffset, TINY};
use crate::{ModelError, PolygonError};

/// Rounding a corner changes the area by about this many times the corner's own error.
const THINNEST: f64 = 1e9;

/// A valid region with straight edges, perhaps with holes and in several parts. As a
/// [`Shape`](crate::Shape), it lies with its centroid on the component's centre. Copies share their
/// corners.
#[derive(Clone, Debug)]
pub struct Polygon(Arc<PolygonData>);

#[derive(Debug)]
struct PolygonData {
    /// Shells run anticlockwise, and holes clockwise.
    rings: MultiPolygon,
    centroid: Xy,
    outline: Outline,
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
        Ok(Self(Arc::new(PolygonData {
            rings,
            centroid,
            outline,
        })))
    }

    /// The centroid of rings of longitudes and latitudes, and the polygon in the plane there.
    pub(crate) fn on_sphere(rings: &MultiPolygon) -> Result<(SpherePoint, Self), ModelError> {
        let place = |corner: Coord| SpherePoint::from_lon_lat(corner.x, corner.y);
        let seen_from = |centre: SpherePoint| {
            rings.try_map_coords(|at| place(at).map(|at| Coord::from(centre.offset_to(&at))))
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
        Ok((centre, Self::new(&rings)?))
    }

    #[inline]
    pub(crate) fn outline(&self) -> &Outline {
        &self.0.outline
    }

    /// The edges, in the coordinates in which they were given.
    pub(crate) fn given_edges(&self) -> impl Iterator<Item = [Xy; 2]> + '_ {
        edges(&self.0.rings)
    }

    /// The centroid, in the same coordinates.
    #[inline]
    pub(crate) fn centroid(&self) -> Xy {
        self.0.centroid
    }
}

impl PartialEq for Polygon {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.rings() == other.rings()
    }
}

fn edges(rings: &MultiPolygon) -> impl Iterator<Item = [Xy; 2]> + '_ {
    let parts = rings.iter();
    let rings = parts.flat_map(|part| part.interiors().iter().chain([part.exterior()]));
    let lines = rings.flat_map(|ring| ring.lines());
    lines.map(|line| [line.start, line.end].map(Xy::from))
}

/// Measured from a corner, so that map-grid coordinates cost no digits.
fn centroid(rings: &MultiPolygon) -> Result<Xy, PolygonError> {
    let [first, _] = edges(rings).next().ok_or(PolygonError::Empty)?;
    let (_, mean) = Outline::area_and_mean(edges(rings).map(|ends| ends.map(|end| end - first)));
    let centroid = Point::new((first + mean).to_array()).map_err(|_| PolygonError::NoArea)?;
    Ok(centroid.to_array().into())
}

/// The density of the distance to a polygon.
///
/// The angle of a circle about the query that is inside is the signed angle of the boundary that is
/// outside the circle. Each edge is cut where it is nearest to the query, which leaves *monotone
/// edges* that a circle crosses once at most.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PolygonDensity {
    /// Where its monotone edges start and end in the list of all.
    monotone_edges: [usize; 2],
    inverse_area: f64,
    distance: f64,
}

/// Part of an edge, followed away from the query.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MonotoneEdge {
    /// How much farther than the centre its ends are.
    span: [f64; 2],
    /// The distance to its line, negative if the edge runs clockwise about the query.
    height: f64,
    /// How far along the line it starts, from the point nearest to the query.
    start: f64,
    length: f64,
    /// The angle that it spans, with the sign of the height.
    angle: f64,
}

impl PolygonDensity {
    /// The law of a polygon enlarged by `scale`, and the offsets between which it has mass.
    pub(crate) fn new(
        outline: &Outline,
        scale: f64,
        relative: &QueryOffset,
        monotone_edges: &mut Vec<MonotoneEdge>,
    ) -> (Self, [f64; 2]) {
        let (centre, first) = (relative.to_centre(), monotone_edges.len());
        // The difference of the squares, which does not cancel when the polygon is small.
        let offset = |at: Xy| {
            at.dot(centre * 2.0 + at) / ((centre + at).length() + relative.distance).max(TINY)
        };
        for [a, b] in outline.edges.iter().map(|ends| ends.map(|end| end * scale)) {
            let length = (b - a).length();
            let along = (b - a) * length.max(TINY).recip();
            let (height, at_a) = ((centre + a).cross(along), (centre + a).dot(along));
            let cut = (-at_a).clamp(0.0, length);
            let nearest = match cut < length {
                true => offset(a + along * cut),
                false => offset(b),
            };
            let halves = [(a, cut), (b, length - cut)].into_iter();
            monotone_edges.extend(halves.filter(|half| half.1 > 0.0).map(|(end, length)| {
                let start = (at_a + cut).abs();
                MonotoneEdge {
                    span: [nearest, offset(end).max(nearest)],
                    height,
                    start,
                    length,
                    angle: libm::atan2(height * length, height * height + start * (start + length)),
                }
            }));
        }
        let own = &monotone_edges[first..];
        let widen =
            |[near, far]: [f64; 2], s: &MonotoneEdge| [near.min(s.span[0]), far.max(s.span[1])];
        let [near, far] = own.iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen);
        let surrounds = own.iter().map(|edge| edge.angle).sum::<f64>() > 1.0;
        let law = Self {
            monotone_edges: [first, monotone_edges.len()],
            inverse_area: (outline.area * scale * scale).recip(),
            distance: relative.distance,
        };
        let near = if surrounds { -relative.distance } else { near };
        (law, [near, far])
    }

    pub(crate) fn breaks(&self, monotone_edges: &[MonotoneEdge]) -> impl Iterator<Item = f64> {
        self.own(monotone_edges).iter().flat_map(|edge| edge.span)
    }

    /// The density at the distances `r`, which are `t` beyond the centre, and between two breaks.
    #[inline(always)]
    pub(crate) fn density<S: Simd>(
        &self,
        simd: S,
        monotone_edges: &[MonotoneEdge],
        r: f64x8<S>,
        t: f64x8<S>,
    ) -> f64x8<S> {
        // The last lane is the node nearest to the middle of the piece.
        let (middle, mut ahead, mut passed) = (t[7], 0.0, f64x8::splat(simd, 0.0));
        for edge in self.own(monotone_edges) {
            if middle < edge.span[1] {
                ahead += edge.angle;
                if middle > edge.span[0] {
                    passed += edge.angle_within(self.distance, r, t);
                }
            }
        }
        (ahead - passed) * r * self.inverse_area
    }

    #[inline(always)]
    fn own<'a>(&self, monotone_edges: &'a [MonotoneEdge]) -> &'a [MonotoneEdge] {
        &monotone_edges[self.monotone_edges[0]..self.monotone_edges[1]]
    }
}

impl MonotoneEdge {
    /// The angle from its start to where the circle crosses it, which is at most a right angle.
    #[inline(always)]
    fn angle_within<S: Simd>(&self, distance: f64, r: f64x8<S>, t: f64x8<S>) -> f64x8<S> {
        let Self { height, start, .. } = *self;
        let growth = ((t - self.span[0]) * (r + (distance + self.span[0]))).max(0.0);
        let step = (growth / ((growth + start * start).sqrt() + start).max(TINY)).min(self.length);
        let (across, along) = (step * height, (step + start) * start + height * height);
        let size = across.abs().max(along).max(TINY * TINY).recip();
        let (across, along) = (across * size, along * size);
        let radius = (across * across + along * along).sqrt().max(TINY);
        let half = asin_of_root::<S, true>(across * across / (radius * (radius + along) * 2.0));
        half * 2.0_f64.copysign(height)
    }
}

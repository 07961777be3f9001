//! The probability map of discrete objects, after section 5.4.1 of Zhang, "Geometric Computing over
//! Uncertain Data".
//!
//! The thesis arranges whole lines. Here only those pieces of them are arranged that may be on the
//! boundary of the hull, since the probability changes nowhere else.

mod chance;
mod pieces;
mod sites;
mod size;
mod values;

pub(crate) use chance::ROUNDING;
use geo_types::MultiPolygon;
use geom_core::internal::{Overlay, Xy, to_point};
use geom_core::{Arrangement, Canvas, Curve, DiagramError, IntoPosition, Location, Position};
use sites::{Sites, find};
pub(crate) use size::VERTEX_BYTES;
use spatial_index::Method;
use uncertain_models::internal::is_discrete;
use values::Values;

use crate::chart::Chart;
use crate::zone::{bounds, window};
use crate::{HullError, HullIndex, HullOptions, Zone};

/// No limit is above that of a canvas.
const MOST_BYTES: u64 = 64 << 30;

/// An arrangement is one part in this many of the map's size.
const SHARE: u64 = 5;

/// The chance of being in the hull, for every point of the plane or the sphere at once.
///
/// ```
/// use probabilistic_hull::{HullIndex, HullOptions};
/// use uncertain_models::{Uncertain, UncertainSet};
///
/// let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
/// let objects = corners.map(|at| Uncertain::discrete([(at, 0.5)]).unwrap());
/// let map = HullIndex::new(&UncertainSet::from_iter(objects))?.map(&HullOptions::new())?;
/// assert_eq!(map.zones().len(), 4);
/// assert_eq!(map.query([1.0, 0.5])?, 3.0 / 16.0); // in a face
/// assert_eq!(map.query([0.5, 0.5])?, 5.0 / 16.0); // on a diagonal
/// assert_eq!(map.query([1.0, 1.0])?, 7.0 / 16.0); // on both
/// # Ok::<(), probabilistic_hull::HullError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ProbabilityMap<P> {
    chart: Chart,
    canvas: Canvas,
    arrangement: Arrangement,
    values: Values,
    /// The sites in the chart, in order, and the probability at each.
    places: Vec<[f64; 2]>,
    at_places: Vec<f64>,
    kind: std::marker::PhantomData<P>,
}

impl<P: Position> HullIndex<P> {
    /// The probability map of discrete objects. Its values are good to 1e-12, and are 0 exactly
    /// where the hull can never be. Of the options, only the limit on memory applies.
    ///
    /// For n sites and v vertices it takes O(n³ + v log n) time and O(n² + v) space. If every object
    /// may be absent, v is about n⁴/35, and at worst n⁴/24, for sites in convex position. Objects
    /// that surely exist make it smaller, and sites within the hull of certain points do not count.
    ///
    /// # Errors
    ///
    /// If the objects are not in two dimensions or not discrete, or the map would take more memory
    /// than is allowed, which by default is from about 90 sites.
    pub fn map(&self, options: &HullOptions) -> Result<ProbabilityMap<P>, HullError> {
        Self::check_planar("a probability map")?;
        if !is_discrete(&self.objects) {
            return Err(HullError::MapOfShapes);
        }
        let sites = Sites::new(&self.objects, &self.chart);
        let limit = options.memory_limit().min(MOST_BYTES);
        let too_large = |bytes: u64| HullError::MapTooLarge {
            sites: sites.places.len(),
            bytes,
            limit,
        };
        let bytes = sites.bytes(limit);
        if bytes > limit {
            return Err(too_large(bytes));
        }
        let (canvas, pieces) = (
            window(bounds(sites.places.iter().copied()))?,
            sites.pieces(),
        );
        let corner = |place: usize| to_point(sites.places[place].into());
        let curves = pieces
            .iter()
            .map(|piece| Curve::Segment(piece.ends.map(corner)));
        let arrangement = Arrangement::new(&canvas.max_memory(limit / SHARE), curves);
        let arrangement = arrangement.map_err(|error| match error {
            DiagramError::TooLarge { bytes, .. } => too_large(bytes.saturating_mul(SHARE)),
            other => other.into(),
        })?;
        Ok(ProbabilityMap {
            chart: self.chart,
            canvas: canvas.max_memory(MOST_BYTES),
            values: Values::new(&arrangement, &pieces),
            arrangement,
            at_places: self.batch(&sites.positions, &HullOptions::new().method(Method::Scan))?,
            places: sites.places,
            kind: std::marker::PhantomData,
        })
    }
}

impl<P: Position> ProbabilityMap<P> {
    /// The chance that the query is in the hull, whether it is in a face, on an edge or at a vertex.
    ///
    /// It takes O(log² n) time. The first query builds a search tree, in O(v log n) time for v
    /// vertices. In the plane the query is located exactly. On the sphere it is first rounded, so one
    /// within nanometres of an edge may get the value on either side.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(&self, query: impl IntoPosition<Position = P>) -> Result<f64, HullError> {
        let Some(at) = self.chart.flatten(&query.into_position()?) else {
            return Ok(0.0);
        };
        if let Some(place) = find(&self.places, at) {
            return Ok(self.at_places[place]);
        }
        Ok(match self.arrangement.locate(&to_point(at.into())) {
            Location::Face(face) => self.values.faces[face],
            Location::Edge(edge) => self.values.edges[edge],
            Location::Vertex(vertex) => self.values.vertices[vertex],
            Location::Outside => 0.0,
        })
    }

    /// The faces whose probability is above 0, as valid polygons that share their corners. Two
    /// neighbours may have the same probability, and the edge between them has more.
    ///
    /// They are drawn anew on each call, in O(v log n) time for v vertices.
    pub fn zones(&self) -> Vec<Zone<P>> {
        let regions = self.draw(|face, probability| (probability > 0.0).then_some(face));
        let zone = |(face, polygons): (usize, MultiPolygon)| {
            Zone::new(self.values.faces[face], &polygons, &self.chart)
        };
        regions.into_iter().map(zone).collect()
    }

    /// The faces whose probability is at least this, merged, in the chart.
    pub(crate) fn above(&self, least: f64) -> MultiPolygon {
        let mut regions = self.draw(|_, probability| (probability >= least).then_some(0));
        regions
            .pop()
            .map_or(MultiPolygon(Vec::new()), |only| only.1)
    }

    /// Merges the faces by a label, which they get from their number and their probability.
    fn draw(&self, label: impl Fn(usize, f64) -> Option<usize>) -> Vec<(usize, MultiPolygon)> {
        let vertices = self.arrangement.vertices();
        let vertices: Vec<Xy> = vertices.map(|at| at.to_array().into()).collect();
        let (mut overlay, mut ring) = (Overlay::new(&self.canvas), Vec::new());
        for (number, face) in self.arrangement.faces().iter().enumerate() {
            let Some(label) = label(number, self.values.faces[number]) else {
                continue;
            };
            for boundary in std::iter::once(&face.boundary).chain(&face.holes) {
                ring.clear();
                ring.extend(boundary.iter().map(|&vertex| vertices[vertex]));
                overlay.add(label as u32, &ring);
            }
        }
        let regions = overlay
            .regions(&|labels| Some(labels.get(..1).unwrap_or(labels)), None)
            .expect("the map was refused unless it fitted the canvas several times over");
        regions
            .into_iter()
            .filter_map(|(labels, polygons)| Some((*labels.first()? as usize, polygons)))
            .collect()
    }
}

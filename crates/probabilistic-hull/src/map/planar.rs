//! The arrangement of a map's pieces in the plane of projection, with a probability on each of its cells.

use geo_types::MultiPolygon;
use geom_core::internal::{Overlay, Xy, checkpoint, to_point};
use geom_core::{Arrangement, Canvas, Curve, DiagramError, Location};
use spatial_index::Method;
use spatial_index::internal::parallel_map;

use super::sites::{MapSites, find};
use super::values::CellProbabilities;
use crate::planar::{PlanarIndex, PlanarSearcher};
use crate::projection::Gnomonic;
use crate::vector::Vector3;
use crate::zone::{bounds, window};
use crate::{HullError, HullOptions};

/// No limit is above that of a canvas.
const MAX_BYTES: u64 = 64 << 30;

/// An arrangement is one part in this many of the map's size.
const SHARE: u64 = 5;

#[derive(Clone, Debug)]
pub(crate) struct PlanarMap {
    pub(super) projection: Gnomonic,
    canvas: Canvas,
    arrangement: Arrangement,
    values: CellProbabilities,
    /// The sites in the plane, in order, and the probability at each.
    places: Vec<[f64; 2]>,
    at_places: Vec<f64>,
}

impl PlanarMap {
    pub(super) fn new(index: &PlanarIndex, sites: MapSites, limit: u64) -> Result<Self, HullError> {
        let limit = limit.min(MAX_BYTES);
        let too_large = |bytes: u64| HullError::MapTooLarge {
            sites: sites.places.len(),
            bytes,
            limit,
        };
        let bytes = sites.bytes(limit);
        if bytes > limit {
            return Err(too_large(bytes));
        }
        let canvas = window(bounds(sites.places.iter().copied()))?;
        let pieces = sites.pieces();
        let corner = |place: usize| to_point(sites.places[place].into());
        let curves = pieces
            .iter()
            .map(|piece| Curve::Segment(piece.ends.map(corner)));
        let arrangement = Arrangement::new(&canvas.max_memory(limit / SHARE), curves);
        let arrangement = arrangement.map_err(|error| match error {
            DiagramError::TooLarge { bytes, .. } => too_large(bytes.saturating_mul(SHARE)),
            other => other.into(),
        })?;
        let searcher = PlanarSearcher::new(index, &HullOptions::new().method(Method::Scan))?;
        let at_site = |site: usize| {
            checkpoint();
            searcher.clone().probability(sites.vectors[site])
        };
        Ok(Self {
            projection: index.projection,
            canvas: canvas.max_memory(MAX_BYTES),
            values: CellProbabilities::new(&arrangement, &pieces),
            arrangement,
            at_places: parallel_map(sites.vectors.len(), &at_site),
            places: sites.places,
        })
    }

    pub(super) fn probability(&self, query: Vector3) -> f64 {
        let Some(at) = self.projection.project(query) else {
            return 0.0;
        };
        if let Some(place) = find(&self.places, at) {
            return self.at_places[place];
        }
        match self.arrangement.locate(&to_point(at.into())) {
            Location::Face(face) => self.values.faces[face],
            Location::Edge(edge) => self.values.edges[edge],
            Location::Vertex(vertex) => self.values.vertices[vertex],
            Location::Outside => 0.0,
        }
    }

    /// The faces whose probability is above 0, each with that probability.
    pub(super) fn faces(&self) -> Vec<(f64, MultiPolygon)> {
        let faces = self.draw(&|face, probability| (probability > 0.0).then_some(face));
        let with_value = |(face, polygons): (usize, _)| (self.values.faces[face], polygons);
        faces.into_iter().map(with_value).collect()
    }

    /// The faces whose probability is at least this, merged, in the plane.
    pub(crate) fn above(&self, least: f64) -> MultiPolygon {
        let mut regions = self.draw(&|_, probability| (probability >= least).then_some(0));
        regions
            .pop()
            .map_or(MultiPolygon(Vec::new()), |only| only.1)
    }

    /// Merges the faces by a label, which they get from their number and their probability.
    fn draw(&self, label: &dyn Fn(usize, f64) -> Option<usize>) -> Vec<(usize, MultiPolygon)> {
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

//! The arrangement of a map's pieces in the plane of projection, with a probability on each of its cells.

use geo_types::MultiPolygon;
use geom_core::internal::{Overlay, Xy, checkpoint, to_point};
use geom_core::{Arrangement, Canvas, Curve, DiagramError, Location};
use spatial_index::internal::parallel_map;

use super::modular::ModularValue;
use super::pieces::LinePiece;
use super::sites::{MapSites, find};
use crate::planar::{PlanarIndex, PlanarSearcher};
use crate::projection::Gnomonic;
use crate::vector::Vector3;
use crate::zone::{bounds, window};
use crate::{HullError, HullOptions, Method, Result};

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
    pub(super) fn new(index: &PlanarIndex, sites: MapSites, limit: u64) -> Result<Self> {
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
        let segment = |piece: &LinePiece| Curve::Segment(piece.ends.map(corner));
        let curves = pieces.iter().map(segment);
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
        regions.pop().map_or(MultiPolygon(vec![]), |only| only.1)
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
        let labelled =
            |(labels, polygons): (Vec<u32>, _)| Some((*labels.first()? as usize, polygons));
        regions.into_iter().filter_map(labelled).collect()
    }
}

/// By their places in the arrangement's lists. The values of vertices at sites mean nothing.
#[derive(Clone, Debug)]
struct CellProbabilities {
    faces: Vec<f64>,
    edges: Vec<f64>,
    vertices: Vec<f64>,
}

impl CellProbabilities {
    /// Takes an arrangement whose curves are the pieces.
    ///
    /// Its edges come in the order of its sweep, and from right to left at each vertex. So the face
    /// on the right of an edge has been met before, and that of a vertex's first edge is to the right
    /// of every piece through it. A crossing is no corner of any hull, so the hull has at most one
    /// edge through it, and the gains of its pieces add up. The thesis multiplies them, wrongly.
    fn new(arrangement: &Arrangement, pieces: &[LinePiece]) -> Self {
        let mut faces = vec![None; arrangement.faces().len()];
        let mut vertices = vec![0.0; arrangement.vertices().len()];
        let mut edges = Vec::with_capacity(arrangement.edges().len());
        let mut crossing = (usize::MAX, ModularValue::ZERO);
        for edge in arrangement.edges() {
            let gains = edge.curves.first().map(|&piece| pieces[piece].gains);
            let [left_gain, right_gain] = gains.unwrap_or([ModularValue::ZERO; 2]);
            let ([left, right], start) = (edge.faces, edge.ends[0]);
            debug_assert!(right.is_none_or(|face| faces[face].is_some()));
            let beside = right.and_then(|face| faces[face]);
            let along = beside.unwrap_or(ModularValue::ZERO) + right_gain;
            edges.push(along.settled());
            if let Some(face) = left {
                faces[face].get_or_insert(along - left_gain);
            }
            crossing = match crossing {
                (vertex, so_far) if vertex == start => (start, so_far + right_gain),
                _ => (start, along),
            };
            vertices[start] = crossing.1.settled();
        }
        let settled = |face: &Option<ModularValue>| face.map_or(0.0, ModularValue::settled);
        Self {
            faces: faces.iter().map(settled).collect(),
            edges,
            vertices,
        }
    }
}

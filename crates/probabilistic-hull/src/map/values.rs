//! The probability on each face, edge and crossing, each from a neighbour in constant time.

use geom_core::Arrangement;

use super::modular::ModularValue;
use super::pieces::LinePiece;

/// By their places in the arrangement's lists. The values of vertices at sites mean nothing.
#[derive(Clone, Debug)]
pub(super) struct CellProbabilities {
    pub(super) faces: Vec<f64>,
    pub(super) edges: Vec<f64>,
    pub(super) vertices: Vec<f64>,
}

impl CellProbabilities {
    /// Takes an arrangement whose curves are the pieces.
    ///
    /// Its edges come in the order of its sweep, and from right to left at each vertex. So the face
    /// on the right of an edge has been met before, and that of a vertex's first edge is to the right
    /// of every piece through it. A crossing is no corner of any hull, so the hull has at most one
    /// edge through it, and the gains of its pieces add up. The thesis multiplies them, wrongly.
    pub(super) fn new(arrangement: &Arrangement, pieces: &[LinePiece]) -> Self {
        let mut faces = vec![None; arrangement.faces().len()];
        let mut vertices = vec![0.0; arrangement.vertices().len()];
        let mut edges = Vec::with_capacity(arrangement.edges().len());
        let mut crossing = (usize::MAX, ModularValue::ZERO);
        for edge in arrangement.edges() {
            let gains = edge.curves.first().map(|&piece| pieces[piece].gains);
            let [left_gain, right_gain] = gains.unwrap_or([ModularValue::ZERO; 2]);
            let ([left, right], start) = (edge.faces, edge.ends[0]);
            debug_assert!(right.is_none_or(|face| faces[face].is_some()));
            let beside = right
                .and_then(|face| faces[face])
                .unwrap_or(ModularValue::ZERO);
            let along = beside + right_gain;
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

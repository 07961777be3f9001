//! The arrangement of segments and lines: the vertices, edges and faces into which they cut a
//! window.

mod build;
mod clip;
mod graph;
mod locate;
mod sweep;

use std::sync::OnceLock;

pub(crate) use graph::{NONE, PlanarGraph, find_root};
pub use locate::Location;
use locate::SlabTree;

use crate::position::Embedding;
use crate::predicates::crossing::ExactPoint;
use crate::{Canvas, DiagramError, Point};

/// A straight curve, given by two points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Curve {
    /// From one to the other. If they are equal, it is a vertex.
    Segment([Point<2>; 2]),
    /// The whole line through them. They must differ.
    Line([Point<2>; 2]),
}

/// An edge of an [`Arrangement`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArrangedEdge {
    /// Its two vertices, the earlier first.
    pub ends: [usize; 2],
    /// The faces on its left and on its right. There is none beyond a side of the window.
    pub faces: [Option<usize>; 2],
    /// The places in the input of the curves that run along it, in order.
    pub curves: Vec<usize>,
}

/// A face of an [`Arrangement`]. Its boundaries are lists of vertices, and have it on their left.
/// They go out and back along an edge that has the face on both sides.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArrangedFace {
    /// The outer boundary, anticlockwise.
    pub boundary: Vec<usize>,
    /// The boundary of each separate thing inside it, which may be a mere vertex.
    pub holes: Vec<Vec<usize>>,
}

/// The vertices, edges and faces into which segments and lines cut a window, whose sides are edges
/// too.
///
/// All of it is exact, for curves that overlap, touch, or meet many at one point. For n curves and
/// v vertices it takes O(n + v) space. It is built in O((n + v) log n) comparisons, and each end of
/// a curve also shifts a list of the curves that an upright line meets there.
///
/// ```
/// use geom_core::{Arrangement, Canvas, Curve, Location, Point};
///
/// let [a, b, c, d] = [[0.0, 0.0], [1.0, 1.0], [1.0, 3.0], [3.0, 1.0]].map(|at| Point::new(at).unwrap());
/// let window = Canvas::new([0.0, 0.0], [4.0, 4.0])?;
/// let cut = Arrangement::new(&window, [Curve::Line([a, b]), Curve::Segment([c, d])])?;
/// assert_eq!((cut.vertices().len(), cut.edges().len(), cut.faces().len()), (7, 8, 2));
/// assert!(matches!(cut.locate(&Point::new([2.0, 2.0])?), Location::Vertex(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Arrangement {
    graph: PlanarGraph,
    faces: Vec<ArrangedFace>,
    slabs: OnceLock<SlabTree>,
}

impl Arrangement {
    /// Cuts the canvas's window. What lies beyond it is left out.
    ///
    /// # Errors
    ///
    /// If a line's two points are equal, or it would take more memory than the canvas allows.
    pub fn new(
        canvas: &Canvas,
        curves: impl IntoIterator<Item = Curve>,
    ) -> Result<Self, DiagramError> {
        let segment = |(index, curve): (usize, Curve)| match curve {
            Curve::Line([a, b]) if a == b => Err(DiagramError::NoDirection(index)),
            Curve::Line(ends) => Ok((ends.map(Point::to_array), true)),
            Curve::Segment(ends) => Ok((ends.map(Point::to_array), false)),
        };
        let curves = curves.into_iter().enumerate().map(segment);
        let curves: Vec<_> = curves.collect::<Result<_, _>>()?;
        let graph = PlanarGraph::new(canvas.corners(), curves.into_iter(), canvas)?;
        Ok(Self {
            faces: faces(&graph),
            graph,
            slabs: OnceLock::new(),
        })
    }

    /// The vertices, by x and then by y. A coordinate that is no valid number is rounded up, so two
    /// may look equal.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Point<2>> {
        let vertices = self.graph.vertices.iter();
        vertices.map(|exact| Point::from_axes(|axis| exact.at[axis]))
    }

    /// The edges, by their earlier vertices, and from right to left at each.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = ArrangedEdge> {
        let edges = self.graph.edges.iter().enumerate();
        edges.map(|(number, edge)| ArrangedEdge {
            ends: edge.ends.map(|vertex| vertex as usize),
            faces: edge.faces.map(|face| (face as usize).checked_sub(1)),
            curves: self.graph.curves(number).collect(),
        })
    }

    /// The faces.
    pub fn faces(&self) -> &[ArrangedFace] {
        &self.faces
    }

    /// What a point lies in, in O(log² v) time. The first call builds a search tree, in O(v log v)
    /// time and space.
    pub fn locate(&self, point: &Point<2>) -> Location {
        let slabs = self.slabs.get_or_init(|| SlabTree::new(&self.graph));
        slabs.locate(&self.graph, point.to_array())
    }

    /// Whether the vertices are in order and on their edges' lines, each boundary keeps to one
    /// face, and the counts obey Euler's formula.
    pub fn is_consistent(&self) -> bool {
        let Self { graph, faces, .. } = self;
        let is_sound = |half: u32| {
            let (next, vertex) = (graph.next(half), graph.vertices[graph.start(half) as usize]);
            graph.start(next) == graph.start(half ^ 1)
                && graph.face(next) == graph.face(half)
                && vertex.side(graph.line(half / 2), &graph.segments).is_eq()
        };
        let holes: usize = faces.iter().map(|face| face.holes.len()).sum();
        let is_before = |a: &ExactPoint, b: &_| a.compare(b, &graph.segments).is_lt();
        graph.vertices.is_sorted_by(is_before)
            && graph.halves().all(is_sound)
            && graph.vertices.len() + faces.len() == graph.edges.len() + 1 + holes
    }
}

fn faces(graph: &PlanarGraph) -> Vec<ArrangedFace> {
    let mut faces = vec![ArrangedFace::default(); graph.outer_edges.len()];
    let mut is_done = vec![false; graph.halves().len()];
    // The outer boundaries come first, so what is left is holes.
    for first in graph.outer_edges[1..].iter().copied().chain(graph.halves()) {
        if !is_done[first as usize] {
            let mut vertices = Vec::new();
            for half in graph.cycle(first) {
                is_done[half as usize] = true;
                vertices.push(graph.start(half) as usize);
            }
            match &mut faces[graph.face(first) as usize] {
                face if face.boundary.is_empty() => face.boundary = vertices,
                face => face.holes.push(vertices),
            }
        }
    }
    for &[face, vertex] in &graph.isolated {
        faces[face as usize].holes.push(vec![vertex as usize]);
    }
    faces.split_off(1)
}

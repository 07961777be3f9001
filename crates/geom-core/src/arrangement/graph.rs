//! Vertices, edges and faces, as the sweep leaves them.
//!
//! Edge e has two halves: 2e runs the way of the sweep, and 2e + 1 back. Each has a face on its
//! left.

use super::clip::SIDES;
use crate::predicates::crossing::ExactPoint;
use crate::predicates::turn::DirectedSegment;

pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub(crate) struct PlanarGraph {
    /// The sides of the window, and then the curves, each running the way of the sweep.
    pub(super) segments: Vec<DirectedSegment>,
    /// In the order of the sweep.
    pub(crate) vertices: Vec<ExactPoint>,
    pub(crate) edges: Vec<GraphEdge>,
    /// The segments that run along each edge, end to end.
    pub(super) lines: Vec<u32>,
    /// For each face, a half-edge of its outer boundary. Face 0 is outside the window.
    pub(crate) outer_edges: Vec<u32>,
    /// The face and the number of each vertex that has no edge.
    pub(super) isolated: Vec<[u32; 2]>,
}

/// The first three are by half.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GraphEdge {
    pub(crate) ends: [u32; 2],
    pub(crate) faces: [u32; 2],
    /// The next half-edge round that face.
    pub(crate) next: [u32; 2],
    pub(super) first_line: u32,
    /// The edge that was just below it where it started.
    pub(super) edge_below: u32,
}

/// The root of an item's tree in a disjoint-set forest. It halves the path on the way.
pub(crate) fn find_root(parents: &mut [u32], mut item: u32) -> u32 {
    while parents[item as usize] != item {
        parents[item as usize] = parents[parents[item as usize] as usize];
        item = parents[item as usize];
    }
    item
}

impl PlanarGraph {
    /// The vertex from which a half-edge starts.
    #[inline]
    pub(crate) fn start(&self, half: u32) -> u32 {
        self.edges[half as usize / 2].ends[half as usize % 2]
    }

    /// The face on its left.
    #[inline]
    pub(crate) fn face(&self, half: u32) -> u32 {
        self.edges[half as usize / 2].faces[half as usize % 2]
    }

    #[inline]
    pub(crate) fn next(&self, half: u32) -> u32 {
        self.edges[half as usize / 2].next[half as usize % 2]
    }

    pub(crate) fn halves(&self) -> std::ops::Range<u32> {
        0..2 * self.edges.len() as u32
    }

    /// The half-edges round one boundary.
    pub(crate) fn cycle(&self, first: u32) -> impl Iterator<Item = u32> {
        let next = move |&half: &u32| Some(self.next(half)).filter(|&next| next != first);
        std::iter::successors(Some(first), next)
    }

    /// The places in the input of the curves that run along an edge, in order.
    pub(crate) fn curves(&self, edge: usize) -> impl Iterator<Item = usize> {
        let next = self.edges.get(edge + 1);
        let end = next.map_or(self.lines.len(), |next| next.first_line as usize);
        let lines = self.lines[self.edges[edge].first_line as usize..end].iter();
        lines.filter_map(|line| Some(line.checked_sub(SIDES)? as usize))
    }

    /// A segment along an edge.
    #[inline]
    pub(super) fn line(&self, edge: u32) -> u32 {
        self.lines[self.edges[edge as usize].first_line as usize]
    }
}

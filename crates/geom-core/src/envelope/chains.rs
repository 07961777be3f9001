//! Point location among the cells of an envelope, in logarithmic time and linear space.
//!
//! Going up any vertical line, the cells come in the order of their sites' y. So between any two
//! *ranks* in that order runs a chain of edges from left to right, and a binary search over chains
//! finds the cell. Each edge is stored once, with the first chain to be tried that has it. From
//! Edelsbrunner, Guibas and Stolfi, "Optimal point location in a monotone subdivision".
//!
//! The ends of the edges are rounded up to valid numbers, which no query can tell from the truth.

use super::cascade::FractionalCascade;
use crate::predicates::lifting::Lifting;
use crate::triangulation::{FRAME, LabelledSite, NONE, TriangleMesh};

/// The cells of a mesh's vertices. The frame's have the first rank and the last.
#[derive(Clone, Debug)]
pub(super) struct SeparatingChains {
    lifting: Lifting,
    /// By rank.
    cells: Vec<LabelledSite>,
    edges: Vec<CellEdge>,
    /// Chain r runs between the ranks r - 1 and r.
    cascade: FractionalCascade,
}

#[derive(Clone, Copy, Debug)]
struct CellEdge {
    /// The ranks of the cells below and above.
    ranks: [u32; 2],
    /// The triangles that are dual to its ends.
    ends: [u32; 2],
}

/// Where a point is.
#[derive(Clone, Copy, Debug)]
pub(super) struct LocatedCell<'a> {
    /// A surface that is lowest there.
    pub(super) cell: &'a LabelledSite,
    /// Triangles that are dual to corners of the cell. The point is in the hull of those corners.
    pub(super) corners: [[u32; 2]; 2],
}

impl SeparatingChains {
    pub(super) fn new(mesh: &TriangleMesh) -> Self {
        let (ranks, cells) = rank(mesh);
        let mut xs = vec![0.0; mesh.triangles.len()];
        for (number, triangle) in mesh.live() {
            xs[number as usize] = mesh.meeting_x(triangle.corners);
        }
        let (mut edges, mut starts) = (Vec::new(), Vec::new());
        for edge in mesh.edges() {
            let ranks @ [below, above] = mesh.ends(edge).map(|vertex| ranks[vertex as usize]);
            let twin = mesh.twin(edge);
            // The triangle on the left of a rising edge is dual to the left end.
            if below < above && twin != NONE && xs[edge as usize / 3] < xs[twin as usize / 3] {
                let (node, ends) = (FractionalCascade::node_between(ranks), [edge / 3, twin / 3]);
                starts.push((node, xs[edge as usize / 3], edges.len() as u32));
                edges.push(CellEdge { ranks, ends });
            }
        }
        edges.shrink_to_fit();
        Self {
            lifting: mesh.lifting,
            cascade: FractionalCascade::new(cells.len() as u32 - 1, starts),
            cells,
            edges,
        }
    }

    /// Finds a valid point, unless there are no cells.
    #[inline]
    pub(super) fn locate(&self, point: [f64; 2], steps: &mut usize) -> Option<LocatedCell<'_>> {
        let last = self.cells.len() as u32 - 1;
        if last <= 1 {
            return None;
        }
        let mut corners = [[NONE; 2]; 2];
        let rank = self.cascade.bisect(point[0], last, steps, |edge| {
            let CellEdge { ranks, ends } = self.edges[edge as usize];
            let [below, above] = ranks.map(|rank| &self.cells[rank as usize].0);
            let is_above = ranks[0] == 0
                || (ranks[1] != last && self.lifting.compare(above, below, point).is_lt());
            corners[usize::from(!is_above)] = ends;
            (ranks, is_above)
        });
        let cell = &self.cells[rank as usize];
        Some(LocatedCell { cell, corners })
    }

    /// Whether the ranks are in order, and each chain's lists can be followed in a few steps.
    pub(super) fn is_consistent(&self) -> bool {
        self.cells.is_sorted_by_key(|(surface, _)| surface.site[1])
            && self.edges.iter().all(|edge| edge.ranks[0] < edge.ranks[1])
            && self.cascade.is_consistent()
    }
}

/// The rank of each vertex that is not hidden, and the surface of each rank.
fn rank(mesh: &TriangleMesh) -> (Vec<u32>, Vec<LabelledSite>) {
    let visible = mesh.visible();
    let real = (FRAME..mesh.surfaces.len() as u32).filter(|&vertex| visible[vertex as usize]);
    let mut order: Vec<(f64, u32)> = real.map(|vertex| (mesh.site(vertex)[1], vertex)).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    // The frame's corners 0 and 1 are below all the sites, and 2 and 3 above.
    let inner = order.iter().map(|&(_, vertex)| vertex as usize);
    let order = [0].into_iter().chain(inner).chain([2]);
    let mut ranks = vec![0; mesh.surfaces.len()];
    for (vertex, rank) in order.clone().zip(0..) {
        ranks[vertex] = rank;
    }
    ranks[3] = ranks[2];
    let cells = order.map(|vertex| (mesh.surfaces[vertex], mesh.labels[vertex]));
    (ranks, cells.collect())
}

//! Edges on a grid, each of which turns an owner on or off, and the graph that they make.

use super::snap::{HotPixels, Pixel};
use crate::arrangement::PlanarGraph;
use crate::predicates::crossing::ExactPoint;
use crate::{Canvas, DiagramError};

/// A segment on the grid, across which one owner is turned on or off. Its ends are in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GridEdge {
    ends: [Pixel; 2],
    owner: u32,
}

impl GridEdge {
    pub(super) fn new(a: Pixel, b: Pixel, owner: u32) -> Option<Self> {
        let ends = [a.min(b), a.max(b)];
        (a != b).then_some(Self { ends, owner })
    }

    pub(super) fn relabelled(self, owners: &[u32]) -> Self {
        let owner = owners[self.owner as usize];
        Self { owner, ..self }
    }

    /// The axis on which it does not move, if there is one.
    fn level(&self) -> Option<usize> {
        (0..2).find(|&axis| self.ends[0][axis] == self.ends[1][axis])
    }
}

/// Takes out what one owner has twice: equal edges, and the overlaps of level or upright ones.
pub(super) fn cancel(edges: &mut Vec<GridEdge>) {
    let mut stops = Vec::new();
    edges.retain(|edge| {
        let Some(axis) = edge.level() else {
            return true;
        };
        let stop = |end: Pixel| (edge.owner, axis as u8, end[axis], end[1 - axis]);
        stops.extend(edge.ends.map(stop));
        false
    });
    keep_odd(&mut stops);
    for [(owner, axis, line, from), (.., to)] in stops.as_chunks().0.iter().copied() {
        let end = |along: i64| [[line, along], [along, line]][usize::from(axis)];
        edges.extend(GridEdge::new(end(from), end(to), owner));
    }
    keep_odd(edges);
}

/// Sorts, and keeps one of each item that comes an odd number of times.
pub(super) fn keep_odd<T: Ord + Copy>(items: &mut Vec<T>) {
    items.sort_unstable();
    let mut kept = 0;
    for place in 0..items.len() {
        if kept > 0 && items[kept - 1] == items[place] {
            kept -= 1;
        } else {
            items[kept] = items[place];
            kept += 1;
        }
    }
    items.truncate(kept);
}

/// A graph whose vertices are all on the grid, and the owners that change across its edges. Each
/// of its curves is a run of equal grid edges.
pub(super) struct GridGraph {
    pub(super) graph: PlanarGraph,
    edges: Vec<GridEdge>,
    /// For each curve of the graph, and for the end, where its grid edges begin.
    starts: Vec<usize>,
}

impl GridGraph {
    /// Where grid edges cross between grid points, they are all snapped first.
    pub(super) fn new(
        edges: Vec<GridEdge>,
        size: Pixel,
        canvas: &Canvas,
    ) -> Result<Self, DiagramError> {
        let grid = Self::unsnapped(edges, size, canvas)?;
        let is_on_grid = |exact: &ExactPoint| {
            exact.is_exact == [true; 2] && exact.at.iter().all(|at| at.fract() == 0.0)
        };
        if grid.graph.vertices.iter().all(is_on_grid) {
            return Ok(grid);
        }
        let hot = HotPixels::new(&grid.graph.vertices, size);
        let (mut route, mut snapped) = (Vec::new(), Vec::new());
        drop(grid.graph);
        for equal in grid.edges.chunk_by(|a, b| a.ends == b.ends) {
            hot.route(equal[0].ends, &mut route);
            for leg in route.windows(2) {
                let along_leg = |edge: &GridEdge| GridEdge::new(leg[0], leg[1], edge.owner);
                snapped.extend(equal.iter().filter_map(along_leg));
            }
            canvas.check(4.0 * size_of_val(&snapped[..]) as f64)?;
        }
        Self::unsnapped(snapped, size, canvas)
    }

    fn unsnapped(
        mut edges: Vec<GridEdge>,
        size: Pixel,
        canvas: &Canvas,
    ) -> Result<Self, DiagramError> {
        cancel(&mut edges);
        let is_first = |&place: &usize| place == 0 || edges[place - 1].ends != edges[place].ends;
        let mut starts: Vec<usize> = (0..edges.len()).filter(is_first).collect();
        let curve = |&start: &usize| (edges[start].ends.map(|end| end.map(|at| at as f64)), false);
        let curves = starts.iter().map(curve);
        let graph = PlanarGraph::new([[0.0; 2], size.map(|at| at as f64)], curves, canvas)?;
        starts.push(edges.len());
        Ok(Self {
            graph,
            edges,
            starts,
        })
    }

    /// The owners that an edge of the graph turns on or off. One may come twice.
    pub(super) fn owners(&self, edge: usize) -> impl Iterator<Item = u32> {
        let run = |curve: usize| &self.edges[self.starts[curve]..self.starts[curve + 1]];
        self.graph.curves(edge).flat_map(run).map(|edge| edge.owner)
    }

    /// Where a half-edge starts.
    #[inline]
    pub(super) fn start(&self, half: u32) -> Pixel {
        let vertex = &self.graph.vertices[self.graph.start(half) as usize];
        vertex.at.map(|at| at as i64)
    }
}

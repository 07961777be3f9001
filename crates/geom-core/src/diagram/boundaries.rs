//! The boundaries between faces of different labels, as valid polygons or as fewer edges.

use super::grid_graph::{GridEdge, GridGraph};
use super::snap::{Pixel, twice_area};
use crate::arrangement::{NONE, find_root};
use crate::rings::ring_edges;
use crate::xy::{Xy, xy};

/// The most that a chain is moved by leaving out vertices, as a share of its own extent.
const DETAIL: f64 = 0.01;

/// What rounding moves a vertex by, in steps of the grid.
const ROUNDING: f64 = 3.0;

/// A label, an anticlockwise shell, and its holes. No ring touches itself.
pub(super) type LabelledPolygon = (u32, Vec<Pixel>, Vec<Vec<Pixel>>);

/// A grid graph, and the label of each face.
pub(super) struct LabelBoundaries<'a> {
    grid: &'a GridGraph,
    labels: &'a [u32],
}

impl<'a> LabelBoundaries<'a> {
    pub(super) fn new(grid: &'a GridGraph, labels: &'a [u32]) -> Self {
        Self { grid, labels }
    }

    /// The connected parts of each label.
    pub(super) fn shapes(&self) -> Vec<LabelledPolygon> {
        let (graph, parts) = (&self.grid.graph, self.parts());
        let empty = |&label: &u32| (label, Vec::new(), Vec::new());
        let mut shapes: Vec<LabelledPolygon> = self.labels.iter().map(empty).collect();
        let (mut places, mut open) = (vec![NONE; graph.vertices.len()], Vec::<u32>::new());
        for cycle in self.cycles() {
            let (_, shell, holes) = &mut shapes[parts[graph.face(cycle[0]) as usize] as usize];
            // Where a boundary comes back to a vertex, what it has gone round is a ring of its own.
            for &half in cycle.iter().chain(&cycle[..1]) {
                let vertex = graph.start(half) as usize;
                if places[vertex] != NONE {
                    let mut ring = Vec::with_capacity(open.len() - places[vertex] as usize);
                    for half in open.drain(places[vertex] as usize..) {
                        places[graph.start(half) as usize] = NONE;
                        ring.push(self.grid.start(half));
                    }
                    match ring_edges(&ring).map(twice_area).sum::<i128>() {
                        1.. => *shell = ring,
                        _ => holes.push(ring),
                    }
                }
                places[vertex] = open.len() as u32;
                open.push(half);
            }
            open.drain(..)
                .for_each(|half| places[graph.start(half) as usize] = NONE);
        }
        shapes.retain(|(_, shell, _)| !shell.is_empty());
        shapes
    }

    /// The boundaries, without the vertices that are within a tolerance of what is left. Each
    /// belongs to its label, and the two sides of one are thinned alike.
    pub(super) fn thinned(&self, tolerance: f64, size: Pixel) -> Vec<GridEdge> {
        let graph = &self.grid.graph;
        let mut degrees = vec![0_u32; graph.vertices.len()];
        for half in graph.halves().filter(|&half| self.is_border(half)) {
            degrees[graph.start(half) as usize] += 1;
        }
        let is_junction = |&half: &u32| {
            let at = self.grid.start(half);
            let is_corner = (0..2).all(|axis| at[axis] == 0 || at[axis] == size[axis]);
            is_corner || degrees[graph.start(half) as usize] != 2
        };
        let mut edges = Vec::new();
        for mut cycle in self.cycles() {
            let label = self.labels[graph.face(cycle[0]) as usize];
            let first = (0..cycle.len())
                .min_by_key(|&place| (!is_junction(&cycle[place]), graph.start(cycle[place])));
            cycle.rotate_left(first.unwrap_or(0));
            for halves in cycle.chunk_by(|_, next| !is_junction(next)) {
                let ends = halves.iter().copied().chain([halves[halves.len() - 1] ^ 1]);
                let mut chain: Vec<Pixel> = ends.map(|half| self.grid.start(half)).collect();
                if chain.iter().gt(chain.iter().rev()) {
                    chain.reverse();
                }
                thin(&chain, tolerance, label, &mut edges);
            }
        }
        edges
    }

    /// The closed boundaries of the labels, as half-edges.
    fn cycles(&self) -> impl Iterator<Item = Vec<u32>> {
        let graph = &self.grid.graph;
        let mut is_done = vec![false; graph.halves().len()];
        let is_start = move |&half: &u32| {
            self.is_border(half) && self.labels[graph.face(half) as usize] != NONE
        };
        graph.halves().filter(is_start).filter_map(move |mut half| {
            let mut cycle = Vec::new();
            while !std::mem::replace(&mut is_done[half as usize], true) {
                cycle.push(half);
                half = graph.next(half);
                while !self.is_border(half) {
                    half = graph.next(half ^ 1);
                }
            }
            (!cycle.is_empty()).then_some(cycle)
        })
    }

    /// For each face, the first of those that it is joined to by edges within one label.
    fn parts(&self) -> Vec<u32> {
        let mut parts: Vec<u32> = (0..self.labels.len() as u32).collect();
        let graph = &self.grid.graph;
        let edges = graph.halves().step_by(2);
        for half in edges.filter(|&half| !self.is_border(half)) {
            let [a, b] = [half, half ^ 1].map(|half| find_root(&mut parts, graph.face(half)));
            parts[a.max(b) as usize] = a.min(b);
        }
        (0..parts.len()).for_each(|face| parts[face] = parts[parts[face] as usize]);
        parts
    }

    #[inline]
    fn is_border(&self, half: u32) -> bool {
        let label = |half: u32| self.labels[self.grid.graph.face(half) as usize];
        label(half) != label(half ^ 1)
    }
}

/// Adds the edges that the method of Douglas and Peucker leaves of a chain.
fn thin(chain: &[Pixel], tolerance: f64, label: u32, edges: &mut Vec<GridEdge>) {
    let along = |place: usize, axis: usize| (chain[place][axis] - chain[0][axis]) as f64;
    let at = |place: usize| xy(along(place, 0), along(place, 1));
    let extent = (0..chain.len()).fold(0.0, |most: f64, place| most.max(at(place).length()));
    let tolerance = tolerance.min(DETAIL * extent).max(ROUNDING);
    let mut waiting = vec![(0, chain.len() - 1)];
    while let Some((first, last)) = waiting.pop() {
        let strays =
            (first + 1..last).map(|place| (to_segment(at(place), at(first), at(last)), place));
        let farthest = strays.max_by(|a, b| a.0.total_cmp(&b.0));
        match farthest.filter(|farthest| farthest.0 > tolerance) {
            Some((_, place)) => waiting.extend([(first, place), (place, last)]),
            None => edges.extend(GridEdge::new(chain[first], chain[last], label)),
        }
    }
}

fn to_segment(point: Xy, from: Xy, to: Xy) -> f64 {
    let along = to - from;
    let share = (point - from).dot(along) / along.dot(along).max(1.0);
    (point - from - along * share.clamp(0.0, 1.0)).length()
}

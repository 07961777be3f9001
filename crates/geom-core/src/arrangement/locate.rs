//! Point location: a segment tree over the gaps between vertices, with its edges from the bottom
//! up.

use std::iter::successors;

use super::graph::{NONE, PlanarGraph};
use crate::predicates::crossing::ExactPoint;

/// What a point lies in. The numbers are places in the arrangement's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// Inside a face.
    Face(usize),
    /// On an edge, between its ends.
    Edge(usize),
    /// At a vertex.
    Vertex(usize),
    /// Beyond the window.
    Outside,
}

#[derive(Clone, Debug)]
pub(super) struct SlabTree {
    /// For each node of the tree, and for the end, where its edges begin.
    starts: Vec<usize>,
    edges: Vec<u32>,
    /// For each edge, its place in an order in which no edge comes before one that it is above.
    heights: Vec<u32>,
}

impl SlabTree {
    pub(super) fn new(graph: &PlanarGraph) -> Self {
        let (order, count) = (from_the_bottom(graph), graph.vertices.len());
        let (mut starts, mut heights) = (vec![0; 2 * count + 1], vec![0; order.len()]);
        let nodes = |&edge: &u32| nodes(count, graph.edges[edge as usize].ends);
        for node in order.iter().flat_map(nodes) {
            starts[node] += 1;
        }
        (1..=2 * count).for_each(|node| starts[node] += starts[node - 1]);
        let mut edges = vec![0; starts[2 * count]];
        for (height, edge) in order.iter().enumerate().rev() {
            heights[*edge as usize] = height as u32;
            for node in nodes(edge) {
                starts[node] -= 1;
                edges[starts[node]] = *edge;
            }
        }
        Self {
            starts,
            edges,
            heights,
        }
    }

    pub(super) fn locate(&self, graph: &PlanarGraph, point: [f64; 2]) -> Location {
        let (exact, segments) = (ExactPoint::point(point), &graph.segments[..]);
        let order = |vertex: &ExactPoint| vertex.compare(&exact, segments);
        let slab = match graph.vertices.binary_search_by(order) {
            Ok(vertex) => return Location::Vertex(vertex),
            Err(0) => return Location::Outside,
            Err(after) => after - 1,
        };
        let side = |edge: u32| exact.side(graph.line(edge), segments);
        let leaf = graph.vertices.len() + slab;
        let path = successors(Some(leaf), |&node| (node > 1).then_some(node / 2));
        let not_above = path.filter_map(|node| {
            let edges = &self.edges[self.starts[node]..self.starts[node + 1]];
            let above = edges.partition_point(|&edge| side(edge).is_ge());
            edges[..above].last().copied()
        });
        match not_above.max_by_key(|&edge| self.heights[edge as usize]) {
            Some(edge) if side(edge).is_eq() => Location::Edge(edge as usize),
            edge => match edge.map_or(0, |edge| graph.face(2 * edge)) {
                0 => Location::Outside,
                face => Location::Face(face as usize - 1),
            },
        }
    }
}

/// Each edge goes just after the one that was below it where it started.
fn from_the_bottom(graph: &PlanarGraph) -> Vec<u32> {
    let (mut first, mut after) = (NONE, vec![NONE; graph.edges.len()]);
    for (edge, number) in graph.edges.iter().zip(0..) {
        let link = after.get_mut(edge.edge_below as usize);
        after[number as usize] = std::mem::replace(link.unwrap_or(&mut first), number);
    }
    let next = |&edge: &u32| Some(after[edge as usize]).filter(|&next| next != NONE);
    successors(Some(first), next).collect()
}

/// The nodes that make up the slabs from one vertex to another. Leaf i is node `count + i`.
fn nodes(count: usize, [from, to]: [u32; 2]) -> impl Iterator<Item = usize> {
    let narrow = |&(low, high): &(usize, usize)| Some((low.div_ceil(2), high / 2));
    let levels = successors(Some((count + from as usize, count + to as usize)), narrow);
    levels
        .take_while(|(low, high)| low < high)
        .flat_map(|(low, high)| {
            let first = (low % 2 == 1).then_some(low);
            first.into_iter().chain((high % 2 == 1).then(|| high - 1))
        })
}

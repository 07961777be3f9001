//! The critical vertices of one terrain, in order of height, and where the monotone paths from each
//! vertex end.
//!
//! A path that only descends stays in one component of every sublevel set that it starts in. So the pit
//! at its end can stand for its start, and likewise a peak, and the sweeps never visit a regular vertex.
//! Only the critical vertices are sorted, and the mesh is read in the order of memory.

use geom_core::internal::ordered_bits;

use crate::classify::{VertexKind, changes, is_higher};
use crate::mesh::Links;

/// The two directions of a monotone path, as places in a pair.
pub(super) const DOWN: usize = 0;
pub(super) const UP: usize = 1;

/// No node.
pub(super) const NONE: u32 = u32::MAX;

/// Marks a step that is to a node, and no longer to a vertex.
const AT_NODE: u32 = 1 << 31;

/// The ends of a descending and an ascending path from each vertex. A *node* is the rank of an outlet or
/// a critical vertex in order of height.
#[derive(Clone, Debug)]
pub(super) struct MonotonePaths {
    /// For each vertex, and then for each outlet, which has minus infinity.
    pub(super) heights: Vec<f64>,
    /// For each of those, the nodes at which a descent and an ascent from it end, marked with [`AT_NODE`].
    ends: Vec<[u32; 2]>,
    /// The vertex or outlet of each node.
    pub(super) vertices: Vec<u32>,
    pub(super) outlets: u32,
}

/// For each node, where each run of its lower neighbours leads, and each run of its higher ones.
#[derive(Debug)]
pub(super) struct LinkRuns {
    starts: Vec<u32>,
    /// A pit, a peak and an outlet have [`NONE`] for one of the two.
    ends: Vec<[u32; 2]>,
}

/// A node that is yet to be sorted.
#[derive(Clone, Copy, Debug)]
struct CriticalVertex {
    height: i64,
    vertex: u32,
    runs: u32,
}

impl MonotonePaths {
    /// Takes a valid height for each vertex. It takes O(n + t log t) time, if t of them are critical.
    pub(super) fn trace(links: &impl Links, mut heights: Vec<f64>) -> (Self, LinkRuns) {
        let (count, outlets) = (links.len(), links.outlets());
        heights.reserve_exact(outlets as usize);
        heights.resize((count + outlets) as usize, f64::NEG_INFINITY);
        let mut paths = Self {
            ends: vec![[AT_NODE; 2]; heights.len()],
            heights,
            vertices: Vec::new(),
            outlets,
        };
        let (mut criticals, outlet_edges) = paths.take_first_steps(links);
        criticals[outlets as usize..]
            .sort_unstable_by_key(|node| i128::from(node.height) << 32 | i128::from(node.vertex));
        let (mut runs, nodes) = paths.number(criticals);
        paths.follow_steps();
        paths.find_runs(links, &nodes, &outlet_edges, &mut runs);
        (paths, runs)
    }

    /// The node at which a path from a vertex ends, if it goes only one `way`.
    #[inline]
    pub(super) fn end(&self, vertex: u32, way: usize) -> u32 {
        self.ends[vertex as usize][way] & !AT_NODE
    }

    /// What vertices are ordered by.
    #[inline]
    pub(super) fn key(&self, vertex: u32) -> (f64, u32) {
        (self.heights[vertex as usize], vertex)
    }

    #[inline]
    pub(super) fn height(&self, node: u32) -> f64 {
        self.heights[self.vertices[node as usize] as usize]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.heights[..])
            + size_of_val(&self.ends[..])
            + size_of_val(&self.vertices[..])
    }

    /// Whether each of a vertex's neighbours is higher.
    #[inline(always)]
    pub(super) fn ring(&self, vertex: u32, link: &[u32]) -> impl Iterator<Item = bool> {
        let own = self.key(vertex);
        link.iter()
            .map(move |&other| is_higher(self.key(other), own))
    }

    /// Points each vertex to a lower and a higher neighbour, or to itself. Returns the outlets and the
    /// critical vertices, and each outlet with each vertex beside it.
    fn take_first_steps(&mut self, links: &impl Links) -> (Vec<CriticalVertex>, Vec<[u32; 2]>) {
        let count = links.len();
        let outlet = |vertex: u32| CriticalVertex {
            height: i64::MIN,
            vertex,
            runs: 0,
        };
        let mut criticals: Vec<_> = (count..count + self.outlets).map(outlet).collect();
        let mut outlet_edges = Vec::new();
        links.for_each_link(
            0..count,
            #[inline(always)]
            |vertex, link| {
                let (own, mut steps) = (self.key(vertex), [vertex; 2]);
                // The last neighbours of a cell come before it in memory, so their paths will have been
                // followed already.
                let step = |&other: &u32| {
                    let is_up = is_higher(self.key(other), own);
                    steps[usize::from(is_up)] = other;
                    is_up
                };
                let (changes, is_first_higher) = changes(link.iter().map(step));
                self.ends[vertex as usize] = steps;
                if VertexKind::of(changes, is_first_higher) != VertexKind::Regular {
                    criticals.push(CriticalVertex {
                        height: ordered_bits(own.0),
                        vertex,
                        runs: (changes / 2).max(1),
                    });
                }
                if link.iter().fold(0, |most, &other| other.max(most)) >= count {
                    for &outlet in link.iter().filter(|&&other| other >= count) {
                        criticals[(outlet - count) as usize].runs += 1;
                        outlet_edges.push([outlet - count, vertex]);
                    }
                }
            },
        );
        (criticals, outlet_edges)
    }

    /// Lists the nodes, and makes room for their runs. Returns the node of each vertex too, if it has one.
    fn number(&mut self, criticals: Vec<CriticalVertex>) -> (LinkRuns, Vec<u32>) {
        let (mut starts, mut total) = (Vec::with_capacity(criticals.len() + 1), 0);
        let mut nodes = vec![NONE; self.heights.len()];
        for (node, critical) in (0..).zip(&criticals) {
            nodes[critical.vertex as usize] = node;
            starts.push(total);
            total += critical.runs;
        }
        starts.push(total);
        self.vertices = criticals.iter().map(|critical| critical.vertex).collect();
        drop(criticals);
        let first_outlet = (self.heights.len() - self.outlets as usize) as u32;
        for ((vertex, steps), &node) in (0..).zip(&mut self.ends).zip(&nodes) {
            let is_end = |step: u32| step == vertex || vertex >= first_outlet;
            *steps = steps.map(|step| if is_end(step) { node | AT_NODE } else { step });
        }
        let ends = vec![[NONE; 2]; total as usize];
        (LinkRuns { starts, ends }, nodes)
    }

    /// Replaces each step by the end of its path. No step is taken more than twice.
    fn follow_steps(&mut self) {
        let ends = &mut self.ends[..];
        for start in 0..ends.len() as u32 {
            for way in [DOWN, UP] {
                let mut end = start;
                while end < AT_NODE {
                    end = ends[end as usize][way];
                }
                let mut next = start;
                while next < AT_NODE {
                    next = std::mem::replace(&mut ends[next as usize][way], end);
                }
            }
        }
    }

    fn find_runs(
        &self,
        links: &impl Links,
        nodes: &[u32],
        outlet_edges: &[[u32; 2]],
        runs: &mut LinkRuns,
    ) {
        let vertices = (0..links.len()).zip(nodes);
        for (vertex, &node) in vertices.filter(|&(_, &node)| node != NONE) {
            let places = runs.places(node);
            let own = &mut runs.ends[places];
            if let [only] = own {
                let ends = [DOWN, UP].map(|way| self.end(vertex, way));
                *only = ends.map(|end| if end == node { NONE } else { end });
                continue;
            }
            let link = links.link(vertex);
            let (link, mut changes) = (link.as_ref(), 0);
            let mut was_up = is_higher(self.key(link[link.len() - 1]), self.key(vertex));
            // Any neighbour of a run will do. The run that wraps round is the last.
            for (&other, is_up) in link.iter().zip(self.ring(vertex, link)) {
                changes += usize::from(is_up != was_up);
                let pair = (changes.wrapping_sub(1) / 2).min(own.len() - 1);
                own[pair][usize::from(is_up)] = self.end(other, usize::from(is_up));
                was_up = is_up;
            }
        }
        let mut next = runs.starts[..self.outlets as usize].to_vec();
        for &[outlet, vertex] in outlet_edges {
            runs.ends[next[outlet as usize] as usize][UP] = self.end(vertex, UP);
            next[outlet as usize] += 1;
        }
    }
}

impl LinkRuns {
    /// The nodes to which the runs on one side of a node lead.
    #[inline]
    pub(super) fn of(&self, node: u32, way: usize) -> impl Iterator<Item = u32> + Clone {
        let ends = self.ends[self.places(node)].iter();
        ends.map(move |ends| ends[way]).filter(|&end| end != NONE)
    }

    #[inline]
    fn places(&self, node: u32) -> std::ops::Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }
}

/// A copy of drawn heights, with room for the outlets, and with no negative zero to sort apart.
pub(super) fn with_outlet_room(links: &impl Links, heights: &[f64]) -> Vec<f64> {
    let mut copy = Vec::with_capacity(heights.len() + links.outlets() as usize);
    copy.extend(heights.iter().map(|height| height + 0.0));
    copy
}

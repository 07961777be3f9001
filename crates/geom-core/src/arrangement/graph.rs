//! Vertices, edges and faces, as the sweep leaves them.
//!
//! Edge e has two halves: 2e runs the way of the sweep, and 2e + 1 back. Each has a face on its left.

use super::clip::{SIDES, clip, sides};
use super::sweep::{Spans, sweep};
use crate::predicates::spot::Spot;
use crate::predicates::turn::DirectedSegment;
use crate::triangulation::draw;
use crate::{Canvas, DiagramError};

pub(crate) const NONE: u32 = u32::MAX;

/// About what a vertex takes, with its two edges and its face, and what is made of them.
const VERTEX_BYTES: f64 = 250.0;

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    /// The sides of the window, and then the curves, each running the way of the sweep.
    pub(super) arrows: Vec<DirectedSegment>,
    /// In the order of the sweep.
    pub(crate) vertices: Vec<Spot>,
    pub(crate) edges: Vec<Edge>,
    /// The arrows that run along each edge, end to end.
    pub(super) lines: Vec<u32>,
    /// For each face, a half-edge of its outer boundary. Face 0 is outside the window.
    pub(crate) outer_edges: Vec<u32>,
    /// The face and the number of each vertex that has no edge.
    pub(super) isolated: Vec<[u32; 2]>,
}

/// The first three are by half.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) ends: [u32; 2],
    pub(crate) faces: [u32; 2],
    /// The next half-edge round that face.
    pub(crate) next: [u32; 2],
    pub(super) first_line: u32,
    /// The edge that was just below it where it started.
    pub(super) edge_below: u32,
}

impl Graph {
    /// Takes a window, and two points of each curve with whether it goes on beyond them.
    pub(crate) fn new(
        window: [[f64; 2]; 2],
        curves: impl Iterator<Item = (DirectedSegment, bool)>,
        canvas: &Canvas,
    ) -> Result<Self, DiagramError> {
        let (mut arrows, mut spans) = (sides(window).to_vec(), Spans::new());
        spans.extend(arrows.iter().map(|side| Some(side.map(Spot::point))));
        for ([a, b], is_endless) in curves {
            arrows.push(if a < b { [a, b] } else { [b, a] });
            spans.push(clip(&arrows, arrows.len() as u32 - 1, is_endless));
        }
        canvas.check(VERTEX_BYTES * estimate(&arrows, &spans))?;
        let most = (canvas.memory_limit() / VERTEX_BYTES) as usize;
        match sweep(&arrows, &spans, most) {
            Ok(graph) => Ok(Self { arrows, ..graph }),
            Err(reached) => {
                let share = (reached - window[0][0]) / (window[1][0] - window[0][0]);
                Err(canvas.too_large(VERTEX_BYTES * (most + 1) as f64 / share.clamp(0.01, 1.0)))
            }
        }
    }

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
        std::iter::successors(Some(first), move |&half| {
            Some(self.next(half)).filter(|&next| next != first)
        })
    }

    /// The places in the input of the curves that run along an edge, in order.
    pub(crate) fn curves(&self, edge: usize) -> impl Iterator<Item = usize> {
        let end = self
            .edges
            .get(edge + 1)
            .map_or(self.lines.len(), |next| next.first_line as usize);
        let lines = &self.lines[self.edges[edge].first_line as usize..end];
        lines
            .iter()
            .filter_map(|line| line.checked_sub(SIDES))
            .map(|curve| curve as usize)
    }

    /// An arrow along an edge.
    #[inline]
    pub(super) fn line(&self, edge: u32) -> u32 {
        self.lines[self.edges[edge as usize].first_line as usize]
    }
}

/// About how many vertices there will be, from a sample of the pairs. A few crossings say nothing.
/// Many lines may pass through one point, so a crossing counts for less the more do.
fn estimate(arrows: &[DirectedSegment], spans: &Spans) -> f64 {
    const SAMPLE: usize = 512;
    let count = spans.len();
    let pick = |place: usize, stream: u64| (draw(place, stream) % count as u64) as usize;
    let crossing = |place: usize| {
        let (a, b) = (pick(place, 2), pick(place, 3));
        let parts = |span: &[Spot; 2], line: usize| {
            let [start, end] = span.map(|spot| spot.side(line as u32, arrows));
            start.is_ne() && start == end.reverse()
        };
        let crosses = parts(spans[a].as_ref()?, b) && parts(spans[b].as_ref()?, a);
        let spot = crosses.then(|| Spot::crossing(arrows, a as u32, b as u32))??;
        let is_through = |line: &usize| {
            arrows[*line][0] != arrows[*line][1] && spot.side(*line as u32, arrows).is_eq()
        };
        let others = (0..SAMPLE)
            .map(|other| pick(other, 4))
            .filter(|line| ![a, b].contains(line));
        let through = 2.0 + others.filter(is_through).count() as f64 * count as f64 / SAMPLE as f64;
        Some(1.0 / (through * (through - 1.0)))
    };
    let weights: Vec<f64> = (0..if count > SAMPLE { SAMPLE } else { 0 })
        .filter_map(crossing)
        .collect();
    let share = if weights.len() < 16 {
        0.0
    } else {
        weights.iter().sum::<f64>() / SAMPLE as f64
    };
    let count = count as f64;
    count + share * count * count
}

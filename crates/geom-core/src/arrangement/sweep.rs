//! The sweep of Bentley and Ottmann, which also strings the edges together and names the faces.
//!
//! Points are met by x and then by y, as if the sweeping line leant a little, so upright segments
//! are not special. Each gap between two edges on that line is part of a face. Gaps that meet are
//! merged, and the oldest gives its face a name and an edge of its outer boundary.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::graph::{GraphEdge, NONE, PlanarGraph, find_root};
use crate::predicates::crossing::ExactPoint;
use crate::predicates::turn::{DirectedSegment, turn};

/// The ends of each line's part in the window, if it has one.
pub(super) type Spans = [Option<[ExactPoint; 2]>];

/// A point that the sweep has yet to reach. The nearest is the greatest.
struct SweepEvent<'a>(ExactPoint, &'a [DirectedSegment]);

/// A line that crosses the sweep, and its edge there. Lines that overlap share one.
#[derive(Clone, Copy)]
struct ActiveEdge {
    line: u32,
    edge: u32,
}

#[derive(Default)]
struct LineSweep<'a> {
    lines: &'a [DirectedSegment],
    spans: &'a Spans,
    graph: PlanarGraph,
    /// From the bottom up.
    actives: Vec<ActiveEdge>,
    /// The ends of the active edges, and the crossings of neighbours.
    events: BinaryHeap<SweepEvent<'a>>,
    /// For each gap, an older one of the same face, or itself.
    gaps: Vec<u32>,
    /// Buffers for the active edges that leave a vertex, and for the half-edges round it.
    leaving: Vec<ActiveEdge>,
    around: Vec<u32>,
}

/// Sweeps the lines. If it meets more than `most` vertices, it stops and says how far it came.
pub(super) fn sweep(
    lines: &[DirectedSegment],
    spans: &Spans,
    most: usize,
) -> Result<PlanarGraph, f64> {
    let start = |(span, line): (&Option<[ExactPoint; 2]>, u32)| Some((span.as_ref()?[0], line));
    let mut starts: Vec<_> = spans.iter().zip(0..).filter_map(start).collect();
    starts.sort_unstable_by(|a, b| b.0.compare(&a.0, lines));
    let mut sweep = LineSweep::default();
    (sweep.lines, sweep.spans) = (lines, spans);
    // Gap 0 is the outside.
    sweep.gaps.push(0);
    sweep.graph.outer_edges.push(NONE);
    let next = |starts: &[(ExactPoint, u32)], events: &BinaryHeap<SweepEvent<'_>>| {
        let start = starts.last().map(|start| start.0);
        let firsts = start.into_iter().chain(events.peek().map(|event| event.0));
        firsts.min_by(|a, b| a.compare(b, lines))
    };
    while let Some(exact) = next(&starts, &sweep.events) {
        if sweep.graph.vertices.len() == most {
            return Err(exact.at[0]);
        }
        let is_here = |point: &ExactPoint| point.compare(&exact, lines).is_eq();
        while let Some((_, line)) = starts.pop_if(|start| is_here(&start.0)) {
            sweep.leaving.push(ActiveEdge { line, edge: NONE });
            sweep.events.push(SweepEvent(sweep.end(line), lines));
        }
        while sweep.events.peek().is_some_and(|event| is_here(&event.0)) {
            sweep.events.pop();
        }
        sweep.pass(exact);
    }
    Ok(sweep.name_faces())
}

impl LineSweep<'_> {
    /// Ends the edges that reach a vertex, and starts those that leave it.
    fn pass(&mut self, exact: ExactPoint) {
        let (lines, vertex) = (self.lines, self.graph.vertices.len() as u32);
        let side = |active: &ActiveEdge| exact.side(active.line, lines);
        let low = self.actives.partition_point(|active| side(active).is_gt());
        let rest = self.actives[low..].iter();
        let high = low + rest.take_while(|active| side(active).is_eq()).count();
        let edge_at = |place: usize| self.actives.get(place).map_or(NONE, |active| active.edge);
        let edge_below = low.checked_sub(1).map_or(NONE, edge_at);
        let faces = |edge: u32| self.graph.edges.get(edge as usize).map(|edge| edge.faces);
        let gap = |edge: u32, side: usize| faces(edge).map_or(0, |faces| faces[side]);
        let gaps = [gap(edge_below, 0), gap(edge_at(high), 1)];

        let mut leaving = std::mem::take(&mut self.leaving);
        leaving.extend(&self.actives[low..high]);
        leaving.retain(|active| self.end(active.line).compare(&exact, lines).is_gt());
        leaving.sort_unstable_by(|a, b| self.slopes(a, b).then(a.line.cmp(&b.line)));
        self.around.clear();
        self.start_edges(&mut leaving, vertex, edge_below, gaps);
        let arriving = self.actives[low..high].chunk_by(|a, b| a.edge == b.edge);
        for bundle in arriving.rev() {
            self.graph.edges[bundle[0].edge as usize].ends[1] = vertex;
            self.around.push(2 * bundle[0].edge + 1);
        }
        for (place, &half) in self.around.iter().enumerate() {
            let clockwise = self.around[place.checked_sub(1).unwrap_or(self.around.len() - 1)];
            self.graph.edges[half as usize / 2].next[1 - half as usize % 2] = clockwise;
        }
        if self.around.is_empty() {
            self.graph.isolated.push([gaps[0], vertex]);
        }
        self.graph.vertices.push(exact);

        let count = leaving.len();
        self.actives.splice(low..high, leaving.drain(..));
        self.leaving = leaving;
        self.schedule_crossing(low);
        if count == 0 {
            let [a, b] = gaps.map(|gap| find_root(&mut self.gaps, gap));
            self.gaps[a.max(b) as usize] = a.min(b);
        } else {
            self.schedule_crossing(low + count);
        }
    }

    /// Gives sorted active edges their edges, with a new gap between each two.
    fn start_edges(
        &mut self,
        leaving: &mut [ActiveEdge],
        vertex: u32,
        mut edge_below: u32,
        [mut below, top]: [u32; 2],
    ) {
        let mut rest = leaving;
        while let [first, ..] = *rest {
            let overlaps = |other: &&ActiveEdge| self.slopes(&first, other).is_eq();
            let count = 1 + rest[1..].iter().take_while(overlaps).count();
            let bundle;
            (bundle, rest) = rest.split_at_mut(count);
            let edge = self.graph.edges.len() as u32;
            let mut above = top;
            if !rest.is_empty() {
                above = self.gaps.len() as u32;
                self.gaps.push(above);
                self.graph.outer_edges.push(2 * edge);
            }
            self.graph.edges.push(GraphEdge {
                ends: [vertex, NONE],
                faces: [above, below],
                next: [NONE; 2],
                first_line: self.graph.lines.len() as u32,
                edge_below,
            });
            for active in bundle {
                active.edge = edge;
                self.graph.lines.push(active.line);
            }
            self.around.push(2 * edge);
            (below, edge_below) = (above, edge);
        }
    }

    /// Notes the crossing of the active edge at a place with that below it, if each passes the
    /// other.
    fn schedule_crossing(&mut self, place: usize) {
        let Some(&[lower, upper]) = self.actives.get(place.saturating_sub(1)..=place) else {
            return;
        };
        let (lower, upper) = (lower.line, upper.line);
        if self.end(lower).side(upper, self.lines).is_gt()
            && self.end(upper).side(lower, self.lines).is_lt()
            && let Some(exact) = ExactPoint::crossing(self.lines, lower, upper)
        {
            self.events.push(SweepEvent(exact, self.lines));
        }
    }

    fn slopes(&self, a: &ActiveEdge, b: &ActiveEdge) -> Ordering {
        turn(self.lines[b.line as usize], self.lines[a.line as usize])
    }

    fn end(&self, line: u32) -> ExactPoint {
        self.spans[line as usize].map_or(ExactPoint::point([0.0; 2]), |[_, end]| end)
    }

    /// Numbers the faces by their oldest gaps, so the outside is 0.
    fn name_faces(mut self) -> PlanarGraph {
        let (mut faces, mut outer_edges) = (Vec::<u32>::with_capacity(self.gaps.len()), Vec::new());
        for (gap, &older) in self.gaps.iter().enumerate() {
            let face = faces.get(older as usize).copied();
            faces.push(face.unwrap_or(outer_edges.len() as u32));
            outer_edges.extend((older as usize == gap).then_some(self.graph.outer_edges[gap]));
        }
        let of_edges = self.graph.edges.iter_mut().flat_map(|edge| &mut edge.faces);
        for gap in of_edges.chain(self.graph.isolated.iter_mut().map(|[gap, _]| gap)) {
            *gap = faces[*gap as usize];
        }
        self.graph.outer_edges = outer_edges;
        self.graph
    }
}

impl Ord for SweepEvent<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.compare(&self.0, self.1)
    }
}

impl PartialOrd for SweepEvent<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for SweepEvent<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for SweepEvent<'_> {}

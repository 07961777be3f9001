//! Building the graph of an arrangement, after estimating whether it fits in memory.

use super::clip::{clip, sides};
use super::graph::PlanarGraph;
use super::sweep::{Spans, sweep};
use crate::predicates::crossing::ExactPoint;
use crate::predicates::turn::DirectedSegment;
use crate::triangulation::draw;
use crate::{Canvas, DiagramError};

/// About what a vertex takes, with its two edges and its face, and what is made of them.
const VERTEX_BYTES: f64 = 250.0;

impl PlanarGraph {
    /// Takes a window, and two points of each curve with whether it goes on beyond them.
    pub(crate) fn new(
        window: [[f64; 2]; 2],
        curves: impl Iterator<Item = (DirectedSegment, bool)>,
        canvas: &Canvas,
    ) -> Result<Self, DiagramError> {
        let mut segments = sides(window).to_vec();
        let mut spans = Vec::from(sides(window).map(|side| Some(side.map(ExactPoint::point))));
        for ([a, b], is_endless) in curves {
            segments.push(if a < b { [a, b] } else { [b, a] });
            spans.push(clip(&segments, segments.len() as u32 - 1, is_endless));
        }
        canvas.check(VERTEX_BYTES * estimate(&segments, &spans))?;
        let most = (canvas.memory_limit() / VERTEX_BYTES) as usize;
        match sweep(&segments, &spans, most) {
            Ok(graph) => Ok(Self { segments, ..graph }),
            Err(reached) => {
                let share = (reached - window[0][0]) / (window[1][0] - window[0][0]);
                Err(canvas.too_large(VERTEX_BYTES * (most + 1) as f64 / share.clamp(0.01, 1.0)))
            }
        }
    }
}

/// About how many vertices there will be, from a sample of the pairs. A few crossings say nothing.
/// Many lines may pass through one point, so a crossing counts for less the more do.
fn estimate(segments: &[DirectedSegment], spans: &Spans) -> f64 {
    const SAMPLE: usize = 512;
    let count = spans.len();
    let pick = |place: usize, stream: u64| (draw(place, stream) % count as u64) as usize;
    let crossing = |place: usize| {
        let (a, b) = (pick(place, 2), pick(place, 3));
        let parts = |span: &[ExactPoint; 2], line: usize| {
            let [start, end] = span.map(|exact| exact.side(line as u32, segments));
            start.is_ne() && start == end.reverse()
        };
        let crosses = parts(spans[a].as_ref()?, b) && parts(spans[b].as_ref()?, a);
        let exact = crosses.then(|| ExactPoint::crossing(segments, a as u32, b as u32))??;
        let is_through = |line: &usize| {
            segments[*line][0] != segments[*line][1] && exact.side(*line as u32, segments).is_eq()
        };
        let sample = (0..SAMPLE).map(|other| pick(other, 4));
        let others = sample.filter(|line| ![a, b].contains(line));
        let through = 2.0 + others.filter(is_through).count() as f64 * count as f64 / SAMPLE as f64;
        Some(1.0 / (through * (through - 1.0)))
    };
    let tries = if count > SAMPLE { SAMPLE } else { 0 };
    let weights: Vec<f64> = (0..tries).filter_map(crossing).collect();
    match (weights.len(), count as f64) {
        (..16, count) => count,
        (_, count) => count + weights.iter().sum::<f64>() / SAMPLE as f64 * count * count,
    }
}

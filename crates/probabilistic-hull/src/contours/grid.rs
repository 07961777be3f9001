//! Contours of any form, traced through cells.
//!
//! This is for objects too few or too unlikely for any point to be all but sure. A zone may then have
//! holes and several parts. Each part holds a peak, so the peaks are sought first and given as seeds.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use geo_types::LineString;
use geom_core::internal::{Xy, rings, xy};
use spatial_index::internal::{LocalAnswer, Oracle, TraceRegion, parallel_map, trace};

use super::cusps::cusps;
use super::field::{MAX_SEEDS, ProbabilityField, ProbabilityFn};
use crate::Result;

/// The number of cells along a side of the frame. Their corners, middles and sides are all sampled.
const ACROSS: usize = 32;

/// The tracer draws chords in a cell whose diagonal is a third of this at most, as the first ones are.
const SCALE: f64 = 4.5 / ACROSS as f64;

/// The most peaks of the first samples that are climbed.
const MAX_PEAKS: usize = 32;

/// The most times that a zone is traced again, with seeds beyond its cusps.
const MAX_ROUNDS: usize = 8;

/// The most probabilities that are cached, at 24 bytes each.
const MAX_CACHED: usize = 1 << 17;

/// Rings in the frame. A point is in the zone if it is in an odd number of them.
pub(super) type Rings = Vec<Vec<Xy>>;

#[derive(Debug)]
pub(super) struct GridTracer<'a> {
    field: &'a ProbabilityField<'a>,
    seeds: Vec<Xy>,
    /// Neighbouring cells and different levels ask about the same points.
    known: Mutex<HashMap<[u64; 2], f64>>,
}

impl<'a> GridTracer<'a> {
    /// Takes the centres, likeliest first, and some peaks that are known already.
    pub(super) fn new(
        field: &'a ProbabilityField,
        centres: &[(Xy, f64)],
        peaks: &[(Xy, f64)],
    ) -> Self {
        let seeds = centres.iter().take(MAX_SEEDS).chain(peaks);
        let mut tracer = Self {
            field,
            seeds: seeds.map(|seed| seed.0).collect(),
            known: Mutex::default(),
        };
        let starts = tracer.local_maxima();
        let climb = |start: usize| field.climb(starts[start], 1.0).0;
        tracer.seeds.extend(parallel_map(starts.len(), &climb));
        tracer
    }

    /// Where the probability is at least this, in the frame.
    pub(super) fn above(&self, threshold: f64) -> Result<Rings> {
        let (mut seeds, mut evaluator) = (self.seeds.clone(), self.field.evaluator());
        let mut rings = self.draw(threshold, &seeds)?;
        for _ in 0..MAX_ROUNDS {
            let known = seeds.len();
            for cusp in rings.iter().flat_map(|ring| cusps(ring)) {
                for at in cusp.onwards(self.field.resolution) {
                    if (self.read(at, &mut evaluator) >= threshold) != cusp.is_spike {
                        break;
                    }
                    seeds.push(at);
                }
            }
            if seeds.len() == known {
                break;
            }
            rings = self.draw(threshold, &seeds)?;
        }
        Ok(rings)
    }

    /// Traces once. The zone is on the left of each ring.
    fn draw(&self, threshold: f64, seeds: &[Xy]) -> Result<Rings> {
        let canvas = self.field.canvas()?;
        let oracle = || -> Oracle<'_> {
            let mut evaluator = self.field.evaluator();
            Box::new(move |at, answer| {
                answer.extend((self.read(at, &mut evaluator) >= threshold).then_some(0));
                LocalAnswer {
                    clearance: 0.0,
                    scale: SCALE,
                }
            })
        };
        let region = TraceRegion {
            part: canvas.corners(),
            across: ACROSS,
            seeds,
            is_strict: false,
        };
        let faces = trace(&canvas, region, &oracle)?.into_faces();
        let zone = faces.iter().filter(|face| !face.objects().is_empty());
        let corners = |ring: &LineString| ring.coords().skip(1).map(|at| xy(at.x, at.y)).collect();
        let polygons = zone.flat_map(|face| face.polygons());
        Ok(polygons.flat_map(rings).map(corners).collect())
    }

    fn read(&self, at: Xy, evaluator: &mut ProbabilityFn<'_>) -> f64 {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let key = [at.x, at.y].map(f64::to_bits);
        if let Some(&probability) = known().get(&key) {
            return probability;
        }
        let (probability, mut known) = (evaluator(at), known());
        if known.len() < MAX_CACHED {
            known.insert(key, probability);
        }
        probability
    }

    /// The highest corners of cells that are higher than their neighbours. Of equals, the later is.
    fn local_maxima(&self) -> Vec<Xy> {
        const ROW: usize = ACROSS + 1;
        let at =
            |node: usize| xy((node % ROW) as f64, (node / ROW) as f64) * (ACROSS as f64).recip();
        let height = |node: usize| self.read(at(node), &mut self.field.evaluator());
        let heights = parallel_map(ROW * ROW, &height);
        let is_local_maximum = |&node: &usize| {
            let rows = [node - ROW, node, node + ROW];
            let mut around = rows.into_iter().flat_map(|row| row - 1..=row + 1);
            heights[node] > 0.0
                && around.all(|other| (heights[other], other) <= (heights[node], node))
        };
        let mut local_maxima = Vec::from_iter((ROW + 1..ROW * ACROSS - 1).filter(is_local_maximum));
        local_maxima.sort_by(|&a, &b| heights[b].total_cmp(&heights[a]));
        local_maxima.into_iter().take(MAX_PEAKS).map(at).collect()
    }
}

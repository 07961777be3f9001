//! Contours of any form, traced through cells.
//!
//! This is for objects too few or too unlikely for any point to be all but sure. A zone may then have
//! holes and several parts. Each part holds a peak, so the peaks are sought first and given as seeds.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use geom_core::internal::{Xy, xy};
use rayon::prelude::*;
use spatial_index::internal::{LocalAnswer, Oracle, TraceRegion, trace};

use super::field::{Field, MOST_SEEDS, Probe};
use super::tips::tips;
use crate::HullError;

/// The number of cells along a side of the frame. Their corners, middles and sides are all sampled.
const ACROSS: usize = 32;

/// The tracer draws chords in a cell whose diagonal is a third of this at most, as the first ones are.
const SCALE: f64 = 4.5 / ACROSS as f64;

/// The most peaks of the first samples that are climbed.
const MOST_PEAKS: usize = 32;

/// The most times that a zone is traced again, with seeds beyond its tips.
const MOST_ROUNDS: usize = 8;

/// The most probabilities that are remembered, at 24 bytes each.
const MOST_KNOWN: usize = 1 << 17;

/// Rings in the frame. A point is in the zone if it is in an odd number of them.
pub(super) type Rings = Vec<Vec<Xy>>;

#[derive(Debug)]
pub(super) struct Cells<'a> {
    field: &'a Field<'a>,
    seeds: Vec<Xy>,
    /// Neighbouring cells and different levels ask about the same points.
    known: Mutex<HashMap<[u64; 2], f64>>,
}

impl<'a> Cells<'a> {
    /// Takes the centres, likeliest first, and some peaks that are known already.
    pub(super) fn new(field: &'a Field<'a>, centres: &[(Xy, f64)], peaks: &[(Xy, f64)]) -> Self {
        let seeds = centres.iter().take(MOST_SEEDS).chain(peaks);
        let mut cells = Self {
            field,
            seeds: seeds.map(|seed| seed.0).collect(),
            known: Mutex::default(),
        };
        let climb = |start: Xy| field.climb(start, 1.0).0;
        let peaks: Vec<Xy> = cells.summits().into_par_iter().map(climb).collect();
        cells.seeds.extend(peaks);
        cells
    }

    /// Where the probability is at least this, in the frame.
    pub(super) fn above(&self, least: f64) -> Result<Rings, HullError> {
        let (mut seeds, mut probe) = (self.seeds.clone(), self.field.probe());
        let mut rings = self.draw(least, &seeds)?;
        for _ in 0..MOST_ROUNDS {
            let known = seeds.len();
            for tip in rings.iter().flat_map(|ring| tips(ring)) {
                for at in tip.onwards(self.field.resolution) {
                    if (self.read(at, &mut probe) >= least) != tip.is_spike {
                        break;
                    }
                    seeds.push(at);
                }
            }
            if seeds.len() == known {
                break;
            }
            rings = self.draw(least, &seeds)?;
        }
        Ok(rings)
    }

    /// Traces once. The zone is on the left of each ring.
    fn draw(&self, least: f64, seeds: &[Xy]) -> Result<Rings, HullError> {
        let canvas = self.field.canvas()?;
        let oracle = || -> Oracle<'_> {
            let mut probe = self.field.probe();
            Box::new(move |at, answer| {
                answer.extend((self.read(at, &mut probe) >= least).then_some(0));
                LocalAnswer {
                    clearance: 0.0,
                    scale: SCALE,
                }
            })
        };
        let survey = TraceRegion {
            part: canvas.corners(),
            across: ACROSS,
            seeds,
            is_strict: false,
        };
        let faces = trace(&canvas, survey, &oracle)?.into_faces();
        let rings = faces
            .iter()
            .filter(|face| !face.objects().is_empty())
            .flat_map(|face| face.polygons())
            .flat_map(geom_core::internal::rings)
            .map(|ring| ring.coords().skip(1).map(|at| xy(at.x, at.y)).collect());
        Ok(rings.collect())
    }

    fn read(&self, at: Xy, probe: &mut Probe<'_>) -> f64 {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let key = [at.x, at.y].map(f64::to_bits);
        if let Some(&probability) = known().get(&key) {
            return probability;
        }
        let (probability, mut known) = (probe(at), known());
        if known.len() < MOST_KNOWN {
            known.insert(key, probability);
        }
        probability
    }

    /// The highest corners of cells that are higher than their neighbours. Of equals, the later is.
    fn summits(&self) -> Vec<Xy> {
        const ROW: usize = ACROSS + 1;
        let at =
            |node: usize| xy((node % ROW) as f64, (node / ROW) as f64) * (ACROSS as f64).recip();
        let height = |node: usize| self.read(at(node), &mut self.field.probe());
        let heights: Vec<f64> = (0..ROW * ROW).into_par_iter().map(height).collect();
        let is_summit = |&node: &usize| {
            let mut around = [node - ROW, node, node + ROW]
                .into_iter()
                .flat_map(|row| row - 1..=row + 1);
            heights[node] > 0.0
                && around.all(|other| (heights[other], other) <= (heights[node], node))
        };
        let mut summits: Vec<usize> = (ROW + 1..ROW * ACROSS - 1).filter(is_summit).collect();
        summits.sort_by(|&a, &b| heights[b].total_cmp(&heights[a]));
        summits.into_iter().take(MOST_PEAKS).map(at).collect()
    }
}

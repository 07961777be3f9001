//! Independent heights: each vertex gets the quickest method that suits it and its link.

use std::sync::atomic::{AtomicU64, Ordering};

use geom_core::internal::checkpoint;
use numeric_core::dispatch;
use numeric_core::simd::SimdLevel;
use rayon::prelude::*;

use super::counted::{indicator, kind};
use super::neighbour::LinkVertex;
use super::panels::{HeightDensity, PanelIntegral};
use super::ring::LinkChanges;
use super::table::{MAX_NEIGHBOURS, SHIFT_TABLE, ShiftTable};
use super::trapezoid;
use crate::height::{HeightBin, HeightColumns, HeightLaw};
use crate::mesh::Links;
use crate::worlds::ProgressFn;

/// The vertices that a thread takes at a time.
const CHUNK: usize = 4096;

pub(super) fn probabilities(
    links: &impl Links,
    heights: &HeightColumns,
    progress: ProgressFn,
) -> [Vec<f64>; 3] {
    let (count, simd_level, done) = (links.len() as usize, SimdLevel::active(), AtomicU64::new(0));
    let mut probabilities = [(); 3].map(|()| vec![0.0; count]);
    let [minima, maxima, saddles] = (probabilities.each_mut()).map(|all| all.par_chunks_mut(CHUNK));
    let chunks = (minima, maxima, saddles).into_par_iter().enumerate();
    chunks.for_each(|(chunk, (minima, maxima, saddles))| {
        checkpoint();
        let (first, length) = (chunk * CHUNK, minima.len());
        let mut solver = VertexSolver::new(heights, simd_level);
        minima.fill(f64::NAN);
        maxima.fill(f64::NAN);
        saddles.fill(f64::NAN);
        links.for_each_link(first as u32..(first + length) as u32, |vertex, link| {
            let place = vertex as usize - first;
            [minima[place], maxima[place], saddles[place]] = solver.solve(vertex, link);
        });
        let before = done.fetch_add(length as u64, Ordering::Relaxed);
        progress(before + length as u64, count as u64);
    });
    probabilities
}

struct VertexSolver<'a> {
    heights: &'a HeightColumns,
    simd_level: SimdLevel,
    /// With its scale, if there is one sigma.
    table: Option<(&'static ShiftTable, f64)>,
    lines: Vec<[f64; 2]>,
    link: Vec<LinkVertex<'a>>,
    cuts: Vec<f64>,
}

impl<'a> VertexSolver<'a> {
    fn new(heights: &'a HeightColumns, simd_level: SimdLevel) -> Self {
        let sigma = heights.one_sigma().filter(|&sigma| sigma > 0.0);
        Self {
            heights,
            simd_level,
            table: sigma.map(|sigma| (&*SHIFT_TABLE, SHIFT_TABLE.scale(sigma))),
            lines: Vec::new(),
            link: Vec::new(),
            cuts: Vec::new(),
        }
    }

    #[inline]
    fn solve(&mut self, vertex: u32, link: &[u32]) -> [f64; 3] {
        let (means, is_certain) = (
            &self.heights.middles[..],
            self.heights.one_sigma() == Some(0.0),
        );
        match self.table {
            Some((table, scale)) if link.len() <= MAX_NEIGHBOURS => {
                dispatch!(self.simd_level, simd => table.integrate(simd, (means, scale), vertex, link))
            }
            _ if is_certain => indicator(kind(means, vertex, link)).map(f64::from),
            _ => self.solve_any(vertex, link),
        }
    }

    fn solve_any(&mut self, vertex: u32, link: &[u32]) -> [f64; 3] {
        let heights = self.heights;
        let law = |&vertex: &u32| match vertex as usize {
            vertex if vertex < heights.middles.len() => heights.law(vertex),
            _ => HeightLaw::Certain(f64::NEG_INFINITY),
        };
        if let HeightLaw::Gaussian { mean, sigma } = law(&vertex) {
            let (own, laws, lines) = ([mean, sigma], link.iter().map(law), &mut self.lines);
            let found =
                dispatch!(self.simd_level, simd => trapezoid::integrate(simd, own, laws, lines));
            if let Some(kinds) = found {
                return kinds;
            }
        }
        self.link.clear();
        let neighbour = |&vertex: &u32| LinkVertex {
            vertex,
            law: law(&vertex),
        };
        self.link.extend(link.iter().map(neighbour));
        match law(&vertex) {
            HeightLaw::Certain(height) => self.at((height, vertex)),
            HeightLaw::Gaussian { mean, sigma } => self.over(mean, HeightDensity::Gaussian(sigma)),
            HeightLaw::Bins(bins) => self.over_bins(vertex, bins),
        }
    }

    fn over_bins(&mut self, vertex: u32, bins: &[HeightBin]) -> [f64; 3] {
        let mut sums = [0.0; 3];
        for (place, bin) in bins.iter().enumerate() {
            let kinds = if bin.low == bin.high {
                self.at((bin.low, vertex))
            } else {
                self.over(bin.low, HeightDensity::Uniform(bin.high - bin.low))
            };
            let probability = bin.total - HeightBin::total_before(bins, place);
            sums = [0, 1, 2].map(|kind| sums[kind] + probability * kinds[kind]);
        }
        sums
    }

    /// The probabilities if the vertex has just this height.
    fn at(&self, own: (f64, u32)) -> [f64; 3] {
        let mut ring = LinkChanges::new(self.link[0].below(own), [0.0, 1.0]);
        for neighbour in &self.link[1..] {
            ring.push(neighbour.below(own));
        }
        ring.close()
    }

    fn over(&mut self, origin: f64, own_law: HeightDensity) -> [f64; 3] {
        let panels = PanelIntegral {
            simd_level: self.simd_level,
            origin,
            own_law,
            link: &self.link,
        };
        panels.integrate(&mut self.cuts)
    }
}

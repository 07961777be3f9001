//! Independent heights: each vertex gets the quickest method that suits it and its link.

use std::sync::atomic::{AtomicU64, Ordering};

use geom_core::internal::checkpoint;
use numeric_core::dispatch;
use numeric_core::simd::SimdLevel;
use rayon::prelude::*;

use super::counted::{kind, tally};
use super::neighbour::Neighbour;
use super::panels::{Panels, Spread};
use super::ring::Ring;
use super::table::{MOST_NEIGHBOURS, Table};
use super::trapezoid::Trapezoid;
use crate::height::{Bin, Columns, Law};
use crate::mesh::Links;
use crate::worlds::Progress;

/// The vertices that a thread takes at a time.
const CHUNK: usize = 4096;

pub(super) fn chances(links: &impl Links, heights: &Columns, progress: Progress) -> [Vec<f64>; 3] {
    let (count, path, done) = (links.len() as usize, SimdLevel::active(), AtomicU64::new(0));
    let mut chances = [(); 3].map(|()| vec![0.0; count]);
    let [minima, maxima, saddles] = (chances.each_mut()).map(|all| all.par_chunks_mut(CHUNK));
    let chunks = (minima, maxima, saddles).into_par_iter().enumerate();
    chunks.for_each(|(chunk, (minima, maxima, saddles))| {
        checkpoint();
        let (first, length) = (chunk * CHUNK, minima.len());
        let mut solver = Solver::new(heights, path);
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
    chances
}

struct Solver<'a> {
    heights: &'a Columns,
    path: SimdLevel,
    is_certain: bool,
    /// With its scale, if there is one sigma.
    table: Option<(&'static Table, f64)>,
    trapezoid: Trapezoid,
    link: Vec<Neighbour<'a>>,
    cuts: Vec<f64>,
}

impl<'a> Solver<'a> {
    fn new(heights: &'a Columns, path: SimdLevel) -> Self {
        let sigma = heights.one_sigma().filter(|&sigma| sigma > 0.0);
        Self {
            heights,
            path,
            is_certain: heights.one_sigma() == Some(0.0),
            table: sigma.map(|sigma| (Table::get(), Table::get().scale(sigma))),
            trapezoid: Trapezoid::default(),
            link: Vec::new(),
            cuts: Vec::new(),
        }
    }

    #[inline]
    fn solve(&mut self, vertex: u32, link: &[u32]) -> [f64; 3] {
        let means = &self.heights.middles[..];
        match self.table {
            Some((table, scale)) if link.len() <= MOST_NEIGHBOURS => {
                dispatch!(self.path, simd => table.integrate(simd, (means, scale), vertex, link))
            }
            _ if self.is_certain => tally(kind(means, vertex, link)).map(f64::from),
            _ => self.solve_any(vertex, link),
        }
    }

    fn solve_any(&mut self, vertex: u32, link: &[u32]) -> [f64; 3] {
        let heights = self.heights;
        let law = |&vertex: &u32| match vertex as usize {
            vertex if vertex < heights.middles.len() => heights.law(vertex),
            _ => Law::Certain(f64::NEG_INFINITY),
        };
        if let Law::Gaussian { mean, sigma } = law(&vertex) {
            let (own, laws) = ([mean, sigma], link.iter().map(law));
            let found = dispatch!(self.path, simd => self.trapezoid.integrate(simd, own, laws));
            if let Some(kinds) = found {
                return kinds;
            }
        }
        self.link.clear();
        self.link.extend(link.iter().map(|vertex| Neighbour {
            vertex: *vertex,
            law: law(vertex),
        }));
        match law(&vertex) {
            Law::Certain(height) => self.at((height, vertex)),
            Law::Gaussian { mean, sigma } => self.over(mean, Spread::Gaussian(sigma)),
            Law::Bins(bins) => self.over_bins(vertex, bins),
        }
    }

    fn over_bins(&mut self, vertex: u32, bins: &[Bin]) -> [f64; 3] {
        let mut sums = [0.0; 3];
        for (place, bin) in bins.iter().enumerate() {
            let kinds = if bin.low == bin.high {
                self.at((bin.low, vertex))
            } else {
                self.over(bin.low, Spread::Uniform(bin.high - bin.low))
            };
            let chance = bin.total - Bin::total_before(bins, place);
            sums = [0, 1, 2].map(|kind| sums[kind] + chance * kinds[kind]);
        }
        sums
    }

    /// The chances if the vertex has just this height.
    fn at(&self, own: (f64, u32)) -> [f64; 3] {
        let mut ring = Ring::new(self.link[0].below(own), [0.0, 1.0]);
        for neighbour in &self.link[1..] {
            ring.push(neighbour.below(own));
        }
        ring.close()
    }

    fn over(&mut self, origin: f64, spread: Spread) -> [f64; 3] {
        let panels = Panels {
            path: self.path,
            origin,
            spread,
            link: &self.link,
        };
        panels.integrate(&mut self.cuts)
    }
}

//! A fast path for the commonest case: a few disks that surely exist.
//!
//! The integral ends where the first of them does, so the pieces are known beforehand and no disk
//! ever leaves. That lets the masses of all the pieces be found in one go, where the general sweep
//! waits on a long chain of results in every piece. The nodes and the tests are the same, and if
//! they fail, the general sweep is run after all.

use numeric_core::dispatch;
use numeric_core::simd::{Lanes, Simd, SimdBase, SimdFloat, SimdLevel, asin_of_root, f64x8};

use super::error_estimate::{NEAR_BREAK, Smoothness, is_accurate};
use super::nodes::{BackwardPass, NODES, even_and_odd, load, scaled, store, times};
use super::piece::PieceResult;
use crate::shapes::disk::DiskDensity;

/// The work grows with the square of the number of disks, and beyond this the sweep may span
/// breaks.
pub(super) const MOST_DISKS: usize = 16;

/// The disks of one query, and scratch space.
#[derive(Clone, Debug, Default)]
pub(super) struct DiskFastPath {
    /// In order of their starts, once the range is cut.
    disks: Vec<CandidateDisk>,
    /// For each of them, its survival and its wins at each pair of nodes.
    survivals: [f64; MOST_DISKS],
    wins: [Lanes; MOST_DISKS],
    /// Where each piece starts and how many disks are in it, and then the end of the last.
    cuts: Vec<(f64, usize)>,
    /// A row for each disk in each piece. Only the first so many are current.
    rows: Vec<DiskRow>,
}

#[derive(Clone, Copy, Debug)]
struct CandidateDisk {
    object: usize,
    distance: f64,
    /// The distance less the radius, which is negative if the disk covers the query.
    near: f64,
    disk: DiskDensity,
}

#[derive(Clone, Copy, Debug, Default)]
struct DiskRow {
    mass: [Lanes; 2],
    /// The even and odd parts of the mass, and later the survivals.
    work: [Lanes; 2],
}

impl DiskFastPath {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.disks.clear();
    }

    #[inline]
    pub(super) fn add(&mut self, object: usize, distance: f64, radius: f64) {
        self.disks.push(CandidateDisk {
            object,
            distance,
            near: distance - radius,
            disk: DiskDensity::new(distance, radius),
        });
    }

    /// Each object with its probability of winning, in the order of their starts.
    #[inline]
    pub(super) fn results(&self) -> impl Iterator<Item = (usize, f64)> {
        let pairs = self.disks.iter().zip(&self.wins);
        pairs.map(|(candidate, wins)| (candidate.object, wins.0.iter().sum()))
    }

    /// Integrates up to `end`, where the first disk ends. Says whether the results are good.
    pub(super) fn run(&mut self, level: SimdLevel, end: f64, tolerance: f64) -> bool {
        let outcome = dispatch!(level, simd => {
            self.cut(end);
            self.find_masses(simd, end);
            self.find_wins(simd)
        });
        is_accurate(&outcome, Smoothness::NearBreaks, tolerance)
    }

    /// Cuts the range at each start and kink, and makes room for the rows.
    #[inline(always)]
    fn cut(&mut self, end: f64) {
        self.disks
            .sort_unstable_by(|a, b| a.near.total_cmp(&b.near).then(a.object.cmp(&b.object)));
        self.cuts.clear();
        // Each disk starts at the query or at its near edge. The later of two equal cuts stands.
        let starts = self.disks.iter().map(|candidate| candidate.near);
        for (near, size) in starts.clone().zip(1..).filter(|&(near, _)| near < end) {
            let start = if near > 0.0 { near } else { 0.0 };
            self.cuts.pop_if(|last| last.0 == start);
            self.cuts.push((start, size));
        }
        for kink in starts.map(|near| -near).take_while(|&kink| kink > 0.0) {
            let place = self.cuts.iter().filter(|cut| cut.0 <= kink).count();
            if kink < end && self.cuts[place - 1].0 < kink {
                self.cuts.insert(place, (kink, self.cuts[place - 1].1));
            }
        }
        let count = self.cuts.iter().map(|cut| cut.1).sum();
        self.cuts.push((end, 0));
        self.rows
            .resize_with(self.rows.len().max(count), DiskRow::default);
    }

    /// Gives each row its mass.
    #[inline(always)]
    fn find_masses<S: Simd>(&mut self, simd: S, end: f64) {
        let (nodes, mut rows) = (&*NODES, self.rows.iter_mut());
        for (&(from, size), &(to, _)) in self.cuts.iter().zip(&self.cuts[1..]) {
            let width = to - from;
            let layout = nodes.layout([from > 0.0, end - to <= NEAR_BREAK * width]);
            let ahead = scaled(load(simd, &layout.positions), width);
            let r = [ahead[0] + from, ahead[1] + from];
            // One division gives both inverses.
            let both = (r[0] * r[1]).recip();
            let inverse = [both * r[1], both * r[0]];
            let weights = times(r, scaled(load(simd, &layout.weights), width));
            for (candidate, row) in self.disks[..size].iter().zip(&mut rows) {
                let (disk, offset) = (&candidate.disk, from - candidate.distance);
                let lower = disk.squared_sine(inverse[0], ahead[0], offset);
                let upper = disk.squared_sine(inverse[1], ahead[1], offset);
                let arcs = [
                    asin_of_root::<S, false>(lower),
                    asin_of_root::<S, false>(upper),
                ];
                let mass = times(scaled(weights, disk.height), arcs);
                (row.mass, row.work) = (store(mass), store(even_and_odd(mass)));
            }
        }
    }

    /// Multiplies each mass by the others' survivals, in a pass each way through each piece.
    #[inline(always)]
    fn find_wins<S: Simd>(&mut self, simd: S) -> PieceResult {
        let (nodes, zero, one) = (&*NODES, f64x8::splat(simd, 0.0), f64x8::splat(simd, 1.0));
        let (mut rows, mut won, mut roughness) = (self.rows.as_mut_slice(), zero, 0.0);
        self.survivals = [1.0; MOST_DISKS];
        self.wins[..self.disks.len()].fill(Lanes::default());
        for &(_, size) in &self.cuts[..self.cuts.len() - 1] {
            let (piece, later) = rows.split_at_mut(size);
            rows = later;
            let mut before = [one; 2];
            for (row, survival) in piece.iter_mut().zip(&mut self.survivals) {
                let (passed, total) = nodes.running_total(simd, &row.work);
                let factor = [*survival - passed[0], *survival - passed[1]];
                (row.mass, row.work) = (store(times(load(simd, &row.mass), before)), store(factor));
                (before, *survival) = (times(before, factor), *survival - total);
            }
            let mut pass = BackwardPass::new(simd, 1.0);
            for (row, so_far) in piece.iter().zip(&mut self.wins[..size]).rev() {
                let wins = pass.add(load(simd, &row.mass), load(simd, &row.work));
                *so_far = (so_far.load(simd) + wins).into();
            }
            won += pass.won();
            roughness += pass.roughness(simd, nodes);
        }
        let won = won.reduce_sum();
        PieceResult {
            won,
            roughness,
            imbalance: (1.0 - won).abs(),
            survival: 0.0,
        }
    }
}

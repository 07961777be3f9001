//! The field at scattered points. The noise at a node is a hash of its place, so none is stored. The points
//! are taken a block of the lattice at a time, and those in a block share the work of drawing it.

use rand::Rng;
use uncertain_models::internal::Generator;

use super::kernel::{GaussianKernel, STEP, TAPS, convolve};
use crate::height::ZIGGURAT;

/// The side of a block, in nodes.
const BLOCK: u64 = 32;

/// The side of the nodes that the points in a block depend on.
const WINDOW: usize = BLOCK as usize + TAPS;

/// The points, block by block.
#[derive(Debug)]
pub(crate) struct ScatteredField(Vec<FieldSite>);

#[derive(Clone, Copy, Debug, Default)]
struct FieldSite {
    vertex: usize,
    /// The first node along each axis.
    first: [u64; 2],
    kernels: [GaussianKernel; 2],
}

impl FieldSite {
    fn block(&self) -> [u64; 2] {
        self.first.map(|node| node / BLOCK)
    }
}

impl ScatteredField {
    pub(super) fn new(points: &[[f64; 2]], lengths: [f64; 2]) -> Self {
        let mut sites = vec![FieldSite::default(); points.len()];
        (sites.iter_mut().zip(0..)).for_each(|(site, vertex)| site.vertex = vertex);
        place(&mut sites, points, 0, lengths[0]);
        place(&mut sites, points, 1, lengths[1]);
        sites.sort_unstable_by_key(FieldSite::block);
        Self(sites)
    }

    pub(super) fn draw(&self, mut rng: Generator, values: &mut [f64]) {
        let (normal, key) = (&*ZIGGURAT, rng.next_u64());
        let mut noise = [[0.0; WINDOW]; WINDOW];
        for sites in self.0.chunk_by(|a, b| a.block() == b.block()) {
            let corner = sites[0].block().map(|block| block * BLOCK);
            // A bit for each node of the window that has been drawn.
            let mut drawn = [0_u64; WINDOW];
            for site in sites {
                let [left, top] = site.first.map(|node| (node % BLOCK) as usize);
                let (needed, across) = (((1 << TAPS) - 1) << left, site.kernels[0].weights());
                let rows: [f64; TAPS] = std::array::from_fn(|tap| {
                    let row = top + tap;
                    let mut missing = needed & !drawn[row];
                    drawn[row] |= needed;
                    let row_key = word(key, corner[1] + row as u64);
                    while missing != 0 {
                        let column = missing.trailing_zeros();
                        let node = corner[0] + u64::from(column);
                        noise[row][column as usize] = normal.draw(words(row_key, node));
                        missing &= missing - 1;
                    }
                    convolve(&across, &noise[row][left..])
                });
                values[site.vertex] = convolve(&site.kernels[1].weights(), &rows);
            }
        }
    }
}

/// Puts the sites on the lattice along one axis. It starts afresh after each gap that no node reaches
/// across, so that nodes can be numbered, and offsets are precise, however small the length is.
fn place(sites: &mut [FieldSite], points: &[[f64; 2]], axis: usize, length: f64) {
    let coordinate = |site: &FieldSite| points[site.vertex][axis];
    sites.sort_unstable_by(|a, b| coordinate(a).total_cmp(&coordinate(b)));
    let (step, mut start) = (STEP * length, 0);
    for run in sites.chunk_by_mut(|a, b| coordinate(b) - coordinate(a) < TAPS as f64 * step) {
        let origin = coordinate(&run[0]);
        for site in run.iter_mut() {
            let (node, kernel) = GaussianKernel::at((coordinate(site) - origin) / step);
            (site.first[axis], site.kernels[axis]) = (start + node, kernel);
        }
        start = run[run.len() - 1].first[axis] + TAPS as u64;
    }
}

/// A word of a key's stream in SplitMix64, from Steele, Lea and Flood, "Fast Splittable Pseudorandom Number
/// Generators".
#[inline(always)]
fn word(key: u64, place: u64) -> u64 {
    let state = key.wrapping_add(place.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let state = (state ^ (state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let state = (state ^ (state >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    state ^ (state >> 31)
}

/// The words of a node in a row. Nodes are numbered below 2^40, so no two share any.
#[inline(always)]
fn words(row_key: u64, mut place: u64) -> impl FnMut() -> u64 {
    move || {
        place = place.wrapping_add(1 << 40);
        word(row_key, place)
    }
}

#[cfg(test)]
mod tests {
    use test_inputs::{RngExt, check, points};

    use super::*;

    #[test]
    fn weights_have_the_covariance_at_any_length() {
        check(200, |rng| {
            let points = points::<2>(rng, 40);
            let lengths = [0, 1].map(|axis| {
                let gap = (points[0][axis] - points[1][axis]).abs().max(1e-30);
                gap * 10.0_f64.powf(rng.random_range(-1.0_f64..3.0).powi(3) * [1.0, -1.0][axis])
            });
            let ScatteredField(sites) = ScatteredField::new(&points, lengths);
            for (a, b) in sites.iter().flat_map(|a| sites.iter().map(move |b| (a, b))) {
                for axis in (0..2).filter(|&axis| a.first[axis] <= b.first[axis]) {
                    let shared = a.kernels[axis].weights().into_iter();
                    let shared = shared.skip((b.first[axis] - a.first[axis]) as usize);
                    let found: f64 = shared
                        .zip(b.kernels[axis].weights())
                        .map(|(a, b)| a * b)
                        .sum();
                    let lag = (points[a.vertex][axis] - points[b.vertex][axis]) / lengths[axis];
                    assert!((found - (-lag * lag).exp()).abs() < 1e-7, "{lag}: {found}");
                }
            }
        });
    }
}

//! The chances of critical points on a fractal terrain, beside a scalar integral and beside sampling.

use std::f64::consts::FRAC_1_SQRT_2;
use std::hint::black_box;
use std::time::Instant;

use allocation_counter::measure;
use contour_tree::{CriticalPoints, Height, Mesh, SampledOptions, Terrain};
use geohaze_benches::inputs::fractal;
use geohaze_benches::{Contender, Table, pool};
use numeric_core::dispatch;
use numeric_core::simd::SimdLevel;

/// About the step between neighbours, so that nearly every cell is in doubt.
const SIGMA: f64 = 1.0;

fn main() {
    pool(1).install(|| {
        let mut table = Table::from_args();
        beside_rivals(&mut table, 1000);
        once_beside_rivals(&mut table, 4000);
        kinds_of_height(&mut table, 1000);
    });
}

fn mesh(size: [usize; 2]) -> Mesh {
    Mesh::raster(size, [0.0; 2], [1.0; 2], |_| true).expect("a raster")
}

fn gaussian(means: &[f64], side: usize) -> Terrain {
    let mesh = mesh([side, means.len() / side]);
    Terrain::gaussian(mesh, means.to_vec(), SIGMA).expect("valid heights")
}

fn critical(terrain: &Terrain) -> CriticalPoints {
    let found = terrain.critical(&SampledOptions::new(), |_, _| {});
    found.expect("valid options")
}

/// Each contender starts from the means.
fn beside_rivals(table: &mut Table, side: usize) {
    let means = fractal(1, side);
    let found = critical(&gaussian(&means, side));
    let (integrals, counts) = (scalar(&means, side), sampled(&means, side));
    for cell in (side..means.len() - side).filter(|cell| (cell + 1) % side > 1) {
        for (kind, chances) in [found.minimum(), found.maximum(), found.saddle()]
            .iter()
            .enumerate()
        {
            assert!((chances[cell] - integrals[cell][kind]).abs() < 1e-6);
            assert!((chances[cell] - f64::from(counts[kind][cell]) / 100.0).abs() < 0.35);
        }
    }
    table.contest(
        &format!("{side} by {side}"),
        vec![
            Contender::new("100 sampled terrains", || sampled(&means, side)),
            Contender::new("scalar integral", || scalar(&means, side)),
            Contender::new("critical", || critical(&gaussian(&means, side))),
        ],
    );
}

/// The rivals are too slow here for more than one pass.
fn once_beside_rivals(table: &mut Table, side: usize) {
    let (means, title) = (fractal(1, side), format!("{side} by {side}"));
    let mut first = None;
    let mut time = |name: &str, work: &dyn Fn()| {
        let start = Instant::now();
        let bytes = measure(work).bytes_max as usize / means.len();
        let time = 1e3 * start.elapsed().as_secs_f64();
        let ratio = *first.get_or_insert(time) / time;
        let figure = format!("{time:8.1} ms {ratio:6.2}x, {bytes} bytes a cell");
        table.note(&format!("{title}: {name}"), &figure);
    };
    time("100 sampled terrains", &|| {
        drop(black_box(sampled(&means, side)))
    });
    time("scalar integral", &|| drop(black_box(scalar(&means, side))));
    time("critical", &|| {
        drop(black_box(critical(&gaussian(&means, side))))
    });
}

fn kinds_of_height(table: &mut Table, side: usize) {
    let means = fractal(1, side);
    let of = |height: fn(f64, f64) -> Result<Height, _>| {
        let height = |(cell, &mean)| height(mean, 0.7 + 0.1 * (cell % 7) as f64).expect("a height");
        let heights = (0_usize..).zip(&means).map(height);
        Terrain::new(mesh([side; 2]), heights).expect("a height for each cell")
    };
    let terrains = [
        ("one sigma", gaussian(&means, side)),
        ("a sigma each", of(Height::gaussian)),
        (
            "uniform",
            of(|at, size| Height::uniform(at - size, at + size)),
        ),
        (
            "3 values",
            of(|at, size| Height::discrete([at - size, at, at + size].map(|at| (at, 1.0)))),
        ),
    ];
    let contenders = terrains
        .iter()
        .map(|(name, terrain)| Contender::new(*name, || critical(terrain)));
    table.contest("kinds of height", contenders.collect());
    let plain = &terrains[0].1;
    let [near, far] =
        [2.0, 50.0].map(|length| plain.clone().correlated([length; 2]).expect("a length"));
    table.contest(
        "one world",
        vec![
            Contender::new("independent", || plain.sample(0, 0)),
            Contender::new("correlated over 2 cells", || near.sample(0, 0)),
            Contender::new("correlated over 50 cells", || far.sample(0, 0)),
        ],
    );
}

/// The same 24 nodes and the same recurrence, one number at a time, for the inner cells.
fn scalar(means: &[f64], side: usize) -> Vec<[f64; 3]> {
    let nodes: [f64; 24] = std::array::from_fn(|node| 0.45 * (node as f64 - 11.5));
    let bells = nodes.map(|node| (-0.5 * node * node).exp());
    let weights = bells.map(|bell| bell / bells.iter().sum::<f64>());
    let mut chances = vec![[0.0; 3]; means.len()];
    for cell in (side..means.len() - side).filter(|cell| (cell + 1) % side > 1) {
        let link = [
            cell + 1,
            cell + side + 1,
            cell + side,
            cell - 1,
            cell - side - 1,
            cell - side,
        ];
        let gaps = link.map(|other| (means[other] - means[cell]) / SIGMA);
        for (node, weight) in nodes.into_iter().zip(weights) {
            let lower = gaps.map(|gap| 0.5 * libm::erfc((gap - node) * FRAC_1_SQRT_2));
            let ([mut a, mut b, mut c], [mut d, mut e, mut f]) =
                ([lower[0], 0.0, 0.0], [1.0 - lower[0], 0.0, 0.0]);
            for &lower in &lower[1..] {
                let higher = 1.0 - lower;
                [a, b, c] = [a * lower, (a + b) * higher, (b + c) * lower];
                [d, e, f] = [d * higher, (d + e) * lower, (e + f) * higher];
            }
            let kinds = [d, a, 1.0 - (a + b + c) - (d + e + f)];
            chances[cell] = [0, 1, 2].map(|kind| chances[cell][kind] + weight * kinds[kind]);
        }
    }
    chances
}

/// How many of 100 worlds give each inner cell each kind. It takes a band of rows at a time, which stays in the
/// cache, draws with the library's ziggurat, and classifies on the widest vectors.
fn sampled(means: &[f64], side: usize) -> [Vec<u8>; 3] {
    let (mut counts, band) = ([(); 3].map(|()| vec![0; means.len()]), 62 * side);
    for first in (0..means.len() - 2 * side).step_by(band) {
        let terrain = gaussian(
            &means[first..means.len().min(first + band + 2 * side)],
            side,
        );
        for world in 0..100 {
            let heights = terrain.sample(first as u64, world);
            let counts = counts.each_mut().map(|all| &mut all[first + side + 1..]);
            dispatch!(SimdLevel::active(), _ => classify(&heights, side, counts));
        }
    }
    counts
}

#[inline(always)]
fn classify(heights: &[f64], side: usize, counts: [&mut [u8]; 3]) {
    let count = heights.len() - 2 * side - 2;
    let [minima, maxima, saddles] = counts.map(|all| &mut all[..count]);
    let from = |first: usize| &heights[first..][..count];
    let (own, east, west) = (from(side + 1), from(side + 2), from(side));
    let link = [
        east,
        from(2 * side + 2),
        from(2 * side + 1),
        west,
        from(0),
        from(1),
    ];
    for cell in 0..count {
        let (mut higher, mut changes, mut last) = (0_u8, 0_u8, link[5][cell] > own[cell]);
        for others in link {
            let is_higher = others[cell] > own[cell];
            higher += u8::from(is_higher);
            changes += u8::from(is_higher != last);
            last = is_higher;
        }
        minima[cell] += u8::from(higher == 6);
        maxima[cell] += u8::from(higher == 0);
        saddles[cell] += u8::from(changes > 2);
    }
}

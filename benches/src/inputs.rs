//! Synthetic workloads. Queries are drawn independently, so they come in random order.

use std::f64::consts::TAU;

use geom_core::Point;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};
use uncertain_models::{ModelError, Uncertain, UncertainSet};

/// A position in the plane, as the rivals take it.
pub type Xy = [f64; 2];

/// Points spread evenly over a square.
pub fn uniform(seed: u64, count: usize, side: f64) -> Vec<Xy> {
    let mut rng = Rng::seed_from_u64(seed);
    (0..count)
        .map(|_| [side * rng.random::<f64>(), side * rng.random::<f64>()])
        .collect()
}

/// Points in 1,000 Gaussian clusters in the unit square, the same for every seed. Their widths run
/// from 1e-5 to 1e-2, and the first tenth of the clusters holds nearly half the points.
pub fn clustered(seed: u64, count: usize) -> Vec<Xy> {
    let (centres, widths, mut rng) = (
        uniform(101, 1000, 1.0),
        uniform(102, 1000, 3.0),
        Rng::seed_from_u64(seed),
    );
    let mut draw = || {
        let cluster = (1000.0 * rng.random::<f64>().powi(3)) as usize;
        let sigma = 10.0_f64.powf(widths[cluster][0] - 5.0);
        let length = sigma * (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt();
        away_from(centres[cluster], length, &mut rng)
    };
    (0..count).map(|_| draw()).collect()
}

/// For each of `count` centres in the unit square, 16 sites within 1 / sqrt(count) of it.
pub fn site_clouds(seed: u64, count: usize) -> Vec<[Xy; 16]> {
    let (radius, mut rng) = (
        (count as f64).sqrt().recip(),
        Rng::seed_from_u64(seed + 1000),
    );
    let cloud = |centre: Xy| {
        std::array::from_fn(|_| away_from(centre, radius * rng.random::<f64>().sqrt(), &mut rng))
    };
    uniform(seed, count, 1.0).into_iter().map(cloud).collect()
}

/// Groups of 64 points with weights from 1 to 2, each in a square a tenth as wide as the unit one.
pub fn groups(seed: u64, count: usize) -> Vec<Vec<(Xy, f64)>> {
    let mut rng = Rng::seed_from_u64(seed + 1000);
    let group = |corner: Xy| {
        let member = |_| {
            (
                corner.map(|at| at + 0.1 * rng.random::<f64>()),
                rng.random_range(1.0..2.0),
            )
        };
        (0..64).map(member).collect()
    };
    uniform(seed, count, 0.9).into_iter().map(group).collect()
}

/// The points, checked.
pub fn positions(points: &[Xy]) -> impl Iterator<Item = Point<2>> + '_ {
    points
        .iter()
        .map(|&point| Point::new(point).expect("a valid point"))
}

/// The object that is at any of these sites.
pub fn equally_likely(sites: [Xy; 16]) -> Result<Uncertain<Point<2>>, ModelError> {
    Uncertain::discrete(sites.map(|site| (site, 1.0 / 16.0)))
}

/// Disks of various sizes in the unit square, with the overlap of 60,000 of radius 20 in a square of side 10,000.
pub fn disks(count: usize) -> UncertainSet<Point<2>> {
    let radius = 0.49 / (count as f64).sqrt();
    objects(&uniform(1, count, 1.0), |centre| {
        Uncertain::disk(centre, radius * (0.5 + (1e6 * centre[0]).fract()))
    })
}

/// One object for each item.
pub fn objects<T: Copy>(
    items: &[T],
    model: impl Fn(T) -> Result<Uncertain<Point<2>>, ModelError>,
) -> UncertainSet<Point<2>> {
    items
        .iter()
        .map(|&item| model(item).expect("a valid object"))
        .collect()
}

fn away_from([x, y]: Xy, length: f64, rng: &mut Rng) -> Xy {
    let (sin, cos) = rng.random_range(0.0..TAU).sin_cos();
    [x + length * cos, y + length * sin]
}

/// The heights of a square raster, row by row: a sum of smooth noises, each twice as wide as the last and
/// 2^0.8 times as tall, from 1 cell to 1,024. Neighbours differ by about 1, whatever the side.
pub fn fractal(seed: u64, side: usize) -> Vec<f64> {
    let (mut heights, mut rng) = (vec![1000.0; side * side], Rng::seed_from_u64(seed));
    for octave in 0..=10 {
        let (width, height) = (1_usize << octave, 2.0_f64.powf(0.8 * f64::from(octave)));
        let nodes = side / width + 2;
        let noise: Vec<f64> = (0..nodes * nodes)
            .map(|_| height * rng.random_range(-1.0..1.0))
            .collect();
        let blend = |from: f64, to: f64, at: usize| {
            let part = (at % width) as f64 / width as f64;
            from + (to - from) * part * part * (3.0 - 2.0 * part)
        };
        for (row, heights) in heights.chunks_exact_mut(side.max(1)).enumerate() {
            for (column, height) in heights.iter_mut().enumerate() {
                let first = row / width * nodes + column / width;
                let along = |node: usize| blend(noise[node], noise[node + 1], column);
                *height += blend(along(first), along(first + nodes), row);
            }
        }
    }
    heights
}

//! Arrangements of points that break geometric code.

use std::array;
use std::f64::consts::TAU;

use geom_core::SpherePoint;

use crate::{Rng, RngExt};

/// `count` points in a layout picked at random: uniform, a small lattice, a line, a circle,
/// duplicates, clusters of very different sizes or exponential spacing. The whole may be moved to
/// map-grid coordinates, or scaled towards either end of the valid range.
pub fn points<const D: usize>(rng: &mut Rng, count: usize) -> Vec<[f64; D]> {
    let layout = rng.random_range(0..8);
    let (scale, offset) = match rng.random_range(0..10) {
        0 => (1.0, 5_118_923.0),
        1 => (2.0_f64.powi(160), 0.0),
        2 => (2.0_f64.powi(-100), 0.0),
        _ => (1.0, 0.0),
    };
    let centres: [[f64; D]; 3] =
        array::from_fn(|_| array::from_fn(|_| rng.random_range(0.0..10.0)));
    let mut draw = || -> [f64; D] {
        let (along, cluster) = (rng.random_range(0.0..1.0), rng.random_range(0..3));
        array::from_fn(|axis| match layout {
            0 | 1 => rng.random_range(0.0..10.0),
            2 => f64::from(rng.random_range(0..6)),
            3 => 10.0 * along * (axis + 1) as f64,
            4 if cluster == 0 && along < 0.3 => 0.0,
            4 => 5.0 * (TAU * (along + axis as f64 / 4.0)).sin(),
            5 => centres[cluster][axis],
            6 => {
                centres[cluster][axis] + rng.random_range(0.0..1.0) * 1e-7_f64.powi(cluster as i32)
            }
            _ => 0.5_f64.powi(rng.random_range(0..36)),
        })
    };
    let place = |coordinate: f64| {
        let moved = coordinate * scale + offset;
        if moved.abs() < 1e-42 { 0.0 } else { moved }
    };
    (0..count).map(|_| draw().map(place)).collect()
}

/// `count` longitudes and latitudes in a layout picked at random: the whole globe, a coarse
/// graticule, both poles, the antimeridian, a patch and its antipode, or a few metres of one town.
pub fn places(rng: &mut Rng, count: usize) -> Vec<[f64; 2]> {
    let layout = rng.random_range(0..6);
    let mut draw = || {
        let [u, v]: [f64; 2] = array::from_fn(|_| rng.random_range(-1.0..1.0));
        match layout {
            0 => [180.0 * u, v.asin().to_degrees()],
            1 => [45.0 * (4.5 * u).round(), 30.0 * (3.4 * v).round()],
            2 => [180.0 * u, (90.0 - (v.abs() - 0.1).max(0.0)).copysign(v)],
            3 => [(180.0 - u.abs()).copysign(u), v - 16.0],
            4 if rng.random_bool(0.9) => [20.0 + 1e-6 * u, 40.0 + 1e-6 * v],
            4 => [-160.0 + 1e-6 * u, -40.0 + 1e-6 * v],
            _ => [16.37 + 1e-4 * u, 48.21 + 1e-4 * v],
        }
    };
    (0..count).map(|_| draw()).collect()
}

/// A place whose longitude and latitude are uniform.
pub fn any_place(rng: &mut Rng) -> ([f64; 2], SpherePoint) {
    let [lon, lat] = [180.0, 90.0].map(|most: f64| rng.random_range(-most..most));
    (
        [lon, lat],
        SpherePoint::from_lon_lat(lon, lat).expect("a place"),
    )
}

/// The cosine of the angle between two longitudes and latitudes, by the spherical law of cosines.
pub fn cosine_between(first: [f64; 2], second: [f64; 2]) -> f64 {
    let [[a, b], [c, d]] = [first, second].map(|at| at.map(f64::to_radians));
    b.sin() * d.sin() + b.cos() * d.cos() * (a - c).cos()
}

//! Which objects may be refused as wider than a hemisphere, from the smallest cap round their centres.

use std::f64::consts::FRAC_PI_2;

use geom_core::{EARTH_RADIUS, Position};
use probabilistic_hull::HullError;
use uncertain_models::UncertainSet;

type Axes = [f64; 3];

/// The index, unless it was refused. The only refusal that passes is that of objects on the sphere which
/// leave no room in a hemisphere, with Gaussians ending at 9 sigmas.
pub(crate) fn unless_too_wide<P: Position, T>(
    objects: &UncertainSet<P>,
    built: Result<T, HullError>,
) -> Option<T> {
    let error = match built {
        Ok(index) => return Some(index),
        Err(error) => error,
    };
    assert!(!P::FLAT && error == HullError::TooWide, "{error}");
    let (mut centres, mut spread) = (Vec::new(), 0.0_f64);
    for object in objects.iter() {
        for part in object.components() {
            centres.push([0, 1, 2].map(|axis| part.centre().axes()[axis]));
            spread = spread.max(part.shape().reach(9.0) / EARTH_RADIUS);
        }
    }
    let radius = least_height(&centres).min(1.0).acos() + spread;
    assert!(
        radius > FRAC_PI_2 - 2e-6,
        "they fit within an angle of {radius}"
    );
    None
}

/// The cosine of the radius of a cap that holds the points. If any hemisphere does, it is the smallest
/// (Welzl, "Smallest enclosing disks (balls and ellipsoids)").
fn least_height(points: &[Axes]) -> f64 {
    let dot = |a: Axes, b: Axes| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    // The cap whose rim passes through a point, and whose pole is along an axis, one way or the other.
    let cap = |axis: Axes, rim: Axes| {
        let length = dot(axis, axis).sqrt().copysign(dot(axis, rim));
        (axis.map(|part| part / length), dot(axis, rim) / length)
    };
    let misses = |(pole, height): (Axes, f64), point: Axes| dot(pole, point) < height - 1e-9;
    let mut best = (points[0], 1.0);
    for (i, &a) in points.iter().enumerate() {
        if !misses(best, a) {
            continue;
        }
        best = (a, 1.0);
        for (j, &b) in points[..i].iter().enumerate() {
            if !misses(best, b) {
                continue;
            }
            best = cap([0, 1, 2].map(|k| a[k] + b[k]), a);
            for &c in &points[..j] {
                if misses(best, c) {
                    let term = |k: usize, l: usize| (b[k] - a[k]) * (c[l] - a[l]);
                    let normal = [(1, 2), (2, 0), (0, 1)].map(|(k, l)| term(k, l) - term(l, k));
                    best = cap(normal, a);
                }
            }
        }
    }
    // Opposite points leave a pole that is NaN, which `max` turns into a height of -1.
    let heights = points.iter().map(|&point| dot(best.0, point).max(-1.0));
    heights.fold(1.0, f64::min)
}

#[test]
fn the_smallest_cap_round_an_octant_has_its_known_radius() {
    let octant = [
        [0.6, 0.8, 0.0],
        [1.0, 0.0, 0.0],
        [0.0, 1.0, 0.0],
        [0.0, 0.0, 1.0],
    ];
    assert!((least_height(&octant) - 3.0_f64.sqrt().recip()).abs() < 1e-15);
    assert!(least_height(&[octant[1], [-1.0, 0.0, 0.0]]) <= 0.0);
}

//! A hemisphere that holds given spherical caps, by the Gilbert-Johnson-Keerthi iteration.

use std::f64::consts::FRAC_PI_2;

use crate::vector::{Vector3, add_scaled, cross, difference, dot, normalised};

/// The least cosine of the angle from the pole to an object, which leaves 6 m to the horizon.
pub(crate) const MIN_HEIGHT: f64 = 1e-6;

/// The pole of a hemisphere that holds caps, each a centre and an angle, with room to spare.
///
/// The best pole points to the nearest point of the caps' convex hull, which is the origin if there is
/// none. That point is approached through the nearest point of a few corners, to which each round
/// adds the corner that is lowest as seen from there.
pub(crate) fn enclosing_pole(caps: &[(Vector3, f64)]) -> Option<Vector3> {
    if caps.iter().any(|&(_, angle)| angle >= FRAC_PI_2) {
        return None;
    }
    let sum = (caps.iter()).fold([0.0; 3], |sum, cap| add_scaled(sum, cap.0, 1.0));
    let (mut nearest, mut corners) = (sum.map(|part| part / caps.len() as f64), Vec::new());
    for _ in 0..200 {
        let pole = normalised(nearest)?;
        let rims = caps.iter().map(|&cap| farthest_from(pole, cap));
        let heights = rims.map(|rim| (dot(pole, rim), rim));
        let (height, lowest) = heights.min_by(|a, b| a.0.total_cmp(&b.0))?;
        // No pole has more room than the length of `nearest`.
        let most = dot(pole, nearest);
        if height >= MIN_HEIGHT.max(0.9 * most) {
            return Some(pole);
        } else if most < MIN_HEIGHT && !corners.is_empty() {
            return None;
        }
        corners.push(lowest);
        (nearest, corners) = nearest_face(&corners)?;
    }
    None
}

/// The point of a cap that is farthest from a pole.
fn farthest_from(pole: Vector3, (centre, angle): (Vector3, f64)) -> Vector3 {
    let away = normalised(cross(cross(pole, centre), centre));
    let any = || normalised(cross(centre, [1.0, 0.0, 0.0])).unwrap_or([0.0, 1.0, 0.0]);
    let (sin, cos) = libm::sincos(angle);
    add_scaled(centre.map(|part| part * cos), away.unwrap_or_else(any), sin)
}

/// The point of the hull of up to four corners that is nearest to the origin, and the corners of the
/// face that it is in. There is none if the origin is inside.
fn nearest_face(corners: &[Vector3]) -> Option<(Vector3, Vec<Vector3>)> {
    let faces = (1..1_usize << corners.len()).filter_map(|chosen| {
        let places = (0..corners.len()).filter(|place| chosen >> place & 1 == 1);
        let face: Vec<_> = places.map(|place| corners[place]).collect();
        Some((foot(&face)?, face))
    });
    let nearest = faces.min_by(|a, b| dot(a.0, a.0).total_cmp(&dot(b.0, b.0)))?;
    (nearest.1.len() < 4).then_some(nearest)
}

/// The foot of the perpendicular from the origin to a simplex, if it falls inside.
fn foot(face: &[Vector3]) -> Option<Vector3> {
    match *face {
        [only] => Some(only),
        [a, b] => {
            let side = difference(b, a);
            let share = -dot(a, side) / dot(side, side);
            let is_inside = (0.0..=1.0).contains(&share);
            is_inside.then(|| add_scaled(a, side, share))
        }
        [a, b, c] => {
            let normal = normalised(cross(difference(b, a), difference(c, a)))?;
            let is_left = |[p, q]: [Vector3; 2]| dot(cross(p, q), normal) >= 0.0;
            let is_inside = [[a, b], [b, c], [c, a]].into_iter().all(is_left);
            is_inside.then(|| normal.map(|part| part * dot(normal, a)))
        }
        [a, b, c, d] => {
            let volumes =
                [[b, c, d], [a, d, c], [a, b, d], [a, c, b]].map(|[p, q, r]| dot(cross(p, q), r));
            let is_inside = volumes.iter().all(|&v| v > 0.0) || volumes.iter().all(|&v| v < 0.0);
            is_inside.then_some([0.0; 3])
        }
        _ => None,
    }
}

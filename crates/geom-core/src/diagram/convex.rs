//! Convex polygons and arcs, in floating point.

use crate::xy::Xy;

/// The corners of a box, anticlockwise.
pub fn rectangle([[left, bottom], [right, top]]: [[f64; 2]; 2]) -> Vec<Xy> {
    let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
    corners.map(Xy::from).to_vec()
}

/// The part of a polygon where a linear function is at most zero (Sutherland and Hodgman). If the
/// polygon is not convex, the pieces stay joined by edges that cancel.
pub fn clipped(polygon: &[Xy], excess: impl Fn(Xy) -> f64) -> Vec<Xy> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    let Some(mut from) = polygon.last().map(|&last| (last, excess(last))) else {
        return kept;
    };
    for to in polygon.iter().map(|&corner| (corner, excess(corner))) {
        if (from.1 < 0.0 && to.1 > 0.0) || (from.1 > 0.0 && to.1 < 0.0) {
            // Measuring from the nearer end loses least, and both sides of an edge then agree.
            let is_nearer = (from.1.abs(), from.0.x, from.0.y) < (to.1.abs(), to.0.x, to.0.y);
            let (near, far) = if is_nearer { (from, to) } else { (to, from) };
            kept.push(near.0 + (far.0 - near.0) * (near.1 / (near.1 - far.1)));
        }
        kept.extend((to.1 <= 0.0).then_some(to.0));
        from = to;
    }
    kept
}

/// The part of a polygon that is in a box.
pub fn within(polygon: &[Xy], [[left, bottom], [right, top]]: [[f64; 2]; 2]) -> Vec<Xy> {
    let across = clipped(&clipped(polygon, |at| left - at.x), |at| at.x - right);
    clipped(&clipped(&across, |at| bottom - at.y), |at| at.y - top)
}

/// The mean of the corners, which is inside a convex polygon.
pub fn middle(polygon: &[Xy]) -> Xy {
    let steps = polygon.iter().map(|&corner| corner - polygon[0]);
    let sum = steps.fold(Xy::default(), |sum, step| sum + step);
    polygon[0] + sum * (polygon.len() as f64).recip()
}

/// The area, which is negative if the corners run clockwise.
pub fn area(polygon: &[Xy]) -> f64 {
    let twice_area = |edge: &[Xy]| (edge[0] - polygon[0]).cross(edge[1] - polygon[0]);
    0.5 * polygon.windows(2).map(twice_area).sum::<f64>()
}

/// A point of a curve, after the parameter that gives it.
pub type Knot<T> = (T, Xy);

/// The corners of a path along convex arcs, without the end of the last, which is the first knot
/// again if the path `is_closed`. An arc is halved by `between` until the new point is within a
/// tolerance of its chord, or the arc cannot meet the window.
pub fn flattened<T: Copy>(
    knots: &[Knot<T>],
    is_closed: bool,
    tolerance: f64,
    [min, max]: [[f64; 2]; 2],
    between: impl Fn(T, T) -> Knot<T>,
) -> Vec<Xy> {
    const MOST_HALVINGS: usize = 60;
    let (mut corners, mut here) = (Vec::new(), knots[0]);
    for &end in knots[1..].iter().chain(knots.first().filter(|_| is_closed)) {
        let mut ahead = vec![(end, 0)];
        while let Some((there, depth)) = ahead.pop() {
            let (halfway, chord) = (between(here.0, there.0), there.1 - here.1);
            let stray = chord.cross(halfway.1 - here.1).abs() / chord.length();
            let reach = chord.length() + (halfway.1 - here.1).length();
            let at = here.1.to_array();
            let is_seen = (0..2).all(|i| at[i] + reach >= min[i] && at[i] - reach <= max[i]);
            if stray > tolerance && is_seen && depth < MOST_HALVINGS {
                ahead.extend([(there, depth + 1), (halfway, depth + 1)]);
            } else {
                corners.push(here.1);
                here = there;
            }
        }
    }
    corners
}

//! The parts of curves that are in the window, exactly.

use crate::predicates::crossing::ExactPoint;
use crate::predicates::turn::DirectedSegment;

/// The lines below this number are the sides of the window: bottom, top, left and right.
pub(super) const SIDES: u32 = 4;

/// The sides of a window, each running the way of the sweep.
pub(super) fn sides(window: [[f64; 2]; 2]) -> [DirectedSegment; 4] {
    let [[left, bottom], [right, top]] = window;
    let [a, b, c, d] = [[left, bottom], [right, bottom], [left, top], [right, top]];
    [[a, b], [c, d], [a, c], [b, d]]
}

/// The first and the last point in the window of one of the `lines`, which runs the way of the
/// sweep. It ends at its two points unless it `is_endless`.
pub(super) fn clip(
    lines: &[DirectedSegment],
    line: u32,
    is_endless: bool,
) -> Option<[ExactPoint; 2]> {
    let ([a, b], window) = (lines[line as usize], [lines[0][0], lines[1][1]]);
    let is_inside =
        |at: [f64; 2], axis: usize| (window[0][axis]..=window[1][axis]).contains(&at[axis]);
    let mut span = (!is_endless).then(|| [a, b].map(ExactPoint::point));
    for (axis, sides) in [(0, [2, 3]), (1, [0, 1])] {
        if !is_endless && is_inside(a, axis) && is_inside(b, axis) {
            continue;
        }
        let [Some(near), Some(far)] = sides.map(|side| ExactPoint::crossing(lines, line, side))
        else {
            // It runs along this pair of sides.
            is_inside(a, axis).then_some(())?;
            continue;
        };
        let rises = a[axis] < b[axis];
        let [enters, leaves] = if rises { [near, far] } else { [far, near] };
        let [start, end] = span.unwrap_or([enters, leaves]);
        span = Some([
            std::cmp::max_by(start, enters, |a, b| a.compare(b, lines)),
            std::cmp::min_by(end, leaves, |a, b| a.compare(b, lines)),
        ]);
    }
    span.filter(|[start, end]| start.compare(end, lines).is_le())
}

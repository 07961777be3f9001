//! Space cut into cells by a k-d tree over a sample, so that a table can be dealt out in parts.
//!
//! An object belongs to every cell that its ball touches. Each cell then records the box of what lies
//! in it, so one huge disk costs a copy for each cell, and sends no query to a far one. If a ball meets
//! an object's ball, it does so in some cell, and meets that cell's box.
//!
//! The tree is a list of numbers, which any process can be sent. A cell is named by its place in it.

use geom_core::Position;
use geom_core::internal::BoundingBox;

use super::balls::centre;
use super::{Ball, Links};

/// A node: an axis, the least coordinate of its upper side, and the place of that side. The lower side
/// comes next. A cell has no upper side, and so a zero there.
pub type Cut = [f64; 3];

/// A box: its least corner, then its greatest. It is inside out if it is empty.
pub type Extent = [[f64; 3]; 2];

const EMPTY: Extent = [[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]];

/// A cell of equal centres can hold the whole sample, and a guess need not look at them all.
const MOST_TRIED: usize = 1024;

/// Cuts space until each cell has at most so many centres of the sample, or only equal ones. No cell
/// has none, unless the sample is empty.
pub fn cut(mut sample: Vec<Ball>, most: usize) -> Vec<Cut> {
    let mut cuts = Vec::new();
    divide(&mut sample, most, &mut cuts);
    cuts
}

fn divide(sample: &mut [Ball], most: usize, cuts: &mut Vec<Cut>) {
    let node = cuts.len();
    cuts.push([0.0; 3]);
    let centres = sample.iter().map(centre);
    let bounds = BoundingBox::around(centres).filter(|_| sample.len() > most);
    let Some(axis) = bounds.map(|bounds| bounds.longest_axis()) else {
        return;
    };
    sample.sort_unstable_by(|a, b| a[axis].total_cmp(&b[axis]));
    // Equal coordinates stay together, so the cut is at the change that is nearest to the middle.
    let changes = (1..sample.len()).filter(|&at| sample[at - 1][axis] < sample[at][axis]);
    let Some(middle) = changes.min_by_key(|at| at.abs_diff(sample.len() / 2)) else {
        return;
    };
    let (lower, upper) = sample.split_at_mut(middle);
    let at = upper[0][axis];
    divide(lower, most, cuts);
    cuts[node] = [axis as f64, at, cuts.len() as f64];
    divide(upper, most, cuts);
}

/// The axis of a node, its coordinate, and its upper side, unless it is a cell.
fn sides(cuts: &[Cut], node: usize) -> Option<(usize, f64, usize)> {
    let [axis, at, upper] = cuts[node];
    (upper > 0.0).then_some((axis as usize, at, upper as usize))
}

/// The cell of each centre.
pub fn homes(cuts: &[Cut], balls: &[Ball]) -> Vec<usize> {
    let home = |ball: &Ball| {
        let mut node = 0;
        while let Some((axis, at, upper)) = sides(cuts, node) {
            node = if ball[axis] < at { node + 1 } else { upper };
        }
        node
    };
    balls.iter().map(home).collect()
}

/// Links each ball to the cells that it touches, and gives for each node the box of what lies in it.
pub fn cover(cuts: &[Cut], balls: &[Ball]) -> (Links, Vec<Extent>) {
    let (mut links, mut extents) = (Links::default(), vec![EMPTY; cuts.len()]);
    let mut pending = Vec::new();
    for (number, &[x, y, z, radius]) in balls.iter().enumerate() {
        pending.push((
            0,
            [-radius, radius].map(|step| [x + step, y + step, z + step]),
        ));
        while let Some((node, [low, high])) = pending.pop() {
            let Some((axis, at, upper)) = sides(cuts, node) else {
                links.push(number, node);
                extents[node] = union(extents[node], [low, high]);
                continue;
            };
            let (mut top, mut bottom) = (high, low);
            (top[axis], bottom[axis]) = (high[axis].min(at), low[axis].max(at));
            pending.extend((low[axis] < at).then_some((node + 1, [low, top])));
            pending.extend((high[axis] >= at).then_some((upper, [bottom, high])));
        }
    }
    for node in (0..cuts.len()).rev() {
        if let Some((_, _, upper)) = sides(cuts, node) {
            extents[node] = union(extents[node + 1], extents[upper]);
        }
    }
    (links, extents)
}

fn union([low, high]: Extent, [other_low, other_high]: Extent) -> Extent {
    [
        std::array::from_fn(|axis| low[axis].min(other_low[axis])),
        std::array::from_fn(|axis| high[axis].max(other_high[axis])),
    ]
}

/// Links each ball to the cells whose extents it meets.
pub fn visits(cuts: &[Cut], extents: &[Extent], balls: &[Ball]) -> Links {
    let (mut links, mut pending) = (Links::default(), Vec::new());
    for (number, ball) in balls.iter().enumerate() {
        pending.push(0);
        while let Some(node) = pending.pop() {
            match sides(cuts, node) {
                _ if !meets(ball, &extents[node]) => {}
                Some((_, _, upper)) => pending.extend([upper, node + 1]),
                None => links.push(number, node),
            }
        }
    }
    links
}

/// A guess at the reach of each query, from a sample of the `objects`: past the far side of the best one in
/// its cell. It tells how busy cells will be, and no answer depends on it.
pub fn guess_reaches(cuts: &[Cut], objects: &[Ball], queries: &[Ball]) -> Vec<Ball> {
    let mut held = vec![Vec::new(); cuts.len()];
    for (object, home) in objects.iter().zip(homes(cuts, objects)) {
        held[home].push(object);
    }
    let guess = |(query, home): (&Ball, usize)| {
        let far = |object: &&Ball| centre(query).distance(&centre(object)) + object[3];
        let tried = held[home].iter().step_by(1 + held[home].len() / MOST_TRIED);
        let [x, y, z, radius] = *query;
        [
            x,
            y,
            z,
            2.0 * radius + tried.map(far).fold(f64::INFINITY, f64::min),
        ]
    };
    queries
        .iter()
        .zip(homes(cuts, queries))
        .map(guess)
        .collect()
}

/// A reach has been widened for the rounding of this.
fn meets(ball: &Ball, [low, high]: &Extent) -> bool {
    let gap = |axis: usize| {
        (low[axis] - ball[axis])
            .max(ball[axis] - high[axis])
            .max(0.0)
    };
    low[0] <= high[0] && (0..3).map(|axis| gap(axis).powi(2)).sum::<f64>() <= ball[3].powi(2)
}

#[cfg(test)]
mod tests {
    use test_inputs::{RngExt, check};

    use super::*;

    #[test]
    fn balls_that_meet_do_so_in_a_cell_that_is_visited() {
        check(200, |rng| {
            let mut balls = |count: usize| -> Vec<Ball> {
                let mut number = |most: usize| rng.random_range(0..most) as f64;
                (0..count)
                    .map(|_| [number(6), number(6), number(2), number(3) * number(3)])
                    .collect()
            };
            let (objects, queries) = (balls(30), balls(10));
            let cuts = cut(objects[..12].to_vec(), 2);
            let (held, extents) = cover(&cuts, &objects);
            let visited = visits(&cuts, &extents, &queries);
            let cells = |links: &Links, own: usize| -> Vec<usize> {
                let pairs = links.from.iter().zip(&links.to);
                pairs
                    .filter(|pair| *pair.0 == own)
                    .map(|pair| *pair.1)
                    .collect()
            };
            for (number, (object, home)) in objects.iter().zip(homes(&cuts, &objects)).enumerate() {
                let own = cells(&held, number);
                assert!(own.contains(&home));
                for (asker, query) in queries.iter().enumerate() {
                    let square: f64 = (0..3)
                        .map(|axis| (object[axis] - query[axis]).powi(2))
                        .sum();
                    let is_found = cells(&visited, asker).iter().any(|cell| own.contains(cell));
                    assert!(is_found || square > (object[3] + query[3]).powi(2));
                }
            }
        });
    }
}

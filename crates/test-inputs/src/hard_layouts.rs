//! Large inputs in the plane that are worst cases for a search among balls.

use crate::hard::{circle, exponential};
use crate::{RngExt, seeded};

/// A layout of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hard {
    /// Distances from the origin that halve 200 times, which makes a quadtree that deep.
    Exponential,
    /// Each coordinate is spread over 300 powers of 2, so the points crowd along the axes.
    Axes,
    /// A circle and its centre, whose ball all but touches every other point.
    Circle,
    /// A square lattice, in which every distance ties.
    Lattice,
    /// Half the points at three places, among others spread evenly.
    Duplicates,
}

impl Hard {
    /// Every layout.
    pub const ALL: [Self; 5] = [
        Self::Exponential,
        Self::Axes,
        Self::Circle,
        Self::Lattice,
        Self::Duplicates,
    ];

    /// `count` points.
    pub fn points(self, count: usize) -> Vec<[f64; 2]> {
        let (mut rng, side) = (seeded(1), count.isqrt());
        let each = |point: &mut dyn FnMut(usize) -> [f64; 2]| (0..count).map(point).collect();
        match self {
            Self::Exponential => exponential(count).into_iter().map(Into::into).collect(),
            Self::Axes => each(&mut |_| [0, 1].map(|_| rng.random_range(-120.0..180.0_f64).exp2())),
            Self::Circle => {
                let rim = circle(count).into_iter().map(Into::into);
                [[0.0; 2]].into_iter().chain(rim).take(count).collect()
            }
            Self::Lattice => each(&mut |index| [(index % side) as f64, (index / side) as f64]),
            Self::Duplicates => each(&mut |index| match index % 2 {
                0 => [0.25 * (index % 3) as f64, 0.5],
                _ => rng.random(),
            }),
        }
    }

    /// 3,000 queries for those points: at them, near them at every scale, and near the origin.
    pub fn queries(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let mut rng = seeded(2);
        let three = |_| {
            let point = points[rng.random_range(0..points.len())];
            let step = point[0].hypot(point[1]) * rng.random_range(-24.0..1.0_f64).exp2();
            let near = point.map(|at| at + step * rng.random_range(-1.0..1.0));
            let scale = rng.random_range(-60.0..0.0_f64).exp2();
            [point, near, point.map(|at| at * scale)]
        };
        (0..1000).flat_map(three).collect()
    }
}

//! Points turned into ranks, so that no two share a column or a row.

use std::cmp::Ordering;
use std::ops::Range;

use geom_core::internal::{Norm, ordered_bits, valid_count};
use geom_core::{GeomError, Point};
use numeric_core::DoubleDouble;

use super::layers::{RangeLayers, RankRectangle};

/// The two directions along which points are ranked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axes {
    /// x and y.
    Upright,
    /// (x + y) / 2 and (x - y) / 2, along which L-infinity is L1.
    Diagonal,
}

impl Axes {
    /// Those along which a norm of the plane is a sum.
    #[inline]
    pub fn for_norm(norm: Norm) -> Self {
        if norm == Norm::LInfinity {
            Self::Diagonal
        } else {
            Self::Upright
        }
    }

    /// A point's two coordinates, exactly.
    #[inline]
    pub fn of(self, [x, y]: [f64; 2]) -> [DoubleDouble; 2] {
        match self {
            Self::Upright => [x, y].map(DoubleDouble::new),
            Self::Diagonal => [y, -y].map(|y| DoubleDouble::sum(0.5 * x, 0.5 * y)),
        }
    }

    /// A multiple of the gradient, in x and y, of a function with these slopes along the axes.
    #[inline]
    pub fn gradient(self, [first, second]: [f64; 2]) -> [f64; 2] {
        match self {
            Self::Upright => [first, second],
            Self::Diagonal => [first + second, first - second],
        }
    }
}

/// The column and the row of a point.
pub type RankPoint = [usize; 2];

/// Points in rank space, and the levels of a range tree on them.
///
/// Points with an equal coordinate are ranked by the other, and equal points in input order.
#[derive(Clone, Debug)]
pub struct RankSpace {
    pub(super) axes: Axes,
    /// By row.
    pub(super) points: Vec<[f64; 2]>,
    labels: Vec<u32>,
    columns: Vec<u32>,
    pub(super) layers: RangeLayers,
}

impl RankSpace {
    /// Ranks the points, in O(n log n) time.
    pub(super) fn new(axes: Axes, points: &[Point<2>]) -> Result<Self, GeomError> {
        valid_count(points.len())?;
        let labels = sorted(points.len(), &|label| {
            let [first, second] = axes.of(points[label].to_array());
            [second, first]
        });
        let point = |&label: &u32| points[label as usize].to_array();
        let points: Vec<[f64; 2]> = labels.iter().map(point).collect();
        let mut columns = vec![0; points.len()];
        for (column, row) in (0..).zip(sorted(points.len(), &|row| axes.of(points[row]))) {
            columns[row as usize] = column;
        }
        Ok(Self {
            axes,
            layers: RangeLayers::new(&columns),
            points,
            labels,
            columns,
        })
    }

    /// How much of the heap it takes for so many points.
    pub(super) fn bytes_for(points: usize) -> f64 {
        points as f64 * (28.0 + 4.25 * RangeLayers::height(points) as f64)
    }

    /// The directions along which the points are ranked.
    #[inline]
    pub fn axes(&self) -> Axes {
        self.axes
    }

    /// The number of points.
    #[inline]
    pub fn len(&self) -> usize {
        self.points.len()
    }

    /// The place in the input of the point in a row.
    #[inline]
    pub fn label(&self, row: usize) -> usize {
        self.labels[row] as usize
    }

    /// The point in a row.
    #[inline]
    pub(super) fn rank_point(&self, row: usize) -> RankPoint {
        [self.columns[row] as usize, row]
    }

    /// The number of points whose coordinate on an axis `is_before` something.
    #[inline]
    pub fn rank(&self, axis: usize, is_before: impl Fn(DoubleDouble) -> bool) -> usize {
        let is_before = |point: &[f64; 2]| is_before(self.axes.of(*point)[axis]);
        match axis {
            0 => self.layers.levels()[0]
                .partition_point(|&row| is_before(&self.points[row as usize])),
            _ => self.points.partition_point(is_before),
        }
    }

    /// The ranks of a closed rectangle, given its least and greatest coordinates on each axis.
    pub(super) fn window(&self, sides: [[f64; 2]; 2]) -> RankRectangle {
        let ranks = |axis: usize| -> Range<usize> {
            let [low, high] = sides[axis].map(DoubleDouble::new);
            self.rank(axis, |at| at < low)..self.rank(axis, |at| at <= high)
        };
        [ranks(0), ranks(1)]
    }

    /// Whether the ranks are in order, and the levels list them rightly.
    pub(super) fn is_consistent(&self) -> bool {
        let key = |row: &u32| self.axes.of(self.points[*row as usize]);
        let levels = self.layers.levels();
        self.layers.is_consistent(&self.columns)
            && levels[0].is_sorted_by_key(key)
            && levels[levels.len() - 1].is_sorted_by_key(|row| (key(row)[1], key(row)[0]))
    }
}

/// The least and the greatest coordinate of two corners, on each axis.
pub(super) fn sides(corners: &[Point<2>; 2]) -> [[f64; 2]; 2] {
    let [a, b] = corners.map(Point::to_array);
    [0, 1].map(|axis| [a[axis].min(b[axis]), a[axis].max(b[axis])])
}

/// The numbers below `count`, in the order of their keys and then their own.
fn sorted(count: usize, key: &dyn Fn(usize) -> [DoubleDouble; 2]) -> Vec<u32> {
    let rough = |index: usize| (ordered_bits(key(index)[0].value() + 0.0), index as u32);
    let mut order: Vec<(i64, u32)> = (0..count).map(rough).collect();
    order.sort_unstable_by_key(|entry| entry.0);
    for run in order.chunk_by_mut(|a, b| a.0 == b.0) {
        let exact = |&(_, index): &(i64, u32)| (key(index as usize), index);
        run.sort_unstable_by(|a, b| exact(a).partial_cmp(&exact(b)).unwrap_or(Ordering::Equal));
    }
    order.iter().map(|entry| entry.1).collect()
}

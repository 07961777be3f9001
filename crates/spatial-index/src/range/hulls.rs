//! The second level of the range tree: a compact interval tree on each node's points.
//!
//! In the order of their rows they are a monotone path, and a canonical subset is a sub-path. From
//! Wang and Zhang, "The L1 Top-k Nearest Neighbor Searching with Uncertain Queries", lemma 8.

use geom_core::internal::turn;
use geom_core::{GeomError, Point};

use super::layers::{RangeLayers, RankRectangle};
use super::rank_space::{Axes, RankPoint, RankSpace};
use crate::subpath::{Bridges, with_on_its_left};

/// A range tree in rank space that can also find extreme points.
#[derive(Clone, Debug)]
pub struct RangeHulls {
    /// The points.
    pub space: RankSpace,
    /// For each level of the range tree.
    levels: Vec<Bridges>,
}

impl RangeHulls {
    /// Takes O(n log² n) time.
    pub fn new(axes: Axes, points: &[Point<2>]) -> Result<Self, GeomError> {
        let (space, axis) = (RankSpace::new(axes, points)?, axes.gradient([0.0, 1.0]));
        let bridges = |(rows, level): (&Vec<u32>, u32)| {
            let path = |place: usize| space.points[rows[place] as usize];
            Bridges::new(axis, rows.len(), level, path)
        };
        let levels = space.layers.levels().iter().zip(0..).map(bridges).collect();
        Ok(Self { space, levels })
    }

    /// How much of the heap it takes for so many points.
    pub fn bytes_for(points: usize) -> f64 {
        let levels =
            (0..=RangeLayers::height(points)).map(|level| Bridges::bytes_for(points, level as u32));
        RankSpace::bytes_for(points) + levels.sum::<usize>() as f64
    }

    /// A point of the window that lies farthest in a direction, which is in valid numbers, in x and y.
    pub fn extreme(
        &self,
        window: &RankRectangle,
        direction: [f64; 2],
        steps: &mut usize,
    ) -> Option<RankPoint> {
        let (arrow, points, mut best) = (with_on_its_left(direction), &self.space.points, None);
        let layers = &self.space.layers;
        layers.find(window, false, steps, |subset, steps| {
            let (rows, bridges) = (&layers.levels()[subset.level], &self.levels[subset.level]);
            let path = |place: usize| points[rows[place] as usize];
            let row = rows[bridges.extreme(subset.places, arrow, path, steps)?] as usize;
            if best.is_none_or(|best: usize| turn(arrow, [points[best], points[row]]).is_gt()) {
                best = Some(row);
            }
            None::<()>
        });
        best.map(|row| self.space.rank_point(row))
    }

    /// Whether the range tree is sound, and every bridge is an edge of its hull.
    pub(super) fn is_consistent(&self) -> bool {
        let is_sound = |(bridges, rows): (&Bridges, &Vec<u32>)| {
            bridges.is_consistent(|place| self.space.points[rows[place] as usize])
        };
        let mut levels = self.levels.iter().zip(self.space.layers.levels());
        self.space.is_consistent() && levels.all(is_sound)
    }
}

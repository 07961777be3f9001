//! Which structure answers, and when `Auto` gives up the tree for the quadtree.

use std::sync::Arc;

use geom_core::Position;
use geom_core::internal::{CheckedMetric, valid_count};
use spatial_index::Method;

use crate::ball_set::{BallSet, BallSetKey};
use crate::quadtree::BallQuadtree;
use crate::{ReverseError, ReverseIndex, ReverseOptions};

/// The tree's steps in a query that the quadtree would answer no faster, beside those for its hits.
/// Even data takes 10 to 25, and the quadtree about as many.
const USUAL_STEPS: usize = 48;

/// Building the quadtree takes as long as about this many of the tree's steps, for each corner of a
/// cube and each point.
const BUILD_STEPS: usize = 12;

#[derive(Clone, Debug)]
pub(crate) enum ReversePlan<P> {
    Nothing,
    Everything,
    Scan(Arc<BallSet<P>>),
    /// With the memory that a quadtree may have, if one may take over.
    Tree(Arc<BallSet<P>>, Option<u64>),
    Quadtree(Arc<BallSet<P>>, Arc<BallQuadtree<P>>),
}

impl<P: Position> ReversePlan<P> {
    /// Builds whatever the index does not have yet.
    pub(crate) fn new(
        index: &ReverseIndex<P>,
        metric: CheckedMetric,
        options: &ReverseOptions,
    ) -> Result<Self, ReverseError> {
        let (rank, neighbours) = (index.rank(options.k), index.neighbours().count);
        valid_count(index.points.count.max(neighbours)).map_err(ReverseError::TooMany)?;
        if options.k == 0 {
            return Ok(Self::Nothing);
        } else if rank > neighbours {
            return Ok(Self::Everything);
        }
        let metric = CheckedMetric {
            squared: false,
            ..metric
        };
        let is_scan = options.method == Method::Scan;
        let key = BallSetKey {
            rank,
            metric,
            is_scan,
        };
        let tree = &index.points.tree;
        let build = || BallSet::new(tree, index.neighbours(), key, index.simd_level);
        let balls = index.cache.get(key, build);
        Ok(match options.method {
            Method::Scan => Self::Scan(balls),
            Method::Quadtree => Self::Quadtree(balls.clone(), balls.quadtree(options.max_memory)?),
            method => {
                balls.reaches(tree);
                // With rivals the quadtree promises no more than the tree.
                let may_switch = method == Method::Auto && index.rivals.is_none();
                let mut plan = Self::Tree(balls, may_switch.then_some(options.max_memory));
                plan.charge(0);
                plan
            }
        })
    }

    /// Learns that a query took so many steps, and tried so many balls.
    #[inline]
    pub(crate) fn record_query(&mut self, steps: usize, balls: usize) {
        if steps > USUAL_STEPS + 2 * balls {
            self.charge(steps - USUAL_STEPS - 2 * balls);
        }
    }

    /// Changes to the quadtree if the tree has now wasted as much as that costs, and it fits.
    fn charge(&mut self, waste: usize) {
        let Self::Tree(balls, Some(limit)) = self else {
            return;
        };
        let corners = 2_usize.saturating_pow(P::AXES as u32);
        let build = (BUILD_STEPS * balls.all.len()).saturating_mul(corners);
        if balls.budget.charge(waste, build) {
            *self = match balls.quadtree(*limit) {
                Ok(quadtree) => Self::Quadtree(balls.clone(), quadtree),
                Err(_) => Self::Tree(balls.clone(), None),
            };
        }
    }
}

//! The structure of Cheong, Vigneron and Yon, "Reverse nearest neighbor queries in fixed dimension".
//!
//! Each ball is covered with cubes of two to four times its radius, and those are the nodes of a
//! compressed quadtree. A node lists the balls that meet it and have a cube that holds it: its own,
//! and those of its parent's list that reach it. A query in a ball is in one of the ball's cubes, so
//! the smallest node round the query, leaf or not, lists the ball.
//!
//! The listed balls are all large beside the node. Only O(k) such balls fit round it if each has
//! fewer than k other centres inside. Balls that reach to rivals may hold any number of centres, so
//! their lists have no such bound.

use std::ops::Range;

use geom_core::Position;
use geom_core::internal::Norm;
use spatial_index::internal::check_size;
use spatial_index::{CompressedQuadtree, Cube, Method, MethodError, QuadtreeNode};

use crate::ReverseError;
use crate::ball::{CubeCorners, NeighbourBall};
use crate::list_size::{estimate_entries, is_tiled};

#[derive(Debug)]
pub(crate) struct BallQuadtree<P> {
    tree: CompressedQuadtree<P>,
    /// For each node, and for the end, where its list begins.
    starts: Vec<usize>,
    /// The slots of the balls' centres.
    lists: Vec<u32>,
    /// The greatest estimate that the build had to pass.
    bytes: f64,
}

impl<P: Position> BallQuadtree<P> {
    /// A node has a cube, and beside it 8 bytes each for its links, its key, its items and its
    /// list, and at most 4 in the directory.
    const NODE_BYTES: usize = size_of::<Cube<P>>() + 36;

    /// While it is sorted, a cube of a cover has a key and its place, and its ball's slot.
    const CUBE_BYTES: usize = size_of::<Cube<P>>() + 20;

    /// The size is estimated before the cubes are made, and again before the lists are.
    pub(crate) fn new(
        balls: &[NeighbourBall<P>],
        norm: Norm,
        limit: u64,
    ) -> Result<Self, ReverseError> {
        let cubes: f64 = (balls.iter().map(|ball| ball.cover().size_hint().0 as f64)).sum();
        let to_sort = cubes * Self::CUBE_BYTES as f64;
        check_size(Method::Quadtree, to_sort, limit)?;

        let (cubes, owners) = covers(balls, norm, cubes as usize);
        let tree = CompressedQuadtree::from_cubes(cubes).map_err(ReverseError::TooMany)?;
        let nodes = tree.nodes().len();
        let entries = estimate_entries(&tree, |item| &balls[owners[item] as usize], norm);
        let fixed = (nodes * Self::NODE_BYTES + 4 * owners.len()) as f64;
        let mut quadtree = Self {
            tree,
            starts: Vec::with_capacity(nodes + 1),
            lists: Vec::new(),
            bytes: to_sort.max(fixed + 4.0 * entries),
        };
        quadtree.check_size(limit)?;
        quadtree.fill(balls, &owners, norm, |entries| {
            check_size(Method::Quadtree, fixed + 4.0 * entries as f64, limit)
        })?;
        let bytes = fixed + 4.0 * quadtree.lists.len() as f64;
        quadtree.bytes = quadtree.bytes.max(bytes);
        Ok(quadtree)
    }

    pub(crate) fn check_size(&self, limit: u64) -> Result<(), MethodError> {
        check_size(Method::Quadtree, self.bytes, limit)
    }

    /// The slots of all the balls that hold the query, and of some others.
    #[inline]
    pub(crate) fn candidates(&self, query: &P, steps: &mut usize) -> &[u32] {
        self.list(self.tree.locate_with_steps(query, steps).index())
    }

    /// Whether each node in which a query can end lists just the balls that it should.
    pub(crate) fn is_consistent(&self, balls: &[NeighbourBall<P>], norm: Norm) -> bool {
        let is_sound = |node: QuadtreeNode<'_, P>| {
            let (cube, bounds) = (node.cube(), CubeCorners::of(&node.cube()));
            let belongs = |&slot: &u32| {
                let ball = &balls[slot as usize];
                ball.may_meet(norm, &bounds) && ball.cover().any(|own| own.contains(&cube))
            };
            let mut list = self.list(node.index()).to_vec();
            list.sort_unstable();
            is_tiled(node) || list.into_iter().eq((0..balls.len() as u32).filter(belongs))
        };
        let has_nodes = |ball: &NeighbourBall<P>| {
            let is_node = |cube| self.tree.inside(&cube).map(|node| node.cube()) == Some(cube);
            (ball.cover())
                .all(|cube| !ball.may_meet(norm, &CubeCorners::of(&cube)) || is_node(cube))
        };
        self.tree.is_consistent() && self.tree.nodes().all(is_sound) && balls.iter().all(has_nodes)
    }

    #[inline]
    fn list(&self, node: usize) -> &[u32] {
        &self.lists[self.starts[node]..self.starts[node + 1]]
    }

    /// Makes the lists from the root down. A sample can miss long ones, so `check` has the last word
    /// on the number of entries.
    fn fill(
        &mut self,
        balls: &[NeighbourBall<P>],
        owners: &[u32],
        norm: Norm,
        check: impl Fn(usize) -> Result<(), MethodError>,
    ) -> Result<(), MethodError> {
        // The ancestors of the latest node, each with the place of its list on the stack.
        let (mut path, mut stack) = (Vec::<(usize, Range<usize>)>::new(), Vec::<u32>::new());
        self.starts.push(0);
        for node in self.tree.nodes() {
            let parent = node.parent().map(|parent| parent.index());
            while path.pop_if(|top| Some(top.0) != parent).is_some() {}
            let above = path.last().map_or(0..0, |top| top.1.clone());
            let (start, bounds) = (above.end, CubeCorners::of(&node.cube()));
            stack.resize(start + above.len(), 0);
            let mut end = start;
            for place in above {
                stack[end] = stack[place];
                end += usize::from(balls[stack[place] as usize].may_meet(norm, &bounds));
            }
            stack.truncate(end);
            stack.extend(node.items().map(|item| owners[item]));
            path.push((node.index(), start..stack.len()));
            if !is_tiled(node) {
                check(self.lists.len() + stack.len() - start)?;
                self.lists.extend_from_slice(&stack[start..]);
            }
            self.starts.push(self.lists.len());
        }
        self.lists.shrink_to_fit();
        Ok(())
    }
}

/// The cubes that the balls meet, of which there are at most `count`, and the ball of each.
fn covers<P: Position>(
    balls: &[NeighbourBall<P>],
    norm: Norm,
    count: usize,
) -> (Vec<Cube<P>>, Vec<u32>) {
    let (mut cubes, mut owners) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for (ball, slot) in balls.iter().zip(0..) {
        cubes.extend((ball.cover()).filter(|cube| ball.may_meet(norm, &CubeCorners::of(cube))));
        owners.resize(cubes.len(), slot);
    }
    (cubes, owners)
}

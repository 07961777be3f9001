//! The compressed quadtree: a quadtree with every chain of only children cut out.
//!
//! The nodes are stored along the Z-shaped curve. To locate a point, a binary search finds the last
//! node before it, and jumps up the tree find the lowest ancestor of that node which holds it.
//! Neither cares how deep the tree is.

mod build;
mod cube;
mod keys;

use std::{fmt, iter};

pub use cube::Cube;
use geom_core::Position;
use keys::{KeyDirectory, ZOrderKeys};

/// A compressed quadtree over points or [cubes](Cube), in any fixed dimension.
///
/// The root is all of space. The other nodes are the cubes that were given, and the smallest cube
/// round any two of them: at most 2n in all. A node has at most one child in each of its quadrants.
///
/// It is built in O(n log n) time and takes about 55 bytes a node in the plane. Finding a node takes
/// O(log n) time at worst, even when the depth is linear, as it is for points that halve their
/// distance from the origin. On evenly spread data it takes a few steps.
///
/// ```
/// use spatial_index::{CompressedQuadtree, Cube, Point};
///
/// let points = [[1.0, 1.0], [1.5, 1.25], [100.0, 7.0]].map(Point::new);
/// let tree = CompressedQuadtree::from_points(points.into_iter().collect::<Result<Vec<_>, _>>()?)?;
///
/// let query = Point::new([1.9, 1.9])?;
/// assert_eq!(tree.locate(&query).cube().bounds(0), Some([1.0, 2.0]));
/// let near = tree.inside(&Cube::around(&query, 3)).expect("a node in the cube");
/// assert_eq!(near.all_items().collect::<Vec<_>>(), [0, 1]);
/// # Ok::<(), geom_core::GeomError>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompressedQuadtree<P> {
    /// In Z-order, so each comes before its descendants, and the root first.
    nodes: Vec<(Cube<P>, AncestorLinks)>,
    /// For each node, the first that comes after its descendants.
    ends: Vec<u32>,
    /// For each node, and for the end, where its own items begin.
    firsts: Vec<u32>,
    /// Places in the input.
    items: Vec<u32>,
    keys: ZOrderKeys<P>,
    directory: KeyDirectory,
}

/// The ways up from a node. The root's lead to itself.
#[derive(Clone, Copy, Debug)]
struct AncestorLinks {
    parent: u32,
    jump: u32,
}

impl<P: Position> CompressedQuadtree<P> {
    /// The node that is all of space.
    pub fn root(&self) -> QuadtreeNode<'_, P> {
        self.node(0)
    }

    /// All the nodes, each before its descendants.
    pub fn nodes(
        &self,
    ) -> impl ExactSizeIterator<Item = QuadtreeNode<'_, P>> + DoubleEndedIterator {
        (0..self.nodes.len()).map(|index| self.node(index))
    }

    /// The smallest node that holds the point.
    #[inline]
    pub fn locate(&self, point: &P) -> QuadtreeNode<'_, P> {
        self.locate_with_steps(point, &mut 0)
    }

    /// The largest node inside a cube, if any is. It holds every item that lies in the cube.
    pub fn inside(&self, cube: &Cube<P>) -> Option<QuadtreeNode<'_, P>> {
        self.inside_with_steps(cube, &mut 0)
    }

    /// As [`locate`](Self::locate), adding the comparisons to `steps`.
    #[doc(hidden)]
    #[inline]
    pub fn locate_with_steps(&self, point: &P, steps: &mut usize) -> QuadtreeNode<'_, P> {
        let point = Cube::of_point(point);
        // The root comes before every point.
        let mut index = self.count_up_to(&point, steps) - 1;
        let holds = |index: usize| self.nodes[index].0.contains(&point);
        while !holds(index) {
            let AncestorLinks { parent, jump } = self.nodes[index].1;
            let is_beyond = jump != parent && !holds(parent as usize) && !holds(jump as usize);
            index = if is_beyond { jump } else { parent } as usize;
            *steps += 1;
        }
        self.node(index)
    }

    /// As [`inside`](Self::inside), adding the comparisons to `steps`.
    #[doc(hidden)]
    pub fn inside_with_steps(
        &self,
        cube: &Cube<P>,
        steps: &mut usize,
    ) -> Option<QuadtreeNode<'_, P>> {
        let count = self.count_up_to(cube, steps);
        let is_inside = |&index: &usize| cube.contains(&self.nodes[index].0);
        let index = (count - 1..self.nodes.len()).take(2).find(is_inside)?;
        Some(self.node(index))
    }

    /// Whether the nodes are in order, nested as their links say, and all of them needed.
    pub fn is_consistent(&self) -> bool {
        let is_sound = |node: QuadtreeNode<'_, P>| {
            let (cube, children) = (node.cube(), node.children().collect::<Vec<_>>());
            let is_child = |child: &QuadtreeNode<'_, P>| {
                let jump = self.node(self.nodes[child.index()].1.jump as usize);
                child.parent().map(|parent| parent.index()) == Some(node.index())
                    && cube.contains(&child.cube())
                    && jump.cube().contains(&cube)
            };
            let are_apart = |pair: &[QuadtreeNode<'_, P>]| {
                let (a, b) = (pair[0].cube(), pair[1].cube());
                a.join(&b) == cube && a != cube && b != cube
            };
            (node.index() == 0 || node.items().len() > 0 || children.len() > 1)
                && children.iter().all(is_child)
                && children.windows(2).all(are_apart)
        };
        self.nodes[0].0 == Cube::space()
            && self.nodes.is_sorted_by(|a, b| a.0.z_order(&b.0).is_lt())
            && self.directory.keys().is_sorted()
            && self.firsts.is_sorted()
            && self.nodes().all(is_sound)
    }

    /// The number of nodes that are this cube or come before it.
    #[inline]
    fn count_up_to(&self, cube: &Cube<P>, steps: &mut usize) -> usize {
        let tied = match self.keys.of(cube) {
            Some(key) => self.directory.find(key, steps),
            None => 0..self.nodes.len(),
        };
        let is_up_to = |node: &(Cube<P>, AncestorLinks)| {
            *steps += 1;
            node.0.z_order(cube).is_le()
        };
        tied.start + self.nodes[tied].partition_point(is_up_to)
    }

    #[inline]
    fn node(&self, index: usize) -> QuadtreeNode<'_, P> {
        QuadtreeNode { tree: self, index }
    }

    /// The node with this [index](QuadtreeNode::index), if there is one.
    #[inline]
    pub fn get(&self, index: usize) -> Option<QuadtreeNode<'_, P>> {
        (index < self.nodes.len()).then(|| self.node(index))
    }
}

/// A node of a [`CompressedQuadtree`]. Each method takes constant time for each thing that it gives.
#[derive(Clone, Copy)]
pub struct QuadtreeNode<'a, P> {
    tree: &'a CompressedQuadtree<P>,
    index: usize,
}

impl<'a, P: Position> QuadtreeNode<'a, P> {
    /// Its place among the [nodes](CompressedQuadtree::nodes), by which to attach data to it.
    #[inline]
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its cube.
    #[inline]
    pub fn cube(&self) -> Cube<P> {
        self.tree.nodes[self.index].0
    }

    /// The next larger node that holds it, unless it is the root.
    #[inline]
    pub fn parent(&self) -> Option<Self> {
        let parent = self.tree.nodes[self.index].1.parent;
        (self.index > 0).then(|| self.tree.node(parent as usize))
    }

    /// The largest nodes inside it.
    #[inline]
    pub fn children(&self) -> impl Iterator<Item = Self> + use<'a, P> {
        let (tree, end) = (self.tree, self.end());
        let at = move |index: usize| (index < end).then(|| tree.node(index));
        iter::successors(at(self.index + 1), move |child| at(child.end()))
    }

    /// The places in the input of the points or cubes that are this very node, in order.
    #[inline]
    pub fn items(&self) -> impl ExactSizeIterator<Item = usize> + use<'a, P> {
        self.items_until(self.index + 1)
    }

    /// The places in the input of all the points or cubes in it. Their number is known at once.
    #[inline]
    pub fn all_items(&self) -> impl ExactSizeIterator<Item = usize> + use<'a, P> {
        self.items_until(self.end())
    }

    #[inline]
    fn items_until(&self, end: usize) -> impl ExactSizeIterator<Item = usize> + use<'a, P> {
        let CompressedQuadtree { firsts, items, .. } = self.tree;
        let items = &items[firsts[self.index] as usize..firsts[end] as usize];
        items.iter().map(|&item| item as usize)
    }

    #[inline]
    fn end(&self) -> usize {
        self.tree.ends[self.index] as usize
    }
}

impl<P: Position> fmt::Debug for QuadtreeNode<'_, P> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("QuadtreeNode");
        fields
            .field("index", &self.index)
            .field("cube", &self.cube())
            .finish()
    }
}

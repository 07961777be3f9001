//! The contour tree of one terrain.

mod flood;
mod forest;
mod locate;
mod merge;
mod paths;
mod prune;
mod union_find;

pub(crate) use flood::count_flooded;
pub use prune::Skeleton;

use self::forest::JumpForest;
use self::paths::{MonotonePaths, with_outlet_room};
use crate::mesh::{Links, with_links};
use crate::terrain::valid_heights;
use crate::{Mesh, Result, VertexKind};

/// A pit, a pass or a peak.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct TreeNode {
    /// Its number in the mesh.
    pub vertex: usize,
    /// Its height.
    pub height: f64,
    /// Which of the three it is.
    pub kind: VertexKind,
}

/// A contour, from the vertex where it begins to the one where it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct TreeEdge {
    /// The higher vertex.
    pub upper: usize,
    /// The lower, unless the contour runs off the terrain, over its edge or into a hole. A pass may
    /// have two such edges, one for each way out.
    pub lower: Option<usize>,
}

/// How the contours of one terrain appear, join, split and vanish as the level rises.
///
/// Each point of the tree is one contour, and its nodes are the critical vertices. A pass may have any
/// number of edges. Of two equal heights, the later vertex's is the higher. Each island has a tree of its
/// own.
///
/// With n vertices, of which t are critical, it takes O(n + t log t) time to build, and keeps 16 bytes a
/// vertex and 24 a node. On pure noise, t is 0.6 n.
///
/// ```
/// use contour_tree::{ContourTree, Mesh, VertexKind};
///
/// // Two hills, with a pass at 3 between them.
/// let heights = vec![
///     0.0, 0.1, 0.2, 0.3, 0.4,
///     0.5, 7.0, 3.0, 5.0, 0.6,
///     0.7, 0.8, 0.9, 1.0, 1.1,
/// ];
/// let mesh = Mesh::raster([5, 3], [0.0, 2.0], [1.0, 1.0], |_| true)?;
/// let tree = ContourTree::new(&mesh, heights)?;
///
/// let kinds: Vec<_> = tree.pruned(1.0)?.nodes().iter().map(|node| node.kind).collect();
/// assert_eq!(kinds, [VertexKind::Saddle, VertexKind::Maximum, VertexKind::Maximum]);
/// assert_eq!(tree.distance([1.0, 1.0], [3.0, 1.0])?, Some(7.0 - 3.0));
/// # Ok::<(), contour_tree::TerrainError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ContourTree {
    mesh: Mesh,
    paths: MonotonePaths,
    forest: JumpForest,
}

impl ContourTree {
    /// Takes a height for each vertex. Those of cells with no data are ignored.
    ///
    /// # Errors
    ///
    /// If there are too few or too many, or one is not a valid number.
    pub fn new(mesh: &Mesh, heights: Vec<f64>) -> Result<Self> {
        Ok(Self::build(mesh, valid_heights(mesh, heights)?))
    }

    /// The tree of heights that were drawn.
    pub(crate) fn of_world(mesh: &Mesh, heights: &[f64]) -> Self {
        let heights = with_links!(mesh, links => with_outlet_room(links, heights));
        Self::build(mesh, heights)
    }

    fn build(mesh: &Mesh, heights: Vec<f64>) -> Self {
        let (paths, runs) = with_links!(mesh, links => MonotonePaths::trace(links, heights));
        let forest = JumpForest::new(&merge::parents(paths.vertices.len() as u32, runs));
        Self {
            mesh: mesh.clone(),
            paths,
            forest,
        }
    }

    /// The pits, passes and peaks, from the lowest up.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = TreeNode> + '_ {
        (self.paths.outlets..self.paths.vertices.len() as u32).map(|node| self.node(node))
    }

    /// The edges, in no order. There is one for each node, and one more for each hole.
    pub fn edges(&self) -> impl Iterator<Item = TreeEdge> + '_ {
        self.edge_ends().map(|ends| self.edge(ends))
    }

    fn edge_ends(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..self.paths.vertices.len() as u32).filter_map(|node| self.ends(node))
    }

    /// The memory that it takes, without the mesh.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + self.paths.bytes() + self.forest.bytes()
    }

    fn node(&self, node: u32) -> TreeNode {
        let vertex = self.paths.vertices[node as usize];
        let kind = |link: &[u32]| VertexKind::of_ring(self.paths.ring(vertex, link));
        TreeNode {
            vertex: vertex as usize,
            height: self.paths.height(node),
            kind: with_links!(self.mesh, links => kind(links.link(vertex).as_ref())),
        }
    }

    /// The lower and the higher node of the edge from one to its parent.
    #[inline]
    fn ends(&self, node: u32) -> Option<[u32; 2]> {
        (self.forest.parent(node)).map(|parent| [node.min(parent), node.max(parent)])
    }

    #[inline]
    fn edge(&self, [lower, upper]: [u32; 2]) -> TreeEdge {
        let vertex = |node: u32| self.paths.vertices[node as usize] as usize;
        TreeEdge {
            upper: vertex(upper),
            lower: (lower >= self.paths.outlets).then(|| vertex(lower)),
        }
    }
}

//! A union-find structure of nodes, with a label on each set.
//!
//! Paths are halved, which alone takes O(log n) amortised time. In a sweep the elder of two sets is nearly
//! always the larger, so its root is kept, and no sizes are.

/// For each node its parent, and at a root the label. At first each is its own.
#[derive(Debug)]
pub(super) struct UnionFind(Vec<[u32; 2]>);

impl UnionFind {
    pub(super) fn new(count: usize) -> Self {
        Self((0..count as u32).map(|node| [node; 2]).collect())
    }

    #[inline]
    pub(super) fn root(&mut self, mut node: u32) -> u32 {
        loop {
            let parent = self.0[node as usize][0];
            let grandparent = self.0[parent as usize][0];
            if parent == grandparent {
                return parent;
            }
            self.0[node as usize][0] = grandparent;
            node = grandparent;
        }
    }

    /// Joins the sets of two roots, and returns the elder, which is the root of both.
    #[inline]
    pub(super) fn join(&mut self, a: u32, b: u32, is_a_elder: bool) -> u32 {
        let (elder, younger) = if is_a_elder { (a, b) } else { (b, a) };
        self.0[younger as usize][0] = elder;
        elder
    }

    #[inline]
    pub(super) fn label(&self, root: u32) -> u32 {
        self.0[root as usize][1]
    }

    #[inline]
    pub(super) fn set_label(&mut self, root: u32, label: u32) {
        self.0[root as usize][1] = label;
    }
}

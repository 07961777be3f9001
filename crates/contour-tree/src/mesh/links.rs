//! The links of the vertices, whichever way a mesh is stored.

use std::ops::Range;

/// The adjacency of a mesh. Work that visits every vertex is compiled once for each, by `with_links!`.
pub(crate) trait Links: Sync {
    /// The number of vertices, with the cells that have no data. The first outlet has this number.
    fn len(&self) -> u32;

    fn outlets(&self) -> u32;

    /// Whether a number below [`len`](Self::len) is a vertex, and not a cell with no data.
    fn has(&self, vertex: u32) -> bool;

    /// The neighbours of a vertex, in order round it. One outlet may come several times.
    fn link(&self, vertex: u32) -> impl AsRef<[u32]>;

    /// Passes on each vertex of a range, in order, with its link.
    #[inline(always)]
    fn for_each_link(&self, range: Range<u32>, mut visit: impl FnMut(u32, &[u32])) {
        for vertex in range.filter(|&vertex| self.has(vertex)) {
            visit(vertex, self.link(vertex).as_ref());
        }
    }
}

/// For each vertex, the first one of its island.
pub(super) fn islands(links: &impl Links) -> Vec<u32> {
    let (mut firsts, mut pending) = (vec![u32::MAX; links.len() as usize], Vec::new());
    for first in 0..links.len() {
        if firsts[first as usize] == u32::MAX && links.has(first) {
            firsts[first as usize] = first;
            pending.push(first);
        }
        while let Some(vertex) = pending.pop() {
            for &next in links.link(vertex).as_ref() {
                if firsts.get(next as usize) == Some(&u32::MAX) {
                    firsts[next as usize] = first;
                    pending.push(next);
                }
            }
        }
    }
    firsts
}

//! Finding one number in each sorted list on a path down a binary tree, in constant time a list.
//!
//! Each list takes in every fourth entry of its children's, and each entry knows its place in
//! theirs. That is fractional cascading, and adds a third to the space.

use std::ops::Range;

const STRIDE: usize = 4;

/// The x of a list's first entry, which stands for all that is left of the second. No query is past
/// it, so it also ends a scan of the list before.
const HEAD: f64 = f64::INFINITY;

/// Step functions of x, one for each node. The nodes are numbered from 1, in symmetric order.
#[derive(Clone, Debug)]
pub struct FractionalCascade {
    /// The lists end to end, from an empty one that many nodes share, to the root's and a last
    /// head.
    entries: Vec<CascadeEntry>,
    root: u32,
    root_list: Range<usize>,
}

#[derive(Clone, Copy, Debug)]
struct CascadeEntry {
    x: f64,
    /// The node's value from here on.
    value: u32,
    /// In each child's list, the last entry that is not past this one.
    down: [u32; 2],
}

impl CascadeEntry {
    fn head(down: [u32; 2]) -> Self {
        let (x, value) = (HEAD, 0);
        Self { x, value, down }
    }
}

/// A node, and the entry of its list that holds at the x of the search.
#[derive(Clone, Copy, Debug)]
struct CascadeCursor {
    node: u32,
    entry: usize,
}

impl FractionalCascade {
    /// Takes the number of nodes, and for each change the node, the x and the new value. Before its
    /// first change, a node has the value 0.
    pub fn new(nodes: u32, mut changes: Vec<(u32, f64, u32)>) -> Self {
        changes.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let empty = CascadeEntry::head([0; 2]);
        let mut cascade = Self {
            entries: vec![empty],
            root: 1 << nodes.ilog2(),
            root_list: 0..1,
        };
        cascade.root_list = cascade.add(cascade.root, &changes, &mut Vec::new());
        cascade.entries.push(empty);
        cascade.entries.shrink_to_fit();
        cascade
    }

    /// Adds the lists of a subtree, and returns that of its root.
    fn add(&mut self, node: u32, changes: &[(u32, f64, u32)], xs: &mut Vec<f64>) -> Range<usize> {
        if changes.is_empty() {
            return 0..1;
        }
        let (left, rest) = changes.split_at(changes.partition_point(|change| change.0 < node));
        let (mut own, right) = rest.split_at(rest.partition_point(|change| change.0 == node));
        let children = [(false, left), (true, right)]
            .map(|(side, changes)| self.add(child(node, side), changes, xs));
        xs.clear();
        xs.extend(own.iter().map(|change| change.1));
        for list in &children {
            let sampled = list.clone().step_by(STRIDE).skip(1);
            xs.extend(sampled.map(|entry| self.entries[entry].x));
        }
        xs.sort_by(f64::total_cmp);
        xs.dedup();
        let first = self.entries.len();
        let mut entry = CascadeEntry::head(children.map(|list| list.start as u32));
        self.entries.push(entry);
        for &x in &*xs {
            if let Some((change, later)) = own.split_first().filter(|(change, _)| change.1 == x) {
                (entry.value, own) = (change.2, later);
            }
            entry.down = entry.down.map(|below| self.scan(below as usize, x) as u32);
            self.entries.push(CascadeEntry { x, ..entry });
        }
        first..self.entries.len()
    }

    /// Starts a search at the root.
    #[inline]
    fn start(&self, x: f64, steps: &mut usize) -> CascadeCursor {
        let list = &self.entries[self.root_list.clone()];
        *steps += list.len().ilog2() as usize;
        CascadeCursor {
            node: self.root,
            entry: self.root_list.start + list[1..].partition_point(|entry| entry.x <= x),
        }
    }

    /// Moves to the left child or the right one.
    #[inline]
    fn descend(
        &self,
        from: CascadeCursor,
        right: bool,
        x: f64,
        steps: &mut usize,
    ) -> CascadeCursor {
        let below = self.entries[from.entry].down[usize::from(right)] as usize;
        let entry = self.scan(below, x);
        *steps += 1 + entry - below;
        let node = child(from.node, right);
        CascadeCursor { node, entry }
    }

    #[inline]
    fn value(&self, cursor: &CascadeCursor) -> u32 {
        self.entries[cursor.entry].value
    }

    /// The first node that a [`bisect`](Self::bisect) tries between two ranks, given in order.
    #[inline]
    pub fn node_between([below, above]: [u32; 2]) -> u32 {
        let bit = (below ^ above).ilog2();
        above >> bit << bit
    }

    /// Finds a rank from 0 to `last`, where node r stands between the ranks r - 1 and r. For a
    /// node's value at `x`, `test` gives two ranks with none between them there, and whether the
    /// one that is sought is at least the second.
    #[inline]
    pub fn bisect(
        &self,
        x: f64,
        last: u32,
        steps: &mut usize,
        mut test: impl FnMut(u32) -> ([u32; 2], bool),
    ) -> u32 {
        let (mut low, mut high, mut cursor) = (0, last, self.start(x, steps));
        while low < high {
            if low < cursor.node && cursor.node <= high {
                match test(self.value(&cursor)) {
                    ([_, above], true) => low = above,
                    ([below, _], false) => high = below,
                }
            }
            cursor = self.descend(cursor, cursor.node <= low, x, steps);
        }
        low
    }

    /// Passes on the value of every node at `x`, but for those that are 0. With s nodes and n
    /// changes that takes O(log n + s) time.
    #[inline]
    pub fn for_each_value(&self, x: f64, visit: &mut impl FnMut(u32)) {
        self.visit_subtree(self.start(x, &mut 0), x, visit);
    }

    fn visit_subtree(&self, cursor: CascadeCursor, x: f64, visit: &mut impl FnMut(u32)) {
        if self.value(&cursor) != 0 {
            visit(self.value(&cursor));
        }
        // The odd nodes are the leaves, and entry 0 is the list of a subtree that never changes.
        if cursor.node.is_multiple_of(2) && cursor.entry != 0 {
            for right in [false, true] {
                self.visit_subtree(self.descend(cursor, right, x, &mut 0), x, visit);
            }
        }
    }

    /// Whether no scan from an entry's place in a child's list can be longer than the stride.
    pub(super) fn is_consistent(&self) -> bool {
        self.entries.windows(2).all(|pair| {
            let is_near = |below: u32| {
                self.scan(below as usize, pair[1].x.next_down()) < below as usize + STRIDE
            };
            (pair[0].x == HEAD || pair[0].x < pair[1].x) && pair[0].down.into_iter().all(is_near)
        })
    }

    /// The size on the heap.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
    }

    #[inline]
    fn scan(&self, from: usize, x: f64) -> usize {
        let later = self.entries[from + 1..].iter();
        from + later.take_while(|entry| entry.x <= x).count()
    }
}

/// A leaf is its own child.
#[inline]
fn child(node: u32, right: bool) -> u32 {
    let half = (node & node.wrapping_neg()) / 2;
    if right { node + half } else { node - half }
}

//! The levels of a range tree on points that are known only by their ranks.
//!
//! A point's *column* is its rank in x, and its *row* its rank in y. A node on level l is 2^l
//! neighbouring columns, and lists their rows in order. One bit a point says which child it goes
//! to, and counting those bits carries a range of rows down a level without a search.

use std::ops::Range;

/// The columns and the rows of a rectangle.
pub type RankRectangle = [Range<usize>; 2];

#[derive(Clone, Debug)]
pub(super) struct RangeLayers {
    /// For each level from the leaves up, the lists of its nodes end to end.
    rows: Vec<Vec<u32>>,
    /// For each level above the leaves, and each 32 points: how many before them go right, and
    /// which of them do.
    rights: Vec<Vec<[u32; 2]>>,
}

/// Part of a node's list.
#[derive(Clone, Debug)]
pub(super) struct CanonicalSubset {
    pub(super) level: usize,
    /// The node's first column, which is also where its list begins.
    pub(super) first: usize,
    pub(super) places: Range<usize>,
}

impl CanonicalSubset {
    #[inline]
    fn new(level: usize, first: usize, places: Range<usize>) -> Self {
        Self {
            level,
            first,
            places,
        }
    }
}

impl RangeLayers {
    /// Takes the column of each row.
    pub(super) fn new(columns: &[u32]) -> Self {
        let point = |(&column, row): (&u32, u32)| [column, row];
        let mut points: Vec<[u32; 2]> = columns.iter().zip(0..).map(point).collect();
        let (mut rows, mut rights, mut right) = (Vec::new(), Vec::new(), Vec::new());
        for level in (0..=Self::height(columns.len())).rev() {
            rows.push(points.iter().map(|point| point[1]).collect());
            let Some(bit) = level.checked_sub(1) else {
                break;
            };
            let mut before = 0;
            let count = |word: &[[u32; 2]]| {
                let append = |bits: u32, point: &[u32; 2]| bits << 1 | point[0] >> bit & 1;
                let bits = word.iter().rfold(0, append);
                before += bits.count_ones();
                [before - bits.count_ones(), bits]
            };
            rights.push(points.chunks(32).chain([&[][..]]).map(count).collect());
            right.resize((1 << bit) + 1, [0; 2]);
            for node in points.chunks_mut(1 << level) {
                let (mut lefts, mut rights) = (0, 0);
                for place in 0..node.len() {
                    let point = node[place];
                    let goes_right = (point[0] >> bit & 1) as usize;
                    (node[lefts], right[rights]) = (point, point);
                    (lefts, rights) = (lefts + 1 - goes_right, rights + goes_right);
                }
                node[lefts..].copy_from_slice(&right[..rights]);
            }
        }
        rows.reverse();
        rights.reverse();
        Self { rows, rights }
    }

    /// The level of the root.
    pub(super) fn height(points: usize) -> usize {
        points.next_power_of_two().ilog2() as usize
    }

    pub(super) fn levels(&self) -> &[Vec<u32>] {
        &self.rows
    }

    /// The part of the root that has these rows.
    #[inline]
    pub(super) fn root(&self, rows: Range<usize>) -> CanonicalSubset {
        CanonicalSubset::new(self.rights.len(), 0, rows)
    }

    /// The same points, in the left child and in the right one.
    #[inline]
    pub(super) fn children(&self, subset: &CanonicalSubset) -> [CanonicalSubset; 2] {
        let (level, first) = (subset.level - 1, subset.first);
        // Each node before this one is full, and sends half its points right.
        let [start, end] = [subset.places.start, subset.places.end].map(|place| {
            let [before, bits] = self.rights[level][place / 32];
            (before + (bits & !(u32::MAX << (place % 32))).count_ones()) as usize - first / 2
        });
        let middle = first + (1 << level);
        let lefts = subset.places.start - start..subset.places.end - end;
        let left = CanonicalSubset::new(level, first, lefts);
        let right = CanonicalSubset::new(level, middle, middle + start..middle + end);
        [left, right]
    }

    /// Passes `visit` the O(log n) canonical subsets that make up a window, from the left or from
    /// the right, until it finds something. None is empty.
    pub(super) fn find<T>(
        &self,
        [columns, rows]: &RankRectangle,
        from_right: bool,
        steps: &mut usize,
        mut visit: impl FnMut(CanonicalSubset, &mut usize) -> Option<T>,
    ) -> Option<T> {
        let root = self.root(rows.clone());
        self.find_in(root, columns, from_right, steps, &mut visit)
    }

    fn find_in<T>(
        &self,
        subset: CanonicalSubset,
        columns: &Range<usize>,
        from_right: bool,
        steps: &mut usize,
        visit: &mut impl FnMut(CanonicalSubset, &mut usize) -> Option<T>,
    ) -> Option<T> {
        let end = self.rows[0].len().min(subset.first + (1 << subset.level));
        if subset.places.is_empty() || columns.start.max(subset.first) >= columns.end.min(end) {
            return None;
        }
        *steps += 1;
        if columns.start <= subset.first && end <= columns.end {
            return visit(subset, steps);
        }
        let mut children = self.children(&subset);
        children.rotate_left(usize::from(from_right));
        (children.into_iter())
            .find_map(|child| self.find_in(child, columns, from_right, steps, visit))
    }

    /// Whether each node lists the rows of its columns in order, and its bits lead to its children.
    pub(super) fn is_consistent(&self, columns: &[u32]) -> bool {
        self.rows.iter().enumerate().all(|(level, rows)| {
            (0..rows.len()).all(|place| {
                let (first, row) = (place >> level << level, rows[place]);
                let below = |child: CanonicalSubset| {
                    child.places.map(move |place| self.rows[child.level][place])
                };
                let alone = CanonicalSubset::new(level, first, place..place + 1);
                columns[row as usize] as usize >> level == place >> level
                    && (place == first || rows[place - 1] < row)
                    && (level == 0 || self.children(&alone).into_iter().flat_map(below).eq([row]))
            })
        })
    }
}

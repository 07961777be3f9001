//! The patches over a point, as O(log² n) canonical subsets.
//!
//! A segment tree on x holds a segment tree on y at each node. The patches at a node of the second
//! cover all of its rectangle, so there they are whole planes, and have [`SampleHierarchy`].

use std::ops::Range;

use geom_core::internal::{Lifting, SampleHierarchy};

use super::patches::{AxisProfiles, EVERYWHERE, Interval, PlanePatch, patches};

/// So few patches are quicker to scan than to index.
const FEW: usize = 192;

#[derive(Clone, Debug)]
pub(super) struct StabbingTree {
    patches: Vec<PlanePatch>,
    /// Children come before their parents, so the last is the root.
    nodes: Vec<StabbingNode>,
    /// The patches of the nodes that are scanned.
    scanned: Vec<u32>,
    pub(super) sets: Vec<SampleHierarchy>,
}

#[derive(Clone, Debug)]
enum StabbingNode {
    Scan(Range<usize>),
    Set(usize),
    Split {
        axis: usize,
        cut: f64,
        /// For the patches that span this node's interval.
        spanning: usize,
        /// For the rest: before the cut, and from it on.
        halves: [usize; 2],
    },
}

/// Part of what is over a point.
pub(super) enum Stabbed<'a> {
    PlanePatch(&'a PlanePatch),
    Set(usize),
}

impl StabbingTree {
    /// Takes the profile of the object in each slot.
    pub(super) fn new(profiles: &[AxisProfiles]) -> Self {
        let all = (0..)
            .zip(profiles)
            .flat_map(|(slot, own)| patches(own, slot));
        let mut tree = Self {
            patches: all.collect(),
            nodes: Vec::new(),
            scanned: Vec::new(),
            sets: Vec::new(),
        };
        tree.patches.shrink_to_fit();
        tree.add((0..tree.patches.len() as u32).collect(), 0, EVERYWHERE);
        tree.scanned.shrink_to_fit();
        tree
    }

    /// The number of patches, and about how many bytes the tree will take.
    ///
    /// A linear piece is stored at about one node for each level of the tree below it, or half as
    /// many if it has only one end. A patch is stored at the product of those of its two pieces.
    pub(super) fn estimate(profiles: &[AxisProfiles]) -> (f64, f64) {
        let patches = |[x, y]: &AxisProfiles| x.len() as f64 * y.len() as f64;
        let count: f64 = profiles.iter().map(patches).sum();
        let copies = [0, 1].map(|axis| {
            let pieces = profiles.iter().flat_map(|profile| &profile[axis][1..]);
            let mut knots: Vec<f64> = pieces.map(|piece| piece.side[0]).collect();
            knots.sort_unstable_by(f64::total_cmp);
            // The trees on y hold only the patches of one node on x.
            let leaves = count / FEW as f64 / [1.0, 8.0][axis];
            let nodes = |[from, to]: Interval| {
                let within = knots.partition_point(|&knot| knot < to)
                    - knots.partition_point(|&knot| knot <= from);
                let is_bounded = from.is_finite() && to.is_finite();
                let ends = if is_bounded { 1.0 } else { 0.5 };
                1.0 + ends * (1.0 + leaves * within as f64 / knots.len() as f64).log2()
            };
            let of_object =
                |profile: &AxisProfiles| profile[axis].iter().map(|piece| nodes(piece.side)).sum();
            profiles.iter().map(of_object).collect::<Vec<f64>>()
        });
        let entries: f64 = copies[0].iter().zip(&copies[1]).map(|(x, y)| x * y).sum();
        // Most entries are in small subsets, as mere numbers. The share of the rest was measured.
        let typical = profiles.len() / 8 + 1;
        let indexed = (1.0 - 6.0 / (typical as f64).log2().max(6.0))
            * SampleHierarchy::bytes_for(typical)
            / typical as f64;
        let bytes = count * size_of::<PlanePatch>() as f64 + entries * (4.0 + 0.25 * indexed);
        (count, bytes)
    }

    /// Adds the subtree for some patches that meet an interval. They span the axes before this one.
    fn add(&mut self, members: Vec<u32>, axis: usize, [from, to]: Interval) -> usize {
        let node = if members.len() < FEW {
            self.scanned.extend(&members);
            StabbingNode::Scan(self.scanned.len() - members.len()..self.scanned.len())
        } else if axis == 2 {
            let lifted = members.iter().map(|&member| &self.patches[member as usize]);
            let planes = lifted.map(|patch| (patch.plane, patch.slot)).collect();
            self.sets.push(SampleHierarchy::new(Lifting::Flat, planes));
            StabbingNode::Set(self.sets.len() - 1)
        } else {
            let side = |member: u32| self.patches[member as usize].sides[axis];
            let ends = members.iter().flat_map(|&member| side(member));
            let Some(cut) = median(ends.filter(|&at| from < at && at < to).collect()) else {
                return self.add(members, axis + 1, EVERYWHERE);
            };
            let spans = |member: &u32| side(*member)[0] <= from && to <= side(*member)[1];
            let (spanning, mut after): (Vec<u32>, Vec<u32>) = members.into_iter().partition(spans);
            let starts_before = |&member: &u32| side(member)[0] < cut;
            let before = after.iter().copied().filter(starts_before).collect();
            after.retain(|&member| side(member)[1] > cut);
            StabbingNode::Split {
                axis,
                cut,
                spanning: self.add(spanning, axis + 1, EVERYWHERE),
                halves: [
                    self.add(before, axis, [from, cut]),
                    self.add(after, axis, [cut, to]),
                ],
            }
        };
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Passes on each patch over a point once, alone or in a set, and returns the steps taken.
    pub(super) fn over(&self, point: [f64; 2], visit: &mut impl FnMut(Stabbed<'_>)) -> usize {
        self.descend(self.nodes.len() - 1, point, visit)
    }

    fn descend(&self, node: usize, point: [f64; 2], visit: &mut impl FnMut(Stabbed<'_>)) -> usize {
        match self.nodes[node] {
            StabbingNode::Scan(ref places) => {
                let is_over = |patch: &&PlanePatch| {
                    (patch.sides.iter().zip(point)).all(|(&[from, to], at)| from <= at && at < to)
                };
                let members = self.scanned[places.clone()].iter();
                let patches = members.map(|&member| &self.patches[member as usize]);
                patches
                    .filter(is_over)
                    .for_each(|patch| visit(Stabbed::PlanePatch(patch)));
                places.len()
            }
            StabbingNode::Set(set) => {
                visit(Stabbed::Set(set));
                1
            }
            StabbingNode::Split {
                axis,
                cut,
                spanning,
                halves,
            } => {
                let half = halves[usize::from(point[axis] >= cut)];
                1 + self.descend(half, point, visit) + self.descend(spanning, point, visit)
            }
        }
    }
}

/// The median, or the upper of two.
pub(crate) fn median(mut numbers: Vec<f64>) -> Option<f64> {
    let middle = numbers.len() / 2;
    (!numbers.is_empty()).then(|| *numbers.select_nth_unstable_by(middle, f64::total_cmp).1)
}

//! The method of Wang and Zhang, "The L1 Top-k Nearest Neighbor Searching with Uncertain Queries".
//!
//! The lines through a group's members cut the plane into *cells*, in each of which the cost is
//! linear, so that its cheapest point is an extreme one. In each quadrant round the medians the cost
//! only rises outwards. So the cheapest point of all is on a quadrant's *skyline*, where no other
//! point is nearer on both axes. That crosses O(m) cells, and dragging segments finds them. Taking a
//! point out splits its cell in two, and uncovers the skyline of what it alone hid.
//!
//! For the farthest, the quadrants are searched inwards. All of this is done in ranks, so shared
//! coordinates are not special.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use geom_core::internal::{NumberMap, clamp_to_valid, ordered_bits};
use numeric_core::DoubleDouble;
use spatial_index::internal::{RangeHulls, RankPoint, RankRectangle, RemovedPoints};

/// The direction in which a cell is searched is rounded, by 4 epsilons of the total weight. Two
/// points are at most the sum of their costs apart, by that weight. So the point that is found
/// costs at most 8 epsilons more than the best, and this leaves room for rounding the costs.
const SLACK: f64 = 16.0 * f64::EPSILON;

/// The state of a search of the four skylines, with reusable buffers.
#[derive(Clone, Debug, Default)]
pub(crate) struct SkylineSearch {
    strips: [Strips; 2],
    farthest: bool,
    /// The key of each part's best point, and the part's place in `parts`.
    heap: BinaryHeap<Reverse<(i64, usize)>>,
    parts: Vec<CellPart>,
    /// The cells that have had a part.
    opened: NumberMap<()>,
    removed: RemovedPoints,
    /// The nodes visited and the points compared, since the last restart.
    pub(crate) steps: usize,
}

/// The strips between the members' lines, along one axis.
#[derive(Clone, Debug, Default)]
struct Strips {
    /// Each member's coordinate and weight, in order.
    members: Vec<(DoubleDouble, f64)>,
    /// For each strip, and for the end, its first rank.
    cuts: Vec<usize>,
    /// For each strip, the slope of the cost over the total weight.
    slopes: Vec<f64>,
    /// The first rank from which the cost does not fall.
    median: usize,
}

/// Some rows of a cell, and the best point in them.
#[derive(Clone, Debug)]
struct CellPart {
    window: RankRectangle,
    best: RankPoint,
    key: f64,
}

/// One side of the median on one axis, and the way in which it is searched.
#[derive(Clone, Debug)]
struct HalfAxis {
    ranks: Range<usize>,
    backwards: bool,
}

/// The points, and the key of each by its label: its cost, or for the farthest, minus that.
pub(crate) type SkylineInput<'a> = (&'a RangeHulls, &'a dyn Fn(usize) -> f64);

impl SkylineSearch {
    /// Starts again for a group, in O(m log m + m log² n).
    pub(crate) fn restart(
        &mut self,
        input: SkylineInput<'_>,
        members: impl Iterator<Item = ([f64; 2], f64)> + Clone,
        farthest: bool,
    ) {
        let space = &input.0.space;
        for (axis, strips) in self.strips.iter_mut().enumerate() {
            strips.members.clear();
            let along = |(at, weight)| (space.axes().of(at)[axis], weight);
            strips.members.extend(members.clone().map(along));
        }
        self.start(input, farthest);
    }

    fn start(&mut self, input: SkylineInput<'_>, farthest: bool) {
        let space = &input.0.space;
        for (axis, strips) in self.strips.iter_mut().enumerate() {
            strips.cut(space.len(), |line| space.rank(axis, |at| at < line));
        }
        self.heap.clear();
        self.parts.clear();
        self.opened.clear();
        self.removed.clear();
        (self.farthest, self.steps) = (farthest, 0);
        for quadrant in [[false, false], [false, true], [true, false], [true, true]] {
            let sides = self.sides(quadrant);
            self.uncover(input, &sides, sides.clone().map(|side| side.ranks));
        }
    }

    /// Takes out the best point, unless its key is above the limit, and gives its label and key.
    pub(crate) fn pop(&mut self, input: SkylineInput<'_>, limit: f64) -> Option<(usize, f64)> {
        let (space, &Reverse((_, place))) = (&input.0.space, self.heap.peek()?);
        let CellPart { window, best, key } = self.parts[place].clone();
        let ([columns, rows], [column, row]) = (window, best);
        if key - key.abs() * SLACK > limit {
            return None;
        }
        self.heap.pop();
        space.remove(row, &mut self.removed);
        self.add_part(input, [columns.clone(), rows.start..row]);
        self.add_part(input, [columns, row + 1..rows.end]);

        // What it alone hid lies beyond it, and short of its two neighbours on the skyline.
        let sides = self.sides([0, 1].map(|axis| best[axis] >= self.strips[axis].median));
        let hidden = [(0, column), (1, row)].map(|(axis, rank)| {
            let (side, across) = (&sides[axis], 1 - axis);
            let mut window = sides.clone().map(|side| side.ranks);
            window[across] = sides[across].before(&window[across], only(best[across]));
            let beyond = side.after(&side.ranks, only(rank));
            match self.drag(input, &sides, window, axis) {
                Some(neighbour) => side.before(&beyond, only(neighbour[axis])),
                None => beyond,
            }
        });
        self.uncover(input, &sides, hidden);
        Some((space.label(row), key))
    }

    /// Opens each cell that has a point on the skyline of a window, with three drags for each.
    fn uncover(
        &mut self,
        input: SkylineInput<'_>,
        sides: &[HalfAxis; 2],
        [columns, rows]: RankRectangle,
    ) {
        let mut next = self.drag(input, sides, [columns.clone(), rows.clone()], 0);
        while let Some(point) = next {
            let [across, up] = self.cell(point);
            let cell @ [strip, band] = &[self.strips[0].ranks(across), self.strips[1].ranks(up)];
            let number = across * self.strips[1].cuts.len() + up;
            if self.opened.insert(number, ()).is_none() {
                self.add_part(input, cell.clone());
            }
            let lower = [columns.clone(), sides[1].before(&rows, band.clone())];
            next = self.drag(input, sides, lower, 0);
            if !next.is_some_and(|[column, _]| strip.contains(&column)) {
                // The skyline leaves this strip from its lowest point.
                let here = strip.start.max(columns.start)..strip.end.min(columns.end);
                let lowest = self.drag(input, sides, [here, rows.clone()], 1);
                let [_, lowest] = lowest.unwrap_or(point);
                let rest = [
                    sides[0].after(&columns, strip.clone()),
                    sides[1].before(&rows, only(lowest)),
                ];
                next = self.drag(input, sides, rest, 0);
            }
        }
    }

    fn add_part(&mut self, (hulls, key): SkylineInput<'_>, window: RankRectangle) {
        let cell = self.cell([window[0].start, window[1].start]);
        let sign = if self.farthest { 1.0 } else { -1.0 };
        let slopes = [0, 1].map(|axis| sign * self.strips[axis].slopes[cell[axis]]);
        let direction = hulls.space.axes().gradient(slopes).map(clamp_to_valid);
        if let Some(best) = hulls.extreme(&window, direction, &mut self.steps) {
            let key = key(hulls.space.label(best[1]));
            self.heap
                .push(Reverse((ordered_bits(key), self.parts.len())));
            self.parts.push(CellPart { window, best, key });
        }
    }

    /// The first point of a window along an axis.
    fn drag(
        &mut self,
        (hulls, _): SkylineInput<'_>,
        sides: &[HalfAxis; 2],
        window: RankRectangle,
        axis: usize,
    ) -> Option<RankPoint> {
        let backwards = sides[axis].backwards;
        (hulls.space).drag(&window, axis, backwards, &self.removed, &mut self.steps)
    }

    /// The strips that hold a column and a row.
    fn cell(&self, point: RankPoint) -> [usize; 2] {
        [0, 1].map(|axis| {
            let cuts = &self.strips[axis].cuts;
            cuts[1..cuts.len() - 1].partition_point(|&cut| cut <= point[axis])
        })
    }

    /// The quadrant that is above the median or below it, on each axis.
    fn sides(&self, above: [bool; 2]) -> [HalfAxis; 2] {
        [0, 1].map(|axis| {
            let Strips { cuts, median, .. } = &self.strips[axis];
            let end = cuts[cuts.len() - 1];
            HalfAxis {
                ranks: if above[axis] {
                    *median..end
                } else {
                    0..*median
                },
                backwards: above[axis] == self.farthest,
            }
        })
    }
}

impl Strips {
    /// Cuts `count` ranks at the members, given the number of ranks before any line.
    fn cut(&mut self, count: usize, rank: impl Fn(DoubleDouble) -> usize) {
        self.members.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let total: DoubleDouble = self.members.iter().map(|member| member.1).sum();
        let mut slope = -total;
        self.cuts.clear();
        self.slopes.clear();
        self.cuts.push(0);
        self.slopes.push(-1.0);
        for &(line, weight) in &self.members {
            slope = slope + 2.0 * weight;
            self.cuts.push(rank(line));
            self.slopes.push(slope.value() / total.value());
        }
        self.cuts.push(count);
        self.median = self.cuts[self.slopes.partition_point(|&slope| slope < 0.0)];
    }

    fn ranks(&self, strip: usize) -> Range<usize> {
        self.cuts[strip]..self.cuts[strip + 1]
    }
}

impl HalfAxis {
    /// Those of some ranks that the search meets before a mark.
    fn before(&self, ranks: &Range<usize>, mark: Range<usize>) -> Range<usize> {
        part(ranks, mark, self.backwards)
    }

    /// Those that it meets after the mark.
    fn after(&self, ranks: &Range<usize>, mark: Range<usize>) -> Range<usize> {
        part(ranks, mark, !self.backwards)
    }
}

/// Those of some ranks that are above a mark, or below it.
fn part(ranks: &Range<usize>, mark: Range<usize>, above: bool) -> Range<usize> {
    match above {
        true => mark.end.clamp(ranks.start, ranks.end)..ranks.end,
        false => ranks.start..mark.start.clamp(ranks.start, ranks.end),
    }
}

fn only(rank: usize) -> Range<usize> {
    rank..rank + 1
}

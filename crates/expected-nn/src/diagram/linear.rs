//! Exact diagrams of any order, where the boundaries are straight.
//!
//! The window is halved until the few objects that matter in a rectangle are all planes there. From
//! Zhang, "Geometric Computing over Uncertain Data", section 2.4.1, which cuts along all the knots.

use geom_core::internal::{Tiling, convex, xy};
use geom_core::{Canvas, Diagram, DiagramError};
use spatial_index::internal::Axes;

use super::costs::{SeparableCost, Sides, TIE};
use super::k_level::k_lowest_regions;
use crate::planes::median;

/// A rectangle with no more objects than it needs and this many is not halved.
const SPARE: usize = 6;

/// An object and its cost. Lists of them are in input order, which settles ties.
pub(super) type ObjectCost<'a> = (usize, &'a SeparableCost);

struct LinearTiler<'a> {
    canvas: &'a Canvas,
    axes: Axes,
    /// What turning the sites to the diagonals may have moved a cost by.
    noise: f64,
    tiling: Tiling,
    /// The objects that are among the best throughout the present rectangle.
    sure: Vec<usize>,
}

/// The regions with one set of k best. The costs are along the given axes.
pub(super) fn draw(
    canvas: &Canvas,
    axes: Axes,
    candidates: Vec<ObjectCost<'_>>,
    k: usize,
) -> Result<Diagram, DiagramError> {
    let corners = convex::rectangle(canvas.corners());
    let along = |axis: usize| {
        corners
            .iter()
            .map(move |at| axes.of([at.x, at.y])[axis].value())
    };
    let is_turned = axes == Axes::Diagonal;
    let spare = if is_turned { 2.0 * canvas.grid() } else { 0.0 };
    let least = |axis: usize| along(axis).fold(f64::MAX, f64::min) - spare;
    let greatest = |axis: usize| along(axis).fold(f64::MIN, f64::max) + spare;
    let sides = [0, 1].map(|axis| [least(axis), greatest(axis)]);
    let size = sides
        .iter()
        .flatten()
        .fold(0.0, |size, at| at.abs().max(size));
    let noise = if is_turned { 0.25 * TIE * size } else { 0.0 };
    let mut tiler = LinearTiler {
        canvas,
        axes,
        noise,
        tiling: Tiling::new(canvas),
        sure: Vec::new(),
    };
    let (sure, undecided) = tiler.classify(&sides, &candidates, k);
    tiler.fill(&sides, sure, &undecided, k, SPARE)?;
    tiler.tiling.finish(0.0)
}

impl LinearTiler<'_> {
    /// Tiles a rectangle, in which k are wanted of the `sure` and the `undecided`.
    fn fill(
        &mut self,
        sides: &Sides,
        sure: Vec<usize>,
        undecided: &[ObjectCost<'_>],
        k: usize,
        spare: usize,
    ) -> Result<(), DiagramError> {
        self.canvas.check(3.0 * self.tiling.bytes() as f64)?;
        let (before, k) = (self.sure.len(), k - sure.len());
        self.sure.extend(sure);
        match self.cut(sides, undecided, k + spare) {
            None => self.tile(sides, undecided, k),
            Some((axis, cut)) => {
                let mut halves = [*sides; 2];
                (halves[0][axis][1], halves[1][axis][0]) = (cut, cut);
                let classified = halves.map(|half| self.classify(&half, undecided, k));
                // Where thin cells run through both halves, halving only makes more work.
                let most_kept = |rest: &[ObjectCost<'_>]| 10 * rest.len() >= 9 * undecided.len();
                let is_futile = classified.iter().all(|(_, rest)| most_kept(rest));
                let spare = spare.saturating_add(if is_futile { spare / 2 } else { 0 });
                for (half, (sure, rest)) in halves.iter().zip(classified) {
                    if self.meets_window(half) {
                        self.fill(half, sure, &rest, k, spare)?;
                    }
                }
            }
        }
        self.sure.truncate(before);
        Ok(())
    }

    /// The objects that are among the k best throughout a rectangle, and those that may be somewhere.
    fn classify<'a>(
        &self,
        sides: &Sides,
        candidates: &[ObjectCost<'a>],
        k: usize,
    ) -> (Vec<usize>, Vec<ObjectCost<'a>>) {
        let middle = sides.map(|[from, to]| from.midpoint(to));
        let rank = |&candidate: &ObjectCost<'a>| (candidate.1.tangent(middle).height, candidate);
        let mut ranked: Vec<_> = candidates.iter().map(rank).collect();
        if k < ranked.len() {
            ranked.select_nth_unstable_by(k, |a, b| a.0.total_cmp(&b.0).then(a.1.0.cmp(&b.1.0)));
        }
        let (best, rest) = ranked.split_at(k.min(ranked.len()));
        let beats = |(_, first): &(f64, ObjectCost<'_>), (_, second): &(f64, ObjectCost<'_>)| {
            let margin = second.1.margin_over(first.1, sides, self.noise);
            margin > 0.0 || (margin == 0.0 && first.0 < second.0)
        };
        let is_rival = |other: &&_| !best.iter().all(|chosen| beats(chosen, other));
        let rivals: Vec<_> = rest.iter().filter(is_rival).collect();
        let mut undecided: Vec<_> = rivals.iter().map(|rival| rival.1).collect();
        let mut sure = Vec::new();
        for chosen in best {
            match rivals.iter().all(|rival| beats(chosen, rival)) {
                true => sure.push(chosen.1.0),
                false => undecided.push(chosen.1),
            }
        }
        undecided.sort_unstable_by_key(|candidate| candidate.0);
        (sure, undecided)
    }

    /// Where to halve a rectangle: at a knot, or with too many objects, in the middle.
    fn cut(
        &self,
        sides: &Sides,
        undecided: &[ObjectCost<'_>],
        most: usize,
    ) -> Option<(usize, f64)> {
        let extents = sides.map(|[from, to]| to - from);
        let longer = usize::from(extents[1] > extents[0]);
        let at_knot = |axis: usize| {
            let knots = undecided.iter().flat_map(|own| own.1.knots(axis, sides));
            Some((axis, median(knots.collect())?))
        };
        let halfway =
            (undecided.len() > most).then(|| (longer, sides[longer][0].midpoint(sides[longer][1])));
        let cut = at_knot(longer).or(halfway).or_else(|| at_knot(1 - longer));
        cut.filter(|_| !self.is_below_resolution(sides))
    }

    fn tile(&mut self, sides: &Sides, undecided: &[ObjectCost<'_>], k: usize) {
        let middle = sides.map(|[from, to]| from.midpoint(to));
        let planes = undecided.iter().map(|own| own.1.tangent(middle)).collect();
        // A rectangle that is below the resolution takes the answer at its middle.
        let reach = if self.is_below_resolution(sides) {
            [0.0; 2]
        } else {
            sides.map(|[from, to]| 0.5 * (to - from))
        };
        let step = self.canvas.grid();
        let corners = [0, 1].map(|end| sides.map(|side| side[end]));
        let (cell, middle, reach) = (convex::rectangle(corners), middle.into(), reach.into());
        for (best, mut ring) in k_lowest_regions(&cell, middle, reach, planes, k, self.noise) {
            let mut list: Vec<usize> = best.iter().map(|&place| undecided[place].0).collect();
            list.extend(&self.sure);
            list.sort_unstable();
            if self.axes == Axes::Diagonal {
                // On the grid, the sides of the rectangles stay exactly diagonal.
                for at in &mut ring {
                    let [u, v] = [at.x, at.y].map(|at| (at / step).round() * step);
                    *at = xy(u + v, u - v);
                }
            }
            let number = self.tiling.lists.number(&list);
            self.tiling.add(number, &ring);
        }
    }

    fn is_below_resolution(&self, sides: &Sides) -> bool {
        let least = 8.0 * self.canvas.grid();
        sides.iter().all(|[from, to]| to - from < least)
    }

    fn meets_window(&self, [u, v]: &Sides) -> bool {
        let [min, max] = self.canvas.corners();
        self.axes == Axes::Upright
            || (u[0] + v[0] <= max[0]
                && u[1] + v[1] >= min[0]
                && u[0] - v[1] <= max[1]
                && u[1] - v[0] >= min[1])
    }
}

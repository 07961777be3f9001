//! Drawing the regions of any question, knowing only its answer at points.
//!
//! Cells are split until each is known to have one answer, or is small beside the things that it
//! depends on and is crossed by boundaries that are straight to the resolution. Only the cells along
//! a curve are split further, and only those round a junction reach the resolution itself.
//!
//! That is a careful search and no proof. A region can be missed if it touches no sample and holds
//! no seed, and the samples are an eighth of the local scale apart at most.

mod chords;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use chords::{AnswerSample, Chords};
use geom_core::internal::{Tiling, Xy, checkpoint, convex, xy};
use geom_core::{Canvas, Diagram, DiagramError};

use crate::parallel::try_parallel_map;

/// The shares of the resolution for a chord's distance from its curve, and for thinning the chords.
/// A kink between two probes can be half as far again, and the rest is for the chord's ends.
const SHARES: [f64; 2] = [0.3, 0.4];

/// What a cell is taken to cost, so that the limit on memory also ends a search that finds noise.
const CELL_BYTES: usize = 100;

/// What is known round a point, besides the answer.
#[derive(Clone, Copy, Debug)]
pub struct LocalAnswer {
    /// A radius within which that answer surely will do.
    pub clearance: f64,
    /// The distance over which the things that decide it change.
    pub scale: f64,
}

/// Puts the answer at a point into an empty list, in order.
pub type Oracle<'a> = Box<dyn FnMut(Xy, &mut Vec<usize>) -> LocalAnswer + 'a>;

/// Where to look.
#[derive(Clone, Copy, Debug)]
pub struct TraceRegion<'a> {
    /// The least and the greatest corner of a part of the window. Elsewhere the answer is empty.
    pub part: [[f64; 2]; 2],
    /// The number of cells to start with, along the longer side.
    pub across: usize,
    /// Points at which a small region is likely.
    pub seeds: &'a [Xy],
    /// Whether only clearances are trusted. The edges are then steps, and no answer is ever guessed.
    pub is_strict: bool,
}

/// The regions of the answers, found on the current rayon pool. Each task makes its own `oracle`.
pub fn trace<'a>(
    canvas: &Canvas,
    region: TraceRegion<'_>,
    oracle: &(dyn Fn() -> Oracle<'a> + Sync),
) -> Result<Diagram, DiagramError> {
    let [min, max] = region.part;
    let longer = (max[0] - min[0]).max(max[1] - min[1]);
    let share = |axis: usize| (max[axis] - min[axis]) / longer;
    let counts = [0, 1].map(|axis| (share(axis) * region.across as f64).ceil().max(1.0) as usize);
    let line = |axis: usize, step: usize| match step == counts[axis] {
        true => max[axis],
        false => min[axis] + (max[axis] - min[axis]) * (step as f64 / counts[axis] as f64),
    };
    let spent = AtomicUsize::new(0);
    let draw_row = |row: usize| {
        let mut tracer = Tracer {
            canvas,
            oracle: oracle(),
            tiling: Tiling::new(canvas),
            list: Vec::new(),
            spent: &spent,
            is_strict: region.is_strict,
        };
        let band = [xy(min[0], line(1, row)), xy(max[0], line(1, row + 1))];
        let seeds = inside(region.seeds, band);
        for column in 0..counts[0] {
            let cell = [0, 1].map(|step| xy(line(0, column + step), line(1, row + step)));
            let corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
                .map(|(x, y)| tracer.sample(xy(cell[x].x, cell[y].y)));
            tracer.draw(corners, &inside(&seeds, cell))?;
        }
        tracer.tiling.compact();
        Ok(tracer.tiling)
    };
    let rows = try_parallel_map::<_, DiagramError>(counts[1], &|| Box::new(&draw_row))?;
    let mut tiling = Tiling::new(canvas);
    if region.part != canvas.corners() {
        let nothing = tiling.lists.number(&[]);
        tiling.add(nothing, &convex::rectangle(canvas.corners()));
        tiling.add(nothing, &convex::rectangle(region.part));
    }
    rows.into_iter().for_each(|row| tiling.append(row));
    let thinning = SHARES[1] * canvas.tolerance();
    tiling.finish(if region.is_strict { 0.0 } else { thinning })
}

struct Tracer<'a, 'b> {
    canvas: &'b Canvas,
    oracle: Oracle<'a>,
    tiling: Tiling,
    list: Vec<usize>,
    spent: &'b AtomicUsize,
    is_strict: bool,
}

impl Tracer<'_, '_> {
    /// Adds the tiles of a cell, given its corners anticlockwise from the least.
    fn draw(&mut self, corners: [AnswerSample; 4], seeds: &[Xy]) -> Result<(), DiagramError> {
        checkpoint();
        let [low, high] = [corners[0].0, corners[2].0];
        let (diagonal, (centre, local)) = ((high - low).length(), self.read((low + high) * 0.5));
        let bytes = CELL_BYTES + 8 * self.list.len();
        let spent = self.spent.fetch_add(bytes, Relaxed);
        self.canvas.check(spent as f64)?;
        let scale = if self.is_strict { 0.0 } else { local.scale };
        // Regions that are smaller than the resolution are still drawn to their own scale.
        let margin = (SHARES[0] * self.canvas.tolerance())
            .min(scale / 64.0)
            .max(16.0 * self.canvas.grid());
        if 2.0 * local.clearance >= diagonal || diagonal <= 2.0 * margin {
            self.tiling.add(centre.1, &corners.map(|corner| corner.0));
            return Ok(());
        }
        let sides = [0, 1, 2, 3]
            .map(|side| self.sample((corners[side].0 + corners[(side + 1) % 4].0) * 0.5));
        let around: [AnswerSample; 8] =
            std::array::from_fn(|place| [corners, sides][place % 2][place / 2]);
        let is_smooth = diagonal <= scale / 3.0;
        if is_smooth && let Some(chords) = self.chords(&around, centre, seeds, margin) {
            for (answer, piece) in &chords.pieces {
                self.tiling.add(*answer, piece);
            }
            return Ok(());
        }
        for quadrant in 0..4 {
            let before = sides[(quadrant + 3) % 4];
            let mut child = [corners[quadrant], sides[quadrant], centre, before];
            child.rotate_right(quadrant);
            self.draw(child, &inside(seeds, [child[0].0, child[2].0]))?;
        }
        Ok(())
    }

    /// The chords of a cell, if they give the right answer at its centre, at its seeds and beside them.
    fn chords(
        &mut self,
        around: &[AnswerSample; 8],
        centre: AnswerSample,
        seeds: &[Xy],
        margin: f64,
    ) -> Option<Chords> {
        let chords = Chords::new(around, margin / 4.0, &mut |point| self.sample(point))?;
        let is_near = |answer: u32, point: Xy| {
            let steps = [(0.0, 0.0), (1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
            let mut around = steps.iter().map(|&(x, y)| point + xy(x, y) * margin);
            around.any(|near| chords.answer(near) == answer)
        };
        let probes: Vec<Xy> = chords.probes(margin).collect();
        let mut probes = inside(&probes, [around[0].0, around[4].0]).into_iter();
        let is_right = is_near(centre.1, centre.0)
            && probes.all(|probe| self.sample(probe).1 == chords.answer(probe))
            && seeds.iter().all(|&seed| is_near(self.sample(seed).1, seed));
        is_right.then_some(chords)
    }

    fn sample(&mut self, point: Xy) -> AnswerSample {
        self.read(point).0
    }

    fn read(&mut self, point: Xy) -> (AnswerSample, LocalAnswer) {
        self.list.clear();
        let local = (self.oracle)(point, &mut self.list);
        let answer = self.tiling.lists.number(&self.list);
        ((point, answer, local.clearance), local)
    }
}

fn inside(points: &[Xy], [low, high]: [Xy; 2]) -> Vec<Xy> {
    let is_inside = |at: &&Xy| low.x <= at.x && at.x <= high.x && low.y <= at.y && at.y <= high.y;
    points.iter().filter(is_inside).copied().collect()
}

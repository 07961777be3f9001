//! The mean of the probabilities over a query's shape.
//!
//! Where the objects are small beside the query, the probabilities jump from one Voronoi cell to
//! the next. So the shape is integrated one coordinate at a time, which finds a jump by bisection,
//! and with a rule that takes in the ends of each panel, so that none hides there. The innermost
//! lines are straight, and a convex cell cannot hide between two nodes that have the same answer.
//!
//! A panel has five even steps. The quartic through them is integrated against the shape's density,
//! and an eighth of their fourth difference is the estimate of the error: about the worst for a
//! jump, and over 20 times too large for a smooth function.

use geom_core::internal::Norm;
use uncertain_models::internal::Parametrisation;

/// Objects with their probabilities. Those that are not listed have none.
pub(super) type SparseProbabilities = Vec<(usize, f64)>;

/// A node counts for one if one object is surely nearest there, and up to 32 if several may be.
/// That is some ten seconds among a few objects.
const MOST_WORK: usize = 30_000_000;

/// Boole's rule, in ninetieths.
const EVEN: [f64; 5] = [7.0, 32.0, 12.0, 32.0, 7.0];

/// The fourth difference, and a small part of the third, since a kink beside a curve can make either
/// vanish but seldom both.
const DIFFERENCES: [[f64; 5]; 2] = [
    [1.0, -4.0, 6.0, -4.0, 1.0],
    [-0.125, 0.25, 0.0, -0.25, 0.125],
];

/// Puts the objects in order, and adds up the probabilities of each.
pub(super) fn merge(probabilities: &mut SparseProbabilities) {
    // Ordering by probability as well makes the sums the same however the terms came.
    probabilities.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    probabilities.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        first.1 += if is_same { later.1 } else { 0.0 };
        is_same
    });
}

pub(super) struct Cubature<'a> {
    parametrisation: Parametrisation<'a>,
    dimensions: usize,
    /// The error allowed along each coordinate.
    tolerance: f64,
    /// The ends of the first panels of each coordinate.
    panels: [Vec<f64>; 3],
    /// The sum of the weights of the first coordinate.
    mass: f64,
    /// The probabilities at a displacement from the centre.
    probabilities: &'a mut dyn FnMut([f64; 3]) -> SparseProbabilities,
    /// Every ray starts there.
    at_centre: Option<SparseProbabilities>,
    work_left: usize,
}

impl<'a> Cubature<'a> {
    pub(super) fn new(
        parametrisation: Parametrisation<'a>,
        dimensions: usize,
        norm: Norm,
        tolerance: f64,
        probabilities: &'a mut dyn FnMut([f64; 3]) -> SparseProbabilities,
    ) -> Self {
        let even = |count: f64| (0..=count as u32).map(move |end| f64::from(end) / count);
        // A cell that only grazes a rim, between rays an angle a apart, has a mass of a^3 / 38.
        let around = (0.75 / libm::cbrt(tolerance)).ceil().max(4.0);
        let mut second: Vec<f64> = even(around).chain(parametrisation.corners()).collect();
        second.sort_unstable_by(f64::total_cmp);
        second.dedup_by(|later, first| *later - *first < tolerance.min(0.01) / 4.0);
        second.pop();
        second.push(1.0);
        // Only Euclidean cells are convex. A line may leave any other and come back.
        let is_convex = dimensions != 1 && norm == Norm::L2;
        let first = even(if is_convex { 2.0 } else { 8.0 }).collect();
        let eighth =
            |end: u32| parametrisation.weights([end - 1, end].map(|end| f64::from(end) / 8.0));
        Self {
            parametrisation,
            dimensions,
            tolerance: 0.75 * tolerance / dimensions as f64,
            panels: [first, second, even((around / 2.0).ceil()).collect()],
            mass: (1..=8).flat_map(eighth).sum(),
            probabilities,
            at_centre: None,
            work_left: MOST_WORK,
        }
    }

    /// The mean, unless it takes too much work.
    pub(super) fn mean(mut self) -> Option<SparseProbabilities> {
        self.over(self.dimensions, [0.0; 3])
    }

    /// The mean over the first `axes` coordinates, with the others as they are in `at`.
    fn over(&mut self, axes: usize, at: [f64; 3]) -> Option<SparseProbabilities> {
        let Some(axis) = axes.checked_sub(1) else {
            let offset = self.parametrisation.offset(at);
            if let Some(known) = self.at_centre.as_ref().filter(|_| offset == [0.0; 3]) {
                return Some(known.clone());
            }
            let mut probabilities = (self.probabilities)(offset);
            merge(&mut probabilities);
            let work = (4 * probabilities.len().saturating_sub(1)).clamp(1, 32);
            self.work_left = self.work_left.checked_sub(work)?;
            if offset == [0.0; 3] {
                self.at_centre = Some(probabilities.clone());
            }
            return Some(probabilities);
        };
        let (mut sum, mut first) = (SparseProbabilities::new(), self.node(axis, at, 0.0)?);
        for end in 1..self.panels[axis].len() {
            let range @ [from, to] = [self.panels[axis][end - 1], self.panels[axis][end]];
            let middle = self.node(axis, at, 0.5 * (from + to))?;
            let last = self.node(axis, at, to)?;
            self.panel((axis, at), range, [&first, &middle, &last], &mut sum)?;
            merge(&mut sum);
            first = last;
        }
        Some(sum)
    }

    fn node(&mut self, axis: usize, mut at: [f64; 3], value: f64) -> Option<SparseProbabilities> {
        at[axis] = value;
        self.over(axis, at)
    }

    /// Adds a panel to the sum, given the probabilities at its ends and its middle. Its share of the
    /// tolerance follows its mass, with a floor, since the error at a jump does so too.
    fn panel(
        &mut self,
        line @ (axis, at): (usize, [f64; 3]),
        range @ [from, to]: [f64; 2],
        [first, middle, last]: [&SparseProbabilities; 3],
        sum: &mut SparseProbabilities,
    ) -> Option<()> {
        let step = |part: f64| from + part * (to - from);
        let early = self.node(axis, at, step(0.25))?;
        let late = self.node(axis, at, step(0.75))?;
        let weights = match axis {
            0 => (self.parametrisation.weights(range)).map(|weight| weight / self.mass),
            _ => EVEN.map(|weight| weight / 90.0 * (to - from)),
        };
        let mass = weights.iter().sum::<f64>();
        let nodes = [first, &early, middle, &late, last];
        let apply = |weights: &[f64; 5], values: [f64; 5]| {
            (0..5).map(|k| weights[k] * values[k]).sum::<f64>()
        };
        let allowed = 8.0 * self.tolerance * (mass + 0.125);
        let is_smooth = |values: [f64; 5]| {
            let is_small = |difference| apply(difference, values).abs() * mass <= allowed;
            DIFFERENCES.iter().all(is_small)
        };
        if aligned(nodes).all(|(_, values)| is_smooth(values)) {
            sum.extend(aligned(nodes).map(|(object, values)| (object, apply(&weights, values))));
            return Some(());
        }
        self.panel(line, [from, step(0.5)], [first, &early, middle], sum)?;
        self.panel(line, [step(0.5), to], [middle, &late, last], sum)
    }
}

/// Each object that is in any of five sorted lists, with its probability in each.
fn aligned(lists: [&SparseProbabilities; 5]) -> impl Iterator<Item = (usize, [f64; 5])> {
    let mut lists = lists.map(Vec::as_slice);
    std::iter::from_fn(move || {
        let firsts = lists.iter().filter_map(|list| Some(list.first()?.0));
        let object = firsts.min()?;
        let take = |list: &mut &[(usize, f64)]| match **list {
            [(first, probability), ..] if first == object => {
                *list = &list[1..];
                probability
            }
            _ => 0.0,
        };
        Some((object, lists.each_mut().map(take)))
    })
}

//! Expected Voronoi diagrams: where each object, or each set of k, has the least expected distance.

mod costs;
mod k_level;
mod linear;
mod power;

use costs::{SeparableCost, TIE};
use geom_core::internal::{
    CheckedMetric, Norm, Tiling, Xy, clamp_to_valid, convex, in_plane, to_point,
};
use geom_core::{Canvas, Diagram, DiagramError, Point};
use spatial_index::Method;
use spatial_index::internal::{Axes, LocalAnswer, Oracle, SupportKind, TraceRegion, trace};
use uncertain_models::internal::{valid_approximation, valid_metric};

use crate::planes::profiles;
use crate::{ExpectedError, ExpectedIndex, ExpectedOptions};

/// About what a straight-edged face takes while it is drawn, apart from its objects.
const FACE_BYTES: f64 = 2000.0;

/// The same for a step of an edge.
const STEP_BYTES: f64 = 200.0;

/// The farthest that a window may reach, over the extent of the objects.
const MOST_REACH: f64 = 1e13;

impl ExpectedIndex<Point<2>> {
    /// The expected Voronoi diagram: for each set of k objects, where they are the k nearest. The
    /// faces tile the window, unless there are no objects. Where objects tie, the earlier wins.
    ///
    /// | objects and metric | edges |
    /// |---|---|
    /// | any under squared L2, and certain points under L2 | exact: the power diagram |
    /// | discrete, under L1 or L-infinity | exact. There can be of the order of n² pieces |
    /// | any other | traced to the canvas's resolution, at about a thousand queries a face |
    /// | any other, with an epsilon | steps, such that each face's objects are surely within 1 + epsilon |
    ///
    /// Tracing is a search, which can miss a piece of a face that is narrow beside its distance from
    /// the objects and holds none of their sites. It runs on the current rayon pool.
    ///
    /// ```
    /// use expected_nn::{Canvas, ExpectedIndex, ExpectedOptions, Metric, Uncertain, UncertainSet};
    ///
    /// let objects = [Uncertain::point([0.0, 0.0])?, Uncertain::disk([4.0, 0.0], 4.0)?];
    /// let index = ExpectedIndex::new(&UncertainSet::from_iter(objects));
    /// let window = Canvas::new([0.0, 0.0], [4.0, 1.0])?;
    /// let cells = index.diagram(&window, &ExpectedOptions::new().metric(Metric::SquaredL2))?;
    /// assert_eq!((cells.faces()[0].area(), cells.faces()[1].area()), (3.0, 1.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an option is outside its range or is not `k`, `metric` or `epsilon`, the window reaches 1e13
    /// times as far as the objects do, or the diagram would take more memory than the canvas allows.
    pub fn diagram(
        &self,
        canvas: &Canvas,
        options: &ExpectedOptions,
    ) -> Result<Diagram, ExpectedError> {
        if options.farthest || options.within.is_some() || options.method != Method::Auto {
            return Err(DiagramError::Unfit("an expected diagram is of the nearest, with no cut-off, and chooses its own method").into());
        }
        let canvas = &canvas.with_alternative("nearest");
        let metric = valid_metric::<Point<2>>(options.metric)?;
        let (approximation_factor, k) = (valid_approximation(options.epsilon, true)?, options.k);
        // No more than k of some duplicates can be among the k best.
        let objects = &self.objects;
        let of_slot = |slot: usize| {
            let members = objects.members(slot, None).take(k.saturating_add(1));
            members.map(move |object| [object, slot])
        };
        let mut candidates: Vec<[usize; 2]> = objects.slots().flat_map(of_slot).collect();
        candidates.sort_unstable();
        if k == 0 || k >= candidates.len() {
            let all = candidates.iter().take(k).map(|&[object, _]| object);
            return Ok(whole(canvas, all.collect())?);
        }
        canvas
            .check(self.faces_in(canvas, k, candidates.len()) * (FACE_BYTES + 24.0 * k as f64))?;
        let is_power = metric.squared
            || (metric == CheckedMetric::PLAIN && self.objects.support == SupportKind::Point);
        if !is_power || k > 1 {
            self.refuse_distant(canvas)?;
        }
        let (axes, costs): (_, Vec<SeparableCost>) = if is_power && k == 1 {
            let paraboloid =
                |[object, slot]: [usize; 2]| (object, self.centroid(slot), objects.variance(slot));
            let paraboloids = candidates.into_iter().map(paraboloid).collect();
            return Ok(power::draw(canvas, paraboloids)?);
        } else if is_power {
            let cost =
                |slot| SeparableCost::Paraboloid(self.centroid(slot), objects.variance(slot));
            (Axes::Upright, objects.slots().map(cost).collect())
        } else if metric.norm.is_square() && objects.support <= SupportKind::Sites {
            let axes = Axes::for_norm(metric.norm);
            let profiles = profiles(objects, axes, false).into_iter();
            (axes, profiles.map(SeparableCost::PiecewiseLinear).collect())
        } else {
            return self.traced(canvas, options, metric.norm, approximation_factor);
        };
        let candidates = (candidates.iter()).map(|&[object, slot]| (object, &costs[slot]));
        Ok(linear::draw(canvas, axes, candidates.collect(), k)?)
    }

    /// An expected distance changes no faster than the distance does, so the gap between the k-th and
    /// the next says how far the answer holds.
    fn traced(
        &self,
        canvas: &Canvas,
        options: &ExpectedOptions,
        norm: Norm,
        approximation_factor: f64,
    ) -> Result<Diagram, ExpectedError> {
        let (k, stretch) = (options.k, norm.stretch(2));
        // With an epsilon, a face has about ten steps round it for each time that goes into 1.
        let steps = options.epsilon.map_or(0.0, |epsilon| 10.0 / epsilon);
        canvas.check(self.faces_in(canvas, k, usize::MAX) * steps * STEP_BYTES)?;
        let one_more = ExpectedOptions::new().k(k + 1).metric(options.metric);
        let searcher = self.searcher(&one_more.method(Method::Tree))?;
        let oracle = || -> Oracle<'_> {
            let mut searcher = searcher.clone();
            Box::new(move |at: Xy, best: &mut Vec<usize>| {
                let hits = searcher.query(to_point(at)).unwrap_or_default();
                best.extend(hits.iter().take(k).map(|hit| hit.object));
                let [last, next] =
                    [k - 1, k].map(|rank| hits.get(rank).map_or(0.0, |hit| hit.expected_distance));
                // Objects that differ only by rounding would trade places at random.
                if let Some(tied) = hits.get(k).filter(|_| next - last <= TIE * next) {
                    best[k - 1] = best[k - 1].min(tied.object);
                }
                best.sort_unstable();
                let clearance = (approximation_factor * next * (1.0 - 2e-9) - last)
                    / ((1.0 + approximation_factor) * stretch);
                let scale = next.max(canvas.tolerance() / 64.0);
                LocalAnswer { clearance, scale }
            })
        };
        let seeds: Vec<Xy> = self.all_sites().collect();
        let region = TraceRegion {
            part: canvas.corners(),
            across: 32,
            seeds: &seeds,
            is_strict: options.epsilon.is_some(),
        };
        Ok(trace(canvas, region, &oracle)?)
    }

    /// From so far away that the objects' distances round alike, there would be nothing but ties.
    fn refuse_distant(&self, canvas: &Canvas) -> Result<(), DiagramError> {
        let from_first = |at: Xy| (at - self.centroid(0).into()).length();
        let extent = self.all_sites().map(from_first).fold(0.0, f64::max);
        let corners = convex::rectangle(canvas.corners()).into_iter();
        let reach = corners.map(from_first).fold(0.0, f64::max);
        match extent > 0.0 && reach > MOST_REACH * extent {
            true => Err(DiagramError::Unfit(
                "the window reaches over 1e13 times as far as the objects are apart, where rounding cannot tell which is nearest: draw a smaller one",
            )),
            false => Ok(()),
        }
    }

    /// About how many faces there are: among n points, k (n - k) times two or so.
    fn faces_in(&self, canvas: &Canvas, k: usize, count: usize) -> f64 {
        let [min, max] = canvas.corners();
        let is_inside =
            |at: &[f64; 2]| (0..2).all(|axis| min[axis] <= at[axis] && at[axis] <= max[axis]);
        let centroids = self.objects.slots().map(|slot| self.centroid(slot));
        let inside = centroids.filter(is_inside).count();
        inside as f64 * (2 * k - 1) as f64 * (1.0 - k as f64 / count as f64)
    }

    fn centroid(&self, slot: usize) -> [f64; 2] {
        in_plane(&self.objects.centroids.point(slot)).map(clamp_to_valid)
    }

    /// For each object, the centres of its first few components, and its centroid.
    fn all_sites(&self) -> impl Iterator<Item = Xy> {
        self.objects.slots().flat_map(|slot| {
            let views = self.objects.view(slot).into_iter();
            let centres = views.flat_map(|view| view.centres().take(8).map(|at| at.0.to_array()));
            centres.chain([self.centroid(slot)]).map(Xy::from)
        })
    }
}

/// One face, unless it has no objects.
fn whole(canvas: &Canvas, objects: Vec<usize>) -> Result<Diagram, DiagramError> {
    let mut tiling = Tiling::new(canvas);
    if !objects.is_empty() {
        let list = tiling.lists.number(&objects);
        tiling.add(list, &convex::rectangle(canvas.corners()));
    }
    tiling.finish(0.0)
}

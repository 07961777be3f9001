//! Diagrams of the probabilities: who is most likely, who is likely enough, and the probabilities
//! themselves.

use geom_core::internal::{Overlay, Xy, to_point};
use geom_core::{Canvas, Diagram, DiagramError, Face, Metric, Point};
use spatial_index::internal::{LocalAnswer, Oracle, TraceRegion, trace};
use spatial_index::{Method, PackedTree};

use super::bisectors::FaceLabeller;
use super::{ProbableHit, ProbableIndex, ProbableOptions};
use crate::ProbabilisticError;

/// With no more sites than this, the arrangement is quicker than tracing.
const FEW_SITES: usize = 32;

/// A probability among many overlapping objects is costly, so nothing is looked for on a scale
/// below this many resolutions.
const FINEST_SCALE: f64 = 20.0;

/// Probabilities of discrete objects that round to the same multiple of this are equal.
const EQUAL: f64 = 1.0 / (1_u64 << 36) as f64;

impl ProbableIndex<Point<2>> {
    /// For each object, where it is the most likely to be nearest. Of those that are equally likely,
    /// to within rounding or the tolerance, the earliest wins. The faces tile the window, unless no
    /// object can exist.
    ///
    /// For up to 32 sites of discrete objects under L2 the edges are exact. Otherwise they are traced
    /// to the canvas's resolution, on the current rayon pool, at a few thousand queries a face. That
    /// is a search, which can miss a piece that is small beside its distance from the objects.
    ///
    /// # Errors
    ///
    /// If an option is outside its range or is not `metric` or `tolerance`, or the diagram would take
    /// more memory than the canvas allows.
    pub fn most_likely_diagram(
        &self,
        canvas: &Canvas,
        options: &ProbableOptions,
    ) -> Result<Diagram, ProbabilisticError> {
        refuse_inapplicable(options, false)?;
        let (options, tie) = self.for_drawing(options)?;
        let likeliest = |hits: &[ProbableHit], list: &mut Vec<usize>| {
            let best = (hits.iter()).take_while(|hit| hit.probability >= hits[0].probability - tie);
            list.extend(best.map(|hit| hit.object).min());
        };
        let mut faces = self.draw(canvas, &options, &likeliest)?.into_faces();
        faces.retain(|face| !face.objects().is_empty());
        Ok(Diagram::new(faces))
    }

    /// For each object, where its probability of being nearest is at least the options'
    /// `min_probability`. Above a half no two faces overlap. They are drawn as for the [most
    /// likely](Self::most_likely_diagram).
    ///
    /// # Errors
    ///
    /// As for that, and if there is no `min_probability` above 0.
    pub fn threshold_diagram(
        &self,
        canvas: &Canvas,
        options: &ProbableOptions,
    ) -> Result<Diagram, ProbabilisticError> {
        refuse_inapplicable(options, true)?;
        let unfit = DiagramError::Unfit("a threshold diagram needs a least probability above 0");
        let least = options.checked_min_probability()?;
        let least = least.filter(|&least| least > 0.0).ok_or(unfit)?;
        let (options, tie) = self.for_drawing(options)?;
        let likely = |hits: &[ProbableHit], list: &mut Vec<usize>| {
            let is_likely = |hit: &&ProbableHit| hit.probability >= least - tie.min(0.5 * least);
            list.extend(hits.iter().take_while(is_likely).map(|hit| hit.object));
            list.sort_unstable();
        };
        let diagram = self.draw(canvas, &options, &likely)?;
        // Each object with the place of each of its faces.
        let (faces, mut owned) = (diagram.faces(), Vec::new());
        for (place, face) in faces.iter().enumerate() {
            owned.extend(face.objects().iter().map(|&object| (object, place as u64)));
        }
        owned.sort_unstable();
        let union = |own: &[(usize, u64)]| {
            let mut overlay = Overlay::new(canvas);
            for &(_, place) in own {
                overlay.add_polygons(0, faces[place as usize].polygons());
            }
            Ok(Face::new(vec![own[0].0], overlay.alone(0)?))
        };
        let faces = owned.chunk_by(|a, b| a.0 == b.0).map(union);
        Ok(Diagram::new(faces.collect::<Result<_, DiagramError>>()?))
    }

    /// The regions in which every object's probability is constant, with those probabilities. They
    /// tile the window, and their edges are exact. For N sites there can be N⁴ / 8, so this is for
    /// small input.
    ///
    /// # Errors
    ///
    /// If an object is not discrete, the metric is not L2, another option is set, or the diagram would
    /// take more memory than the canvas allows.
    pub fn probability_diagram(
        &self,
        canvas: &Canvas,
        options: &ProbableOptions,
    ) -> Result<Diagram, ProbabilisticError> {
        refuse_inapplicable(options, false)?;
        if !self.has_bisectors(options) {
            return Err(DiagramError::Unfit("the diagram of probabilities needs discrete objects and the metric l2: otherwise they change everywhere").into());
        }
        let in_steps = |hits: &[ProbableHit], list: &mut Vec<usize>| {
            let step = |hit: &ProbableHit| (hit.object, (hit.probability / EQUAL).round() as u64);
            let mut steps: Vec<_> = hits.iter().map(step).collect();
            steps.sort_unstable();
            // Two words, as a probability may not fit in one.
            for (object, step) in steps.into_iter().filter(|step| step.1 > 0) {
                list.extend([object, (step >> 18) as usize, step as usize % (1 << 18)]);
            }
        };
        let (canvas, (options, _)) = (
            canvas.with_alternative("probable"),
            self.for_drawing(options)?,
        );
        let faces = self
            .on_bisectors(&canvas, &options, &in_steps)?
            .into_faces();
        let decode = |[object, high, low]: [usize; 3]| {
            let steps = high as f64 * f64::from(1 << 18) + low as f64;
            (object, steps * EQUAL)
        };
        let labelled = |face: Face| {
            let words = face.objects().as_chunks().0.to_vec();
            face.with_probabilities(words.into_iter().map(decode))
        };
        Ok(Diagram::new(faces.into_iter().map(labelled).collect()))
    }

    /// The options of the queries, and how near two probabilities must be to count as equal.
    fn for_drawing(
        &self,
        options: &ProbableOptions,
    ) -> Result<(ProbableOptions, f64), ProbabilisticError> {
        let usual = self.searcher(options)?.tolerance(to_point(Xy::default()));
        let is_discrete = self.components.discrete;
        let tolerance = if is_discrete { 1e-12 } else { usual };
        let options = options.clone().tolerance(tolerance).min_probability(0.0);
        Ok((options, if is_discrete { EQUAL } else { usual }))
    }

    fn has_bisectors(&self, options: &ProbableOptions) -> bool {
        let euclidean = [Metric::L2, Metric::SquaredL2, Metric::Lp(2.0)];
        self.components.discrete && euclidean.contains(&options.metric)
    }

    fn draw(
        &self,
        canvas: &Canvas,
        options: &ProbableOptions,
        answer: FaceLabeller<'_>,
    ) -> Result<Diagram, ProbabilisticError> {
        let canvas = &canvas.with_alternative("probable");
        let sites = self.distinct_centres();
        if self.has_bisectors(options) && sites.len() <= FEW_SITES {
            return self.on_bisectors(canvas, options, answer);
        }
        let searcher = self.searcher(options)?;
        let tree = PackedTree::new(sites.iter().map(|&site| to_point(site)));
        let oracle = || -> Oracle<'_> {
            let (mut searcher, tree) = (searcher.clone(), &tree);
            Box::new(move |at: Xy, list: &mut Vec<usize>| {
                answer(searcher.query(to_point(at)).unwrap_or_default(), list);
                let nearest = tree.nearest(&to_point(at), 2);
                let second = nearest.get(1).map_or(f64::INFINITY, |site| site.distance);
                LocalAnswer {
                    clearance: 0.0,
                    scale: second.max(FINEST_SCALE * canvas.tolerance()),
                }
            })
        };
        let region = TraceRegion {
            part: canvas.corners(),
            across: 64,
            seeds: &sites,
            is_strict: false,
        };
        Ok(trace(canvas, region, &oracle)?)
    }
}

fn refuse_inapplicable(options: &ProbableOptions, has_threshold: bool) -> Result<(), DiagramError> {
    let reason =
        if options.k.is_some() || options.within.is_some() || options.method != Method::Auto {
            "a diagram of probabilities has no k and no cut-off, and chooses its own method"
        } else if options.checked_min_probability() != Ok(None) && !has_threshold {
            "only a threshold diagram has a least probability"
        } else {
            return Ok(());
        };
    Err(DiagramError::Unfit(reason))
}

//! Answering one query: the weighted sum of the answers for its components.

use geom_core::Position;
use geom_core::internal::Norm;
use spatial_index::{Searcher, query_index};
use uncertain_models::internal::{
    NearestIntegral, Parametrisation, TriangleFan, round_to_tolerance, tail_sigmas, valid_metric,
    valid_within,
};
use uncertain_models::{Query, Shape, Uncertain};

use super::at_point::ProbableAtPoint;
use super::cubature::{Cubature, SparseProbabilities, merge};
use super::{ProbableHit, ProbableIndex, ProbableOptions, keep_likeliest};
use crate::ProbabilisticError;
use crate::components::{ComponentTree, DEFAULT_TOLERANCE};
use crate::voronoi::VoronoiMasses;

/// The default where each digit costs several times the last.
const INTEGRAL_TOLERANCE: f64 = 1e-3;

/// Answers one query after another with the same options. For certain and discrete queries it
/// allocates nothing once it has room for the largest. Made by
/// [`ProbableIndex::searcher`].
#[derive(Clone, Debug)]
pub struct ProbableSearcher<'a, P> {
    components: &'a ComponentTree<P>,
    norm: Norm,
    k: usize,
    tolerance: Option<f64>,
    min_probability: Option<f64>,
    /// Whether a shape's probabilities are its masses in the cells of a Voronoi diagram.
    has_cells: bool,
    /// For sites, and for the nodes of an integral.
    at_site: ProbableAtPoint<P>,
    at_node: ProbableAtPoint<P>,
    cells: VoronoiMasses,
    probabilities: SparseProbabilities,
    hits: Vec<ProbableHit>,
}

impl<'a, P: Position> ProbableSearcher<'a, P> {
    pub(super) fn new(
        index: &'a ProbableIndex<P>,
        options: &ProbableOptions,
    ) -> Result<Self, ProbabilisticError> {
        let components = &index.components;
        let (tolerance, within) = (options.checked_tolerance()?, valid_within(options.within)?);
        let metric = valid_metric::<P>(options.metric)?;
        let is_discrete = components.discrete;
        let norm = if is_discrete { Norm::L2 } else { metric.norm };
        if let Some(tolerance) = tolerance {
            NearestIntegral::<P>::check_tolerance(norm, tolerance)?;
        }
        let at_site = |tolerance: f64| {
            ProbableAtPoint::new(components, (options.method, metric, within), tolerance)
        };
        Ok(Self {
            components,
            norm: metric.norm,
            k: options.k.unwrap_or(usize::MAX),
            tolerance,
            min_probability: options.checked_min_probability()?,
            has_cells: VoronoiMasses::applies(components, metric.norm, within),
            at_site: at_site(tolerance.unwrap_or(DEFAULT_TOLERANCE))?,
            at_node: at_site(
                (tolerance.unwrap_or(Self::DEFAULT_FOR_INTEGRALS) / 4.0)
                    .max(NearestIntegral::<P>::least_tolerance(norm)),
            )?,
            cells: VoronoiMasses::default(),
            probabilities: SparseProbabilities::new(),
            hits: Vec::new(),
        })
    }

    /// On a line, digits are cheap.
    const DEFAULT_FOR_INTEGRALS: f64 = if P::DIMENSIONS == 1 {
        DEFAULT_TOLERANCE
    } else {
        INTEGRAL_TOLERANCE
    };

    /// The error allowed in the probabilities for this query: the one in the options, if there is one.
    ///
    /// Otherwise it is 1e-3 if the query has a shape in two or three dimensions and its
    /// probabilities are not [masses in Voronoi cells](ProbableIndex#uncertain-queries), and 1e-6
    /// if not.
    pub fn tolerance(&self, query: impl Query<Position = P>) -> f64 {
        self.tolerance_for(query.spread())
    }

    #[inline]
    fn tolerance_for(&self, spread: Option<&Uncertain<P>>) -> f64 {
        let mut parts = spread.into_iter().flat_map(Uncertain::components);
        let is_integral = !self.has_cells && parts.any(|part| *part.shape() != Shape::Point);
        (self.tolerance).unwrap_or(if is_integral {
            Self::DEFAULT_FOR_INTEGRALS
        } else {
            DEFAULT_TOLERANCE
        })
    }

    /// Leaves the probabilities of an uncertain query in `probabilities`, unless an integral is
    /// given up.
    fn sum_over(
        &mut self,
        query: &Uncertain<P>,
        tolerance: f64,
        excluded: Option<usize>,
    ) -> Option<()> {
        let components = self.components;
        let probabilities = &mut self.probabilities;
        let sigmas = tail_sigmas(tolerance);
        probabilities.clear();
        let mut merged = 0;
        for (part, share) in query.shares() {
            let centre = part.centre();
            let add = |(first, probability)| probabilities.push((first, share * probability));
            match part.shape() {
                Shape::Point => (self.at_site.run(components, &centre, excluded)).for_each(add),
                shape if const { P::DIMENSIONS == 2 } && self.has_cells => {
                    let fan = TriangleFan::new(components.simd_level, shape, sigmas);
                    let (cells, cursor) = (&mut self.cells, &mut self.at_site.cursor);
                    cells.measure(components, cursor, &centre, &fan, excluded);
                    let shared = |(first, mass, points)| (first, mass / points as f64);
                    cells.masses().map(shared).for_each(add);
                }
                shape => {
                    // Each component may add the same error, so the light ones are cheap.
                    let allowed = (tolerance / (share * query.components().len() as f64)).min(0.5);
                    let mut at = |offset: [f64; 3]| {
                        let place = centre.displaced(offset);
                        self.at_node.run(components, &place, excluded).collect()
                    };
                    let domain = Parametrisation::new(shape, P::DIMENSIONS, sigmas);
                    let cubature =
                        Cubature::new(domain, P::DIMENSIONS, self.norm, allowed, &mut at);
                    cubature.mean()?.into_iter().for_each(add);
                }
            }
            if probabilities.len() > 2 * merged + 1024 {
                merge(probabilities);
                merged = probabilities.len();
            }
        }
        merge(probabilities);
        Some(())
    }
}

impl<P: Position> Searcher<ProbableIndex<P>> for ProbableSearcher<'_, P> {
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[ProbableHit], ProbabilisticError> {
        let tolerance = self.tolerance_for(spread);
        if let Some(query) = spread
            && self.sum_over(query, tolerance, excluded).is_none()
        {
            let query = 0;
            return Err(ProbabilisticError::Unresolved { query, tolerance });
        }
        let duplicates = &self.components.duplicates;
        let least = self.min_probability.unwrap_or(tolerance);
        self.hits.clear();
        let add = |(first, probability): (usize, f64)| {
            if probability >= least && probability > 0.0 {
                let members = duplicates.members(first, excluded).take(self.k);
                let hit = |object| ProbableHit {
                    object,
                    probability,
                };
                members.for_each(|object| self.hits.push(hit(object)));
            }
        };
        match spread {
            None => (self.at_site.run(self.components, place, excluded)).for_each(add),
            Some(_) => (self.probabilities.iter())
                .map(|&(first, probability)| (first, round_to_tolerance(probability, tolerance)))
                .for_each(add),
        }
        keep_likeliest(&mut self.hits, self.k);
        Ok(&self.hits)
    }

    fn error_in_batch(mut error: ProbabilisticError, index: usize) -> ProbabilisticError {
        if let ProbabilisticError::Unresolved { query, .. } = &mut error {
            *query = index;
        }
        error
    }
}

query_index! {
    impl<P> for ProbableIndex<P> {
        type Position = P;
        type Options = ProbableOptions;
        type Hit = ProbableHit;
        type Error = ProbabilisticError;
        type Searcher = ProbableSearcher;
        type Spread = Uncertain<P>;
    }
    len: len,
    query: [Query<Position = P>],
    place: Query::place,
    spread: Query::spread,
    finds: "The objects that may be nearest, with their probabilities.",
    query_errors: "If the query is not a valid position, or the integral over it is \
        [unresolved](ProbabilisticError::Unresolved).",
    searcher_errors: "If an option is outside its range, or the metric or the method does not \
        apply.",
}

//! Answering one query: the weighted sum of the answers for its components.

use geom_core::Position;
use geom_core::internal::Norm;
use spatial_index::{Searcher, query_index};
use uncertain_models::internal::{
    Parametrisation, TriangleFan, least_tolerance, round_to_tolerance, shares, tail_sigmas,
    valid_metric, valid_tolerance_under, valid_within,
};
use uncertain_models::{Query, Shape, Uncertain};

use super::cubature::{Chances, Cubature, merge};
use super::racer::Racer;
use super::{ProbableHit, ProbableIndex, ProbableOptions, keep_likeliest};
use crate::ProbabilisticError;
use crate::cells::Cells;
use crate::components::{ComponentTree, DEFAULT_TOLERANCE};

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
    /// Whether a shape's chances are its masses in the cells of a Voronoi diagram.
    has_cells: bool,
    /// For sites, and for the nodes of an integral.
    racer: Racer<P>,
    inner_racer: Racer<P>,
    cells: Cells,
    chances: Chances,
    hits: Vec<ProbableHit>,
}

impl<'a, P: Position> ProbableSearcher<'a, P> {
    pub(super) fn new(
        index: &'a ProbableIndex<P>,
        options: &ProbableOptions,
    ) -> Result<Self, ProbabilisticError> {
        let components = &index.components;
        let (tolerance, within) = (options.checked_tolerance()?, valid_within(options.within)?);
        let ruler = valid_metric::<P>(options.metric)?;
        let norm = if components.discrete {
            Norm::L2
        } else {
            ruler.norm
        };
        tolerance
            .map(|value| valid_tolerance_under::<P>(norm, value))
            .transpose()?;
        let racer =
            |tolerance: f64| Racer::new(components, (options.method, ruler, within), tolerance);
        Ok(Self {
            components,
            norm: ruler.norm,
            k: options.k.unwrap_or(usize::MAX),
            tolerance,
            min_probability: options.checked_min_probability()?,
            has_cells: Cells::apply(components, ruler.norm, within),
            racer: racer(tolerance.unwrap_or(DEFAULT_TOLERANCE))?,
            inner_racer: racer(
                (tolerance.unwrap_or(Self::DEFAULT_FOR_INTEGRALS) / 4.0)
                    .max(least_tolerance::<P>(norm)),
            )?,
            cells: Cells::default(),
            chances: Chances::new(),
            hits: Vec::new(),
        })
    }

    /// On a line, digits are cheap.
    const DEFAULT_FOR_INTEGRALS: f64 = if P::DIMENSIONS == 1 {
        DEFAULT_TOLERANCE
    } else {
        INTEGRAL_TOLERANCE
    };

    /// The error allowed in the chances for this query: the one in the options, if there is one.
    ///
    /// Otherwise it is 1e-3 if the query has a shape in two or three dimensions and its chances are
    /// not [masses in Voronoi cells](ProbableIndex#uncertain-queries), and 1e-6 if not.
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

    /// Leaves the chances of an uncertain query in `chances`, unless an integral is given up.
    fn sum_over(
        &mut self,
        query: &Uncertain<P>,
        tolerance: f64,
        excluded: Option<usize>,
    ) -> Option<()> {
        let (components, chances, sigmas) =
            (self.components, &mut self.chances, tail_sigmas(tolerance));
        chances.clear();
        let mut merged = 0;
        for (part, share) in shares(query) {
            let (centre, add) = (part.centre(), |(first, chance): (usize, f64)| {
                chances.push((first, share * chance))
            });
            match part.shape() {
                Shape::Point => self.racer.run(components, &centre, excluded).for_each(add),
                shape if const { P::DIMENSIONS == 2 } && self.has_cells => {
                    let fan = TriangleFan::new(components.path, shape, sigmas);
                    self.cells.gather(
                        components,
                        &mut self.racer.cursor,
                        &centre,
                        fan.reach(),
                        excluded,
                    );
                    self.cells.weigh(&fan);
                    let masses = self.cells.masses();
                    masses
                        .map(|(first, mass, points)| (first, mass / points as f64))
                        .for_each(add);
                }
                shape => {
                    // Each component may add the same error, so the light ones are cheap.
                    let allowed = tolerance / (share * query.components().len() as f64);
                    let mut at = |offset: [f64; 3]| {
                        self.inner_racer
                            .run(components, &centre.displaced(offset), excluded)
                            .collect()
                    };
                    let chart = Parametrisation::new(shape, P::DIMENSIONS, sigmas);
                    let cubature =
                        Cubature::new(chart, P::DIMENSIONS, self.norm, allowed.min(0.5), &mut at);
                    cubature.mean()?.into_iter().for_each(add);
                }
            }
            if chances.len() > 2 * merged + 1024 {
                merge(chances);
                merged = chances.len();
            }
        }
        merge(chances);
        Some(())
    }
}

impl<P: Position> Searcher<ProbableIndex<P>> for ProbableSearcher<'_, P> {
    #[inline]
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[ProbableHit], ProbabilisticError> {
        let tolerance = self.tolerance_for(spread);
        if let Some(query) = spread {
            let unresolved = ProbabilisticError::Unresolved {
                query: 0,
                tolerance,
            };
            self.sum_over(query, tolerance, excluded)
                .ok_or(unresolved)?;
        }
        let (twins, least) = (
            &self.components.twins,
            self.min_probability.unwrap_or(tolerance),
        );
        self.hits.clear();
        let add = |(first, probability): (usize, f64)| {
            if probability >= least && probability > 0.0 {
                let members = twins.members(first, excluded).take(self.k);
                members.for_each(|object| {
                    self.hits.push(ProbableHit {
                        object,
                        probability,
                    })
                });
            }
        };
        match spread {
            None => self
                .racer
                .run(self.components, place, excluded)
                .for_each(add),
            Some(_) => self
                .chances
                .iter()
                .map(|&(first, chance)| (first, round_to_tolerance(chance, tolerance)))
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

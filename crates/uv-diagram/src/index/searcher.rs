//! Answering one query after another.

use geom_core::internal::{CheckedMetric, Xy};
use geom_core::{IntoPosition, Point};
use spatial_index::internal::{Frontier, answer_batch};
use spatial_index::{Batch, Searcher, query_index};
use uncertain_models::internal::{NearestIntegral, reach_in_sigmas, round_to_tolerance};

use super::UvIndex;
use super::quadtree::{Square, holds};
use crate::options::CheckedUvOptions;
use crate::possible::PossibleFilter;
use crate::{UvError, UvQueryOptions};

/// An object that can be the nearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct UvHit {
    /// Its place in the input, from 0.
    pub object: usize,
}

/// An object, and the probability that it is the nearest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct UvChance {
    /// Its place in the input, from 0.
    pub object: usize,
    /// The probability, to within the tolerance.
    pub probability: f64,
}

/// Answers one query after another with the same options, and allocates nothing once it has room for
/// the largest. Made by [`UvIndex::searcher`].
#[derive(Clone, Debug)]
pub struct UvSearcher<'a> {
    pub(super) index: &'a UvIndex,
    options: CheckedUvOptions,
    /// The last leaf, which often holds the next query too.
    pub(super) leaf: Option<(Square, &'a [u32])>,
    frontier: Frontier,
    gathered: Vec<u32>,
    pub(super) filter: PossibleFilter,
    integral: NearestIntegral<Point<2>>,
    hits: Vec<UvHit>,
    probabilities: Vec<UvChance>,
}

impl UvIndex {
    /// The [probabilities](UvSearcher::probabilities) at many queries, on the current rayon pool.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the index ends Gaussians too near for the tolerance.
    pub fn probability_batch<Q>(
        &self,
        queries: &[Q],
        options: &UvQueryOptions,
    ) -> Result<Batch<UvChance>, UvError>
    where
        Q: IntoPosition<Position = Point<2>> + Copy + Sync,
    {
        self.searcher(options)?.probability_batch(queries, None)
    }

    /// The same, with query i answered as if object `excluded[i]` were not there.
    ///
    /// # Errors
    ///
    /// As for that, and if the two lists differ in length.
    pub fn probability_batch_excluding<Q>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &UvQueryOptions,
    ) -> Result<Batch<UvChance>, UvError>
    where
        Q: IntoPosition<Position = Point<2>> + Copy + Sync,
    {
        self.searcher(options)?
            .probability_batch(queries, Some(excluded))
    }
}

impl<'a> UvSearcher<'a> {
    /// Half the tolerance is for the integral. The rest is for the tails of Gaussians beyond their
    /// circles.
    #[inline]
    fn new(index: &'a UvIndex, options: &UvQueryOptions) -> Result<Self, UvError> {
        let options = options.checked()?;
        let tolerance = (0.5 * options.tolerance).max(1e-12);
        Ok(Self {
            index,
            options,
            leaf: None,
            frontier: Frontier::default(),
            gathered: Vec::new(),
            filter: PossibleFilter::default(),
            integral: NearestIntegral::new(
                index.simd_level,
                CheckedMetric::PLAIN,
                index.circles.objects.len(),
                tolerance,
                options.within,
            ),
            hits: Vec::new(),
            probabilities: Vec::new(),
        })
    }

    /// The probability that each object is the nearest, most likely first, and in input order at equal
    /// probabilities. Gaussians count whole.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, or the index ends Gaussians too near for the tolerance.
    pub fn probabilities(
        &mut self,
        query: impl IntoPosition<Position = Point<2>>,
    ) -> Result<&[UvChance], UvError> {
        self.probabilities_at(&query.into_position()?, None)
    }

    fn probability_batch<Q: IntoPosition<Position = Point<2>> + Copy + Sync>(
        &self,
        queries: &[Q],
        excluded: Option<&[usize]>,
    ) -> Result<Batch<UvChance>, UvError> {
        let place = |query: &Q| query.into_position();
        answer_batch(self, queries, excluded, place, |own, point, _, excluded| {
            own.probabilities_at(point, excluded)
        })
    }

    fn probabilities_at(
        &mut self,
        point: &Point<2>,
        excluded: Option<usize>,
    ) -> Result<&[UvChance], UvError> {
        let (circles, CheckedUvOptions { tolerance, k, .. }) = (&self.index.circles, self.options);
        let (objects, sigmas) = (&circles.objects, circles.sigmas);
        if !objects.is_bounded() && sigmas < reach_in_sigmas(objects.len(), tolerance) {
            return Err(UvError::Truncated { sigmas, tolerance });
        }
        self.decide(point, excluded);
        self.integral.begin();
        for &slot in &self.filter.possible {
            let object = circles.first(slot);
            let copies = circles.duplicates.copies(object, excluded);
            for part in circles.view(slot).components() {
                self.integral.enter(point, &part, object, copies);
            }
        }
        self.probabilities.clear();
        for (first, probability) in self.integral.finish(point) {
            let probability = round_to_tolerance(probability, tolerance);
            if probability > 0.0 && probability >= self.options.min_probability {
                let members = circles.duplicates.members(first, excluded).take(k);
                let hit = |object| UvChance {
                    object,
                    probability,
                };
                self.probabilities.extend(members.map(hit));
            }
        }
        self.probabilities.sort_unstable_by(|a, b| {
            (b.probability.total_cmp(&a.probability)).then(a.object.cmp(&b.object))
        });
        self.probabilities.truncate(k);
        Ok(&self.probabilities)
    }

    /// Leaves the possible neighbours in the filter, and returns how far the point can move within
    /// its leaf without changing them.
    #[inline]
    pub(super) fn decide(&mut self, point: &Point<2>, excluded: Option<usize>) -> f64 {
        let (circles, within) = (&self.index.circles, self.options.within);
        let at = Xy::from(point.to_array());
        let last = self.leaf.filter(|(square, _)| holds(square, at));
        self.leaf = last.or_else(|| self.index.quadtree.leaf(at));
        // The lists count on every object being there.
        if let (Some((_, slots)), None) = (self.leaf, excluded) {
            return self.filter.decide(circles, slots, point, within, None);
        }
        circles.gather(at, within, excluded, &mut self.frontier, &mut self.gathered);
        self.filter
            .decide(circles, &self.gathered, point, within, excluded);
        0.0
    }
}

impl Searcher<UvIndex> for UvSearcher<'_> {
    #[inline]
    fn search(
        &mut self,
        point: &Point<2>,
        _: Option<&()>,
        excluded: Option<usize>,
    ) -> Result<&[UvHit], UvError> {
        self.decide(point, excluded);
        let circles = &self.index.circles;
        self.hits.clear();
        for &slot in &self.filter.possible {
            let members = circles.duplicates.members(circles.first(slot), excluded);
            self.hits.extend(members.map(|object| UvHit { object }));
        }
        self.hits.sort_unstable_by_key(|hit| hit.object);
        Ok(&self.hits)
    }
}

query_index! {
    impl for UvIndex {
        type Position = Point<2>;
        type Options = UvQueryOptions;
        type Hit = UvHit;
        type Error = UvError;
        type Searcher = UvSearcher;
        type Spread = ();
    }
    len: len,
    query: [IntoPosition<Position = Point<2>>] + Copy,
    place: |query| query.into_position(),
    spread: |_| None,
    finds: "The objects that can be nearest, in input order.",
    query_errors: "If the query is not a valid position.",
    searcher_errors: "If an option is outside its range.",
}

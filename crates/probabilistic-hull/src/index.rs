//! The index of uncertain points whose hull is in question.

use std::sync::OnceLock;

use geom_core::Position;
use geom_core::internal::valid_count;
use numeric_core::simd::SimdLevel;
use spatial_index::Method;
use spatial_index::internal::BuildBudget;
use uncertain_models::{Query, UncertainSet};

use crate::chart::Chart;
use crate::depth_index::DepthIndex;
use crate::parts::{Part, parts_of};
use crate::searcher::Question;
use crate::space::Sites;
use crate::{HullError, HullOptions, HullSearcher};

/// The depth index takes about as long to build as this many sweeps.
const SWEEPS_TO_BUILD: usize = 8;

/// With fewer parts than this, a sweep is as quick as looking in the depth index.
const FEW_PARTS: usize = 32;

/// Answers questions about the convex hull of uncertain points.
///
/// Objects are independent, and hulls are closed. With fewer than three points a hull is a segment, a
/// point or empty. On the sphere its edges are great circles. The index owns a copy of the objects, and
/// takes linear time and space to build.
///
/// | objects | a probability is | and takes |
/// |---|---|---|
/// | n sites, in one or two dimensions | exact, to 1e-12 | O(n log n) |
/// | n shapes, in one or two dimensions | within the tolerance | O(n log n), and O(n²) if unlikely ones overlap |
/// | n sites, in d dimensions | exact, to 1e-12 | O(n^d) |
///
/// In two dimensions, many queries on many objects go through a depth index, which is built when it will
/// pay, and is linear in size. Among sites of probability p, it cuts n to O(log(n) / p).
///
/// A shape is taken to be at least 1e-10 of its distance from the query wide, unless it is a line that
/// points at the query. Rounding may add 1e-14 of its distance over its width to the error. On the sphere
/// a shape lies in its tangent plane, which for a size s changes a probability by under (s / R)².
///
/// ```
/// use probabilistic_hull::HullIndex;
/// use uncertain_models::{Uncertain, UncertainSet};
///
/// // Each corner of a square is there half the time.
/// let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
/// let objects = corners.into_iter().map(|corner| Uncertain::discrete([(corner, 0.5)]));
/// let index = HullIndex::new(&objects.collect::<Result<UncertainSet<_>, _>>()?)?;
///
/// assert_eq!(index.query([1.0, 1.0])?, 7.0 / 16.0);
/// assert_eq!(index.query([1.0, 0.0])?, 1.0 / 4.0);
/// assert_eq!(index.depth([1.0, 1.0])?, 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct HullIndex<P> {
    pub(crate) objects: UncertainSet<P>,
    pub(crate) chart: Chart,
    /// There are none in three dimensions or more.
    pub(crate) parts: Vec<Part>,
    /// The number of them that are not sites.
    pub(crate) shapes: usize,
    /// In three dimensions or more, the sites, or why there are none.
    pub(crate) space: Option<Result<Sites, HullError>>,
    pub(crate) path: SimdLevel,
    /// For queries that leave out no object, and for those that leave out one.
    depth_indexes: [OnceLock<Option<DepthIndex>>; 2],
    sweeps: BuildBudget,
}

impl<P: Position> HullIndex<P> {
    /// Indexes the objects.
    ///
    /// # Errors
    ///
    /// If they are on the sphere and do not fit in a hemisphere, or have over 2^29 components.
    pub fn new(objects: &UncertainSet<P>) -> Result<Self, HullError> {
        let chart = Chart::new(objects)?;
        let parts = if P::DIMENSIONS <= 2 {
            parts_of(objects)
        } else {
            Vec::new()
        };
        if valid_count(parts.len().max(objects.len())).is_err() {
            return Err(HullError::Unfit(
                "a hull can have no more than 2^29 sites and shapes",
            ));
        }
        Ok(Self {
            objects: objects.clone(),
            chart,
            shapes: parts.iter().filter(|part| part.spread.is_some()).count(),
            parts,
            space: (P::DIMENSIONS > 2).then(|| Sites::new(objects)),
            path: SimdLevel::active(),
            depth_indexes: Default::default(),
            sweeps: BuildBudget::default(),
        })
    }

    /// The chance that the query is in the hull, under the default options.
    ///
    /// # Errors
    ///
    /// As for [`HullSearcher::query`].
    pub fn query(&self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.query_with(query, &HullOptions::new())
    }

    /// The chance that the query is in the hull.
    ///
    /// # Errors
    ///
    /// As for [`searcher`](Self::searcher) and [`HullSearcher::query`].
    pub fn query_with(
        &self,
        query: impl Query<Position = P>,
        options: &HullOptions,
    ) -> Result<f64, HullError> {
        self.searcher(options)?.query(query)
    }

    /// A searcher, which in one or two dimensions answers one query after another without allocating.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or the method does not apply.
    pub fn searcher(&self, options: &HullOptions) -> Result<HullSearcher<'_, P>, HullError> {
        HullSearcher::new(self, options)
    }

    /// Answers many queries on the current rayon pool, in their order.
    ///
    /// # Errors
    ///
    /// As for [`searcher`](Self::searcher) and [`HullSearcher::query`].
    pub fn batch<Q>(&self, queries: &[Q], options: &HullOptions) -> Result<Vec<f64>, HullError>
    where
        Q: Query<Position = P> + Sync,
    {
        self.searcher(options)?
            .batch(Question::Probability, queries, None)
    }

    /// A [`batch`](Self::batch) in which query i is answered as if object `excluded[i]` were not there.
    /// That is how a record is asked whether the others account for it.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn batch_excluding<Q>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &HullOptions,
    ) -> Result<Vec<f64>, HullError>
    where
        Q: Query<Position = P> + Sync,
    {
        self.searcher(options)?
            .batch(Question::Probability, queries, Some(excluded))
    }

    /// The weighted Tukey depth, under the default options: the least probability mass in a closed
    /// half-space that holds the query. It costs one sweep, as a probability does without the depth index.
    ///
    /// # Errors
    ///
    /// As for [`HullSearcher::depth`].
    pub fn depth(&self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.depth_with(query, &HullOptions::new())
    }

    /// The weighted Tukey [`depth`](Self::depth).
    ///
    /// # Errors
    ///
    /// As for [`searcher`](Self::searcher) and [`HullSearcher::depth`].
    pub fn depth_with(
        &self,
        query: impl Query<Position = P>,
        options: &HullOptions,
    ) -> Result<f64, HullError> {
        self.searcher(options)?.depth(query)
    }

    /// The [`depth`](Self::depth) of many queries, on the current rayon pool.
    ///
    /// # Errors
    ///
    /// As for [`searcher`](Self::searcher) and [`HullSearcher::depth`].
    pub fn depth_batch<Q>(
        &self,
        queries: &[Q],
        options: &HullOptions,
    ) -> Result<Vec<f64>, HullError>
    where
        Q: Query<Position = P> + Sync,
    {
        self.searcher(options)?
            .batch(Question::Depth, queries, None)
    }

    /// A [`depth_batch`](Self::depth_batch) in which query i is answered as if object `excluded[i]` were
    /// not there.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn depth_batch_excluding<Q>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &HullOptions,
    ) -> Result<Vec<f64>, HullError>
    where
        Q: Query<Position = P> + Sync,
    {
        self.searcher(options)?
            .batch(Question::Depth, queries, Some(excluded))
    }

    /// Whether so many more queries should go through the depth index. Among shapes the two methods may
    /// differ by the tolerance, so there the choice does not depend on what was asked before.
    pub(crate) fn choose(&self, method: Method, queries: usize) -> Method {
        let pays = || self.shapes > 0 || self.sweeps.charge(queries, SWEEPS_TO_BUILD);
        match method {
            Method::Auto if P::DIMENSIONS != 2 || self.parts.len() < FEW_PARTS => Method::Scan,
            Method::Auto if pays() => Method::Depth,
            _ => method,
        }
    }

    /// The depth index, unless no point is deep enough for one.
    pub(crate) fn depth_index(&self, is_excluding: bool) -> Option<&DepthIndex> {
        let build =
            || DepthIndex::new(&self.chart, &self.parts, self.window(), is_excluding.into());
        self.depth_indexes[usize::from(is_excluding)]
            .get_or_init(build)
            .as_ref()
    }

    /// Refuses to make a region in any other number of dimensions than two.
    pub(crate) fn check_planar(what: &'static str) -> Result<(), HullError> {
        match P::DIMENSIONS {
            2 => Ok(()),
            dimensions => Err(HullError::Dimensions { what, dimensions }),
        }
    }
}

//! The index of uncertain points whose hull is in question.

use geom_core::Position;
use uncertain_models::{Query, UncertainSet};

use crate::parts::parts_of;
use crate::planar::{HullQuantity, PlanarIndex, PlanarSearcher};
use crate::projection::Gnomonic;
use crate::space::SpatialSites;
use crate::{HullError, HullOptions, HullSearcher};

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
/// use probabilistic_hull::{HullIndex, Uncertain, UncertainSet};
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
    /// It has no parts in three dimensions or more.
    pub(crate) planar: PlanarIndex,
    /// In three dimensions or more, the sites, or why there are none.
    space: Option<Result<SpatialSites, HullError>>,
}

impl<P: Position> HullIndex<P> {
    /// Indexes the objects.
    ///
    /// # Errors
    ///
    /// If they are on the sphere and do not fit in a hemisphere, or have over 2^29 components.
    pub fn new(objects: &UncertainSet<P>) -> Result<Self, HullError> {
        let projection = Gnomonic::new(objects)?;
        let (parts, space) = if const { P::DIMENSIONS <= 2 } {
            (parts_of(objects), None)
        } else {
            (Vec::new(), Some(SpatialSites::new(objects)))
        };
        Ok(Self {
            planar: PlanarIndex::new(projection, parts, objects.len(), P::DIMENSIONS)?,
            objects: objects.clone(),
            space,
        })
    }

    /// The number of objects.
    pub fn len(&self) -> usize {
        self.objects.len()
    }

    /// Whether there are no objects.
    pub fn is_empty(&self) -> bool {
        self.objects.is_empty()
    }

    /// The probability that the query is in the hull, under the default options.
    ///
    /// # Errors
    ///
    /// As for [`HullSearcher::query`].
    pub fn query(&self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.query_with(query, &HullOptions::new())
    }

    /// The probability that the query is in the hull.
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
        let planar = PlanarSearcher::new(&self.planar, options)?;
        Ok(HullSearcher::new(planar, self.space.as_ref(), options))
    }

    /// Answers many queries on the current rayon pool, in their order.
    ///
    /// # Errors
    ///
    /// As for [`searcher`](Self::searcher) and [`HullSearcher::query`].
    pub fn batch<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        options: &HullOptions,
    ) -> Result<Vec<f64>, HullError> {
        self.searcher(options)?
            .batch(HullQuantity::Probability, queries, None)
    }

    /// A [`batch`](Self::batch) in which query i is answered as if object `excluded[i]` were not there.
    /// That is how a record is asked whether the others account for it.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn batch_excluding<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &HullOptions,
    ) -> Result<Vec<f64>, HullError> {
        self.searcher(options)?
            .batch(HullQuantity::Probability, queries, Some(excluded))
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
    pub fn depth_batch<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        options: &HullOptions,
    ) -> Result<Vec<f64>, HullError> {
        self.searcher(options)?
            .batch(HullQuantity::Depth, queries, None)
    }

    /// A [`depth_batch`](Self::depth_batch) in which query i is answered as if object `excluded[i]` were
    /// not there.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn depth_batch_excluding<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &HullOptions,
    ) -> Result<Vec<f64>, HullError> {
        self.searcher(options)?
            .batch(HullQuantity::Depth, queries, Some(excluded))
    }
}

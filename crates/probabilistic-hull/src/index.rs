//! The index of uncertain points whose hull is in question.

use std::marker::PhantomData;

use geom_core::internal::valid_count;
use spatial_index::{AcceptsQuery, QueryIndex, Searcher};
use uncertain_models::{Query, Uncertain, UncertainSet};

use crate::parts::parts_of;
use crate::planar::HullQuantity::{Depth, Probability};
use crate::planar::{HullQuestion, PlanarIndex, PlanarSearcher};
use crate::projection::Gnomonic;
use crate::space::SpatialSites;
use crate::{GeomError, HullError, HullOptions, HullSearcher, Position, Result};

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
    space: Option<Result<SpatialSites>>,
}

/// Declares the four ways to ask for a quantity. The first has the name of the searcher's method.
macro_rules! query_methods {
    ($(#[$doc:meta])* $quantity:ident: $one:ident, $with:ident, $batch:ident, $excluding:ident) => {
        $(#[$doc])*
        ///
        /// # Errors
        ///
        #[doc = concat!("As for [`HullSearcher::", stringify!($one), "`].")]
        pub fn $one(&self, query: impl Query<Position = P>) -> Result<f64> {
            self.$with(query, &HullOptions::new())
        }

        #[doc = concat!("[`Self::", stringify!($one), "`], under the given options.")]
        ///
        /// # Errors
        ///
        /// As for that, and for [`searcher`](Self::searcher).
        pub fn $with(&self, query: impl Query<Position = P>, options: &HullOptions) -> Result<f64> {
            self.searcher(options)?.$one(query)
        }

        #[doc = concat!("[`Self::", stringify!($with), "`] for many queries.")]
        /// They run on the current rayon pool, and the answers are in their order.
        ///
        /// # Errors
        ///
        /// As for one query.
        pub fn $batch<Q>(&self, queries: &[Q], options: &HullOptions) -> Result<Vec<f64>>
        where
            Q: Query<Position = P> + Sync,
        {
            self.searcher(options)?.batch($quantity, queries, None)
        }

        /// A batch in which query i is answered as if object `excluded[i]` were not there. That is how a
        /// record is asked whether the others account for it.
        ///
        /// # Errors
        ///
        #[doc = concat!("As for [`Self::", stringify!($batch), "`], and if the two lists differ in length.")]
        pub fn $excluding<Q: Query<Position = P> + Sync>(
            &self,
            queries: &[Q],
            excluded: &[usize],
            options: &HullOptions,
        ) -> Result<Vec<f64>> {
            self.searcher(options)?.batch($quantity, queries, Some(excluded))
        }
    };
}

impl<P: Position> HullIndex<P> {
    /// Indexes the objects.
    ///
    /// # Errors
    ///
    /// If they are on the sphere and do not fit in a hemisphere, or have over 2^29 components.
    pub fn new(objects: &UncertainSet<P>) -> Result<Self> {
        let projection = Gnomonic::new(objects)?;
        let (parts, space) = if const { P::DIMENSIONS <= 2 } {
            (parts_of(objects), None)
        } else {
            (Vec::new(), Some(SpatialSites::new(objects)))
        };
        let too_many = HullError::Unfit("a hull can have no more than 2^29 sites and shapes");
        valid_count(parts.len().max(objects.len())).or(Err(too_many))?;
        Ok(Self {
            planar: PlanarIndex::new(projection, parts, P::DIMENSIONS),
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

    /// A searcher, which in one or two dimensions answers one query after another without allocating.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or the method does not apply.
    pub fn searcher(&self, options: &HullOptions) -> Result<HullSearcher<'_, P>> {
        Ok(HullSearcher {
            planar: PlanarSearcher::new(&self.planar, options)?,
            space: self.space.as_ref(),
            max_steps: options.step_limit(),
            answer: [0.0],
            position: PhantomData,
        })
    }

    query_methods! {
        /// The probability that the query is in the hull, under the default options.
        Probability: query, query_with, batch, batch_excluding
    }

    query_methods! {
        /// The weighted Tukey depth, under the default options: the least probability mass in a closed
        /// half-space that holds the query. It costs one sweep, as a probability does without the depth
        /// index.
        Depth: depth, depth_with, depth_batch, depth_batch_excluding
    }
}

/// An answer is a list of one probability. The searcher does not know how many queries will come, so
/// [`Method::Auto`](crate::Method::Auto) chooses as it does for a large batch.
impl<P: Position> QueryIndex for HullIndex<P> {
    type Position = P;
    type Options = HullOptions;
    type Hit = f64;
    type Error = HullError;
    type Searcher<'a> = HullSearcher<'a, P>;
    type Spread = Uncertain<P>;

    fn len(&self) -> usize {
        self.len()
    }

    fn searcher(&self, options: &HullOptions) -> Result<HullSearcher<'_, P>> {
        let mut searcher = self.searcher(options)?;
        searcher.planar.choose_method(u32::MAX as usize);
        Ok(searcher)
    }
}

impl<P: Position> Searcher<HullIndex<P>> for HullSearcher<'_, P> {
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[f64]> {
        let quantity = Probability;
        self.hits(HullQuestion { quantity, excluded }, place, spread)
    }
}

impl<P: Position, Q: Query<Position = P>> AcceptsQuery<Q> for HullIndex<P> {
    #[inline]
    fn place(query: &Q) -> Result<P, GeomError> {
        query.place()
    }

    #[inline]
    fn spread(query: &Q) -> Option<&Uncertain<P>> {
        query.spread()
    }
}

//! The chance of being in the hull, by counting in sampled worlds (Zhang, "Geometric Computing over
//! Uncertain Data", section 5.4.2).

mod facets;
pub(crate) mod outskirts;
pub(crate) mod plane;
mod polytope;
mod searcher;
mod slabs;
mod urn;
mod world;

use geom_core::Position;
use outskirts::Outskirts;
use plane::Plane;
use rayon::prelude::*;
pub use searcher::SampledHullSearcher;
use slabs::Slabs;
use uncertain_models::internal::SamplingGuarantee;
use uncertain_models::{Query, SampledOptions, Sampling, UncertainSet};
use urn::Urn;
pub(crate) use urn::check_room;
use world::World;

use crate::HullError;

/// The number of worlds from which the size of them all is estimated.
const TRIALS: usize = 8;

/// No limit on memory counts for more in the plane, where the slabs are numbered with 32 bits.
const MOST_PLANAR_BYTES: u64 = 1 << 37;

/// An object, and a world whose hull may depend on it.
type Role = (usize, usize);

/// Estimates the chance that a query is in the hull, for any shapes in any dimension.
///
/// A *world* is one draw of every object, and the estimate is the share of the worlds whose closed
/// hull holds the query, which is decided exactly. An uncertain query is drawn again in each. Except
/// with a chance of delta, the estimate is within epsilon.
///
/// With s worlds of n objects, whose hulls have h corners:
///
/// | dimensions | space | a query |
/// |---|---|---|
/// | 1, 2 and the sphere | O(s h) | O(s + log h), or O(s log h) if it is uncertain |
/// | 3 | O(s h) | O(s log h) |
/// | 4 and more, and flat worlds in 3 | O(s n) | s linear programs, usually of O(n) each |
///
/// The build runs on the current rayon pool. It usually takes O(n log n) a world at most, and O(n²)
/// at worst, in three dimensions with nearly every object a corner. A linear program is slowest,
/// with no polynomial bound on its pivots, when the query is within rounding error of the boundary.
///
/// ```
/// use probabilistic_hull::SampledHullIndex;
/// use uncertain_models::{SampledOptions, Uncertain, UncertainSet};
///
/// let cloud = Uncertain::gaussian([0.0, 0.0, 0.0], 1.0)?;
/// let objects = UncertainSet::from_iter(vec![cloud; 6]);
/// let index = SampledHullIndex::new(&objects, &SampledOptions::new().delta(1e-6))?;
/// // By Wendel's theorem, six such points surround their centre half of the time.
/// assert!((index.query([0.0, 0.0, 0.0])? - 0.5).abs() < index.sampling().epsilon);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SampledHullIndex<P> {
    /// If all the objects are certain, one stands for every world.
    kept: Vec<World<P>>,
    /// Below three dimensions.
    slabs: Option<Slabs>,
    /// In order.
    roles: Vec<Role>,
    worlds: usize,
    guarantee: SamplingGuarantee,
}

impl<P: Position> SampledHullIndex<P> {
    /// Samples as many worlds as the options call for.
    ///
    /// # Errors
    ///
    /// If epsilon or delta is not between 0 and 1, the objects are
    /// [wider than a hemisphere](HullError::TooWide), or the worlds would be
    /// [too large](HullError::TooLarge). That is estimated from the first eight.
    pub fn new(objects: &UncertainSet<P>, options: &SampledOptions) -> Result<Self, HullError> {
        let mut guarantee = SamplingGuarantee::new(options)?;
        if P::DIMENSIONS > 2 {
            let urn = Urn::new(objects, 0..objects.len(), guarantee.seed);
            let draw = |world| World::in_space(urn.draw_all(world));
            return Self::sample(objects, guarantee, None, draw);
        }
        guarantee.max_memory = guarantee.max_memory.min(MOST_PLANAR_BYTES);
        let plane = Plane::new(objects)?;
        let outskirts = Outskirts::new(objects, plane, guarantee.seed);
        let draw = |world| World::from_layers(outskirts.layers(world));
        Self::sample(objects, guarantee, Some(plane), draw)
    }

    fn sample(
        objects: &UncertainSet<P>,
        guarantee: SamplingGuarantee,
        plane: Option<Plane>,
        draw: impl Fn(usize) -> World<P> + Sync,
    ) -> Result<Self, HullError> {
        let worlds = guarantee.worlds(1, P::AXES);
        let distinct = if objects.is_certain() { 1.0 } else { worlds };
        let trials = TRIALS.min(distinct as usize);
        let mut kept: Vec<_> = (0..trials).into_par_iter().map(&draw).collect();
        let corner = size_of::<Role>() + plane.map_or(0, |_| Slabs::BYTES_A_CORNER);
        let bytes = |world: &World<P>| (world.bytes() + corner * world.corners().len()) as f64;
        let mean = kept.iter().map(bytes).sum::<f64>() / trials as f64;
        // Even a world that is not kept is charged for, since an uncertain query has to visit it.
        let bytes = distinct * mean + worlds * size_of::<World<P>>() as f64;
        check_room(&guarantee, worlds, bytes)?;
        kept.par_extend((trials..distinct as usize).into_par_iter().map(&draw));
        Ok(Self {
            slabs: plane.map(|plane| Slabs::new(plane, &kept)),
            roles: roles(&kept),
            kept,
            worlds: worlds as usize,
            guarantee,
        })
    }

    /// How the worlds were drawn, and what they guarantee.
    pub fn sampling(&self) -> Sampling {
        self.guarantee.sampling(self.worlds as u64)
    }

    /// The share of the worlds whose hull holds the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(&self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.searcher().query(query)
    }

    /// A searcher, which keeps its scratch space from one query to the next.
    pub fn searcher(&self) -> SampledHullSearcher<'_, P> {
        SampledHullSearcher::new(self)
    }

    /// Answers many queries on the current rayon pool.
    ///
    /// # Errors
    ///
    /// If a query is not a valid position.
    pub fn batch<Q>(&self, queries: &[Q]) -> Result<Vec<f64>, HullError>
    where
        Q: Query<Position = P> + Sync,
    {
        self.searcher().batch(queries, None)
    }

    /// A [`batch`](Self::batch) in which query i is answered as if object `excluded[i]` were not
    /// there.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn batch_excluding<Q>(
        &self,
        queries: &[Q],
        excluded: &[usize],
    ) -> Result<Vec<f64>, HullError>
    where
        Q: Query<Position = P> + Sync,
    {
        self.searcher().batch(queries, Some(excluded))
    }

    fn roles_of(&self, object: Option<usize>) -> &[Role] {
        let Some(object) = object else { return &[] };
        let from = &self.roles[self.roles.partition_point(|role| role.0 < object)..];
        &from[..from.partition_point(|role| role.0 == object)]
    }
}

fn roles<P: Position>(worlds: &[World<P>]) -> Vec<Role> {
    let mut roles = Vec::with_capacity(worlds.iter().map(|world| world.corners().len()).sum());
    for (number, world) in worlds.iter().enumerate() {
        roles.extend(world.corners().iter().map(|corner| (corner.object, number)));
    }
    roles.par_sort_unstable();
    roles
}

//! Exact membership and depth among discrete objects, in three dimensions and more.

mod configuration;
mod depth;
mod hyperplane;
mod pointed;
mod quotient;
pub(crate) mod simplex;

use std::cell::Cell;
use std::collections::HashMap;

use configuration::{DiscreteObject, PointConfiguration};
use geom_core::internal::{clamp_to_valid, mix};
use hyperplane::MAX_FILTERED;
use quotient::{Interruption, QueryContext, Quotient, steps_per_sign};
use rand::RngExt;
use uncertain_models::internal::{generator, round_to_tolerance};

use crate::planar::{HullQuantity, HullQuestion};
use crate::{HullError, Position, Result, UncertainSet};

/// The probability that an object exists, and the coordinates and the probability of each of its sites.
type GivenObject = (f64, Vec<(Vec<f64>, f64)>);

/// Discrete objects in flat space.
#[derive(Clone, Debug)]
pub(crate) struct SpatialSites {
    dimensions: usize,
    /// The coordinates of the distinct places, end to end.
    places: Vec<f64>,
    /// Each with its place in the input. They are shuffled, so that a scan soon meets both sides of
    /// a hyperplane.
    objects: Vec<(usize, DiscreteObject)>,
}

impl SpatialSites {
    pub(crate) fn new<P: Position>(set: &UncertainSet<P>) -> Result<Self> {
        if !set.is_discrete() {
            let cause = HullError::SHAPES_IN_SPACE;
            return Err(HullError::NeedsSampling { cause });
        }
        let given = |index| {
            let object = set.view(index);
            let parts = object.components().filter(|part| part.probability() > 0.0);
            let sites = parts.map(|part| (part.centre().axes().to_vec(), part.probability()));
            (object.existence(), sites.collect())
        };
        Ok(Self::of_objects(set.len(), P::AXES, &given))
    }

    fn of_objects(count: usize, dimensions: usize, given: &dyn Fn(usize) -> GivenObject) -> Self {
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_unstable_by_key(|&index| mix(index as u64));
        let (mut places, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |at: &[f64]| {
            let bits: Vec<u64> = at.iter().map(|axis| axis.to_bits()).collect();
            *numbers.entry(bits).or_insert_with(|| {
                places.extend_from_slice(at);
                places.len() / dimensions - 1
            })
        };
        let listed = |index| {
            let (existence, sites) = given(index);
            let sites = sites.iter().map(|(at, mass)| (number(at), *mass)).collect();
            let rest = 1.0 - existence;
            (index, DiscreteObject { rest, sites })
        };
        Self {
            objects: order.into_iter().map(listed).collect(),
            dimensions,
            places,
        }
    }

    /// The probability that the closed hull holds a valid query, or its depth, in O(n^d) time.
    pub(crate) fn answer(
        &self,
        question: HullQuestion,
        query: &[f64],
        max_steps: u64,
    ) -> Result<f64> {
        self.check_steps(max_steps)?;
        let config = self.config(question.excluded);
        if !simplex::hull_holds(config.places.iter().copied(), query) {
            return Ok(0.0);
        }
        let context = QueryContext {
            query,
            guides: &self.guides(),
            steps_left: Cell::new(max_steps),
        };
        let space = Quotient::spanned_by(&context, &config.places);
        let answer = space.and_then(|space| match question.quantity {
            HullQuantity::Probability => {
                let inside = 1.0 - config.pointed(&space)?;
                Ok(round_to_tolerance(inside.max(0.0), 1.0))
            }
            HullQuantity::Depth => {
                let mut sites: Vec<_> = config.places.iter().map(|&place| (place, 0.0)).collect();
                for &(place, mass) in config.objects.iter().flat_map(|object| &object.sites) {
                    sites[place].1 += mass;
                }
                depth::depth(&sites, &space)
            }
        });
        answer.map_err(|reason| HullError::NeedsSampling {
            cause: match reason {
                Interruption::OutOfSteps => "so many sites share planes with the query that an exact answer needs more steps than are allowed",
                Interruption::GuideInFlat => "a plane through the sites holds a direction that the exact method needs to be free",
            },
        })
    }

    /// The objects but one, with their places numbered as they are first named.
    fn config(&self, excluded: Option<usize>) -> PointConfiguration<'_> {
        let mut numbers = vec![None; self.places.len() / self.dimensions];
        let kept = self.objects.iter().filter(|pair| Some(pair.0) != excluded);
        let mut objects: Vec<_> = kept.map(|pair| pair.1.clone()).collect();
        let mut places = Vec::new();
        for (place, _) in objects.iter_mut().flat_map(|object| &mut object.sites) {
            *place = *numbers[*place].get_or_insert_with(|| {
                places.push(&self.places[*place * self.dimensions..][..self.dimensions]);
                places.len() - 1
            });
        }
        PointConfiguration {
            places,
            objects,
            weight: 1.0,
        }
    }

    /// Random points about as far out as the sites. No answer depends on which they are.
    fn guides(&self) -> Vec<f64> {
        let size = self.places.iter().map(|at| at.abs()).fold(1e-20, f64::max);
        let mut rng = generator(0, 0);
        let coordinate = |_| clamp_to_valid(size * rng.random_range(-1.0..1.0));
        (0..2 * self.dimensions.pow(2)).map(coordinate).collect()
    }

    /// Counts each site against each hyperplane, in every rank that is visited.
    fn check_steps(&self, limit: u64) -> Result<()> {
        let places = (self.places.len() / self.dimensions) as f64;
        let sites = self.objects.iter().map(|pair| pair.1.sites.len()).sum();
        let (mut bases, mut all_bases) = (1.0, 1.0);
        for size in 1..self.dimensions {
            bases *= (places + 1.0 - size as f64).max(0.0) / size as f64;
            all_bases += bases;
        }
        let sign = steps_per_sign(self.dimensions) as f64;
        let is_filtered = self.dimensions <= MAX_FILTERED;
        let side = if is_filtered { 1.0 } else { sign };
        // A hyperplane also takes up to two exact signs an axis, to find whether the ray meets it.
        let each = places * side + sites as f64 + 2.0 * self.dimensions as f64 * sign;
        let steps = all_bases * each;
        if steps <= limit as f64 {
            return Ok(());
        }
        Err(HullError::TooSlow {
            sites,
            dimensions: self.dimensions,
            steps: steps as u64,
            limit,
        })
    }
}

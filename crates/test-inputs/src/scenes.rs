//! Uncertain objects and queries, in every space, on the awkward layouts.

use uncertain_models::{Uncertain, UncertainSet};

use crate::gallery::star_polygon;
use crate::{Rng, RngExt, Space};

/// The number of kinds of shape, counting the point.
const KINDS: usize = 8;

/// What the objects of a scene may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Models {
    /// Certain points.
    Certain,
    /// Up to four sites each, some objects sometimes absent.
    Discrete,
    /// Every shape that the space has, with mixtures and absence.
    Any,
}

/// Objects, some of them identical, and queries in the same layout, some at objects' centres.
#[derive(Clone, Debug)]
pub struct Scene<P> {
    /// The objects.
    pub objects: Vec<Uncertain<P>>,
    /// A few queries.
    pub queries: Vec<P>,
    /// Two uncertain queries: a discrete one, and one of any kind.
    pub spreads: [Uncertain<P>; 2],
}

impl<P: Space> Scene<P> {
    /// A scene of up to `most` objects.
    pub fn draw(rng: &mut Rng, models: Models, most: usize) -> Self {
        let count = rng
            .random_range(0..=most)
            .min(rng.random_range(0..=2 * most));
        let positions = P::layout(rng, 2 * count + 4);
        let mut generator = ObjectGenerator {
            size: positions
                .iter()
                .map(|other| other.distance(&positions[0]))
                .fold(0.0, f64::max),
            decades: [0.0, 1.0, 3.0, 25.0][rng.random_range(0..4)],
            only_shape: rng.random_bool(0.5).then(|| rng.random_range(1..KINDS)),
            absence: [0.0, 0.0, 0.3, 1.0][rng.random_range(0..4)],
            mixing: [0.0, 0.3, 1.0][rng.random_range(0..3)],
            positions,
            models,
            rng,
        };
        let mut objects: Vec<Uncertain<P>> = Vec::new();
        for index in 0..count {
            let original = (index > 0 && generator.rng.random_bool(0.1))
                .then(|| generator.rng.random_range(0..index));
            objects.push(
                original.map_or_else(|| generator.object(), |original| objects[original].clone()),
            );
        }
        Self {
            objects,
            queries: generator.positions[..4].to_vec(),
            spreads: [Models::Discrete, Models::Any].map(|models| generator.query(models)),
        }
    }

    /// The objects as a set.
    pub fn set(&self) -> UncertainSet<P> {
        self.objects.iter().cloned().collect()
    }
}

struct ObjectGenerator<'a, P> {
    rng: &'a mut Rng,
    models: Models,
    positions: Vec<P>,
    /// Spreads run from about `size` down by this many powers of ten.
    size: f64,
    decades: f64,
    only_shape: Option<usize>,
    /// The probabilities that an object may be absent, and that it is a mixture.
    absence: f64,
    mixing: f64,
}

impl<P: Space> ObjectGenerator<'_, P> {
    fn object(&mut self) -> Uncertain<P> {
        if self.models == Models::Certain {
            return self.shape();
        }
        let count = if self.rng.random_bool(self.mixing) {
            self.rng.random_range(2..5)
        } else {
            1
        };
        let parts: Vec<_> = (0..count)
            .map(|_| (self.shape(), f64::from(self.rng.random_range(1..5))))
            .collect();
        let whole = Uncertain::weighted(parts).expect("valid weights");
        let eighths = if self.rng.random_bool(self.absence) {
            self.rng.random_range(0..8)
        } else {
            8
        };
        Uncertain::mixture([(whole, f64::from(eighths) / 8.0)]).expect("a valid probability")
    }

    fn query(&mut self, models: Models) -> Uncertain<P> {
        (self.models, self.only_shape) = (models, None);
        self.mixing = if models == Models::Any { 0.2 } else { 1.0 };
        self.object()
    }

    fn shape(&mut self) -> Uncertain<P> {
        let centre = self.positions[self.rng.random_range(1..self.positions.len())];
        let kind = self
            .only_shape
            .unwrap_or_else(|| self.rng.random_range(0..KINDS));
        let spread = self.spread();
        let shape = match (self.models, kind, P::DIMENSIONS) {
            (Models::Any, 1, 2) => Uncertain::disk(centre, spread),
            (Models::Any, 2, 2) => {
                Uncertain::truncated_gaussian(centre, spread * self.factor(-1.0, 1.0), spread)
            }
            (Models::Any, 3, 2) => {
                let ratio = [0.0, self.factor(-5.0, 0.0), self.factor(-1.0, 0.0)]
                    [self.rng.random_range(0..3)];
                let orientation =
                    [90.0, self.rng.random_range(-360.0..360.0)][self.rng.random_range(0..2)];
                Uncertain::ellipse(centre, spread, spread * ratio, orientation)
            }
            (Models::Any, 5, 2) => Uncertain::inverse_distance(centre, spread),
            (Models::Any, 6, 2) => {
                let ratio = [0.0, 1.0, self.factor(-9.0, 0.0), self.factor(-1.0, 0.0)];
                let mut sides = [
                    2.0 * spread,
                    2.0 * spread * ratio[self.rng.random_range(0..4)],
                ];
                sides.rotate_left(self.rng.random_range(0..2));
                Uncertain::rectangle(centre, sides[0], sides[1])
            }
            (Models::Any, 7, 2) => {
                star_polygon(centre, spread, self.rng).map_or(Uncertain::disk(centre, spread), Ok)
            }
            (Models::Any, 1.., 1..=3) => Uncertain::gaussian(centre, spread),
            _ => Uncertain::point(centre),
        };
        shape.expect("a valid shape")
    }

    /// Often the distance between two positions, so that rims pass through points.
    fn spread(&mut self) -> f64 {
        let other = self.positions[self.rng.random_range(0..self.positions.len())];
        if self.decades == 1.0 && self.rng.random_bool(0.5) {
            return other.distance(&self.positions[1]);
        }
        0.2 * self.size * self.factor(-self.decades, 0.0)
    }

    fn factor(&mut self, least_power: f64, greatest_power: f64) -> f64 {
        10.0_f64.powf(self.rng.random_range(least_power..=greatest_power))
    }
}

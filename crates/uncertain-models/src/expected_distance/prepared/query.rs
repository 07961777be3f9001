//! The prepared query, and the cost of one point or one object.

use geom_core::internal::{CheckedMetric, Embedding, SMALLEST, clamp_to_valid};
use numeric_core::simd::SimdLevel;
use numeric_core::{DoubleDouble, dispatch};

use super::separable::AxisCosts;
use crate::expected_distance::mixture::{certain, of_mixtures, rounded_sum, weighted};
use crate::expected_distance::pair::between;
use crate::expected_distance::sites;
use crate::set::columns::ColumnSlice;
use crate::set::view::ObjectView;
use crate::{Component, Position, Shape, Uncertain, UncertainSet};

/// A query prepared for computing expected distances, with reusable buffers. Call
/// [`set_query`](Self::set_query) before anything else.
#[derive(Clone, Debug)]
pub struct PreparedQuery<P: Position> {
    pub(super) level: SimdLevel,
    pub(super) metric: CheckedMetric,
    /// The centres of the components, those of the points first, and their weights.
    pub(super) centres: Vec<P>,
    pub(super) weights: Vec<f64>,
    /// The shapes of the rest.
    pub(super) shapes: Vec<Shape>,
    /// The sum of the weights.
    pub(super) total: f64,
    /// The weighted mean of the centres.
    pub(super) centroid: P::Ambient,
    /// How far the rounding of its sum may have moved it, in L1.
    pub(super) centroid_error: f64,
    /// No point costs this much more than it would if the shapes were their centres. Under a
    /// squared metric, the cost of the centroid.
    pub(super) spread_bound: f64,
    /// The cost of the centres along each axis, if it is a sum over axes.
    pub(super) separable: AxisCosts,
}

/// The weighted mean of a query's centres.
#[derive(Clone, Copy, Debug)]
pub struct Centroid<P> {
    /// The nearest valid point.
    pub point: P,
    /// How far rounding may have moved it, or the centroid of anything near it, in L1.
    pub error: f64,
    /// Under a squared metric, its cost.
    pub spread_bound: f64,
}

impl<P: Position> PreparedQuery<P> {
    /// Buffers with no query yet.
    pub fn new(level: SimdLevel, metric: CheckedMetric) -> Self {
        Self {
            level,
            metric,
            centres: Vec::new(),
            weights: Vec::new(),
            shapes: Vec::new(),
            total: 0.0,
            centroid: P::Ambient::from_axes(|_| 0.0),
            centroid_error: 0.0,
            spread_bound: 0.0,
            separable: AxisCosts::default(),
        }
    }

    /// Takes a query, which has at least one component. All its weights are above zero.
    pub fn set_query<'a>(&mut self, parts: impl Iterator<Item = (&'a Component<P>, f64)> + Clone) {
        self.centres.clear();
        self.weights.clear();
        self.shapes.clear();
        let points = parts.clone().filter(|(part, _)| part.shape.is_point());
        let others = parts.filter(|(part, _)| !part.shape.is_point());
        self.shapes
            .extend(others.clone().map(|(part, _)| part.shape.clone()));
        for (part, weight) in points.chain(others) {
            self.centres.push(part.centre);
            self.weights.push(weight);
        }
        self.total = self.weights.iter().sum();
        if P::FLAT {
            self.separable
                .fit(&self.metric, &self.centres, &self.weights);
        }
        if self.separable.is_empty() {
            self.find_centroid();
        }
        self.spread_bound = self.find_spread_bound();
    }

    /// Takes a query that is at `place`, unless it has a spread.
    pub fn set_query_at(&mut self, place: &P, spread: Option<&Uncertain<P>>) {
        match spread {
            Some(query) => self.set_query(query.shares()),
            None => self.set_query([(&Component::site(*place), 1.0)].into_iter()),
        }
    }

    /// Whether any component is more than a point.
    #[inline]
    pub fn has_shapes(&self) -> bool {
        !self.shapes.is_empty()
    }

    /// The centroid of a query in flat space.
    pub fn centroid(&mut self) -> Centroid<P> {
        if !self.separable.is_empty() {
            self.find_centroid();
        }
        Centroid {
            point: P::from_axes(|axis| clamp_to_valid(self.centroid.axes()[axis])),
            error: self.centroid_error + self.rounding() / self.total + P::AXES as f64 * SMALLEST,
            spread_bound: self.spread_bound,
        }
    }

    /// The only place that the query can be, if it has but one.
    #[inline]
    pub fn sole_site(&self) -> Option<&P> {
        (self.centres.len() == 1 && self.shapes.is_empty()).then(|| &self.centres[0])
    }

    /// The sum of the weights.
    #[inline]
    pub fn total(&self) -> f64 {
        self.total
    }

    /// On a line, a weighted median of a group, unless the metric is squared. The cost of a point
    /// only rises with its distance from there.
    pub fn median(&self) -> Option<f64> {
        let is_line = P::DIMENSIONS == 1 && !self.metric.squared && self.shapes.is_empty();
        is_line.then(|| self.separable.median().unwrap_or(self.centres[0].axes()[0]))
    }

    /// The cost of a point, by the definition.
    pub fn plain_cost(&self, point: &P) -> f64 {
        of_mixtures(&self.metric, certain(*point), self.parts())
    }

    /// The mean cost of an object, by the definition.
    pub fn plain_mean_cost(&self, object: &ObjectView<'_, P>) -> f64 {
        of_mixtures(&self.metric, object.shares(), self.parts())
    }

    /// The cost of a point. It is rounded as the [plain one](Self::plain_cost) is.
    pub fn cost(&self, point: &P) -> f64 {
        rounded_sum::<P>(&self.metric, self.precise_cost(point))
    }

    /// The mean cost of an object, or if that is above `limit`, any number that is.
    pub fn mean_cost(&self, object: &ObjectView<'_, P>, limit: f64) -> f64 {
        if !self.shapes.is_empty() && object.sure_sites().is_none() && self.is_above(object, limit)
        {
            return f64::INFINITY;
        }
        let mut sum = DoubleDouble::ZERO;
        for (part, share) in object.shares() {
            let cost = match part.shape {
                Shape::Point => self.precise_cost(&part.centre),
                _ => self.summed_cost(&part),
            };
            sum = sum + weighted::<P>(&self.metric, cost, share);
        }
        rounded_sum::<P>(&self.metric, sum)
    }

    /// Whether the object costs more than `limit` even with the query's shapes replaced by their
    /// centres, which spares the integrals over two shapes.
    fn is_above(&self, object: &ObjectView<'_, P>, limit: f64) -> bool {
        let site = |(&centre, weight)| (Component::site(centre), weight);
        let centres = self.sites().map(site);
        let rounding = self.rounding();
        limit.is_finite()
            && !self.metric.squared
            && of_mixtures(&self.metric, object.shares(), centres) > limit * (1.0 + 2e-9) + rounding
    }

    fn precise_cost(&self, point: &P) -> DoubleDouble {
        let is_plain = self.shapes.is_empty() && self.metric == CheckedMetric::PLAIN;
        if P::FLAT && self.shapes.is_empty() && !self.separable.is_empty() {
            self.separable.cost(point)
        } else if const { P::FLAT && P::DIMENSIONS > 1 } && is_plain && self.centres.len() > 1 {
            let weights = ColumnSlice::Listed(&self.weights);
            let centres = &self.centres;
            DoubleDouble::new(
                dispatch!(self.level, simd => sites::mean_distance(simd, centres, weights, point, f64::INFINITY)),
            )
        } else {
            self.summed_cost(&Component::site(*point))
        }
    }

    fn summed_cost(&self, part: &Component<P>) -> DoubleDouble {
        let term = |(own, weight): (Component<P>, f64)| {
            weighted::<P>(&self.metric, between(&self.metric, part, &own), weight)
        };
        self.parts().map(term).sum()
    }

    /// Measures from one centre, so that map-grid coordinates cost no digits.
    fn find_centroid(&mut self) {
        let (origin, mut size) = (self.centres[0], 0.0);
        self.centroid = P::Ambient::from_axes(|axis| {
            let from = origin.axes()[axis];
            let step = |(centre, weight): (&P, f64)| weight * (centre.axes()[axis] - from);
            let steps = self.sites().map(step);
            from + steps.inspect(|step| size += step.abs()).sum::<f64>() / self.total
        });
        self.centroid_error = (self.centres.len() + 4) as f64 * f64::EPSILON * size / self.total;
    }

    fn find_spread_bound(&self) -> f64 {
        let shapes = self.shapes.iter().zip(&self.weights[self.points()..]);
        let variances = shapes.map(|(shape, weight)| (shape.variance(P::DIMENSIONS), weight));
        if !self.metric.squared {
            let stretch = self.metric.norm.stretch(P::DIMENSIONS);
            let spreads = variances.map(|(variance, weight)| weight * stretch * variance.sqrt());
            return spreads.sum();
        }
        let about_centroid =
            |(centre, weight): (&P, f64)| weight * centre.ambient().squared_chord(&self.centroid);
        let of_shapes = variances.map(|(variance, weight)| weight * variance);
        self.sites().map(about_centroid).sum::<f64>() + of_shapes.sum::<f64>()
    }

    /// How far the rounding of centroids near the query can move a cost.
    #[inline]
    pub(super) fn rounding(&self) -> f64 {
        let size: f64 = self.centres[0].axes().iter().map(|at| at.abs()).sum();
        8.0 * f64::EPSILON * size * P::UNIT * self.total
    }

    /// The number of components that are points.
    #[inline]
    fn points(&self) -> usize {
        self.centres.len() - self.shapes.len()
    }

    /// The centre and the weight of each component.
    #[inline]
    pub fn sites(&self) -> impl ExactSizeIterator<Item = (&P, f64)> + Clone {
        self.centres.iter().zip(self.weights.iter().copied())
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = (Component<P>, f64)> + Clone {
        self.sites().enumerate().map(|(index, (&centre, weight))| {
            let place = index.checked_sub(self.points());
            let shape = place.map_or(Shape::Point, |at| self.shapes[at].clone());
            (Component::new(centre, shape, 1.0), weight)
        })
    }
}

/// What the boxes hold, which says how much the bounds must be loosened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxContents {
    /// Certain points.
    Points,
    /// Objects of one component.
    Shapes,
    /// Any objects.
    Mixtures,
}

impl BoxContents {
    /// What the objects of a set are.
    pub fn of<P: Position>(objects: &UncertainSet<P>) -> Self {
        match objects.centres.len() {
            _ if objects.is_certain() => Self::Points,
            components if components == objects.len() => Self::Shapes,
            _ => Self::Mixtures,
        }
    }
}

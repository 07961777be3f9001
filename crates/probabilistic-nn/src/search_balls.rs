//! Bounding balls of objects, and the balls that queries have to search, for joins in parts.
//!
//! Every space is taken as part of a flat one with three axes, and every length as a chord. A chord
//! grows with its distance and never faster, so a shape that moves a distance by r moves its chord by
//! at most r. The poles and the antimeridian are therefore not special.
//!
//! An object is among the k nearest on average only if its mean is within the k-th expected
//! distance among any other objects, by Jensen's inequality. It has a probability of being nearest
//! only if it can be nearer than a distance within which some other object is as good as sure to
//! be.

use std::collections::BinaryHeap;

use geom_core::internal::{SMALLEST, checkpoint};
use geom_core::{Metric, Point, Position};
use numeric_core::dispatch;
use numeric_core::simd::{Simd, SimdLevel};
use spatial_index::internal::partition::{BoundingBall, ball_centre};
use spatial_index::internal::{Finger, FoundPoint, Tree, Visitor, answer_batch};
use uncertain_models::internal::{MOST_SIGMAS, valid_metric};
use uncertain_models::{ModelError, UncertainSet};

use crate::ProbabilisticError;

/// Ten times the relative error of an expected distance, and far above that of any chord.
const SLACK: f64 = 1e-8;

/// Objects are as good as sure once the probability that none exists is below exp(-42), or 6e-19.
/// That is below the least tolerance, and below the rounding of a probability near 1. The unit is
/// 2^-32, so that sums are exact.
const SURE: u64 = 42 << 32;

/// The mean of each object, with no radius.
pub fn mean_balls<P: Position>(set: &UncertainSet<P>) -> Vec<BoundingBall> {
    let mean = |index| ball(&set.view(index).ambient_mean(), 0.0);
    (0..set.len()).map(mean).collect()
}

/// A ball that holds each object, as far as any search follows it.
pub fn support_balls<P: Position>(set: &UncertainSet<P>) -> Vec<BoundingBall> {
    let support = |index| {
        let (own, mut radius) = (set.view(index), 0.0_f64);
        let mean = own.ambient_mean();
        for part in own.components() {
            let offset = mean.distance(&part.centre().ambient());
            radius = radius.max(offset + part.shape().reach(MOST_SIGMAS) / P::UNIT);
        }
        let own = ball(&mean, radius);
        if radius > 0.0 { widened(own) } else { own }
    };
    (0..set.len()).map(support).collect()
}

fn ball(centre: &impl Position, radius: f64) -> BoundingBall {
    let [x, y, z] = std::array::from_fn(|axis| centre.axes().get(axis).copied().unwrap_or(0.0));
    [x, y, z, radius]
}

/// A mean of m sites is off by at most m roundings of its coordinates. This allows for 4096, and for
/// those of the ball's own edges.
#[inline]
fn widened([x, y, z, radius]: BoundingBall) -> BoundingBall {
    let rounding = 4096.0 * f64::EPSILON * (x.abs() + y.abs() + z.abs()) + 4.0 * SMALLEST;
    [x, y, z, radius * (1.0 + SLACK) + rounding]
}

/// The conversion from the distances of a question to chords.
#[derive(Debug)]
pub struct ChordScale {
    /// The chord of a distance among the objects.
    chord: fn(f64) -> f64,
    distance_unit: f64,
    is_squared: bool,
    /// The greatest Euclidean length of a vector of length 1.
    widening: f64,
    /// The most that one Euclidean length can be of another, if it is no longer under the metric.
    distortion: f64,
    within: f64,
}

impl ChordScale {
    /// The scale of a question whose distances, such as the cut-off `within`, are in multiples of
    /// `distance_unit`.
    pub fn new<P: Position>(
        metric: Metric,
        within: Option<f64>,
        distance_unit: f64,
    ) -> Result<Self, ModelError> {
        let metric = valid_metric::<P>(metric)?;
        let widening = metric.norm.widening(P::DIMENSIONS);
        Ok(Self {
            chord: P::chord,
            distance_unit,
            is_squared: metric.squared,
            widening,
            distortion: widening * metric.norm.stretch(P::DIMENSIONS),
            within: within.unwrap_or(f64::INFINITY),
        })
    }

    /// The longest chord of this distance.
    #[inline]
    pub fn chord(&self, distance: f64) -> f64 {
        let is_squared = self.is_squared;
        let length = if is_squared {
            distance.sqrt()
        } else {
            distance
        };
        (self.chord)(self.widening * length * self.distance_unit)
    }

    /// The places that are within this distance of a ball, and within the question's cut-off.
    #[inline]
    pub fn around(&self, [x, y, z, radius]: BoundingBall, distance: f64) -> BoundingBall {
        widened([x, y, z, radius + self.chord(distance.min(self.within))])
    }
}

/// A tree of the balls that hold some objects.
#[derive(Debug)]
pub struct SupportTree {
    tree: Tree<Point<3>>,
    /// For each slot, the radius, and its *evidence*: minus the logarithm of the probability that
    /// its object is absent, in the units of [`SURE`].
    sizes: Vec<(f64, u64)>,
    can_be_sure: bool,
}

impl SupportTree {
    /// Indexes the objects.
    pub fn new<P: Position>(set: &UncertainSet<P>) -> Self {
        let balls = support_balls(set);
        let mut tree = Tree::new(balls.iter().map(ball_centre).zip(0..).collect());
        let size = |index: usize| {
            let evidence = -(-set.view(index).existence()).ln_1p() * (1_u64 << 32) as f64;
            (balls[index][3], SURE.min(evidence as u64))
        };
        let sizes: Vec<_> = tree.labels().into_iter().map(size).collect();
        tree.set_reaches(|slot| sizes[slot].0);
        let total = sizes.iter().map(|size| size.1).fold(0, u64::saturating_add);
        Self {
            tree,
            sizes,
            can_be_sure: total >= SURE,
        }
    }

    /// The ball that each query has to search for objects that can be nearest, given its support.
    pub fn search_balls(
        &self,
        queries: &[BoundingBall],
        scale: &ChordScale,
    ) -> Result<Vec<BoundingBall>, ProbabilisticError> {
        let simd_level = SimdLevel::active();
        let search = SureRadiusSearch {
            balls: self,
            finger: Finger::default(),
            needed: BinaryHeap::new(),
            evidence: 0,
            bound: [f64::INFINITY],
        };
        let place = |query: &BoundingBall| Ok(ball_centre(query));
        let bounds = answer_batch(&search, queries, None, place, |search, place, _, _| {
            Ok::<_, ProbabilisticError>(search.bound(simd_level, place))
        })?;
        let reach = |(&query, bound): (&BoundingBall, &[f64])| {
            let [x, y, z, radius] = query;
            let sure = widened([x, y, z, radius + scale.distortion * (bound[0] + radius)]);
            let cut_off = scale.around(query, f64::INFINITY);
            if sure[3] < cut_off[3] { sure } else { cut_off }
        };
        Ok(queries.iter().zip(bounds.iter()).map(reach).collect())
    }

    /// Visits at least every object whose support meets this ball.
    pub fn for_each_meeting(&self, ball: &BoundingBall, visit: &mut dyn FnMut(usize)) {
        checkpoint();
        let mut lister = ObjectLister {
            tree: &self.tree,
            limit: ball[3],
            visit,
        };
        let (place, finger) = (ball_centre(ball), &mut Finger::default());
        dispatch!(SimdLevel::active(), simd => self.tree.search_reaches(simd, &place, finger, (ball[3], 1.0), &mut lister));
    }
}

/// Finds the least chord from a place within which some object is as good as sure to be.
#[derive(Clone)]
struct SureRadiusSearch<'a> {
    balls: &'a SupportTree,
    finger: Finger,
    /// The bits of the far edge of each object that is still needed, and its evidence.
    needed: BinaryHeap<(u64, u64)>,
    evidence: u64,
    bound: [f64; 1],
}

impl SureRadiusSearch<'_> {
    fn bound(&mut self, simd_level: SimdLevel, place: &Point<3>) -> &[f64] {
        let (tree, mut finger) = (&self.balls.tree, self.finger);
        self.needed.clear();
        (self.evidence, self.bound) = (0, [f64::INFINITY]);
        if self.balls.can_be_sure {
            dispatch!(simd_level, simd => tree.search_centres(simd, place, &mut finger, f64::INFINITY, self));
        }
        self.finger = finger;
        &self.bound
    }
}

impl<S: Simd> Visitor<S> for SureRadiusSearch<'_> {
    #[inline]
    fn visit(&mut self, _: S, found: FoundPoint) -> f64 {
        let (radius, evidence) = self.balls.sizes[found.slot];
        let far = found.squared_chord.sqrt() + radius;
        if far < self.bound[0] {
            self.needed.push((far.to_bits(), evidence));
            self.evidence += evidence;
        }
        while let Some(&(far, evidence)) = self.needed.peek().filter(|_| self.evidence >= SURE) {
            self.bound = [f64::from_bits(far)];
            if self.evidence - evidence < SURE {
                break;
            }
            self.evidence -= evidence;
            self.needed.pop();
        }
        self.bound[0] * self.bound[0]
    }
}

struct ObjectLister<'a> {
    tree: &'a Tree<Point<3>>,
    limit: f64,
    visit: &'a mut dyn FnMut(usize),
}

impl<S: Simd> Visitor<S> for ObjectLister<'_> {
    fn visit(&mut self, _: S, found: FoundPoint) -> f64 {
        (self.visit)(self.tree.label(found.slot));
        self.limit
    }
}

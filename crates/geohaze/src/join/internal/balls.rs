//! How far a query has to look, as a ball, and the objects that come within that.
//!
//! Every space is taken as part of a flat one with three axes, and every length as a chord. A chord
//! grows with its distance and never faster, so a shape that moves a distance by r moves its chord by
//! at most r. The poles and the antimeridian are therefore not special.
//!
//! An object is among the k nearest on average only if its mean is within the k-th expected distance
//! among any other objects, by Jensen's inequality. It has a chance of being nearest only if it can be
//! nearer than a distance within which some other object is as good as sure to be.

use std::collections::BinaryHeap;

use geom_core::internal::{Embedding, SMALLEST, checkpoint};
use geom_core::{Point, Position};
use numeric_core::dispatch;
use numeric_core::simd::{Simd, SimdLevel};
use probabilistic_nn::ProbabilisticError;
use spatial_index::internal::{Finger, FoundPoint, Tree, Visitor, answer_batch};
use uncertain_models::UncertainSet;
use uncertain_models::internal::{MOST_SIGMAS, object, reach, valid_metric};

use crate::join::{JoinError, JoinOptions};

/// Three coordinates and a radius, which may be infinite.
pub type Ball = [f64; 4];

/// Ten times the relative error of an expected distance, and far above that of any chord.
const SLACK: f64 = 1e-8;

/// Objects are as good as sure once the chance that none exists is below exp(-42), or 6e-19. That is
/// below the least tolerance, and below the rounding of a chance near 1. The unit is 2^-32, so that
/// sums are exact.
const SURE: u64 = 42 << 32;

/// Pairs of places in two lists, by column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Links {
    /// The first of each pair.
    pub from: Vec<usize>,
    /// The second.
    pub to: Vec<usize>,
}

impl Links {
    pub(super) fn push(&mut self, from: usize, to: usize) {
        self.from.push(from);
        self.to.push(to);
    }
}

/// The mean of each object, with no radius.
pub(super) fn means<P: Position>(set: &UncertainSet<P>) -> Vec<Ball> {
    let mean = |index| ball(&object(set, index).ambient_mean(), 0.0);
    (0..set.len()).map(mean).collect()
}

/// A ball that holds each object, as far as any search follows it.
pub(super) fn supports<P: Position>(set: &UncertainSet<P>) -> Vec<Ball> {
    let support = |index| {
        let (own, mut radius) = (object(set, index), 0.0_f64);
        let mean = own.ambient_mean();
        for part in own.components() {
            let offset = mean.distance(&part.centre().ambient());
            radius = radius.max(offset + reach(part.shape(), MOST_SIGMAS) / P::UNIT);
        }
        if radius > 0.0 {
            widened(ball(&mean, radius))
        } else {
            ball(&mean, 0.0)
        }
    };
    (0..set.len()).map(support).collect()
}

fn ball(centre: &impl Position, radius: f64) -> Ball {
    let [x, y, z] = std::array::from_fn(|axis| centre.axes().get(axis).copied().unwrap_or(0.0));
    [x, y, z, radius]
}

/// A mean of m sites is off by at most m roundings of its coordinates. This allows for 4096, and for
/// those of the ball's own edges.
fn widened([x, y, z, radius]: Ball) -> Ball {
    let rounding = 4096.0 * f64::EPSILON * (x.abs() + y.abs() + z.abs()) + 4.0 * SMALLEST;
    [x, y, z, radius * (1.0 + SLACK) + rounding]
}

pub(super) fn centre(ball: &Ball) -> Point<3> {
    Point::from_axes(|axis| ball[axis])
}

/// From the distances of a question to chords.
pub(super) struct Scale {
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

impl Scale {
    pub(super) fn new<P: Position>(
        options: &JoinOptions,
        distance_unit: f64,
    ) -> Result<Self, JoinError> {
        let ruler = valid_metric::<P>(options.metric)?;
        let widening = ruler.norm.widening(P::DIMENSIONS);
        Ok(Self {
            chord: P::chord,
            distance_unit,
            is_squared: ruler.squared,
            widening,
            distortion: widening * ruler.norm.stretch(P::DIMENSIONS),
            within: options.within.unwrap_or(f64::INFINITY),
        })
    }

    /// The longest chord of this distance.
    pub(super) fn chord(&self, distance: f64) -> f64 {
        let length = if self.is_squared {
            distance.sqrt()
        } else {
            distance
        };
        (self.chord)(self.widening * length * self.distance_unit)
    }

    /// The places that are within this distance of a ball, and within the question's cut-off.
    pub(super) fn around(&self, [x, y, z, radius]: Ball, distance: f64) -> Ball {
        widened([x, y, z, radius + self.chord(distance.min(self.within))])
    }
}

/// The supports of some objects.
pub(super) struct BallTree {
    tree: Tree<Point<3>>,
    /// For each slot, the radius, and what its object adds towards [`SURE`].
    sizes: Vec<(f64, u64)>,
    can_be_sure: bool,
}

impl BallTree {
    pub(super) fn new<P: Position>(set: &UncertainSet<P>) -> Self {
        let balls = supports(set);
        let mut tree = Tree::new(balls.iter().map(centre).zip(0..).collect());
        let size = |index: usize| {
            let evidence = -(-object(set, index).existence()).ln_1p() * (1_u64 << 32) as f64;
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

    /// The reach of each of the queries that have these supports.
    pub(super) fn reaches(
        &self,
        queries: &[Ball],
        scale: &Scale,
    ) -> Result<Vec<Ball>, ProbabilisticError> {
        let (path, guard) = (SimdLevel::active(), Guard::new(self));
        let place = |query: &Ball| Ok(centre(query));
        let bounds = answer_batch(&guard, queries, None, place, |guard, place, _, _| {
            Ok::<_, ProbabilisticError>(guard.bound(path, place))
        })?;
        let reach = |(&query, bound): (&Ball, &[f64])| {
            let [x, y, z, radius] = query;
            let sure = widened([x, y, z, radius + scale.distortion * (bound[0] + radius)]);
            let cut_off = scale.around(query, f64::INFINITY);
            if sure[3] < cut_off[3] { sure } else { cut_off }
        };
        Ok(queries.iter().zip(bounds.iter()).map(reach).collect())
    }

    /// Visits at least every object whose support meets this ball.
    pub(super) fn meeting(&self, ball: &Ball, visit: &mut dyn FnMut(usize)) {
        checkpoint();
        let mut lister = Lister {
            tree: &self.tree,
            limit: ball[3],
            visit,
        };
        let (place, finger) = (centre(ball), &mut Finger::default());
        dispatch!(SimdLevel::active(), simd => self.tree.search_reaches(simd, &place, finger, (ball[3], 1.0), &mut lister));
    }
}

/// Finds the least chord from a place within which some object is as good as sure to be.
#[derive(Clone)]
struct Guard<'a> {
    balls: &'a BallTree,
    finger: Finger,
    /// The bits of the far edge of each object that is still needed, and its evidence.
    needed: BinaryHeap<(u64, u64)>,
    evidence: u64,
    bound: [f64; 1],
}

impl<'a> Guard<'a> {
    fn new(balls: &'a BallTree) -> Self {
        Self {
            balls,
            finger: Finger::default(),
            needed: BinaryHeap::new(),
            evidence: 0,
            bound: [f64::INFINITY],
        }
    }

    fn bound(&mut self, path: SimdLevel, place: &Point<3>) -> &[f64] {
        let (tree, mut finger) = (&self.balls.tree, self.finger);
        self.needed.clear();
        (self.evidence, self.bound) = (0, [f64::INFINITY]);
        if self.balls.can_be_sure {
            dispatch!(path, simd => tree.search_centres(simd, place, &mut finger, f64::INFINITY, self));
        }
        self.finger = finger;
        &self.bound
    }
}

impl<S: Simd> Visitor<S> for Guard<'_> {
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

struct Lister<'a> {
    tree: &'a Tree<Point<3>>,
    limit: f64,
    visit: &'a mut dyn FnMut(usize),
}

impl<S: Simd> Visitor<S> for Lister<'_> {
    fn visit(&mut self, _: S, found: FoundPoint) -> f64 {
        (self.visit)(self.tree.label(found.slot));
        self.limit
    }
}

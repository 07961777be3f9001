//! Random awkward scenes, answered by counting nearer neighbours.

use geom_core::internal::CheckedMetric;
use geom_core::{Metric, Point, Position, SpherePoint};
use numeric_core::simd::SimdLevel;
use reverse_nn::{ReverseIndex, ReverseOptions};
use test_inputs::{Rng, RngExt, Space, check, distance, metric};

use crate::{METHODS, objects};

/// Plain powers overflow at the ends of the valid range.
fn length<P: Position>(metric: Metric, a: &P, b: &P) -> f64 {
    match metric {
        Metric::Lp(_) => CheckedMetric::new::<P>(metric)
            .unwrap()
            .between(a, b)
            .value(),
        _ => distance(metric, a, b),
    }
}

#[derive(Debug)]
struct Scene<P> {
    points: Vec<P>,
    rivals: Option<Vec<P>>,
    queries: Vec<P>,
    k: usize,
    metric: Metric,
    within: f64,
}

impl<P: Space> Scene<P> {
    fn draw(rng: &mut Rng) -> Self {
        let most = [4, 30, 200][rng.random_range(0..3)];
        let [count, others] = [0, 1].map(|_| rng.random_range(0..most));
        let mut all = P::layout(rng, count + others + 12);
        if P::FLAT && rng.random_bool(0.4) {
            let origin = all[0];
            let moved = |point: &P| P::from_axes(|axis| point.axes()[axis] - origin.axes()[axis]);
            all = all.iter().map(moved).collect();
        }
        // Queries at the points themselves lie on the rims of balls.
        let queries = (all.iter().rev().take(12)).chain(all.iter().step_by(1 + most / 12));
        let (metric, far) = (metric::<P>(rng), P::layout(rng, 2));
        Self {
            points: all[..count].to_vec(),
            rivals: rng
                .random_bool(0.4)
                .then(|| all[count..][..others].to_vec()),
            queries: queries.chain(&far).copied().collect(),
            k: [1, 1, 1, 2, 3, 7, 0, count.max(1) - 1, count, others][rng.random_range(0..10)],
            within: match length(metric, &all[0], &all[1]) {
                within @ (0.0 | 1e-42..1e60) if rng.random_bool(0.2) => within,
                _ => f64::INFINITY,
            },
            metric,
        }
    }
}

impl<P: Position> Scene<P> {
    fn index(&self, rng: &mut Rng) -> ReverseIndex<P> {
        let levels = SimdLevel::available();
        levels[rng.random_range(0..levels.len())].force(|| match self.rivals.clone() {
            Some(rivals) => ReverseIndex::with_rivals(self.points.clone(), rivals),
            None => ReverseIndex::new(self.points.clone()),
        })
    }

    fn options(&self) -> ReverseOptions {
        let options = ReverseOptions::new().k(self.k).metric(self.metric);
        match self.within {
            f64::INFINITY => options,
            within => options.within(within),
        }
    }

    fn metric(&self) -> CheckedMetric {
        CheckedMetric::new::<P>(self.metric).unwrap()
    }

    fn is_near(&self, a: &P, b: &P) -> bool {
        self.within == f64::INFINITY || self.metric().is_within(a, *b, self.within)
    }

    fn neighbours(&self, own: usize) -> impl Iterator<Item = (usize, &P)> {
        let all = self.rivals.as_ref().unwrap_or(&self.points).iter();
        (all.enumerate()).filter(move |&(other, _)| self.rivals.is_some() || other != own)
    }

    fn reverse(&self, query: &P) -> Vec<usize> {
        let answers = |&own: &usize| {
            let point = &self.points[own];
            let is_nearer = |other: &(_, &P)| self.metric().compare(point, other.1, query).is_lt();
            let nearer = self.neighbours(own).filter(is_nearer).take(self.k);
            nearer.count() < self.k && self.is_near(query, point)
        };
        (0..self.points.len()).filter(answers).collect()
    }

    fn nearest(&self, own: usize) -> Vec<usize> {
        let point = &self.points[own];
        let mut others: Vec<_> = self.neighbours(own).collect();
        others.retain(|other| self.is_near(point, other.1));
        others.sort_by(|a, b| self.metric().compare(point, a.1, b.1));
        others.iter().take(self.k).map(|other| other.0).collect()
    }
}

fn agrees_with_the_definition<P: Space>(rng: &mut Rng) {
    let scene = Scene::<P>::draw(rng);
    let (index, queries) = (scene.index(rng), &scene.queries);
    let truth: Vec<_> = queries.iter().map(|query| scene.reverse(query)).collect();
    let excluded: Vec<_> = (truth.iter().map(|all| *all.last().unwrap_or(&0))).collect();
    for method in METHODS {
        let options = scene.options().method(method);
        let batch = index.batch_excluding(queries, &excluded, &options).unwrap();
        for ((query, truth), others) in queries.iter().zip(&truth).zip(batch.iter()) {
            let hits = index.query_with(*query, &options).unwrap();
            assert_eq!(objects(&hits), *truth, "{method} at {query:?} in {scene:?}");
            assert_eq!(others, &hits[..hits.len().max(1) - 1]);
            for hit in hits {
                let length = length(scene.metric, query, &scene.points[hit.object]);
                assert!((hit.distance - length).abs() <= 1e-12 * length);
            }
        }
    }
    assert!(index.is_consistent());

    let options = scene.options().method(METHODS[rng.random_range(0..4)]);
    let lists = index.nearest_neighbours(&options).unwrap();
    assert_eq!(lists.len(), scene.points.len());
    for (own, list) in lists.iter().enumerate().step_by(3) {
        assert_eq!(objects(list), scene.nearest(own));
    }
}

#[test]
fn on_a_line() {
    check(100, agrees_with_the_definition::<Point<1>>);
}

#[test]
fn in_the_plane() {
    check(250, agrees_with_the_definition::<Point<2>>);
}

#[test]
fn in_three_dimensions() {
    check(80, agrees_with_the_definition::<Point<3>>);
}

#[test]
fn in_four_dimensions() {
    check(50, agrees_with_the_definition::<Point<4>>);
}

#[test]
fn on_the_sphere() {
    check(120, agrees_with_the_definition::<SpherePoint>);
}

//! The crate's tests. They are one program, so that the vector kernels are compiled once.

mod combinations;
mod definition;
mod diagram;
mod possible;
mod probable;
mod sampled;
mod shaped_queries;

use geom_core::Metric;
use probabilistic_nn::{
    Method, PossibleIndex, PossibleOptions, ProbableHit, ProbableIndex, ProbableOptions,
};
use test_inputs::Space;
use uncertain_models::{Uncertain, UncertainSet};

/// All the indexes of one set.
struct Indexes<P> {
    count: usize,
    probable: ProbableIndex<P>,
    possible: PossibleIndex<P>,
}

fn dense(hits: &[ProbableHit], count: usize) -> Vec<f64> {
    let mut probabilities = vec![0.0; count];
    hits.iter()
        .for_each(|hit| probabilities[hit.object] += hit.probability);
    probabilities
}

#[track_caller]
fn assert_within(found: &[f64], wanted: &[f64], tolerance: f64, context: &dyn std::fmt::Debug) {
    let worst = found
        .iter()
        .zip(wanted)
        .map(|(a, b)| (a - b).abs())
        .max_by(f64::total_cmp);
    assert!(
        worst.unwrap_or(0.0) <= tolerance,
        "off by {worst:?} of {tolerance}: {context:?} {found:?} is not {wanted:?}"
    );
}

impl<P: Space> Indexes<P> {
    fn new(objects: &UncertainSet<P>) -> Self {
        Self {
            count: objects.len(),
            probable: ProbableIndex::new(objects),
            possible: PossibleIndex::new(objects),
        }
    }

    fn probabilities(
        &self,
        query: &Uncertain<P>,
        metric: Metric,
        method: Method,
        tolerance: f64,
    ) -> Vec<f64> {
        let options = ProbableOptions::new()
            .metric(metric)
            .method(method)
            .tolerance(tolerance);
        dense(
            &self
                .probable
                .query_with(query, &options.min_probability(0.0))
                .unwrap(),
            self.count,
        )
    }

    /// The tree at a tolerance against the scan at a finer one. Whoever has a probability is possible.
    fn check(&self, query: &Uncertain<P>, metric: Metric, [coarse, fine]: [f64; 2]) -> Vec<f64> {
        let wanted = self.probabilities(query, metric, Method::Scan, fine);
        assert_within(
            &self.probabilities(query, metric, Method::Tree, coarse),
            &wanted,
            coarse,
            &(metric, query),
        );
        let options = PossibleOptions::new().metric(metric).truncate(8.0);
        let possible = self.possible.query_with(query, &options).unwrap();
        assert_eq!(
            possible,
            self.possible
                .query_with(query, &options.method(Method::Scan))
                .unwrap()
        );
        for (object, &probability) in wanted.iter().enumerate() {
            let is_possible = possible.iter().any(|hit| hit.object == object);
            assert!(
                is_possible || probability <= fine,
                "{object} has {probability} under {metric}: {query:?}"
            );
        }
        wanted
    }
}

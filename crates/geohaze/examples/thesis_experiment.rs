//! The experiment in section 4.5 of Zhang, "Geometric Computing over Uncertain Data".
//!
//! A thousand synthetic objects have five equally likely sites each, in disks of radius c / sqrt(n)
//! in the unit square. For a thousand queries, two estimates are compared with the exact
//! probabilities: counting in t sampled worlds, and a spiral search of the m nearest sites alone.

use std::collections::BTreeMap;
use std::error::Error;

use geohaze::index::PackedTree;
use geohaze::models::nearest_probabilities;
use geohaze::probabilistic::ProbableHit;
use geohaze::{
    Point, ProbableIndex, ProbableOptions, SampledIndex, SampledOptions, Uncertain, UncertainSet,
};
use test_inputs::{RngExt, seeded};

const OBJECTS: usize = 1000;
const SITES: usize = 5;
const QUERIES: usize = 1000;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The probability of each object that can be nearest.
type Probabilities = BTreeMap<usize, f64>;

fn main() -> Outcome<()> {
    println!("  c  method            right  its error  worst error: 5%    50%    95%");
    for c in [0.5, 1.0] {
        let experiment = Experiment::new(c)?;
        for t in [5, 10, 20, 30, 45] {
            experiment.report(&format!("{c:.1}  {t:2} worlds"), &experiment.sampled(t)?);
        }
        for m in [1, 3, 5, 7, 9, 15] {
            let estimates = experiment
                .queries
                .iter()
                .map(|query| experiment.spiral(query, m));
            experiment.report(
                &format!("{c:.1}  {m:2} sites"),
                &estimates.collect::<Outcome<Vec<_>>>()?,
            );
        }
        println!(
            "{c:.1}  sites needed for an error of 1e-3, on average: {:.1}",
            experiment.sites_needed(1e-3)?
        );
    }
    Ok(())
}

struct Experiment {
    /// Those of one object lie together.
    sites: Vec<Point<2>>,
    tree: PackedTree<Point<2>>,
    objects: UncertainSet<Point<2>>,
    queries: Vec<Point<2>>,
    truths: Vec<Probabilities>,
}

impl Experiment {
    fn new(c: f64) -> Outcome<Self> {
        let (mut rng, mut sites) = (seeded(2015), Vec::new());
        for _ in 0..OBJECTS {
            let disk = Uncertain::disk([rng.random(), rng.random()], c / (OBJECTS as f64).sqrt())?;
            sites.extend((0..SITES).filter_map(|_| disk.sample(&mut rng)));
        }
        let objects = sites
            .chunks(SITES)
            .map(object)
            .collect::<Outcome<UncertainSet<_>>>()?;
        let queries = (0..QUERIES).map(|_| Point::new([rng.random(), rng.random()]));
        let queries: Vec<_> = queries.collect::<Result<_, _>>()?;
        let exact = ProbableIndex::new(&objects)
            .batch(&queries, &ProbableOptions::new().tolerance(1e-12))?;
        Ok(Self {
            tree: PackedTree::new(sites.iter().copied()),
            truths: exact.iter().map(probabilities).collect(),
            sites,
            objects,
            queries,
        })
    }

    /// The number of worlds follows from epsilon, so this asks for the epsilon that gives `worlds`.
    fn sampled(&self, worlds: usize) -> Outcome<Vec<Probabilities>> {
        let delta = 0.5;
        let epsilon = ((2.0 * OBJECTS as f64 / delta).ln() / (2.0 * worlds as f64 - 1.0)).sqrt();
        let index = SampledIndex::new(
            &self.objects,
            &SampledOptions::new().epsilon(epsilon).delta(delta),
        )?;
        assert_eq!(index.sampling().worlds, worlds as u64);
        Ok(index
            .batch(&self.queries, &ProbableOptions::new())?
            .iter()
            .map(probabilities)
            .collect())
    }

    /// The sites that are left out count as absence.
    fn spiral(&self, query: &Point<2>, count: usize) -> Outcome<Probabilities> {
        let mut nearest: BTreeMap<usize, Vec<Point<2>>> = BTreeMap::new();
        for found in self.tree.nearest(query, count) {
            nearest
                .entry(found.index / SITES)
                .or_default()
                .push(self.sites[found.index]);
        }
        let objects = nearest
            .values()
            .map(|sites| object(sites))
            .collect::<Outcome<Vec<_>>>()?;
        Ok(nearest
            .into_keys()
            .zip(nearest_probabilities(&objects, *query, 1e-12)?)
            .collect())
    }

    /// The probability that is not yet assigned bounds every error. The exact method stops by the
    /// same rule.
    fn sites_needed(&self, error: f64) -> Outcome<f64> {
        let mut total = 0;
        for query in &self.queries {
            let mut count = 1;
            while 1.0 - self.spiral(query, count)?.values().sum::<f64>() > error {
                count += 1;
            }
            total += count;
        }
        Ok(total as f64 / QUERIES as f64)
    }

    /// How often the most likely neighbour is named, the 90th percentile of the error in its
    /// probability, and three percentiles of the worst error in any probability.
    fn report(&self, label: &str, estimates: &[Probabilities]) {
        let (mut right, mut of_likeliest, mut worst) = (0, Vec::new(), Vec::new());
        for (truth, estimate) in self.truths.iter().zip(estimates) {
            let error =
                |object: usize| (truth[&object] - estimate.get(&object).unwrap_or(&0.0)).abs();
            right += usize::from(likeliest(truth) == likeliest(estimate));
            of_likeliest.extend(likeliest(truth).map(error));
            worst.push(truth.keys().copied().map(error).fold(0.0, f64::max));
        }
        let [low, middle, high] = [5, 50, 95].map(|percent| percentile(&mut worst, percent));
        let (right, error) = (
            100.0 * right as f64 / QUERIES as f64,
            percentile(&mut of_likeliest, 90),
        );
        println!("{label:<21} {right:5.1}%  {error:9.3}  {low:15.3}  {middle:.3}  {high:.3}");
    }
}

fn object(sites: &[Point<2>]) -> Outcome<Uncertain<Point<2>>> {
    Ok(Uncertain::discrete(
        sites.iter().map(|&site| (site, 1.0 / SITES as f64)),
    )?)
}

fn probabilities(hits: &[ProbableHit]) -> Probabilities {
    hits.iter()
        .map(|hit| (hit.object, hit.probability))
        .collect()
}

fn likeliest(by_object: &Probabilities) -> Option<usize> {
    let best = by_object.iter().max_by(|a, b| a.1.total_cmp(b.1));
    best.map(|(&object, _)| object)
}

fn percentile(values: &mut [f64], percent: usize) -> f64 {
    *values
        .select_nth_unstable_by(values.len() * percent / 100, f64::total_cmp)
        .1
}

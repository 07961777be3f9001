//! Running criterion, and setting contenders side by side.
//!
//! Criterion times one contender after another, and a shared machine drifts by a fifth in that
//! time. So the ratios come from further rounds in which the contenders take turns.

use std::fmt::{self, Debug};
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

const ROUNDS: usize = 11;

/// A name, and a way to find one object for each query.
pub type Search<'a> = (&'a str, &'a dyn Fn() -> Vec<usize>);

/// A name, and one pass over a whole workload.
pub struct Contender<'a>(String, Box<dyn FnMut() + 'a>);

impl<'a> Contender<'a> {
    /// The time includes dropping what `work` returns.
    pub fn new<T>(name: impl Into<String>, mut work: impl FnMut() -> T + 'a) -> Self {
        Self(name.into(), Box::new(move || drop(black_box(work()))))
    }

    fn seconds(&mut self) -> f64 {
        let start = Instant::now();
        self.1();
        start.elapsed().as_secs_f64()
    }
}

impl Debug for Contender<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// Times workloads, and prints its rows when it is dropped.
pub struct Table {
    criterion: Criterion,
    rows: Vec<String>,
}

impl Table {
    /// Takes criterion's usual arguments from the command line.
    pub fn from_args() -> Self {
        let criterion = Criterion::default()
            .sample_size(10)
            .warm_up_time(Duration::from_millis(200))
            .measurement_time(Duration::from_secs(1));
        Self {
            criterion: criterion.configure_from_args(),
            rows: Vec::new(),
        }
    }

    /// Adds each contender's median time, and the median of the first one's time over its own.
    pub fn contest(&mut self, title: &str, mut contenders: Vec<Contender<'_>>) {
        let mut group = self.criterion.benchmark_group(title);
        group.sampling_mode(SamplingMode::Flat);
        contenders.retain_mut(|Contender(name, work)| {
            let mut selected = false;
            group.bench_function(name.as_str(), |bencher| {
                selected = true;
                bencher.iter(&mut *work);
            });
            selected
        });
        group.finish();
        let round = |_| contenders.iter_mut().map(Contender::seconds).collect();
        let rounds: Vec<Vec<f64>> = (0..ROUNDS).map(round).collect();
        for (place, Contender(name, _)) in contenders.iter().enumerate() {
            let [_, time, _] = spread(rounds.iter().map(|round| 1e3 * round[place]));
            let [least, ratio, most] = spread(rounds.iter().map(|round| round[0] / round[place]));
            self.note(
                &format!("{title}: {name}"),
                &format!("{time:8.1} ms {ratio:6.2}x ({least:.2} to {most:.2})"),
            );
        }
    }

    /// A contest of searches that must all give the same objects.
    pub fn contest_of_equals(&mut self, title: &str, searches: &[Search<'_>]) {
        let answer = searches[0].1();
        searches[1..]
            .iter()
            .for_each(|(name, search)| assert!(search() == answer, "{name} disagrees"));
        self.contest(
            title,
            searches
                .iter()
                .map(|&(name, search)| Contender::new(name, search))
                .collect(),
        );
    }

    /// Adds any other figure.
    pub fn note(&mut self, label: &str, figure: &str) {
        self.rows.push(format!("{label:<60} {figure}"));
    }
}

/// The least, the median and the greatest.
fn spread(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    [0, values.len() / 2, values.len() - 1].map(|place| values[place])
}

impl Drop for Table {
    fn drop(&mut self) {
        println!(
            "\nInstruction set: {}",
            numeric_core::simd::SimdLevel::active().name()
        );
        self.rows.iter().for_each(|row| println!("{row}"));
    }
}

impl Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.fmt(formatter)
    }
}

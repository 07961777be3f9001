//! Running criterion, and setting the times from one run side by side.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

/// Criterion's smallest number of samples. Each is one pass or more over a whole workload.
const SAMPLES: usize = 10;

/// Times workloads, and prints the ratios between them when it is dropped.
pub struct Table {
    criterion: Criterion,
    rows: Vec<String>,
}

impl Table {
    /// Takes criterion's usual arguments from the command line.
    pub fn from_args() -> Self {
        let criterion = Criterion::default()
            .sample_size(SAMPLES)
            .warm_up_time(Duration::from_millis(500))
            .measurement_time(Duration::from_secs(3));
        Self {
            criterion: criterion.configure_from_args(),
            rows: Vec::new(),
        }
    }

    /// The median seconds that `work` takes, or `None` if the command line filters it out.
    pub fn time<T>(&mut self, group: &str, name: &str, mut work: impl FnMut() -> T) -> Option<f64> {
        let mut samples = Vec::new();
        let mut group = self.criterion.benchmark_group(group);
        group
            .sampling_mode(SamplingMode::Flat)
            .bench_function(name, |bencher| {
                bencher.iter_custom(|passes| {
                    let start = Instant::now();
                    (0..passes).for_each(|_| drop(black_box(work())));
                    let elapsed = start.elapsed();
                    samples.push(elapsed.as_secs_f64() / passes as f64);
                    elapsed
                });
            });
        group.finish();
        // The earlier ones were the warm-up.
        let mut samples = samples.split_off(samples.len().saturating_sub(SAMPLES));
        samples.sort_by(f64::total_cmp);
        samples.get(samples.len() / 2).copied()
    }

    /// Adds the ratio of two times.
    pub fn ratio(&mut self, label: &str, above: Option<f64>, below: Option<f64>) {
        if let (Some(above), Some(below)) = (above, below) {
            self.note(
                label,
                format!(
                    "{:.1} ms / {:.1} ms = {:.2}",
                    1e3 * above,
                    1e3 * below,
                    above / below
                ),
            );
        }
    }

    /// Adds any other figure.
    pub fn note(&mut self, label: &str, figure: String) {
        self.rows.push(format!("{label:<64} {figure}"));
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        println!(
            "\nInstruction set: {}",
            geom_core::simd::Path::active().name()
        );
        self.rows.iter().for_each(|row| println!("{row}"));
    }
}

impl Debug for Table {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.rows.fmt(formatter)
    }
}

/// Runs `work` on a rayon pool of this many threads, which also confines kiddo's build.
pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.expect("a thread pool").install(work)
}

//! Probabilities to 1e-6 among 60,000 disks or Gaussians of size 20 in a square of side 10,000: the
//! setting of Xie, Cheng, Yiu, Sun and Chen, "UV-diagram: a Voronoi diagram for uncertain spatial
//! databases".

use geohaze_benches::inputs::{Xy, objects, uniform};
use geohaze_benches::rivals::probable::{Candidate, Quadrature};
use geohaze_benches::rivals::{Kiddo, PointIndex, Rstar};
use geohaze_benches::{Contender, Table, pool};
use geom_core::Point;
use numeric_core::simd::SimdLevel;
use probabilistic_nn::{Batch, ProbableHit, ProbableIndex, ProbableOptions};
use uncertain_models::{Uncertain, UncertainSet};

const SIZE: f64 = 20.0;

fn main() {
    pool(1).install(|| {
        let (mut table, centres) = (Table::from_args(), uniform(1, 60_000, 10_000.0));

        let disks = Setting::new(
            "disks",
            &centres,
            objects(&centres, |at| Uncertain::disk(at, SIZE)),
            20_000,
        );
        let rivals = vec![
            disks.rival::<Kiddo>(&mut table, "kiddo", |rival, query| rival.disks(query, 1)),
            disks.rival::<Rstar>(&mut table, "rstar", |rival, query| rival.disks(query, 1)),
            disks.rival::<Kiddo>(&mut table, "kiddo, pieces cut in 2", |rival, query| {
                rival.disks(query, 2)
            }),
            disks.rival::<Kiddo>(&mut table, "kiddo, pieces cut in 3", |rival, query| {
                rival.disks(query, 3)
            }),
        ];
        disks.compare(&mut table, rivals);

        let set = objects(&centres, |at| Uncertain::gaussian(at, SIZE));
        let gaussians = Setting::new("Gaussians", &centres, set, 2_000);
        let rivals = vec![
            gaussians.rival::<Kiddo>(&mut table, "kiddo", |rival, query| {
                rival.gaussians(query, true)
            }),
            gaussians.rival::<Rstar>(&mut table, "rstar", |rival, query| {
                rival.gaussians(query, true)
            }),
            gaussians.rival::<Kiddo>(&mut table, "kiddo, no breakpoints", |rival, query| {
                rival.gaussians(query, false)
            }),
        ];
        gaussians.compare(&mut table, rivals);
    });
}

struct Setting<'a> {
    title: &'a str,
    centres: &'a [Xy],
    objects: UncertainSet<Point<2>>,
    queries: Vec<Xy>,
    /// The answers to 1e-11.
    truth: Batch<ProbableHit>,
}

impl<'a> Setting<'a> {
    fn new(
        title: &'a str,
        centres: &'a [Xy],
        objects: UncertainSet<Point<2>>,
        queries: usize,
    ) -> Self {
        let (queries, options) = (
            uniform(2, queries, 10_000.0),
            ProbableOptions::new().tolerance(1e-11),
        );
        let truth = ProbableIndex::new(&objects)
            .batch(&queries, &options)
            .unwrap();
        Self {
            title,
            centres,
            objects,
            queries,
            truth,
        }
    }

    /// Checks a rival's answers, and notes its error.
    fn rival<I: PointIndex + 'a>(
        &self,
        table: &mut Table,
        name: &str,
        method: fn(&mut Quadrature<I>, Xy) -> &[Candidate],
    ) -> Contender<'_> {
        let mut rival = Quadrature::<I>::new(self.centres, SIZE);
        let pairs = |&query: &Xy| {
            method(&mut rival, query)
                .iter()
                .map(|c| (c.object, c.probability))
                .collect()
        };
        let error = worst_error(self.queries.iter().map(pairs), &self.truth);
        assert!(error <= 1e-4, "{name} disagrees by {error}");
        table.note(
            &format!("{}: {name}, worst error", self.title),
            &format!("{error:.1e}"),
        );
        Contender::new(name, move || {
            self.queries
                .iter()
                .map(|&query| method(&mut rival, query)[0].probability)
                .sum::<f64>()
        })
    }

    fn compare(&self, table: &mut Table, rivals: Vec<Contender<'_>>) {
        let build = |level: SimdLevel| {
            (
                level.name(),
                level.force(|| ProbableIndex::new(&self.objects)),
            )
        };
        let indexes: Vec<_> = SimdLevel::available().into_iter().map(build).collect();
        let (queries, options) = (&self.queries, &ProbableOptions::new());
        let answers = indexes[0]
            .1
            .batch(queries, &options.clone().min_probability(0.0))
            .unwrap();
        let pairs = |hits: &[ProbableHit]| {
            hits.iter()
                .map(|hit| (hit.object, hit.probability))
                .collect()
        };
        let error = worst_error(answers.iter().map(pairs), &self.truth);
        assert!(error <= 1e-6);
        table.note(
            &format!("{}: geohaze, worst error", self.title),
            &format!("{error:.1e}"),
        );

        let (mut contenders, mut searcher) = (rivals, indexes[0].1.searcher(options).unwrap());
        let singly = move || {
            queries
                .iter()
                .map(|&query| searcher.query(query).unwrap().len())
                .sum::<usize>()
        };
        contenders.push(Contender::new("geohaze singly", singly));
        for (name, index) in &indexes {
            contenders.push(Contender::new(format!("geohaze batch, {name}"), || {
                index.batch(queries, options).unwrap()
            }));
        }
        table.contest(self.title, contenders);
    }
}

/// The greatest difference in any object's chance. An object that is not listed has none.
fn worst_error(
    answers: impl Iterator<Item = Vec<(usize, f64)>>,
    truth: &Batch<ProbableHit>,
) -> f64 {
    let worst = |(mut found, wanted): (Vec<(usize, f64)>, &[ProbableHit])| {
        found.extend(wanted.iter().map(|hit| (hit.object, -hit.probability)));
        found.sort_by_key(|&(object, _)| object);
        let differences = found
            .chunk_by(|a, b| a.0 == b.0)
            .map(|both| both.iter().map(|one| one.1).sum::<f64>().abs());
        differences.fold(0.0, f64::max)
    };
    answers.zip(truth.iter()).map(worst).fold(0.0, f64::max)
}

//! Probabilities to 1e-6 among 60,000 disks or Gaussians of size 20 in a square of side 10,000: the
//! setting of Xie, Cheng, Yiu, Sun and Chen, "UV-diagram: a Voronoi diagram for uncertain spatial
//! databases".

use geohaze_benches::inputs::{Xy, objects, uniform};
use geohaze_benches::rivals::probable::{Candidate, Quadrature};
use geohaze_benches::rivals::{Kiddo, PointIndex, Rstar};
use geohaze_benches::{Table, on_threads};
use geom_core::simd::Path;
use probabilistic_nn::{Batch, ProbableHit, ProbableIndex, ProbableOptions};
use uncertain_models::Uncertain;

const SIZE: f64 = 20.0;

struct Setting {
    name: &'static str,
    gaussian: bool,
    centres: Vec<Xy>,
    queries: Vec<Xy>,
}

fn main() {
    on_threads(1, || {
        let mut table = Table::from_args();
        for (name, gaussian, count) in [("disks", false, 50_000), ("Gaussians", true, 10_000)] {
            let (centres, queries) = (uniform(1, 60_000, 10_000.0), uniform(2, count, 10_000.0));
            compare(
                &mut table,
                &Setting {
                    name,
                    gaussian,
                    centres,
                    queries,
                },
            );
        }
    });
}

fn compare(table: &mut Table, setting @ Setting { name, queries, .. }: &Setting) {
    let model = if setting.gaussian {
        Uncertain::gaussian
    } else {
        Uncertain::disk
    };
    let set = objects(&setting.centres, |centre| model(centre, SIZE));
    let (index, options) = (ProbableIndex::new(&set), ProbableOptions::new());
    let truth = index
        .batch(queries, &options.clone().tolerance(1e-11))
        .unwrap();
    let answers = index
        .batch(queries, &options.clone().min_probability(0.0))
        .unwrap();
    let pairs = |hits: &[ProbableHit]| {
        hits.iter()
            .map(|hit| (hit.object, hit.probability))
            .collect()
    };
    let error = worst_error(answers.iter().map(pairs), &truth);
    assert!(error <= 1e-6);
    table.note(
        &format!("{name}: geohaze, worst error"),
        format!("{error:.1e}"),
    );

    let batch = table.time(name, "geohaze batch", || {
        index.batch(queries, &options).unwrap()
    });
    let mut searcher = index.searcher(&options).unwrap();
    let singly = table.time(name, "geohaze singly", || {
        queries
            .iter()
            .map(|&query| searcher.query(query).unwrap().len())
            .sum::<usize>()
    });
    let kiddo = rival::<Kiddo>(table, "kiddo", setting, &truth);
    let rstar = rival::<Rstar>(table, "rstar", setting, &truth);
    table.ratio(&format!("{name}: kiddo / geohaze, batch"), kiddo, batch);
    table.ratio(
        &format!("{name}: kiddo / geohaze, one at a time"),
        kiddo,
        singly,
    );
    table.ratio(&format!("{name}: rstar / geohaze, batch"), rstar, batch);
    for path in Path::available().into_iter().skip(1) {
        let index = path.force(|| ProbableIndex::new(&set));
        let batch = table.time(name, &format!("on {}", path.name()), || {
            index.batch(queries, &options).unwrap()
        });
        table.ratio(
            &format!("{name}: kiddo / geohaze, batch on {}", path.name()),
            kiddo,
            batch,
        );
    }
}

fn rival<I: PointIndex>(
    table: &mut Table,
    name: &str,
    setting: &Setting,
    truth: &Batch<ProbableHit>,
) -> Option<f64> {
    let mut rival = Quadrature::<I>::new(&setting.centres, SIZE);
    let method: fn(&mut Quadrature<I>, Xy) -> &[Candidate] = if setting.gaussian {
        Quadrature::gaussians
    } else {
        Quadrature::disks
    };
    let pairs = |&query: &Xy| {
        method(&mut rival, query)
            .iter()
            .map(|c| (c.object, c.probability))
            .collect()
    };
    let error = worst_error(setting.queries.iter().map(pairs), truth);
    assert!(error <= 1e-3, "{name} disagrees by {error}");
    table.note(
        &format!("{}: {name}, worst error", setting.name),
        format!("{error:.1e}"),
    );
    table.time(setting.name, name, || {
        setting
            .queries
            .iter()
            .map(|&query| method(&mut rival, query)[0].probability)
            .sum::<f64>()
    })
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

//! Uncertain disks that each cover about ten of 100,000 certain points, and ask which is nearest.

use std::f64::consts::PI;

use geohaze_benches::inputs::{Xy, objects, uniform};
use geohaze_benches::rivals::{Kiddo, PointIndex};
use geohaze_benches::{Contender, Table, pool};
use geom_core::Point;
use probabilistic_nn::{ProbableHit, ProbableIndex, ProbableOptions};
use test_inputs::{RngExt, seeded};
use uncertain_models::Uncertain;

const COUNT: usize = 100_000;
const SAMPLES: usize = 10_000;

/// The rival would need minutes for all the queries, so it gets one in this many.
const THINNING: usize = 200;

fn main() {
    pool(1).install(|| {
        let (points, centres) = (uniform(1, COUNT, 1.0), uniform(2, COUNT, 1.0));
        let (kiddo, index) = (
            Kiddo::build(&points),
            ProbableIndex::new(&objects(&points, Uncertain::point)),
        );
        let (queries, few, options) = (
            disks(&centres),
            COUNT / THINNING,
            ProbableOptions::new().min_probability(0.0),
        );
        let mut table = Table::from_args();

        let fine = options.clone().tolerance(1e-12);
        let truth = index.batch(&queries[..few], &fine).unwrap();
        let pairs = |hits: &[ProbableHit]| {
            hits.iter()
                .map(|hit| (hit.object, hit.probability))
                .collect()
        };
        let ours: Vec<_> = index
            .batch(&queries[..few], &options)
            .unwrap()
            .iter()
            .map(pairs)
            .collect();
        for (name, answers, limit) in [
            ("kiddo", sampled(&kiddo, &centres[..few]), 0.03),
            ("geohaze", ours, 1e-6),
        ] {
            let error = truth
                .iter()
                .zip(&answers)
                .map(|(truth, found)| worst_error(truth, found))
                .fold(0.0, f64::max);
            assert!(error <= limit, "{name} disagrees by {error}");
            table.note(&format!("worst error: {name}"), &format!("{error:.1e}"));
        }

        let contenders = vec![
            Contender::new("kiddo", || sampled(&kiddo, &centres[..few])),
            Contender::new("geohaze", || index.batch(&queries[..few], &options)),
            Contender::new("geohaze, 200 times the queries", || {
                index.batch(&queries, &options)
            }),
        ];
        table.contest("disk queries", contenders);

        // The larger comes first, so that the ratio is the growth.
        let job = |count: usize| {
            let (points, queries) = (
                objects(&points[..count], Uncertain::point),
                disks(&centres[..count]),
            );
            Contender::new(count.to_string(), move || {
                ProbableIndex::new(&points).batch(&queries, &ProbableOptions::new())
            })
        };
        table.contest(
            "build and query, disks",
            [COUNT, COUNT / 10].map(job).into(),
        );
    });
}

fn radius(points: usize) -> f64 {
    (10.0 / (PI * points as f64)).sqrt()
}

fn disks(centres: &[Xy]) -> Vec<Uncertain<Point<2>>> {
    centres
        .iter()
        .map(|&centre| Uncertain::disk(centre, radius(centres.len())).unwrap())
        .collect()
}

/// Draws by rejection, which is quicker than a sine and a cosine, and counts in a plain array.
fn sampled(kiddo: &Kiddo, centres: &[Xy]) -> Vec<Vec<(usize, f64)>> {
    let (mut rng, radius) = (seeded(3), radius(COUNT));
    let (mut wins, mut winners) = (vec![0_u32; COUNT], Vec::new());
    let answer = |&[x, y]: &Xy| {
        let steps = std::iter::repeat_with(|| [(); 2].map(|()| 2.0 * rng.random::<f64>() - 1.0));
        for [u, v] in steps.filter(|[u, v]| u * u + v * v < 1.0).take(SAMPLES) {
            let (winner, _) = kiddo.nearest([x + radius * u, y + radius * v]);
            winners.extend((wins[winner] == 0).then_some(winner));
            wins[winner] += 1;
        }
        let share = |winner: usize| {
            (
                winner,
                f64::from(std::mem::take(&mut wins[winner])) / SAMPLES as f64,
            )
        };
        winners.drain(..).map(share).collect()
    };
    centres.iter().map(answer).collect()
}

fn worst_error(truth: &[ProbableHit], found: &[(usize, f64)]) -> f64 {
    assert!(
        found
            .iter()
            .all(|&(object, _)| truth.iter().any(|hit| hit.object == object))
    );
    let error = |hit: &ProbableHit| {
        let found = found.iter().find(|&&(object, _)| object == hit.object);
        (found.map_or(0.0, |&(_, chance)| chance) - hit.probability).abs()
    };
    truth.iter().map(error).fold(0.0, f64::max)
}

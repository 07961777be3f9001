//! More threads, more objects, and inputs meant to hurt. Each is set against geohaze's easy case.

use expected_nn::{ExpectedIndex, ExpectedOptions};
use geohaze_benches::inputs::{Xy, disks, objects, uniform};
use geohaze_benches::{Contender, Table, pool};
use geom_core::Point;
use probabilistic_nn::{ProbableIndex, ProbableOptions};
use uncertain_models::{Uncertain, UncertainSet};

const MILLION: usize = 1_000_000;

fn main() {
    threads(&mut Table::from_args());
    pool(1).install(|| {
        let mut table = Table::from_args();
        growth(&mut table);
        intruders(&mut table);
        crowds(&mut table);
    });
}

fn threads(table: &mut Table) {
    let (pools, queries) = ([pool(1), pool(2)], uniform(2, MILLION, 1.0));
    let points = ExpectedIndex::new(&objects(&uniform(1, MILLION, 1.0), Uncertain::point));
    let disks = ProbableIndex::new(&disks(60_000));
    let mut contest = |title: &str, work: &(dyn Fn() + Sync)| {
        let contenders = pools
            .iter()
            .zip(["one", "two"])
            .map(|(pool, name)| Contender::new(name, || pool.install(work)));
        table.contest(title, contenders.collect());
    };
    contest("threads, nearest point", &|| {
        drop(points.batch(&queries, &ExpectedOptions::new()))
    });
    contest("threads, probable disks", &|| {
        drop(disks.batch(&queries[..200_000], &ProbableOptions::new()))
    });
}

/// The larger comes first, so that the ratio is the growth.
fn growth(table: &mut Table) {
    let sets = [MILLION, MILLION / 10].map(disks);
    let sized = |build: fn(&UncertainSet<Point<2>>)| {
        sets.iter()
            .map(|set| Contender::new(set.len().to_string(), move || build(set)))
            .collect()
    };
    table.contest(
        "build, probable disks",
        sized(|set| drop(ProbableIndex::new(set))),
    );
    table.contest(
        "build, expected disks",
        sized(|set| drop(ExpectedIndex::new(set))),
    );
}

fn intruders(table: &mut Table) {
    let with = |radius: f64, copies: usize| {
        let mut set = disks(MILLION);
        set.extend(vec![Uncertain::disk([0.5, 0.5], radius).unwrap(); copies]);
        set
    };
    let sets = [
        ("small disks alone", with(0.0, 0)),
        ("one huge disk", with(1.0, 1)),
        ("10,000 identical small disks", with(0.0005, 10_000)),
        ("10,000 identical huge disks", with(1.0, 10_000)),
    ];
    let queries = &uniform(2, 100_000, 1.0);
    let probable = sets.iter().map(|(name, set)| {
        let index = ProbableIndex::new(set);
        Contender::new(*name, move || {
            index.batch(queries, &ProbableOptions::new().k(10)).unwrap()
        })
    });
    table.contest("probable", probable.collect());
    let nearest = sets.iter().map(|(name, set)| {
        let index = ExpectedIndex::new(set);
        Contender::new(*name, move || {
            index.batch(queries, &ExpectedOptions::new()).unwrap()
        })
    });
    table.contest("nearest", nearest.collect());
}

/// Distinct disks that all overlap, from a query that half their rims pass close to.
fn crowds(table: &mut Table) {
    const QUERY: Xy = [1.5, 0.5];
    let crowd = |count: usize| {
        let index = ProbableIndex::new(&objects(&uniform(1, count, 1.0), |at| {
            Uncertain::disk(at, 1.0)
        }));
        Contender::new(count.to_string(), move || index.query(QUERY).unwrap())
    };
    table.contest("one query in a crowd", [100_000, 10_000].map(crowd).into());
}

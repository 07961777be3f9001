//! The ten nearest of a million points to groups of 64 that are spread over a tenth of the width.

use aggregate_nn::{AggregateIndex, AggregateOptions, Group, Metric};
use geohaze_benches::inputs::{Xy, groups, positions, uniform};
use geohaze_benches::rivals::groups::top_k;
use geohaze_benches::rivals::{PointIndex, Rstar};
use geohaze_benches::{Contender, Table, pool};
use geom_core::Point;

const K: usize = 10;

type Members = Vec<(Xy, f64)>;

fn main() {
    pool(1).install(|| {
        let (points, members) = (uniform(1, 1_000_000, 1.0), groups(2, 2000));
        let (rstar, index) = (
            Rstar::build(&points),
            AggregateIndex::new(positions(&points)),
        );
        let mut table = Table::from_args();
        compare(&mut table, &index, &members, Metric::L1, |group| {
            top_k(&rstar, group, K, |x, y| x + y)
        });
        compare(&mut table, &index, &members, Metric::LInfinity, |group| {
            top_k(&rstar, group, K, f64::max)
        });
        compare(&mut table, &index, &members, Metric::L2, |group| {
            top_k(&rstar, group, K, |x, y| (x * x + y * y).sqrt())
        });
        growth(&mut table, &points, &members);
    });
}

fn checked(members: &[Members]) -> Vec<Group<Point<2>>> {
    members
        .iter()
        .map(|group| Group::new(group.iter().copied()).unwrap())
        .collect()
}

/// Points that tie may come in another order from the rival, so the sums are compared rank by rank.
fn compare(
    table: &mut Table,
    index: &AggregateIndex<Point<2>>,
    members: &[Members],
    metric: Metric,
    rival: impl Fn(&Members) -> Vec<(usize, f64)>,
) {
    let options = AggregateOptions::new().k(K).metric(metric);
    for (hits, group) in index
        .batch(&checked(members), &options)
        .unwrap()
        .iter()
        .zip(members)
    {
        let theirs = rival(group);
        assert!(hits.len() == K && theirs.len() == K);
        assert!(
            hits.iter()
                .zip(theirs)
                .all(|(hit, (_, sum))| (hit.distance - sum).abs() < 1e-13 * sum)
        );
    }
    let (groups, mut searcher) = (checked(members), index.searcher(&options).unwrap());
    let contenders = vec![
        Contender::new("rstar", || members.iter().map(&rival).collect::<Vec<_>>()),
        Contender::new("geohaze batch", || index.batch(&groups, &options)),
        Contender::new("geohaze singly", || {
            groups
                .iter()
                .map(|group| searcher.query(group).unwrap()[0].object)
                .sum::<usize>()
        }),
    ];
    table.contest(&format!("groups, {metric}"), contenders);
}

/// The larger comes first, so that the ratio is the growth. There is a group for each 100 points.
fn growth(table: &mut Table, points: &[Xy], members: &[Members]) {
    let groups = checked(members);
    for metric in [Metric::L1, Metric::L2] {
        let (options, groups) = (AggregateOptions::new().k(K).metric(metric), &groups);
        let job = |(count, repeats): (usize, usize)| {
            let options = options.clone();
            Contender::new(count.to_string(), move || {
                let index = AggregateIndex::new(positions(&points[..count]));
                for _ in 0..repeats {
                    index.batch(&groups[..1000], &options).unwrap();
                }
            })
        };
        table.contest(
            &format!("build and query, {metric}"),
            [(1_000_000, 10), (100_000, 1)].map(job).into(),
        );
    }
}

//! Hull membership and beta-hulls, beside a sort and geo's convex hull.
//!
//! Set `GEOHAZE_RECORDS` to a GBIF download to use it in place of the synthetic records.

use geo::{ConvexHull, MultiPoint};
use geohaze_benches::inputs::{Xy, clustered, equally_likely, objects, site_clouds, uniform};
use geohaze_benches::{Contender, Table, pool};
use geom_core::internal::Embedding;
use geom_core::{Point, Position, SpherePoint};
use probabilistic_hull::{HullIndex, HullOptions, Method};
use test_inputs::{RngExt, seeded};
use uncertain_io::ReadOptions;
use uncertain_models::{Uncertain, UncertainSet};

const COUNT: usize = 1_000_000;

fn main() {
    pool(1).install(|| {
        let mut table = Table::from_args();
        sweeps(&mut table);
        grids(&mut table);
        beta_hulls(&mut table);
    });
}

fn index_of<P: Position>(set: &UncertainSet<P>) -> HullIndex<P> {
    HullIndex::new(set).expect("objects within a hemisphere")
}

fn sweeps(table: &mut Table) {
    let points = uniform(1, COUNT, 1.0);
    let halves = objects(&points, |at| Uncertain::discrete([(at, 0.5)]));
    let (index, clouds) = (
        index_of(&halves),
        objects(&site_clouds(1, COUNT / 16), equally_likely),
    );
    let [scan, depth] =
        [Method::Scan, Method::Depth].map(|method| HullOptions::new().method(method));
    let sweep = |index: &HullIndex<Point<2>>| index.query_with([0.3, 0.6], &scan);
    let (floats, of_clouds): (Vec<f64>, _) =
        (points.iter().map(|at| at[0]).collect(), index_of(&clouds));
    let sort = || floats.clone().sort_unstable_by(f64::total_cmp);
    table.contest(
        "one exact query",
        vec![
            Contender::new("sorting as many floats", sort),
            Contender::new("one site an object", || sweep(&index)),
            Contender::new("16 sites an object", || sweep(&of_clouds)),
            Contender::new("building the index first", || sweep(&index_of(&halves))),
        ],
    );
    let bytes = allocation_counter::measure(|| drop(sweep(&index_of(&halves)))).bytes_max;
    table.note(
        "one exact query: bytes a site",
        &(bytes / COUNT as u64).to_string(),
    );

    // Within 1e-5 of the square's edge, the hull is in doubt.
    let near_edge: Vec<Xy> = uniform(2, 1000, 1.0)
        .iter()
        .map(|&[x, y]| [x, 1e-5 * y])
        .collect();
    let (anywhere, mut searcher) = (
        uniform(3, 1000, 1.0),
        index.searcher(&depth).expect("valid options"),
    );
    let found = index.batch(&near_edge, &depth).expect("valid queries");
    assert!(
        found
            .iter()
            .filter(|chance| (0.01..0.99).contains(*chance))
            .count()
            > 500
    );
    for (query, found) in near_edge.iter().zip(found).take(3) {
        assert!((found - index.query_with(*query, &scan).expect("a valid query")).abs() < 1e-11);
    }
    let mut other = searcher.clone();
    table.contest(
        "depth index",
        vec![
            Contender::new("one sweep", || index.query_with(near_edge[0], &scan)),
            Contender::new("1,000 queries near the edge", || {
                near_edge
                    .iter()
                    .flat_map(|&at| searcher.query(at))
                    .sum::<f64>()
            }),
            Contender::new("1,000 queries anywhere", || {
                anywhere.iter().flat_map(|&at| other.query(at)).sum::<f64>()
            }),
            Contender::new("build", || {
                index_of(&halves).query_with(near_edge[0], &depth)
            }),
        ],
    );
}

/// Disks from 1 m to 100 km, in clusters over a country 500 km wide.
fn records() -> UncertainSet<SpherePoint> {
    if let Ok(path) = std::env::var("GEOHAZE_RECORDS") {
        let mut table = uncertain_io::Table::open(path, &ReadOptions::new()).expect("a table");
        return table.read().expect("records on Earth").set().clone();
    }
    let record = |([x, y], [size, _]): (Xy, Xy)| {
        let at = SpherePoint::from_lon_lat(10.0 + 6.0 * x, 46.5 + 1.5 * y).expect("a valid place");
        Uncertain::disk(at, 10_f64.powf(5.0 * size * size)).expect("a valid disk")
    };
    clustered(1, 3000)
        .into_iter()
        .zip(uniform(2, 3000, 1.0))
        .map(record)
        .collect()
}

/// The rival works in a plane, and is spared finding which nodes of the grid are in each hull.
fn grids(table: &mut Table) {
    let records = records();
    let centres: Vec<SpherePoint> = records.iter().map(|record| record.centroid()).collect();
    let grid = (0..10_000).map(|node| {
        let [lon, lat] = [0, 1].map(|axis| {
            let all = centres.iter().map(|at| at.lon_lat()[axis]);
            let (low, high) = (
                all.clone().fold(360.0, f64::min),
                all.fold(-360.0, f64::max),
            );
            low + (high - low) * f64::from([node % 100, node / 100][axis]) / 99.0
        });
        SpherePoint::from_lon_lat(lon, lat).expect("a valid place")
    });
    let grid: Vec<SpherePoint> = grid.collect();
    let disk = |record: Uncertain<SpherePoint>| {
        (
            centres[0].offset_to(&record.centroid()),
            record.components()[0].shape().reach(0.0),
        )
    };
    let (disks, mut rng): (Vec<_>, _) = (records.iter().map(disk).collect(), seeded(1));
    let mut in_unit_disk = || loop {
        let [x, y] = [(); 2].map(|()| 2.0 * rng.random::<f64>() - 1.0);
        if x * x + y * y <= 1.0 {
            break [x, y];
        }
    };
    let mut sampled_hull = || {
        let draw = |(centre, radius): &(geom_core::internal::Xy, f64)| {
            let [x, y] = in_unit_disk();
            (centre.x + radius * x, centre.y + radius * y)
        };
        disks.iter().map(draw).collect::<MultiPoint>().convex_hull()
    };
    let within =
        |tolerance: f64| index_of(&records).batch(&grid, &HullOptions::new().tolerance(tolerance));
    table.contest(
        "100 by 100 grid",
        vec![
            Contender::new("10,000 sampled hulls", || {
                (0..10_000).for_each(|_| drop(sampled_hull()))
            }),
            Contender::new("to 1e-4, with the build", || within(1e-4)),
            Contender::new("to 1e-6, with the build", || within(1e-6)),
        ],
    );
}

fn beta_hulls(table: &mut Table) {
    let clouds = site_clouds(1, 10_000);
    let (set, all) = (
        objects(&clouds, equally_likely),
        clouds
            .as_flattened()
            .iter()
            .copied()
            .collect::<MultiPoint>(),
    );
    let beta_hull = |beta: f64| index_of(&set).beta_hull(beta, &HullOptions::new());
    table.contest(
        "10,000 objects of 16 sites",
        vec![
            Contender::new("geo's hull of the sites", || all.convex_hull()),
            Contender::new("beta 0.5", || beta_hull(0.5)),
            Contender::new("beta 0.75", || beta_hull(0.75)),
            Contender::new("beta 1", || beta_hull(1.0)),
        ],
    );
}

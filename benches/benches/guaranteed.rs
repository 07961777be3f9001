//! The methods with guarantees beside the tree, where they win and where they lose, and the regular
//! triangulation beside spade's Delaunay triangulation.

use std::time::Instant;

use aggregate_nn::{AggregateIndex, AggregateOptions, Group};
use expected_nn::{ExpectedIndex, ExpectedOptions, Method, Metric};
use geohaze_benches::inputs::{
    disks, equally_likely, groups, objects, positions, site_clouds, uniform,
};
use geohaze_benches::{Contender, Table, pool};
use geom_core::{LowerEnvelope, Point, RegularTriangulation, WeightedPoint};
use spade::{DelaunayTriangulation, Point2, Triangulation};
use test_inputs::hard::{circle, diamond, near_origin, quadratic};
use uncertain_models::{Uncertain, UncertainSet};

const MILLION: usize = 1_000_000;

fn main() {
    pool(1).install(|| {
        let mut table = Table::from_args();
        triangulation(&mut table);
        against_groups(&mut table);
        on_planes(&mut table);
        approximate_diagram(&mut table);
    });
}

/// The weights are up to half the squared spacing, which hides one point in twenty.
fn triangulation(table: &mut Table) {
    let (points, weights) = (uniform(1, MILLION, 1.0), uniform(2, MILLION, 0.5e-6));
    let weighted = || {
        (points.iter().zip(&weights))
            .map(|(&point, weight)| WeightedPoint::new(point, weight[0]).unwrap())
    };
    let plain = || points.iter().map(|&[x, y]| Point2::new(x, y)).collect();
    let contenders = vec![
        Contender::new("spade", || {
            DelaunayTriangulation::<Point2<f64>>::bulk_load(plain())
        }),
        Contender::new("geohaze", || RegularTriangulation::new(weighted())),
        Contender::new("geohaze, with point location", || {
            LowerEnvelope::new(weighted())
        }),
    ];
    table.contest("triangulation", contenders);
}

fn against_groups(table: &mut Table) {
    let at_origin = near_origin(10 * 8, 1e-12);
    let tight = at_origin
        .chunks(8)
        .map(|members| Group::new(members.iter().map(|&member| (member, 1.0))));
    let tight: Vec<_> = tight.map(Result::unwrap).collect();
    let spread: Vec<_> = groups(2, 200)
        .into_iter()
        .map(|members| Group::new(members).unwrap())
        .collect();
    let even = || positions(&uniform(1, MILLION, 1.0)).collect();
    let skyline = (
        AggregateOptions::new().metric(Metric::L1).k(10),
        Method::Skyline,
    );
    let quadtree = (AggregateOptions::new().k(10).epsilon(0.1), Method::Quadtree);
    for (input, points, groups, (options, method)) in [
        ("diamond", diamond(MILLION), &tight, &skyline),
        ("uniform", even(), &spread, &skyline),
        ("circle", circle(MILLION), &tight, &quadtree),
        ("uniform", even(), &spread, &quadtree),
    ] {
        let (index, title) = (
            AggregateIndex::new(points),
            format!("{method}, {input}, {} groups", groups.len()),
        );
        let both = [Method::Tree, *method].map(|method| options.clone().method(method));
        note_build(table, &title, || drop(index.searcher(&both[1]).unwrap()));
        let [by_tree, by_method] = both
            .each_ref()
            .map(|options| index.batch(groups, options).unwrap());
        assert!(*method == Method::Quadtree || by_tree.iter().eq(by_method.iter()));
        let index = &index;
        let contender =
            |name: &str, options| Contender::new(name, move || index.batch(groups, options));
        table.contest(
            &title,
            vec![contender("tree", &both[0]), contender("method", &both[1])],
        );
    }
}

fn on_planes(table: &mut Table) {
    let (hard, even) = (
        near_origin(20, 1e-12),
        positions(&uniform(2, 2000, 1.0)).collect::<Vec<_>>(),
    );
    let ring = circle(MILLION).into_iter().map(Uncertain::from).collect();
    let clouds = |count: usize| objects(&site_clouds(1, count), equally_likely);
    let power = ExpectedOptions::new().metric(Metric::SquaredL2);
    let envelope = ExpectedOptions::new().metric(Metric::L1);
    compare(table, "circle", &ring, &hard, &power, Method::Power);
    compare(
        table,
        "disks",
        &disks(MILLION),
        &even,
        &power,
        Method::Power,
    );
    compare(
        table,
        "quadratic",
        &quadratic(100_000),
        &even[..20],
        &envelope,
        Method::Envelope,
    );
    compare(
        table,
        "sites",
        &clouds(10_000),
        &even,
        &envelope,
        Method::Envelope,
    );
}

/// The tree is exact in these.
fn approximate_diagram(table: &mut Table) {
    let queries: Vec<_> = positions(&uniform(2, 200_000, 1.0)).collect();
    let (sites, options) = (
        objects(&site_clouds(1, 10_000), equally_likely),
        ExpectedOptions::new(),
    );
    compare(table, "sites", &sites, &queries, &options, Method::Quadtree);
    compare(
        table,
        "disks",
        &disks(10_000),
        &queries,
        &options,
        Method::Quadtree,
    );
    compare(
        table,
        "quadratic",
        &quadratic(10_000),
        &queries[..2000],
        &options,
        Method::Quadtree,
    );
}

fn compare(
    table: &mut Table,
    input: &str,
    objects: &UncertainSet<Point<2>>,
    queries: &[Point<2>],
    options: &ExpectedOptions,
    method: Method,
) {
    let (index, title) = (
        ExpectedIndex::new(objects),
        format!("{method}, {input}, {} queries", queries.len()),
    );
    let (tree, named) = (
        options.clone().method(Method::Tree),
        options.clone().method(method),
    );
    let (named, factor) = if method == Method::Quadtree {
        (named.epsilon(0.1), 1.1)
    } else {
        (named, 1.0)
    };
    note_build(table, &title, || drop(index.searcher(&named).unwrap()));
    let [exact, found] = [&tree, &named].map(|options| index.batch(queries, options).unwrap());
    assert!(
        exact
            .iter()
            .zip(found.iter())
            .all(|(a, b)| b[0].expected_distance <= factor * a[0].expected_distance)
    );
    let singly = |options: &ExpectedOptions| {
        let mut searcher = index.searcher(options).unwrap();
        queries
            .iter()
            .map(|&query| searcher.query(query).unwrap()[0].object)
            .sum::<usize>()
    };
    let contenders = vec![
        Contender::new("tree batch", || index.batch(queries, &tree)),
        Contender::new("method batch", || index.batch(queries, &named)),
        Contender::new("tree singly", || singly(&tree)),
        Contender::new("method singly", || singly(&named)),
    ];
    table.contest(&title, contenders);
}

/// A structure is built once, so this is a single timing.
fn note_build(table: &mut Table, title: &str, build: impl FnOnce()) {
    let start = Instant::now();
    let heap = allocation_counter::measure(build);
    let (kept, peak) = (heap.bytes_current as f64 / 1e6, heap.bytes_max as f64 / 1e6);
    let seconds = start.elapsed().as_secs_f64();
    table.note(
        &format!("{title}: build"),
        &format!("{seconds:.2} s, {kept:.0} MB, {peak:.0} MB at the peak"),
    );
}

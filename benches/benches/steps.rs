//! The steps of a query on inputs built to hurt each structure, as the input grows. Nothing is
//! timed, so the table is the same on every machine.

use aggregate_nn::{AggregateIndex, AggregateOptions, Group};
use expected_nn::{ExpectedIndex, ExpectedOptions, Method, Metric};
use geom_core::{LowerEnvelope, Point, WeightedPoint};
use spatial_index::{CompactIntervalTree, CompressedQuadtree, Heading, RangeTree, SegmentDragger};
use test_inputs::hard::{circle, diamond, exponential, near_origin, quadratic};
use uncertain_models::{Uncertain, UncertainSet};

const SIZES: [usize; 4] = [1_000, 10_000, 100_000, 1_000_000];

const QUERIES: usize = 100;

fn main() {
    structures();
    against_groups();
    against_points();
}

/// Prints the mean steps of a query at each size.
fn row(title: &str, steps: impl Fn(usize) -> usize) {
    row_of(&SIZES, title, steps);
}

fn row_of(sizes: &[usize], title: &str, steps: impl Fn(usize) -> usize) {
    let cells: Vec<_> = sizes
        .iter()
        .map(|&size| format!("{:>9}", steps(size) / QUERIES))
        .collect();
    println!("{title:<44}{}", cells.concat());
}

fn total(queries: &[Point<2>], mut query: impl FnMut(&Point<2>, &mut usize)) -> usize {
    let mut steps = 0;
    queries.iter().for_each(|point| query(point, &mut steps));
    steps
}

fn structures() {
    let (around, corner) = (circle(QUERIES), Point::new([-1.0, 1.0]).unwrap());
    row("compressed quadtree, exponential", |size| {
        let tree = CompressedQuadtree::from_points(exponential(size)).unwrap();
        total(&exponential(QUERIES), |query, steps| {
            _ = tree.locate_with_steps(query, steps)
        })
    });
    row("lower envelope, circle", |size| {
        let envelope = LowerEnvelope::new(
            circle(size)
                .into_iter()
                .map(|centre| WeightedPoint::new(centre, 0.0).unwrap()),
        )
        .unwrap();
        total(&near_origin(QUERIES, 1e-12), |query, steps| {
            _ = envelope.lowest_with_steps(query, steps)
        })
    });
    row("compact interval tree, circle", |size| {
        let mut path = circle(size);
        path.sort_by(|a, b| a.to_array().partial_cmp(&b.to_array()).unwrap());
        let tree = CompactIntervalTree::new(path).unwrap();
        total(&around, |way, steps| {
            _ = tree.extreme_with_steps(size / 7..size - size / 9, way, steps)
        })
    });
    row("range tree, extreme point, circle", |size| {
        let tree = RangeTree::new(circle(size)).unwrap();
        total(&around, |query, steps| {
            _ = tree.extreme_with_steps(&[corner, *query], query, steps)
        })
    });
    row("segment dragging, circle, 90% removed", |size| {
        let points = circle(size);
        let mut dragger = SegmentDragger::new(points.clone()).unwrap();
        (0..size)
            .filter(|&number| points[number].to_array()[0] < 0.95)
            .for_each(|number| _ = dragger.remove(number));
        total(&around, |query, steps| {
            _ = dragger.drag_with_steps(&[corner, *query], Heading::Right, steps)
        })
    });
}

fn against_groups() {
    let members = near_origin(8 * QUERIES, 1e-12);
    let group =
        |members: &[Point<2>]| Group::new(members.iter().map(|&member| (member, 1.0))).unwrap();
    let groups: Vec<_> = members.chunks(8).map(group).collect();
    let options = AggregateOptions::new().metric(Metric::L1).k(10);
    for options in [
        ("tree", options.clone().method(Method::Tree)),
        ("skyline", options.clone().method(Method::Skyline)),
        ("quadtree", options.method(Method::Quadtree).epsilon(0.1)),
    ] {
        row(&format!("{}, diamond, m = 8, k = 10", options.0), |size| {
            let index = AggregateIndex::new(diamond(size));
            let mut searcher = index.searcher(&options.1).unwrap();
            let steps = |group| {
                searcher.query(group).unwrap();
                searcher.steps()
            };
            groups.iter().map(steps).sum()
        });
    }
}

fn against_points() {
    type Input = fn(usize) -> UncertainSet<Point<2>>;
    let ring: Input = |size| circle(size).into_iter().map(Uncertain::from).collect();
    let inside = |point: Point<2>| Point::new(point.to_array().map(|at| at + 0.5)).unwrap();
    let (centre, square) = (
        near_origin(QUERIES, 1e-12),
        near_origin(QUERIES, 0.5).into_iter().map(inside).collect(),
    );
    for (title, input, queries, metric, methods) in [
        (
            "circle",
            ring,
            &centre,
            Metric::SquaredL2,
            &[Method::Tree, Method::Power][..],
        ),
        (
            "quadratic",
            quadratic,
            &square,
            Metric::L1,
            &[Method::Tree, Method::Envelope, Method::Quadtree],
        ),
    ] {
        for &method in methods {
            let options = ExpectedOptions::new()
                .metric(metric)
                .method(method)
                .max_memory(8 << 30);
            let options = if method == Method::Quadtree {
                options.epsilon(0.1)
            } else {
                options
            };
            // The largest approximate diagram takes many minutes to build.
            let sizes = &SIZES[..if method == Method::Quadtree { 3 } else { 4 }];
            row_of(sizes, &format!("{method}, {title}"), |size| {
                let index = ExpectedIndex::new(&input(size));
                let mut searcher = index.searcher(&options).unwrap();
                total(queries, |query, steps| {
                    searcher.query(*query).unwrap();
                    *steps += searcher.steps();
                })
            });
        }
    }
}

//! The tree against a linear scan.

use geom_core::predicates::compare_distances;
use geom_core::{Point, SpherePoint, valid_number};
use numeric_core::simd::SimdLevel;
use spatial_index::PackedTree;
use spatial_index::internal::Tree;
use test_inputs::{RngExt, Space, check, seeded};

fn matches_scan<P: Space>() {
    check(150, |rng| {
        let count = rng.random_range(0..2500) >> rng.random_range(0..8);
        let mut points = P::layout(rng, count + 5);
        let queries = points.split_off(count);
        let levels = SimdLevel::available();
        let tree = levels[rng.random_range(0..levels.len())]
            .force(|| PackedTree::new(points.iter().copied()));
        assert_eq!(tree.len(), count);
        for query in &queries {
            let mut order: Vec<usize> = (0..count).collect();
            order.sort_by(|&a, &b| compare_distances(query, &points[a], &points[b]));
            for k in [0, 1, 7, usize::MAX] {
                let found = tree.nearest(query, k);
                assert!(
                    found
                        .iter()
                        .map(|hit| hit.index)
                        .eq(order.iter().copied().take(k))
                );
                assert!(
                    found
                        .iter()
                        .all(|hit| hit.distance == query.distance(&points[hit.index]))
                );
            }
            let radius = valid_number(query.distance(&queries[0]) * 0.577).unwrap();
            order.retain(|&index| query.distance(&points[index]) <= radius);
            assert!(
                tree.within(query, radius)
                    .iter()
                    .map(|hit| hit.index)
                    .eq(order)
            );
        }
    });
}

#[test]
fn nearest_and_within_match_the_scan() {
    matches_scan::<Point<1>>();
    matches_scan::<Point<2>>();
    matches_scan::<Point<3>>();
    matches_scan::<Point<5>>();
    matches_scan::<SpherePoint>();
}

#[test]
fn every_size_keeps_each_point_once_in_tight_boxes() {
    let rng = &mut seeded(1);
    for count in (0..300).chain([1023, 1024, 1025, 8193, 70_000]) {
        let points = Point::<2>::layout(rng, count);
        let mut tree = Tree::new(points.iter().copied().zip(0..).collect());
        tree.set_reaches(|slot| (slot * 7919 % 101) as f64);
        assert!(tree.is_consistent());
        let mut labels = tree.labels();
        assert!(
            labels
                .iter()
                .enumerate()
                .all(|(slot, &label)| tree.point(slot) == points[label])
        );

        labels.sort_unstable();
        assert!(labels.into_iter().eq(0..count));
    }
}

#[test]
fn a_ball_is_closed_and_exact() {
    let [origin, on, off] = [[0.0, 0.0], [3.0, 4.0], [5.0, 1e-20]].map(|p| Point::new(p).unwrap());
    let tree = PackedTree::new([off, on]);
    let count = |radius| tree.within(&origin, radius).len();
    assert_eq!(
        [5.0, 5.1, f64::INFINITY, -1.0, f64::NAN].map(count),
        [1, 2, 2, 0, 0]
    );
}

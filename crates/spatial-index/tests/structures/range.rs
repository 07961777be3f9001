//! The range tree, the compact interval tree and segment dragging against scans.

use std::f64::consts::TAU;

use geom_core::Point;
use geom_core::internal::turn;
use geom_core::predicates::{Orientation, orientation};
use spatial_index::{CompactIntervalTree, Heading, PathError, RangeTree, SegmentDragger};
use test_inputs::{Rng, RngExt, check, seeded};

use crate::layout;

const HEADINGS: [(Heading, usize, f64); 4] = [
    (Heading::Left, 0, -1.0),
    (Heading::Right, 0, 1.0),
    (Heading::Down, 1, -1.0),
    (Heading::Up, 1, 1.0),
];

fn point(x: f64, y: f64) -> Point<2> {
    Point::new([x, y]).unwrap()
}

fn two_of(rng: &mut Rng, points: &[Point<2>]) -> [Point<2>; 2] {
    [0, 1].map(|_| points[rng.random_range(0..points.len())])
}

/// Small whole numbers tie often on a lattice, and include no direction at all.
fn direction(rng: &mut Rng) -> Point<2> {
    let noise = if rng.random_bool(0.5) {
        rng.random_range(0.0..1.0)
    } else {
        0.0
    };
    point(
        f64::from(rng.random_range(-2..3)) + noise,
        f64::from(rng.random_range(-2..3)),
    )
}

fn assert_extreme(found: Option<usize>, among: &[usize], points: &[Point<2>], direction: Point<2>) {
    let [x, y] = direction.to_array();
    let beats = |best: usize, other: usize| {
        turn(
            [[0.0; 2], [y, -x]],
            [best, other].map(|i| points[i].to_array()),
        )
        .is_gt()
    };
    assert_eq!(found.is_some(), !among.is_empty());
    assert!(
        found.is_none_or(
            |best| among.contains(&best) && !among.iter().any(|&other| beats(best, other))
        )
    );
}

fn is_between(corners: &[Point<2>; 2], point: Point<2>, axis: usize) -> bool {
    let [a, b, at] = [corners[0], corners[1], point].map(|point| point.to_array()[axis]);
    a.min(b) <= at && at <= a.max(b)
}

#[test]
fn rectangles_agree_with_scans() {
    check(200, |rng| {
        let all = layout::<2>(rng, 2, 400);
        let points = &all[2..2 + ((all.len() - 2) >> rng.random_range(0..4))];
        let tree = RangeTree::new(points.to_vec()).unwrap();
        assert!(tree.is_consistent() && tree.len() == points.len());
        for round in 0..12 {
            let corners = if round == 0 {
                [point(-1e60, 1e60), point(1e60, -1e60)]
            } else {
                two_of(rng, &all)
            };
            let is_inside =
                |&index: &usize| (0..2).all(|axis| is_between(&corners, points[index], axis));
            let inside: Vec<usize> = (0..points.len()).filter(is_inside).collect();
            let mut found = tree.report(&corners);
            found.sort_unstable();
            assert_eq!((tree.count(&corners), &found), (inside.len(), &inside));
            let direction = direction(rng);
            assert_extreme(
                tree.extreme(&corners, &direction),
                &inside,
                points,
                direction,
            );
        }
    });
}

#[test]
fn sub_paths_agree_with_scans() {
    check(300, |rng| {
        let (mut path, axis) = (layout::<2>(rng, 0, 300), rng.random_range(0..2));
        let key = |point: &Point<2>| (point.to_array()[axis], point.to_array()[1 - axis]);
        path.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap());
        if rng.random_bool(0.5) {
            path.reverse();
        }
        let tree = CompactIntervalTree::new(path.clone()).unwrap();
        assert!(tree.is_consistent());
        for _ in 0..8 {
            let (start, end) = (
                rng.random_range(0..=path.len() / 2 + 1),
                rng.random_range(0..path.len() + 3),
            );
            let (run, direction) = (
                (start..end.min(path.len())).collect::<Vec<_>>(),
                direction(rng),
            );
            assert_extreme(tree.extreme(start..end, &direction), &run, &path, direction);

            let hull = tree.hull(start..end);
            let corner = |place: usize| &path[hull[place % hull.len()]];
            assert!(hull.first() == run.first() && hull.iter().all(|index| run.contains(index)));
            for place in 0..hull.len() {
                let side = |other: &Point<2>| orientation(corner(place), corner(place + 1), other);
                assert!(
                    run.iter()
                        .all(|&index| side(&path[index]) != Orientation::Clockwise)
                );
                assert!(hull.len() < 3 || side(corner(place + 2)) == Orientation::Anticlockwise);
            }
            assert_eq!(
                hull.len() < 2,
                run.iter().all(|&index| path[index] == path[run[0]])
            );
        }
    });
}

#[test]
fn a_path_that_turns_back_is_refused() {
    let path = [
        point(0.0, 0.0),
        point(2.0, 2.0),
        point(3.0, 1.0),
        point(1.0, 1.0),
    ];
    assert_eq!(
        CompactIntervalTree::new(path).unwrap_err(),
        PathError::NotMonotone(3)
    );
}

#[test]
fn dragging_agrees_with_scans_as_points_come_and_go() {
    check(120, |rng| {
        let all = layout::<2>(rng, 1, 300);
        let mut points: Vec<_> = all[..rng.random_range(0..all.len())]
            .iter()
            .copied()
            .map(Some)
            .collect();
        let mut dragger = SegmentDragger::new(points.iter().flatten().copied()).unwrap();
        let removing = rng.random_range(0.3..1.0);
        for _ in 0..400 {
            let (segment, (heading, axis, sign)) =
                (two_of(rng, &all), HEADINGS[rng.random_range(0..4)]);
            let along = |point: Point<2>| sign * point.to_array()[axis];
            let is_met = |point: &Point<2>| {
                is_between(&segment, *point, 1 - axis)
                    && along(*point) >= along(segment[0]).min(along(segment[1]))
            };
            let first = points
                .iter()
                .flatten()
                .copied()
                .filter(is_met)
                .map(along)
                .reduce(f64::min);
            let found = dragger.drag(&segment, heading);
            assert_eq!(
                found.map(|number| along(points[number].filter(is_met).unwrap())),
                first
            );
            if rng.random_bool(removing) {
                let number = found.unwrap_or(rng.random_range(0..=points.len()));
                assert_eq!(
                    dragger.remove(number),
                    points.get_mut(number).and_then(Option::take).is_some()
                );
            } else {
                assert_eq!(dragger.insert(segment[0]), Ok(points.len()));
                points.push(Some(segment[0]));
            }
        }
        assert!(dragger.is_consistent() && dragger.len() == points.iter().flatten().count());
    });
}

/// On a circle every point is on the hull of every subset.
#[test]
fn steps_grow_as_stated_on_a_circle() {
    for count in [1_000_usize, 10_000, 100_000] {
        let (mut rng, log) = (seeded(3), count.ilog2() as usize);
        let mut on_circle = || {
            let angle: f64 = rng.random_range(0.0..TAU);
            point(angle.cos(), angle.sin())
        };
        let mut points: Vec<_> = (0..count).map(|_| on_circle()).collect();
        points.sort_by(|a, b| a.to_array().partial_cmp(&b.to_array()).unwrap());
        let (tree, path) = (
            RangeTree::new(points.clone()).unwrap(),
            CompactIntervalTree::new(points.clone()).unwrap(),
        );
        let mut dragger = SegmentDragger::new(points).unwrap();
        // A long run of removed points lies in the way of every drag.
        assert!((0..count * 9 / 10).all(|number| dragger.remove(number)));
        (0..count / 20).for_each(|_| _ = dragger.insert(on_circle()));
        for round in 0..300 {
            let ([x, y], direction) = (on_circle().to_array(), on_circle());
            let corners = [point(x, y), point(-1.0, 1.0)];
            let mut steps = [0; 4];
            tree.count_with_steps(&corners, &mut steps[0]);
            tree.extreme_with_steps(&corners, &direction, &mut steps[1]);
            path.extreme_with_steps(round..count - 3 * round, &direction, &mut steps[2]);
            dragger.drag_with_steps(&corners, HEADINGS[round % 4].0, &mut steps[3]);
            let bounds = [4 * log, 4 * log * log, 6 * log, 2 * log * log];
            assert!(
                steps
                    .iter()
                    .zip(bounds)
                    .all(|(&steps, bound)| steps <= bound),
                "{steps:?} among {count}"
            );
        }
    }
}

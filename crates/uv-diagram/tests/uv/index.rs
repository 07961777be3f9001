//! The UV-index against the tree of `probabilistic-nn`.

use std::collections::BTreeSet;

use geom_core::Point;
use probabilistic_nn::{PossibleIndex, PossibleOptions, ProbableIndex, ProbableOptions};
use test_inputs::drawn::window_on;
use test_inputs::hard::near_origin;
use test_inputs::{Rng, RngExt, Scene, check};
use uncertain_models::{Uncertain, UncertainSet};
use uv_diagram::{Canvas, UvDiagram, UvError, UvIndex, UvOptions, UvQueryOptions};

use crate::scene;

fn options(rng: &mut Rng) -> UvOptions {
    UvOptions::new()
        .leaf_size(rng.random_range(0..8))
        .split_threshold(rng.random_range(0.5..=1.0))
        .node_budget(rng.random_range(0..200))
}

/// At the objects, in and round the indexed square, and very far away.
fn queries(scene: &Scene<Point<2>>, rng: &mut Rng) -> Vec<Point<2>> {
    let [min, max] = window_on(scene, rng).corners();
    let random = (0..20).map(|_| [0, 1].map(|axis| rng.random_range(min[axis]..max[axis])));
    random
        .chain([[1e60, 0.0]])
        .map(|at| Point::new(at).unwrap())
        .chain(scene.queries.clone())
        .collect()
}

#[test]
fn possible_neighbours_are_those_of_the_tree() {
    check(300, |rng| {
        let scene = scene(rng, 120, true);
        let (index, tree) = (
            UvIndex::new(&scene.set(), &options(rng).truncate(2.0)).unwrap(),
            PossibleIndex::new(&scene.set()),
        );
        assert!(index.is_consistent());
        let (mut ours, mut theirs) = (UvQueryOptions::new(), PossibleOptions::new().truncate(2.0));
        if rng.random_bool(0.2) {
            let within = geom_core::Position::distance(&scene.queries[0], &scene.queries[1]);
            (ours, theirs) = (ours.within(within), theirs.within(within));
        }
        let (queries, excluded) = (queries(&scene, rng), [rng.random_range(0..3); 25]);
        let ours = [
            index.batch(&queries, &ours).unwrap(),
            index.batch_excluding(&queries, &excluded, &ours).unwrap(),
        ];
        let theirs = [
            tree.batch(&queries, &theirs).unwrap(),
            tree.batch_excluding(&queries, &excluded, &theirs).unwrap(),
        ];
        for ((ours, theirs), query) in ours
            .iter()
            .flat_map(|all| all.iter())
            .zip(theirs.iter().flat_map(|all| all.iter()))
            .zip(queries.iter().cycle())
        {
            assert!(
                ours.iter()
                    .map(|hit| hit.object)
                    .eq(theirs.iter().map(|hit| hit.object)),
                "{ours:?} {theirs:?} at {query:?}"
            );
        }
    });
}

#[test]
fn probabilities_are_those_of_the_tree() {
    check(60, |rng| {
        let scene = scene(rng, 30, true);
        let (index, tree) = (
            UvIndex::new(&scene.set(), &options(rng).for_tolerance(1e-6)).unwrap(),
            ProbableIndex::new(&scene.set()),
        );
        let queries = &queries(&scene, rng)[12..20];
        let (ours, theirs) = (
            index
                .probability_batch(queries, &UvQueryOptions::new())
                .unwrap(),
            tree.batch(queries, &ProbableOptions::new()).unwrap(),
        );
        for (ours, theirs) in ours.iter().zip(theirs.iter()) {
            let mut gaps = vec![0.0; scene.objects.len()];
            ours.iter()
                .for_each(|hit| gaps[hit.object] += hit.probability);
            theirs
                .iter()
                .for_each(|hit| gaps[hit.object] -= hit.probability);
            assert!(
                gaps.iter().all(|gap| gap.abs() < 3e-6),
                "{ours:?} {theirs:?}"
            );
        }
    });
}

#[test]
fn a_trackers_events_add_up_to_the_answer() {
    check(60, |rng| {
        let scene = scene(rng, 60, true);
        let index = UvIndex::new(&scene.set(), &options(rng).truncate(2.0)).unwrap();
        let (mut tracker, mut possible) = (
            index.tracker(&UvQueryOptions::new()).unwrap(),
            BTreeSet::new(),
        );
        for leg in queries(&scene, rng)[16..].windows(2) {
            for step in 0..40 {
                let [from, to] = [leg[0], leg[1]].map(Point::to_array);
                let place = [0, 1]
                    .map(|axis| from[axis] + (to[axis] - from[axis]) * f64::from(step) / 40.0);
                for event in tracker.move_to(place).unwrap() {
                    assert!(if event.entered {
                        possible.insert(event.object)
                    } else {
                        possible.remove(&event.object)
                    });
                }
                assert!(possible.iter().eq(tracker.possible()));
                assert!(
                    possible.iter().copied().eq(index
                        .query(place)
                        .unwrap()
                        .iter()
                        .map(|hit| hit.object))
                );
            }
        }
    });
}

#[test]
fn the_leaves_tile_the_square_and_cover_each_cell_closely() {
    let disks: UncertainSet<_> = near_origin(2000, 1.0)
        .into_iter()
        .map(|centre| Uncertain::disk(centre, 0.01).unwrap())
        .collect();
    let index = UvIndex::new(&disks, &UvOptions::new().leaf_size(6).node_budget(20_000)).unwrap();
    let canvas = Canvas::new(index.bounds().min(), index.bounds().max()).unwrap();
    let squares = index.squares(&canvas);
    let area: f64 = squares
        .iter()
        .map(|square| square.objects.len() as f64 / square.density)
        .sum();
    assert!((area / index.bounds().width().powi(2) - 1.0).abs() < 1e-9);
    assert!(
        index
            .squares(&Canvas::new([0.0, 0.0], [0.1, 0.1]).unwrap())
            .len()
            < squares.len() / 100
    );

    let cells = UvDiagram::new(&disks, &UvOptions::new())
        .unwrap()
        .cells(&canvas)
        .unwrap();
    let excess =
        |face: &uv_diagram::Face| index.extent(face.objects()[0]).unwrap().area / face.area();
    assert!(cells.faces().iter().all(|face| excess(face) > 0.999));
    assert!(cells.faces().iter().map(excess).sum::<f64>() < 2.0 * 2000.0);
    assert_eq!(
        UvIndex::new(&disks, &UvOptions::new().node_budget(5))
            .unwrap()
            .squares(&canvas)
            .len(),
        16
    );
    assert_eq!(
        UvIndex::new(&disks, &UvOptions::new().split_threshold(0.1))
            .unwrap()
            .squares(&canvas)
            .len(),
        1
    );
}

#[test]
fn gaussians_need_an_end_that_suits_the_question() {
    let objects = UncertainSet::from_iter([Uncertain::gaussian([0.0, 0.0], 1.0).unwrap()]);
    assert_eq!(
        UvIndex::new(&objects, &UvOptions::new()).unwrap_err(),
        UvError::Unbounded
    );
    assert!(matches!(
        UvIndex::new(
            &objects,
            &UvOptions::new().truncate(3.0).split_threshold(2.0)
        ),
        Err(UvError::Option(_))
    ));
    let index = UvIndex::new(&objects, &UvOptions::new().truncate(3.0)).unwrap();
    assert!(matches!(
        index.probability_batch(&[[0.0, 0.0]], &UvQueryOptions::new()),
        Err(UvError::Truncated { .. })
    ));
}

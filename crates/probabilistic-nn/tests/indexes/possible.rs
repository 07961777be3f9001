//! The index of possible neighbours against the definition.

use geom_core::predicates::compare_distances;
use geom_core::{Point, Position, SpherePoint};
use numeric_core::simd::SimdLevel;
use probabilistic_nn::{Method, PossibleIndex, PossibleOptions, ProbabilisticError};
use test_inputs::{Models, RngExt, Scene, Space, check};
use uncertain_models::{Component, ModelError, Uncertain, nearest_probabilities};

fn possible<P: Position>(
    index: &PossibleIndex<P>,
    query: P,
    options: &PossibleOptions,
) -> Vec<usize> {
    index
        .query_with(query, options)
        .unwrap()
        .iter()
        .map(|hit| hit.object)
        .collect()
}

/// A site can win if every other object can be absent or at least as far.
fn definition<P: Position>(objects: &[Uncertain<P>], query: P, excluded: usize) -> Vec<usize> {
    let sites = |i: usize| {
        objects[i]
            .components()
            .iter()
            .filter(|part| part.probability() > 0.0)
            .map(|part| part.centre())
    };
    let present = || (0..objects.len()).filter(|&i| i != excluded);
    let yields = |j: usize, site: P| {
        objects[j].probability() < 1.0
            || sites(j).any(|other| compare_distances(&query, &site, &other).is_le())
    };
    present()
        .filter(|&i| sites(i).any(|site| present().all(|j| j == i || yields(j, site))))
        .collect()
}

fn matches_definition<P: Space>() {
    check(200, |rng| {
        let scene = Scene::<P>::draw(rng, Models::Discrete, 150);
        let levels = SimdLevel::available();
        let index =
            levels[rng.random_range(0..levels.len())].force(|| PossibleIndex::new(&scene.set()));
        let excluded: Vec<usize> = scene
            .queries
            .iter()
            .map(|_| rng.random_range(0..=scene.objects.len()))
            .collect();
        for method in [Method::Scan, Method::Tree] {
            let batch = index
                .batch_excluding(
                    &scene.queries,
                    &excluded,
                    &PossibleOptions::new().method(method),
                )
                .unwrap();
            for (number, hits) in batch.iter().enumerate() {
                let found: Vec<_> = hits.iter().map(|hit| hit.object).collect();
                assert_eq!(
                    found,
                    definition(&scene.objects, scene.queries[number], excluded[number])
                );
            }
        }
    });
}

#[test]
fn sites_match_the_definition() {
    matches_definition::<Point<1>>();
    matches_definition::<Point<2>>();
    matches_definition::<Point<3>>();
    matches_definition::<SpherePoint>();
}

fn tree_matches_scan<P: Space>() {
    check(200, |rng| {
        let scene = Scene::<P>::draw(rng, Models::Any, 200);
        let index = PossibleIndex::new(&scene.set());
        let mut options = PossibleOptions::new().truncate([0.5, 3.0, 40.0][rng.random_range(0..3)]);
        if rng.random_bool(0.3) {
            options = options.within(scene.queries[0].distance(&scene.queries[1]));
        }
        for &query in &scene.queries {
            assert_eq!(
                possible(&index, query, &options),
                possible(&index, query, &options.clone().method(Method::Scan))
            );
        }
    });
}

#[test]
fn the_tree_matches_the_scan_for_every_shape() {
    tree_matches_scan::<Point<2>>();
    tree_matches_scan::<Point<3>>();
    tree_matches_scan::<SpherePoint>();
}

#[test]
fn whatever_is_probable_is_possible() {
    check(200, |rng| {
        let mut scene = Scene::<Point<2>>::draw(rng, Models::Any, 8);
        let query = scene.queries[0];
        // Probabilities treat a shape below 1e-19 of its distance as being that large.
        let is_tiny = |part: &Component<Point<2>>| {
            let size = part.shape().reach(1.0);
            size > 0.0 && size < 1e-17 * query.distance(&part.centre())
        };
        scene
            .objects
            .retain(|object| !object.components().iter().any(is_tiny));
        let listed = possible(
            &PossibleIndex::new(&scene.set()),
            query,
            &PossibleOptions::new().truncate(8.0),
        );
        let probabilities = nearest_probabilities(&scene.objects, query, 1e-6).unwrap();
        assert!(
            probabilities
                .iter()
                .enumerate()
                .all(|(object, &probability)| probability <= 1e-6 || listed.contains(&object))
        );
    });
}

fn from_origin<const N: usize>(
    objects: [Result<Uncertain<Point<2>>, ModelError>; N],
    options: PossibleOptions,
) -> Vec<usize> {
    let index = PossibleIndex::new(&objects.into_iter().map(Result::unwrap).collect());
    possible(&index, Point::new([0.0; 2]).unwrap(), &options)
}

#[test]
fn a_rim_has_no_mass_to_tie_with() {
    let (disk, point, all) = (Uncertain::disk, Uncertain::point, PossibleOptions::new);
    assert_eq!(
        from_origin([disk([3.0, 4.0], 1.0), point([6.0, 0.0])], all()),
        [0]
    );
    assert_eq!(
        from_origin([disk([3.0, 4.0], 1.0), point([4.0, 0.0])], all()),
        [1]
    );
    assert_eq!(
        from_origin([disk([3.0, 4.0], 1.0), point([4.0, 1e-20])], all()),
        [0, 1]
    );
    assert_eq!(
        from_origin([disk([0.0, 0.0], 1.0), point([0.0, 0.0])], all()),
        [1]
    );
    assert_eq!(
        from_origin([disk([3.0, 4.0], 1.0)], all().within(4.0)),
        [0; 0]
    );
    assert_eq!(from_origin([point([3.0, 4.0])], all().within(5.0)), [0]);
}

#[test]
fn gaussians_need_a_cut() {
    let pair = || {
        [
            Uncertain::ellipse([0.0, 5.0], 9.0, 1.0, 90.0),
            Uncertain::point([2.5, 0.0]),
        ]
    };
    assert_eq!(
        from_origin(pair(), PossibleOptions::new().truncate(2.0)),
        [1]
    );
    assert_eq!(
        from_origin(pair(), PossibleOptions::new().truncate(3.0)),
        [0, 1]
    );
    let index = PossibleIndex::new(&pair().into_iter().flatten().collect());
    assert_eq!(index.query([0.0, 0.0]), Err(ProbabilisticError::Unbounded));
    assert!(
        index
            .searcher(&PossibleOptions::new().truncate(-1.0))
            .unwrap_err()
            .to_string()
            .starts_with("truncate")
    );
}

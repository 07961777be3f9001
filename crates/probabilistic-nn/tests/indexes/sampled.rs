//! Sampled worlds against the exact probabilities.

use geom_core::{Point, SpherePoint};
use probabilistic_nn::{
    ProbabilisticError, ProbableIndex, ProbableOptions, SampledIndex, SampledOptions,
};
use test_inputs::{Models, RngExt, Scene, Space, check, gallery, metric, seeded};
use uncertain_models::UncertainSet;

/// Sites are drawn without rounding, so ties and cut-offs mean the same in every world.
fn within_epsilon<P: Space>() {
    check(40, |rng| {
        let scene = Scene::<P>::draw(rng, Models::Discrete, 40);
        let guarantee = SampledOptions::new()
            .epsilon(0.08)
            .delta(1e-9)
            .seed(rng.random());
        let (sampled, exact) = (
            SampledIndex::new(&scene.set(), &guarantee).unwrap(),
            ProbableIndex::new(&scene.set()),
        );
        let mut options = ProbableOptions::new().metric(metric::<P>(rng));
        if rng.random() {
            options = options.within(scene.queries[0].distance(&scene.queries[1]));
        }
        for query in [&scene.spreads[0], &scene.queries[0].into()] {
            let (mut errors, excluded) = (vec![0.0; scene.objects.len()], rng.random_range(0..4));
            for hit in sampled
                .searcher(&options)
                .unwrap()
                .query_excluding(query, excluded)
                .unwrap()
            {
                errors[hit.object] += hit.probability;
            }
            for hit in exact
                .searcher(&options)
                .unwrap()
                .query_excluding(query, excluded)
                .unwrap()
            {
                errors[hit.object] -= hit.probability;
            }
            assert!(errors.iter().all(|error| error.abs() <= 0.08), "{errors:?}");
        }
    });
}

#[test]
fn estimates_are_within_epsilon() {
    within_epsilon::<Point<2>>();
    within_epsilon::<Point<3>>();
    within_epsilon::<SpherePoint>();
}

#[test]
fn a_seed_gives_the_same_answers_on_any_number_of_threads() {
    let (objects, queries) = (
        gallery::<Point<2>>(&mut seeded(1)).into_iter().collect(),
        gallery(&mut seeded(2)),
    );
    let answers = |threads: usize, seed: u64| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| {
            let index = SampledIndex::new(&objects, &SampledOptions::new().epsilon(0.1).seed(seed));
            index
                .unwrap()
                .batch(&queries, &ProbableOptions::new())
                .unwrap()
        })
    };
    assert_eq!(answers(1, 5), answers(3, 5));
    assert_ne!(answers(1, 5), answers(1, 6));
}

#[test]
fn the_number_of_worlds_follows_epsilon_and_delta_and_is_refused_if_too_large() {
    let objects: UncertainSet<_> = gallery::<Point<2>>(&mut seeded(1))
        .into_iter()
        .take(10)
        .collect();
    let build = |options: SampledOptions| {
        SampledIndex::new(&objects, &options).map(|index| index.sampling().worlds)
    };
    let options = SampledOptions::new().epsilon(0.1).delta(0.01);
    // ln(2000) / 0.02, and then with 128 ln 2 more.
    assert_eq!(build(options.clone()), Ok(381));
    assert_eq!(build(options.clone().all_queries(true)), Ok(4817));
    assert!(matches!(
        build(options.clone().max_memory(1000)),
        Err(ProbabilisticError::TooLarge { worlds: 381, .. })
    ));
    assert!(
        build(options.clone().epsilon(1e-30))
            .unwrap_err()
            .to_string()
            .contains("GB")
    );
    assert!(
        build(options.clone().epsilon(0.0))
            .unwrap_err()
            .to_string()
            .contains("epsilon is 0")
    );
    assert!(
        build(options.delta(1.0))
            .unwrap_err()
            .to_string()
            .contains("delta is 1")
    );
}

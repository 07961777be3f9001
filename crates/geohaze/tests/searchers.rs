//! What every index promises, whatever its question.

use geohaze::{
    AggregateIndex, ExpectedIndex, ExpectedOptions, Point, PossibleIndex, PossibleOptions,
    ProbableIndex, ProbableOptions, SampledIndex, SpherePoint,
};
use test_inputs::{Models, Scene, check};

#[track_caller]
fn assert_settles(mut ask_all: impl FnMut()) {
    ask_all();
    assert_eq!(allocation_counter::measure(ask_all).count_total, 0);
}

#[test]
fn a_searcher_that_has_room_allocates_nothing() {
    check(40, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Any, 40);
        let (set, queries) = (scene.set(), &scene.queries);

        let index = ExpectedIndex::new(&set);
        let mut searcher = index.searcher(&ExpectedOptions::new().k(5)).unwrap();
        assert_settles(|| {
            queries
                .iter()
                .for_each(|&query| assert!(searcher.query(query).is_ok()))
        });

        let index = ProbableIndex::new(&set);
        let mut searcher = index.searcher(&ProbableOptions::new()).unwrap();
        assert_settles(|| {
            queries
                .iter()
                .for_each(|&query| assert!(searcher.query(query).is_ok()))
        });

        let index = PossibleIndex::new(&set);
        let mut searcher = index
            .searcher(&PossibleOptions::new().truncate(3.0))
            .unwrap();
        assert_settles(|| {
            queries
                .iter()
                .for_each(|&query| assert!(searcher.query(query).is_ok()))
        });
    });
}

/// This one is checked by the compiler.
const _: () = {
    const fn can_be_shared<T: Send + Sync + Clone + 'static>() {}
    can_be_shared::<ExpectedIndex<SpherePoint>>();
    can_be_shared::<ProbableIndex<Point<3>>>();
    can_be_shared::<AggregateIndex<Point<1>>>();
    can_be_shared::<SampledIndex<Point<2>>>();
    can_be_shared::<PossibleIndex<Point<2>>>();
};

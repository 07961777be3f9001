//! A saved index is only an order of the objects, and no order changes an answer.

use geohaze::{ExpectedIndex, ExpectedOptions, Point, ProbableIndex, ProbableOptions};
use test_inputs::{Models, RngExt, Scene, check};
use uncertain_models::internal::DuplicateGroups;

#[test]
fn any_order_gives_the_same_answers() {
    check(60, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Discrete, 400);
        let (plain, mut loaded) = (scene.set(), scene.set());
        let duplicates = DuplicateGroups::find(&plain);
        let orders = [
            plain.centroid_items(&duplicates).len(),
            plain.component_items(&duplicates).len(),
        ]
        .map(|count| {
            let mut order: Vec<u32> = (0..count as u32).collect();
            (0..count).for_each(|place| order.swap(place, rng.random_range(0..=place)));
            // Sometimes it is no order at all.
            order
                .iter_mut()
                .take(rng.random_range(0..3) / 2)
                .for_each(|first| *first += 1);
            order.into()
        });
        loaded.keep_orders(orders);
        let [wanted, found] = [plain, loaded].map(|set| {
            let nearest = ExpectedIndex::new(&set)
                .batch(&scene.queries, &ExpectedOptions::new().k(3))
                .unwrap();
            let chances = ProbableIndex::new(&set)
                .batch(&scene.queries, &ProbableOptions::new())
                .unwrap();
            let mut shares = vec![0.0; set.len()];
            chances
                .iter()
                .flatten()
                .for_each(|hit| shares[hit.object] += hit.probability);
            (
                nearest.iter().flatten().copied().collect::<Vec<_>>(),
                shares,
            )
        });
        assert_eq!(found.0, wanted.0);
        assert!(
            found
                .1
                .iter()
                .zip(wanted.1)
                .all(|(a, b)| (a - b).abs() < 1e-5)
        );
    });
}

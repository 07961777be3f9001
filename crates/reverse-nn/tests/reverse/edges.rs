//! Ties, small sets, and what is refused.

use reverse_nn::{Method, MethodError, Metric, ReverseError, ReverseIndex, ReverseOptions};
use test_inputs::{RngExt, seeded};

use crate::{METHODS, objects, plane};

#[test]
fn the_rim_is_inside_and_what_rounds_to_it_is_not() {
    let index = ReverseIndex::new(plane([[0.0, 0.0], [1e8, 0.0]]));
    for method in METHODS {
        for metric in [Metric::L2, Metric::SquaredL2, Metric::L1] {
            let options = ReverseOptions::new().method(method).metric(metric);
            let ask = |query| objects(&index.query_with(query, &options).unwrap());
            assert_eq!(ask([-1e8, 0.0]), [0]);
            assert!(ask([-1e8, 1e-30]).is_empty());
        }
    }
}

#[test]
fn a_ball_is_everything_once_k_is_above_the_number_of_neighbours() {
    let pair = plane([[0.0, 0.0], [1.0, 0.0]]);
    for method in METHODS {
        let count = |index: ReverseIndex<_>, k| {
            let options = ReverseOptions::new().method(method).k(k);
            index.query_with([1e9, 0.0], &options).unwrap().len()
        };
        let first = |count| pair.iter().copied().take(count);
        assert_eq!(count(ReverseIndex::new(first(0)), 1), 0);
        assert_eq!(count(ReverseIndex::new(first(1)), 0), 0);
        assert_eq!(count(ReverseIndex::new(first(1)), 1), 1);
        assert_eq!(count(ReverseIndex::new(first(2)), 1), 0);
        assert_eq!(count(ReverseIndex::new(first(2)), 2), 2);
        assert_eq!(count(ReverseIndex::new(first(2)), usize::MAX), 2);
        assert_eq!(count(ReverseIndex::with_rivals(first(2), first(0)), 1), 2);
        assert_eq!(count(ReverseIndex::with_rivals(first(2), first(1)), 1), 0);
        assert_eq!(count(ReverseIndex::with_rivals(first(0), first(2)), 1), 0);
    }
}

#[test]
fn one_index_serves_more_options_than_it_keeps() {
    let index = ReverseIndex::new(plane((0..20).map(|x| [f64::from(x), 0.0])));
    let mut first = index.searcher(&ReverseOptions::new()).unwrap();
    for k in (1..9).chain(1..9) {
        let hits = index.query_with([-1.0, 0.0], &ReverseOptions::new().k(k));
        // Point i has 2i neighbours nearer than the query.
        assert_eq!(hits.unwrap().len(), k.div_ceil(2));
    }
    assert_eq!(
        objects(first.query_excluding([3.0, 0.0], 3).unwrap()),
        [2, 4]
    );
    assert!(index.clone().is_consistent());
}

#[test]
fn bad_options_and_queries_name_their_cause() {
    let (index, options) = (ReverseIndex::new(plane([[0.0, 0.0]])), ReverseOptions::new);
    let refusal = |query, options| index.query_with(query, &options).unwrap_err().to_string();
    for (options, words) in [
        (options().within(-1.0), "within"),
        (options().metric(Metric::Lp(0.5)), "at least 1"),
        (
            options().method(Method::Power),
            "auto, scan, tree or quadtree",
        ),
    ] {
        assert!(index.nearest_neighbours(&options).is_err());
        assert!(refusal([0.0, 0.0], options).contains(words));
    }
    assert!(refusal([f64::NAN, 0.0], options()).contains("finite"));
    let uneven = index.batch_excluding(&[[0.0, 0.0]], &[], &options());
    assert!(matches!(uneven, Err(ReverseError::Batch(_))));
}

/// The estimate with which a quadtree is refused under this limit, if it is.
fn refused(index: &ReverseIndex<geom_core::Point<2>>, limit: u64) -> Option<u64> {
    let options = ReverseOptions::new().method(Method::Quadtree);
    match index.searcher(&options.max_memory(limit)).err()? {
        ReverseError::Method(MethodError::TooLarge { bytes, .. }) => Some(bytes),
        error => panic!("{error}"),
    }
}

#[test]
fn a_quadtree_past_the_limit_is_refused_whether_or_not_it_is_built() {
    let mut rng = seeded(1);
    let index = ReverseIndex::new(plane((0..5000).map(|_| rng.random())));
    let estimate = refused(&index, 1000).unwrap();
    assert!((100 * 5000..200 * 5000).contains(&estimate), "{estimate}");
    assert_eq!(refused(&index, estimate * 5 / 4), None);
    assert!(refused(&index, estimate / 2).is_some());
    assert!(index.searcher(&ReverseOptions::new().max_memory(0)).is_ok());
}

#[test]
fn quadratic_lists_are_foreseen() {
    // Far customers have huge balls, whose rims pass a row of shops with a customer at each door.
    let count = 5000;
    let row = |y: f64| (0..count).map(move |x| [f64::from(x), y]);
    let index = ReverseIndex::with_rivals(plane(row(0.25).chain(row(1e12))), plane(row(0.0)));
    let estimate = refused(&index, 5_000_000).unwrap();
    assert!(estimate > (count * count) as u64, "{estimate}");
}

#[cfg(feature = "serde")]
#[test]
fn options_and_hits_read_back_and_are_checked() {
    let options = ReverseOptions::new().k(2).within(3.0).metric(Metric::L1);
    let text = serde_json::to_string(&options).unwrap();
    assert_eq!(options, serde_json::from_str(&text).unwrap());
    assert!(serde_json::from_str::<ReverseOptions>(r#"{"within": -1}"#).is_err());

    let index = ReverseIndex::new(plane([[0.0, 0.0]]));
    let hits = index.query([0.1, 0.2]).unwrap();
    let text = serde_json::to_string(&hits).unwrap();
    assert_eq!(hits, serde_json::from_str::<Vec<_>>(&text).unwrap());
}

#[test]
fn coordinates_are_checked_and_need_not_be_copyable() {
    use reverse_nn::{GeomError, IntoPosition, Point, geo_types};

    struct Owned(Vec<f64>);

    impl IntoPosition for Owned {
        type Position = Point<2>;

        fn into_position(self) -> Result<Point<2>, GeomError> {
            Point::new([self.0[0], self.0[1]])
        }
    }

    let (customers, shop) = (
        [[1.0, 0.0], [7.0, 0.0], [7.0, 0.0]],
        geo_types::Point::new(0.0, 0.0),
    );
    let index = ReverseIndex::try_with_rivals(customers, [shop]).unwrap();
    let hits = index.query(Owned(vec![9.0, 0.0])).unwrap();
    assert!(index.len() == 3 && hits.iter().map(|hit| hit.object).eq([1, 2]));
    assert!(index.query(Owned(vec![f64::NAN, 0.0])).is_err());
    assert!(ReverseIndex::try_new([[0.0, f64::NAN]]).is_err());
    assert!(ReverseIndex::try_with_rivals(customers, [[0.0, f64::NAN]]).is_err());
}

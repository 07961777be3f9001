//! A join in parts loses no pair.

use spatial_index::internal::partition::{BoundingBall, IndexPairs, KdPartition};
use test_inputs::{RngExt, check};

fn cells(pairs: &IndexPairs, ball: usize) -> Vec<usize> {
    let pairs = pairs.from.iter().zip(&pairs.to);
    let own = pairs.filter(|pair| *pair.0 == ball);
    own.map(|pair| *pair.1).collect()
}

#[test]
fn balls_that_meet_do_so_in_a_cell_that_is_visited() {
    check(200, |rng| {
        let mut balls = |count: usize| -> Vec<BoundingBall> {
            let mut number = |most: usize| rng.random_range(0..most) as f64;
            (0..count)
                .map(|_| [number(6), number(6), number(2), number(3) * number(3)])
                .collect()
        };
        let (objects, queries) = (balls(30), balls(10));
        let rows = KdPartition::new(objects[..12].to_vec(), 2).into_rows();
        let partition = KdPartition::from_rows(rows).unwrap();
        let (held, boxes) = partition.assign(&objects);
        let visited = partition.cells_met(&boxes, &queries);
        for (number, cell) in partition.locate(&objects).into_iter().enumerate() {
            let (object, own) = (objects[number], cells(&held, number));
            assert!(own.contains(&cell));
            for (index, query) in queries.iter().enumerate() {
                let square: f64 = (0..3).map(|i| (object[i] - query[i]).powi(2)).sum();
                let is_found = cells(&visited, index).iter().any(|cell| own.contains(cell));
                assert!(is_found || square > (object[3] + query[3]).powi(2));
            }
        }
    });
}

#[test]
fn rows_that_are_not_a_tree_are_refused() {
    let cell = [0.0; 3];
    assert!(KdPartition::from_rows(vec![[2.0, 5.0, 2.0], cell, cell]).is_some());
    for rows in [
        vec![],
        vec![cell, cell],
        vec![[3.0, 5.0, 2.0], cell, cell],
        vec![[0.0, 5.0, 1.0], cell, cell],
        vec![[0.0, 5.0, 0.5], cell, cell],
        vec![[0.0, 5.0, 2.0], cell],
    ] {
        assert_eq!(KdPartition::from_rows(rows), None);
    }
}

//! The compressed quadtree against scans of its cubes.

use geom_core::Point;
use spatial_index::{CompressedQuadtree, Cube};
use test_inputs::{Rng, RngExt, check, seeded};

use crate::layout;

fn holds<const D: usize>(cube: &Cube<Point<D>>, point: &Point<D>) -> bool {
    point.to_array().into_iter().enumerate().all(|(axis, at)| {
        let [low, high] = cube.bounds(axis).unwrap();
        match at < 0.0 {
            _ if low == high => at == low,
            true => low < at && at <= high,
            false => low <= at && at < high,
        }
    })
}

fn cube_near<const D: usize>(rng: &mut Rng, points: &[Point<D>]) -> Cube<Point<D>> {
    let [a, b] = [0, 1].map(|_| points[rng.random_range(0..points.len())]);
    match rng.random_range(0..40) {
        0 => Cube::space(),
        1..10 => Cube::of_point(&a),
        _ => Cube::around(
            &a,
            Cube::of_point(&a)
                .join(&Cube::of_point(&b))
                .level()
                .min(210)
                + rng.random_range(-4..2),
        ),
    }
}

fn agrees_with_scans<const D: usize>(rng: &mut Rng) {
    let points = layout::<D>(rng, 1, 80);
    let count = rng.random_range(0..=points.len());
    let cubes: Vec<_> = match rng.random_bool(0.5) {
        true => points[..count].iter().map(Cube::of_point).collect(),
        false => (0..count)
            .map(|_| cube_near(rng, &points[..count]))
            .collect(),
    };
    let tree = CompressedQuadtree::from_cubes(cubes.clone()).unwrap();
    assert!(tree.is_consistent() && tree.nodes().len() <= (2 * count).max(1));
    assert!(
        tree.nodes()
            .all(|node| node.items().all(|item| cubes[item] == node.cube()))
    );
    assert_eq!(
        tree.nodes().map(|node| node.items().len()).sum::<usize>(),
        count
    );
    for point in points.iter().chain(&layout(rng, 3, 3)) {
        let holders = tree.nodes().filter(|node| holds(&node.cube(), point));
        let smallest = holders.min_by_key(|node| node.cube().level()).unwrap();
        assert_eq!(tree.locate(point).index(), smallest.index());

        let window = cube_near(rng, &points);
        assert_eq!(
            window.contains(&Cube::of_point(point)),
            holds(&window, point)
        );
        let mut found: Vec<_> = tree
            .inside(&window)
            .iter()
            .flat_map(|node| node.all_items())
            .collect();
        found.sort_unstable();
        assert!(
            found
                .into_iter()
                .eq((0..count).filter(|&item| window.contains(&cubes[item])))
        );
    }
}

#[test]
fn location_and_windows_agree_with_scans() {
    check(150, agrees_with_scans::<1>);
    check(300, agrees_with_scans::<2>);
    check(100, agrees_with_scans::<3>);
    check(50, agrees_with_scans::<9>);
}

#[test]
fn a_cover_holds_each_point_in_reach_once() {
    check(300, |rng| {
        let points = layout::<3>(rng, 2, 30);
        let gap = |point: &Point<3>| {
            (0..3)
                .map(|axis| (point.to_array()[axis] - points[0].to_array()[axis]).abs())
                .fold(0.0, f64::max)
        };
        let reach = gap(&points[1]);
        let cover: Vec<_> = Cube::cover(&points[0], reach).collect();
        assert!(cover.len() <= 8 && cover[0].side() <= 8.0 * reach + 1e-300);
        for point in points
            .iter()
            .filter(|point| gap(point) < reach || **point == points[0])
        {
            assert_eq!(cover.iter().filter(|cube| holds(cube, point)).count(), 1);
        }
    });
}

#[test]
fn location_is_logarithmic_when_the_depth_is_linear() {
    // Floats allow a depth of 2,000, so larger trees are many such chains.
    for count in [1_000_usize, 10_000, 100_000] {
        let corner =
            |index: usize| Point::new([(index / 1000) as f64 * 2.0_f64.powi(190), 0.0]).unwrap();
        let cubes =
            (0..count).map(|index| Cube::around(&corner(index), 189 - (index % 1000) as i32));
        let tree = CompressedQuadtree::from_cubes(cubes).unwrap();
        let deepest = tree.locate(&corner(0));
        assert!(std::iter::successors(Some(deepest), |node| node.parent()).count() > 1000);
        let mut rng = seeded(1);
        for _ in 0..2000 {
            let [x, _] = corner(rng.random_range(0..count)).to_array();
            let level = rng.random_range(-130..189);
            let mut steps = 0;
            let node =
                tree.locate_with_steps(&Point::new([x, 2.0_f64.powi(level)]).unwrap(), &mut steps);
            assert_eq!(node.cube().level(), level + 1);
            assert!(
                steps <= 5 * count.ilog2() as usize,
                "{steps} steps among {count}"
            );
        }
    }
}

//! Depth regions and beta-hulls against the half-planes through single points.

use std::f64::consts::PI;

use geom_core::{Hull, Point, Position, SpherePoint};
use probabilistic_hull::{HullError, HullIndex, HullOptions};
use test_inputs::{Models, RngExt, Scene, Space, check, check_enough, gallery};
use uncertain_models::Uncertain;

use crate::definition::*;

/// On a lattice of side 4, a point with halves for coordinates is on a region or a good way from it, but
/// the region's corners are rounded.
fn nearly_holds(hull: &Hull<Point<2>>, at: Point<2>) -> bool {
    let near = |corner: &Point<2>| {
        let [x, y] = corner.to_array();
        [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]]
            .map(|[a, b]| point([x + 1e-9 * a, y + 1e-9 * b]))
    };
    holds(&Hull::around(hull.corners().iter().flat_map(near)), at)
}

fn half_lattice() -> impl Iterator<Item = Point<2>> {
    (0..81).map(|step| point([step % 9, step / 9].map(|half| f64::from(half) / 2.0)))
}

#[test]
fn a_depth_region_is_the_points_that_deep() {
    check(300, |rng| {
        let objects = on_lattice(rng, 8, 3);
        let level = f64::from(rng.random_range(1..=4 + 8 * objects.len() as u32)) / 16.0;
        let region = index_of(&objects)
            .depth_region(level, &HullOptions::new())
            .unwrap();
        for at in half_lattice() {
            assert_eq!(
                nearly_holds(&region, at),
                depth(&objects, at) >= level,
                "{at:?} at {level} in {objects:?}"
            );
        }
    });
}

#[test]
fn a_beta_hull_is_the_points_that_no_half_plane_can_spare() {
    check(400, |rng| {
        let objects = on_lattice(rng, 3, 7);
        let beta = f64::from(rng.random_range(1..=16)) / 16.0;
        let found = index_of(&objects).beta_hull(beta, &HullOptions::new());
        if let Some(short) = objects
            .iter()
            .position(|object| object.probability() < beta)
        {
            return assert!(
                matches!(found, Err(HullError::Beta { object, .. }) if object == short)
            );
        }
        for at in half_lattice() {
            let is_outside = half_planes(&objects, at, false)
                .iter()
                .any(|masses| masses.iter().all(|&mass| mass >= beta));
            assert_eq!(
                nearly_holds(found.as_ref().unwrap(), at),
                !is_outside,
                "{at:?} at {beta} in {objects:?}"
            );
        }
    });
}

/// Without the objects deep inside, which are many, nothing is sampled or left out.
#[test]
fn objects_deep_in_a_beta_hull_do_not_change_it() {
    check(30, |rng| {
        let mut cloud = |size: f64| {
            let centre = [(); 2].map(|()| size * rng.random_range(-1.0..1.0));
            Uncertain::discrete(
                [(); 8].map(|()| (centre.map(|at| at + rng.random_range(-0.1..0.1)), 0.125)),
            )
            .unwrap()
        };
        let mut objects: Vec<Object> = (0..28).map(|_| cloud(1.0)).collect();
        let inner: Vec<Object> = (0..600).map(|_| cloud(1.0)).collect();
        let (beta, options) = (rng.random_range(0.3..1.0), HullOptions::new());
        let wanted = index_of(&objects).beta_hull(beta, &options).unwrap();
        let is_deep = |object: &Object| {
            object
                .components()
                .iter()
                .all(|site| holds(&wanted, site.centre()))
        };
        objects.extend(inner.into_iter().filter(is_deep));
        objects.rotate_left(28);
        assert_eq!(index_of(&objects).beta_hull(beta, &options), Ok(wanted));
    });
}

#[test]
fn the_least_depth_and_the_greatest_beta_give_the_plain_hull() {
    check(150, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Certain, 700);
        let wanted = Hull::around(
            scene
                .objects
                .iter()
                .map(|object| object.components()[0].centre()),
        );
        let (index, options) = (index_of(&scene.objects), HullOptions::new());
        assert_eq!(index.depth_region(1.0, &options).as_ref(), Ok(&wanted));
        assert_eq!(index.beta_hull(1.0, &options), Ok(wanted));
    });
}

/// Asserts that the depth is the level just inside each corner, and less just outside each edge.
/// Returns whether the region was large enough for that.
fn assert_bounds_depth(index: &HullIndex<Point<2>>, level: f64, step: f64) -> bool {
    let region = index
        .depth_region(level, &HullOptions::new().resolution(0.1 * step))
        .unwrap();
    if region.area() <= 1e-2 {
        return false;
    }
    let corners: Vec<[f64; 2]> = region.corners().iter().map(|at| at.to_array()).collect();
    let middle =
        [0, 1].map(|axis| corners.iter().map(|at| at[axis]).sum::<f64>() / corners.len() as f64);
    for place in (0..corners.len()).step_by(1 + corners.len() / 12) {
        let ([x, y], [next_x, next_y]) = (corners[place], corners[(place + 1) % corners.len()]);
        let inside = [
            x + 20.0 * step * (middle[0] - x),
            y + 20.0 * step * (middle[1] - y),
        ];
        assert!(
            index.depth(inside).unwrap() > level - 2e-6,
            "{inside:?} is not {level} deep"
        );
        let out = step / (next_x - x).hypot(next_y - y);
        let outside = [
            0.5 * (x + next_x) + out * (next_y - y),
            0.5 * (y + next_y) - out * (next_x - x),
        ];
        assert!(
            index.depth(outside).unwrap() < level,
            "{outside:?} is {level} deep"
        );
    }
    true
}

#[test]
fn regions_of_many_sites_and_of_shapes_are_bounded_by_their_depth() {
    check_enough(10, 0.7, |rng| {
        let site =
            |_| Uncertain::discrete([(Point::home(rng), rng.random_range(0.01..1.0))]).unwrap();
        let index = index_of(&(0..3000).map(site).collect::<Vec<_>>());
        assert_bounds_depth(&index, 600.0 * rng.random::<f64>().powi(3), 1e-9)
    });
    check_enough(6, 0.8, |rng| {
        assert_bounds_depth(&index_of(&gallery(rng)), rng.random_range(0.1..3.0), 1e-4)
    });
}

#[test]
fn the_beta_hull_of_a_round_shape_is_a_disk() {
    let options = HullOptions::new().resolution(1e-4);
    let area = |object: Object, beta: f64| {
        index_of(&[object])
            .beta_hull(beta, &options)
            .map(|hull| hull.area())
    };
    let disk = Uncertain::disk([5.0, 1.0], 2.0).unwrap();
    let gaussian = Uncertain::gaussian([0.0, 0.0], 1.0).unwrap();
    assert!((area(disk.clone(), 1.0).unwrap() - 4.0 * PI).abs() < 4e-4 * PI);
    assert!((area(gaussian.clone(), 0.8413447460685429).unwrap() - PI).abs() < 2e-4 * PI);
    assert_eq!(index_of(&[disk]).beta_hull(0.49, &options), Ok(Hull::Empty));
    assert!(matches!(area(gaussian, 1.0), Err(HullError::Unfit(_))));

    let centre = SpherePoint::from_lon_lat(-179.9, 70.0).unwrap();
    let objects = [centre, SpherePoint::from_lon_lat(100.0, 20.0).unwrap()]
        .map(|at| Uncertain::disk(at, 5e5).unwrap());
    let hull = index_of(&objects)
        .beta_hull(1.0, &HullOptions::new().resolution(10.0))
        .unwrap();
    for object in &objects {
        let gaps = hull
            .corners()
            .iter()
            .map(|corner| object.centroid().distance(corner));
        let gap = gaps.fold(f64::INFINITY, f64::min);
        assert!((5e5..5e5 + 10.0).contains(&gap), "{gap}");
    }
}

#[test]
fn awkward_shapes_have_nested_regions() {
    check(25, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Any, 4);
        let index = index_of(&scene.objects);
        let [outer, inner] =
            [0.1, 0.4].map(|level| index.depth_region(level, &HullOptions::new()).unwrap());
        assert!(outer != Hull::Empty || inner == Hull::Empty);
        for query in scene.queries {
            assert!(
                index.depth(query).unwrap() < 0.41 || holds(&inner, query) || inner.area() == 0.0
            );
        }
    });
}

#[test]
fn decimal_masses_add_up_and_bad_levels_are_refused() {
    let tenths = Uncertain::discrete((0..10).map(|step| ([f64::from(step), 0.0], 0.1))).unwrap();
    let (index, options) = (index_of(&[tenths]), HullOptions::new());
    let segment = |from: f64, to: f64| Ok(Hull::Segment([point([from, 0.0]), point([to, 0.0])]));
    assert_eq!(index.beta_hull(0.7, &options), segment(3.0, 6.0));
    assert_eq!(index.depth_region(0.3, &options), segment(2.0, 7.0));
    assert_eq!(index.depth([2.0, 0.0]), Ok(0.3));
    for bad in [0.0, -1.0, 1.5, f64::NAN] {
        assert!(matches!(
            index.beta_hull(bad, &options),
            Err(HullError::Option(_))
        ));
    }
    assert!(matches!(
        index.depth_region(0.0, &options),
        Err(HullError::Option(_))
    ));
    let solid = index_of(&[Uncertain::point([0.0; 3]).unwrap()]);
    assert!(matches!(
        solid.beta_hull(0.5, &options),
        Err(HullError::Dimensions { .. })
    ));
}

//! The integral against closed forms, sampling, and itself.

use geom_core::{Hull, Point, SpherePoint};
use numeric_core::simd::SimdLevel;
use probabilistic_hull::{HullIndex, HullOptions};
use test_inputs::{Models, Rng, RngExt, Scene, Space, check, check_enough, gallery};
use uncertain_models::Uncertain;

use crate::definition::*;
use crate::hemisphere::unless_too_wide;

fn within(tolerance: f64) -> HullOptions {
    HullOptions::new().tolerance(tolerance)
}

fn some_of_gallery<P: Space>(rng: &mut Rng, most: usize) -> Vec<Uncertain<P>> {
    let all = gallery(rng);
    assert!(
        all.len() >= 12,
        "a shape other than the polygon was refused"
    );
    (0..rng.random_range(1..=most))
        .map(|_| all[rng.random_range(0..all.len())].clone())
        .collect()
}

/// Wendel, "A problem in geometric probability": n points whose laws are symmetric about a centre, and
/// put no mass on any line, miss it with a probability of n / 2^(n - 1).
#[test]
fn symmetric_shapes_hold_their_centre_as_wendel_says() {
    check(60, |rng| {
        let (count, at) = (rng.random_range(1..9), [3.0, -2.0]);
        let shape = |_| {
            let size = rng.random_range(0.1..9.0);
            let thinness = 10_f64.powf(rng.random_range(-6.0..0.0));
            match rng.random_range(0..6) {
                0 => Uncertain::disk(at, size),
                1 => Uncertain::gaussian(at, size),
                2 => Uncertain::truncated_gaussian(at, size, 2.0),
                3 => Uncertain::inverse_distance(at, size),
                4 => Uncertain::rectangle(at, size, size * thinness),
                _ => Uncertain::ellipse(at, size, size * thinness, rng.random_range(0.0..180.0)),
            }
        };
        let objects: Vec<Object> = (0..count).map(shape).map(Result::unwrap).collect();
        let wanted = 1.0 - f64::from(count) / 2_f64.powi(count - 1);
        for simd_level in SimdLevel::available() {
            let index = simd_level.force(|| index_of(&objects));
            let found = index.query_with(at, &within(1e-9)).unwrap();
            assert!(
                (found - wanted).abs() < 1e-9,
                "{found}, not {wanted}, in {objects:?}"
            );
            assert!((index.depth(at).unwrap() - 0.5 * f64::from(count)).abs() < 1e-6);
        }
    });
}

#[test]
fn every_shape_agrees_with_sampled_hulls() {
    const WORLDS: usize = 4000;
    check(60, |rng| {
        let objects = some_of_gallery::<Point<2>>(rng, 6);
        let (index, queries) = (index_of(&objects), [(); 4].map(|()| Point::home(rng)));
        let world = |_| Hull::around(objects.iter().filter_map(|object| object.sample(rng)));
        let hulls: Vec<_> = (0..WORLDS).map(world).collect();
        for query in queries {
            let share =
                hulls.iter().filter(|hull| holds(hull, query)).count() as f64 / WORLDS as f64;
            let found = index.query(query).unwrap();
            let sigma = ((found * (1.0 - found) + 1e-3) / WORLDS as f64).sqrt();
            assert!(
                (found - share).abs() < 5.0 * sigma,
                "{found}, not {share}, at {query:?} in {objects:?}"
            );
        }
    });
}

/// The two sweeps share no span and no bound, and the tail of one does the work of the other's ray.
#[test]
fn a_mirror_image_has_the_same_answers() {
    check(150, |rng| {
        let draw = |_| {
            let sizes = [(); 2].map(|()| 10_f64.powf(rng.random_range(-3.0..0.5)));
            let at = [(); 2].map(|()| rng.random_range(-1.0..1.0));
            (
                rng.random_range(0..8),
                at,
                sizes,
                rng.random_range(0.0..180.0),
                rng.random_range(0.5..1.5_f64).min(1.0),
            )
        };
        let specs: Vec<_> = (0..6).map(draw).collect();
        let build = |is_mirrored: bool| {
            let mirror = |[x, y]: [f64; 2]| if is_mirrored { [y, x] } else { [x, y] };
            let object = |&(kind, at, sizes @ [a, b], angle, existence): &(
                i32,
                [f64; 2],
                [f64; 2],
                f64,
                f64,
            )| {
                let corners = [[0.0, 0.0], [a, 0.0], [0.1 * a, 0.1 * b], [0.0, b]]
                    .map(|[x, y]| mirror([at[0] + x, at[1] + y]));
                let (at, [width, height]) = (mirror(at), mirror(sizes));
                let shape = match kind {
                    0 => Uncertain::disk(at, a),
                    1 => Uncertain::gaussian(at, a),
                    2 => Uncertain::truncated_gaussian(at, b, a),
                    3 => Uncertain::inverse_distance(at, a),
                    4 => Uncertain::rectangle(at, width, height),
                    5 => {
                        Uncertain::ellipse(at, a, b, if is_mirrored { 90.0 - angle } else { angle })
                    }
                    6 => Uncertain::polygon(geo_types::Polygon::new(
                        corners.to_vec().into(),
                        Vec::new(),
                    )),
                    _ => Uncertain::point(at),
                };
                Uncertain::mixture([(shape.unwrap(), existence)]).unwrap()
            };
            index_of(&specs.iter().map(object).collect::<Vec<_>>())
        };
        let share = rng.random_range(0.0..1.0_f64).powi(4);
        let [x, y] = [0, 1].map(|axis| specs[0].1[axis] * (1.0 - share) + specs[1].1[axis] * share);
        let (plain, mirrored) = (build(false), build(true));
        let wanted = [
            plain.query_with([x, y], &within(1e-11)),
            plain.depth_with([x, y], &within(1e-11)),
        ];
        for tolerance in [1e-3, 1e-6, 1e-10] {
            let found = [
                mirrored.query_with([y, x], &within(tolerance)),
                mirrored.depth_with([y, x], &within(tolerance)),
            ];
            for (found, wanted) in found.into_iter().zip(wanted.clone()) {
                let error = (found.unwrap() - wanted.unwrap()).abs();
                assert!(error < tolerance, "off by {error} at {x}, {y} in {specs:?}");
            }
        }
    });
}

#[test]
fn depth_agrees_with_that_of_a_large_sample() {
    const SAMPLES: usize = 4000;
    check(25, |rng| {
        let objects = some_of_gallery::<Point<2>>(rng, 4);
        let samples = objects
            .iter()
            .flat_map(|object| std::iter::repeat_n(object, SAMPLES));
        let sites: Vec<Object> = samples
            .filter_map(|object| Some(Uncertain::point(object.sample(rng)?).unwrap()))
            .collect();
        let query = Point::home(rng);
        let wanted = index_of(&sites).depth(query).unwrap() / SAMPLES as f64;
        let found = index_of(&objects).depth(query).unwrap();
        assert!(
            (found - wanted).abs() < 0.07,
            "{found}, not {wanted}, at {query:?} in {objects:?}"
        );
    });
}

/// A shape that is far from the query in every outcome leaves the sites to decide.
#[test]
fn ties_among_sites_stay_exact_beside_a_shape() {
    check(300, |rng| {
        let (mut objects, query) = (on_lattice(rng, 5, 3), on_half_lattice(rng));
        let far = [1e3 * std::f64::consts::PI, 1e3];
        let existence = [0.0001, 0.5][rng.random_range(0..2)];
        objects.push(Uncertain::discrete([(far, existence)]).unwrap());
        let wanted = [
            enumerate(&objects, &mut Vec::new(), query),
            depth(&objects, query),
        ];
        objects.pop();
        objects
            .push(Uncertain::mixture([(Uncertain::disk(far, 1e-3).unwrap(), existence)]).unwrap());
        let index = index_of(&objects);
        assert!((index.query_with(query, &within(1e-10)).unwrap() - wanted[0]).abs() < 1e-10);
        assert!((index.depth_with(query, &within(1e-10)).unwrap() - wanted[1]).abs() < 1e-10);
    });
}

#[test]
fn lines_and_specks_have_their_limits() {
    let line = |x: f64| Uncertain::rectangle([x, 0.0], 2.0, 0.0).unwrap();
    let index = index_of(&[line(0.0), line(0.5)]);
    assert_eq!(index.query([0.5, 0.0]), Ok(0.5));
    assert_eq!(index.query([0.5, 1e-3]), Ok(0.0));

    let speck = |x: f64| Uncertain::disk([x, 0.0], 1e-30).unwrap();
    let index = index_of(&[
        speck(-1.0),
        speck(1.0),
        Uncertain::point([0.3, 1.0]).unwrap(),
    ]);
    assert!((index.query([0.0, 0.0]).unwrap() - 0.5).abs() < 1e-6);
}

#[test]
fn a_sliver_ends_though_its_rounding_is_above_the_tolerance() {
    let sliver = |[x, y]: [f64; 2]| {
        let corners = vec![[-x, -y], [x, y], [x, y + 1e-5], [-x, 1e-5 - y]];
        Uncertain::polygon(geo_types::Polygon::new(corners.into(), Vec::new())).unwrap()
    };
    let slivers = index_of(&[[1.0, 0.3], [0.2, 0.9], [0.7, -0.6]].map(sliver));
    let line = |[x, y]: [f64; 2]| {
        (0..300).map(move |step| {
            (
                [x, y].map(|end| end * (f64::from(step) - 149.5) / 150.0),
                1.0 / 300.0,
            )
        })
    };
    let lines = index_of(
        &[[1.0, 0.3], [0.2, 0.9], [0.7, -0.6]].map(|end| Uncertain::discrete(line(end)).unwrap()),
    );
    let found = slivers.query_with([0.11, 0.13], &within(1e-12)).unwrap();
    assert!((found - lines.query([0.11, 0.13]).unwrap()).abs() < 3e-3 && found > 0.05);
}

#[test]
fn a_patch_of_the_sphere_is_nearly_flat() {
    check(40, |rng| {
        let origin = SpherePoint::from_lon_lat(180.0, rng.random_range(-10.0..10.0)).unwrap();
        let lift =
            |[x, y]: [f64; 2]| geom_core::internal::Embedding::displaced(&origin, [x, y, 0.0]);
        let specs = [(); 5].map(|()| [(); 5].map(|()| rng.random_range(1.0..90.0)));
        let flat =
            specs.map(|[x, y, a, b, angle]| Uncertain::ellipse([x, y], a, b, angle).unwrap());
        let round =
            specs.map(|[x, y, a, b, angle]| Uncertain::ellipse(lift([x, y]), a, b, angle).unwrap());
        let query = [(); 2].map(|()| rng.random_range(1.0..90.0));
        let found = index_of(&round).query(lift(query)).unwrap();
        assert!((found - index_of(&flat).query(query).unwrap()).abs() < 2e-5);
    });
}

fn assert_settles<P: Space>(rng: &mut Rng) -> bool {
    let scene = Scene::<P>::draw(rng, Models::Any, 8);
    let Some(index) = unless_too_wide(&scene.set(), HullIndex::new(&scene.set())) else {
        return false;
    };
    for query in scene.queries {
        let [rough, fine] =
            [1e-4, 1e-9].map(|tolerance| index.query_with(query, &within(tolerance)).unwrap());
        assert!(
            (0.0..=1.0).contains(&fine) && (rough - fine).abs() < 1e-4,
            "{rough} and {fine}"
        );
        // One half-plane must not be empty, and any of them has the depth at least.
        let depth = index.depth(query).unwrap();
        assert!(
            fine <= depth + 1e-5,
            "a probability of {fine} at a depth of {depth}"
        );
    }
    true
}

#[test]
fn awkward_scenes_settle() {
    check_enough(200, 1.0, assert_settles::<Point<2>>);
    check_enough(100, 0.5, assert_settles::<SpherePoint>);
    check_enough(30, 1.0, assert_settles::<Point<1>>);
}

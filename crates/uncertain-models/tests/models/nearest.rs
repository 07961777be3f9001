//! The probability of being nearest, against every outcome listed and against finer tolerances.

use geom_core::predicates::compare_distances;
use geom_core::{Point, Position, SpherePoint};
use numeric_core::simd::SimdLevel;
use test_inputs::{Models, RngExt, Scene, Space, check};
use uncertain_models::{Uncertain, nearest_probabilities};

const ORIGIN: [f64; 2] = [0.0; 2];

fn assert_within(found: &[f64], wanted: &[f64], tolerance: f64) {
    assert_eq!(found.len(), wanted.len());
    let worst = found
        .iter()
        .zip(wanted)
        .map(|(a, b)| (a - b).abs())
        .max_by(f64::total_cmp);
    assert!(
        worst.unwrap_or(0.0) <= tolerance,
        "off by {worst:?}: {found:?} is not {wanted:?}"
    );
}

/// Goes through every outcome of the remaining objects, and shares each among those nearest.
fn enumerate<P: Position>(
    rest: &[Uncertain<P>],
    query: &P,
    world: &mut Vec<Option<P>>,
    probability: f64,
    wins: &mut [f64],
) {
    let Some((object, rest)) = rest.split_first() else {
        let Some(best) = world
            .iter()
            .flatten()
            .min_by(|a, b| compare_distances(query, a, b))
        else {
            return;
        };
        let tied =
            |&i: &usize| world[i].is_some_and(|site| compare_distances(query, &site, best).is_eq());
        let winners: Vec<usize> = (0..world.len()).filter(tied).collect();
        return winners
            .iter()
            .for_each(|&i| wins[i] += probability / winners.len() as f64);
    };
    let sites = object
        .components()
        .iter()
        .map(|part| (Some(part.centre()), part.probability()));
    for (site, share) in sites
        .chain([(None, 1.0 - object.probability())])
        .filter(|site| site.1 > 0.0)
    {
        world.push(site);
        enumerate(rest, query, world, probability * share, wins);
        world.pop();
    }
}

fn matches_enumeration<P: Space>() {
    check(300, |rng| {
        let scene = Scene::<P>::draw(rng, Models::Discrete, 6);
        for query in scene.queries {
            let mut wins = vec![0.0; scene.objects.len()];
            enumerate(&scene.objects, &query, &mut Vec::new(), 1.0, &mut wins);
            assert_within(
                &nearest_probabilities(&scene.objects, query, 1e-12).unwrap(),
                &wins,
                1e-12,
            );
        }
    });
}

#[test]
fn discrete_objects_win_as_often_as_their_outcomes_do() {
    matches_enumeration::<Point<1>>();
    matches_enumeration::<Point<2>>();
    matches_enumeration::<Point<3>>();
    matches_enumeration::<SpherePoint>();
}

fn assert_keeps_tolerance<P: Position>(objects: &[Uncertain<P>], query: P, tolerances: &[f64]) {
    let truth = nearest_probabilities(objects, query, 1e-12).unwrap();
    let anyone = 1.0
        - objects
            .iter()
            .map(|object| 1.0 - object.probability())
            .product::<f64>();
    assert_within(&[truth.iter().sum()], &[anyone], 1e-11);
    for &tolerance in tolerances {
        assert_within(
            &nearest_probabilities(objects, query, tolerance).unwrap(),
            &truth,
            tolerance,
        );
    }
}

fn keeps_tolerance<P: Space>() {
    check(200, |rng| {
        let scene = Scene::<P>::draw(rng, Models::Any, 6);
        let levels = SimdLevel::available();
        levels[rng.random_range(0..levels.len())].force(|| {
            for &query in &scene.queries[..2] {
                assert_keeps_tolerance(&scene.objects, query, &[0.5, 1e-3, 1e-6, 1e-9]);
            }
        });
    });
}

#[test]
fn every_shape_keeps_the_tolerance_on_every_instruction_set() {
    keeps_tolerance::<Point<1>>();
    keeps_tolerance::<Point<2>>();
    keeps_tolerance::<Point<3>>();
    keeps_tolerance::<SpherePoint>();
}

#[test]
fn nearly_coincident_disks_keep_the_tolerance() {
    check(500, |rng| {
        let gap = 10.0_f64.powf(rng.random_range(-8.0..0.0));
        let mut jitter = || gap * rng.random::<f64>();
        let disks =
            [(); 3].map(|()| Uncertain::disk([jitter(), jitter()], 1.0 + jitter()).unwrap());
        let query = Point::new([rng.random_range(0.0..3.0), 0.0]).unwrap();
        assert_keeps_tolerance(&disks, query, &[1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10]);
    });
}

#[test]
fn a_few_sure_disks_keep_the_tolerance() {
    check(500, |rng| {
        let (decades, whole) = (rng.random_range(0.0..4.0), rng.random_bool(0.3));
        let count = rng.random_range(2..24);
        let mut number = || {
            if whole {
                rng.random_range(1..5).into()
            } else {
                10.0_f64.powf(decades * rng.random::<f64>())
            }
        };
        let disks: Vec<_> = (0..count)
            .map(|_| Uncertain::disk([number(), number()], number()).unwrap())
            .collect();
        assert_keeps_tolerance(
            &disks,
            Point::new([number(), number()]).unwrap(),
            &[1e-3, 1e-6],
        );
    });
}

#[test]
fn crowds_keep_the_tolerance_while_leaping() {
    check(12, |rng| {
        let (radius, exists) = [(1.0, 1.0), (0.3, 0.02), (3.0, 0.004)][rng.random_range(0..3)];
        let mut disk = || {
            Uncertain::disk(
                [rng.random(), rng.random()],
                radius * rng.random_range(0.9..1.0),
            )
            .unwrap()
        };
        let mut crowd: Vec<_> = (0..250)
            .map(|_| Uncertain::mixture([(disk(), exists)]).unwrap())
            .collect();
        crowd.push(disk());
        let query = Point::new([rng.random_range(0.0..3.0), 0.5]).unwrap();
        assert_keeps_tolerance(&crowd, query, &[1e-3, 1e-4, 1e-6]);
    });
}

#[test]
fn concentric_shapes_have_known_probabilities() {
    let probabilities = |objects: [Result<Uncertain<Point<2>>, _>; 2]| {
        nearest_probabilities(&objects.map(Result::unwrap), ORIGIN, 1e-9).unwrap()
    };
    assert_within(
        &probabilities([Uncertain::disk(ORIGIN, 1.0), Uncertain::disk(ORIGIN, 2.0)]),
        &[0.875, 0.125],
        1e-9,
    );
    assert_within(
        &probabilities([
            Uncertain::gaussian(ORIGIN, 1.0),
            Uncertain::gaussian(ORIGIN, 2.0),
        ]),
        &[0.8, 0.2],
        1e-9,
    );
    // A round Gaussian survives past r with exp(-r^2 / 2), whose mean over the ellipse is known.
    let ellipse = 1.0 / ((1.0 + 9.0_f64) * (1.0 + 1e-8)).sqrt();
    let pair = [
        Uncertain::ellipse(ORIGIN, 3.0, 1e-4, 20.0),
        Uncertain::gaussian(ORIGIN, 1.0),
    ];
    assert_within(&probabilities(pair), &[ellipse, 1.0 - ellipse], 1e-9);
}

#[test]
fn shapes_far_below_rounding_still_get_probabilities() {
    let probabilities = |gap: f64, sigma: f64| {
        let pair = [
            Uncertain::gaussian([1.0, 0.0], sigma),
            Uncertain::gaussian([-1.0, gap], sigma),
        ];
        nearest_probabilities(&pair.map(Result::unwrap), ORIGIN, 1e-6).unwrap()
    };
    // The second is 5e-19 farther, which is half a sigma, and no float can tell.
    let first = 0.5 + 0.5 * libm::erf(0.25);
    assert_within(&probabilities(1e-9, 1e-18), &[first, 1.0 - first], 1e-6);
    assert_within(&probabilities(0.0, 1e-40), &[0.5, 0.5], 1e-6);
    assert_within(&probabilities(1e-8, 1e-40), &[1.0, 0.0], 1e-6);
}

/// The construction in section 4.4.2 of Zhang's thesis: the second heavy site only looks likelier.
#[test]
fn many_light_sites_are_not_ignored() {
    let site = |x: f64, probability| Uncertain::discrete([([x], probability)]).unwrap();
    let mut objects = vec![site(1.0, 0.03), site(3.0, 0.05)];
    objects.extend((0..20_000).map(|i| site(2.0 + f64::from(i) * 1e-6, 5e-5)));
    let probabilities = nearest_probabilities(&objects, [0.0], 1e-4).unwrap();
    assert_within(
        &probabilities[..2],
        &[0.03, 0.05 * 0.97 * (1.0 - 5e-5_f64).powi(20_000)],
        1e-9,
    );
}

#[test]
fn a_tolerance_outside_its_range_is_refused() {
    for tolerance in [0.0, 1e-13, 1.0, f64::NAN] {
        assert!(
            nearest_probabilities(&[], ORIGIN, tolerance)
                .unwrap_err()
                .to_string()
                .starts_with("tolerance")
        );
    }
}

#[test]
fn a_short_far_line_is_beyond_the_circle_that_touches_it() {
    let line =
        |centre, length, orientation| Uncertain::ellipse(centre, length, 0.0, orientation).unwrap();
    let pair = [
        line([0.0, 1e8], 1.0, 90.0),
        Uncertain::point([1e8, 0.0]).unwrap(),
    ];
    assert_within(
        &nearest_probabilities(&pair, ORIGIN, 1e-6).unwrap(),
        &[0.0, 1.0],
        1e-6,
    );
    let pair = [line([0.0, 1e8], 1.0, 90.0), line([1e8, 0.0], 2.0, 0.0)];
    let shorter = std::f64::consts::FRAC_2_PI * 2.0_f64.atan();
    assert_within(
        &nearest_probabilities(&pair, ORIGIN, 1e-6).unwrap(),
        &[shorter, 1.0 - shorter],
        1e-6,
    );
}

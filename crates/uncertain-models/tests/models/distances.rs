//! Expected distances and distance laws, against known values and against each other.

use std::f64::consts::{FRAC_PI_2, PI};

use geom_core::{Point, Position};
use test_inputs::{Models, RngExt, Scene, Space, check};
use uncertain_models::Uncertain;

const ORIGIN: [f64; 2] = [0.0; 2];

fn assert_close(found: f64, wanted: f64) {
    assert!(
        (found - wanted).abs() <= 1e-10 * wanted,
        "{found} is not {wanted}"
    );
}

/// The tanh-sinh rule, which copes with square roots at the ends.
fn integral(from: f64, to: f64, function: impl Fn(f64) -> f64) -> f64 {
    let terms = (-200..=200).map(|i| f64::from(i) / 64.0).map(|t| {
        let inner = FRAC_PI_2 * t.sinh();
        FRAC_PI_2 * t.cosh() / inner.cosh().powi(2)
            * function(from + (to - from) * 0.5 * (1.0 + inner.tanh()))
    });
    terms.sum::<f64>() * (to - from) / 128.0
}

#[test]
fn known_means() {
    let mean = |object: Result<Uncertain<Point<2>>, _>, query: [f64; 2]| {
        object.unwrap().expected_distance(query).unwrap()
    };
    assert_close(mean(Uncertain::disk(ORIGIN, 3.0), ORIGIN), 2.0);
    assert_close(
        mean(Uncertain::disk(ORIGIN, 5.0), [3.0, 4.0]),
        160.0 / (9.0 * PI),
    );
    assert_close(
        mean(Uncertain::disk(ORIGIN, 1.0), [1e3, 0.0]),
        1e3 + 1.25e-4,
    );
    assert_close(
        mean(Uncertain::gaussian(ORIGIN, 2.0), ORIGIN),
        (2.0 * PI).sqrt(),
    );
    assert_close(
        mean(Uncertain::truncated_gaussian(ORIGIN, 1e9, 5.0), [3.0, 4.0]),
        160.0 / (9.0 * PI),
    );
    assert_close(
        mean(Uncertain::ellipse(ORIGIN, 1.0, 0.0, 33.0), ORIGIN),
        FRAC_PI_2.recip().sqrt(),
    );
    assert_close(
        mean(Uncertain::ellipse(ORIGIN, 2e-42, 1e-42, 33.0), [1e60, 0.0]),
        1e60,
    );
    assert_close(
        mean(
            Uncertain::discrete([([3.0, 4.0], 0.25), ([0.0, 1.0], 0.25)]),
            ORIGIN,
        ),
        3.0,
    );
    assert_close(
        Uncertain::gaussian([0.0; 3], 1.0)
            .unwrap()
            .expected_distance([0.0; 3])
            .unwrap(),
        (8.0 / PI).sqrt(),
    );
}

/// The means and the densities share no formula, so each checks the other.
fn assert_mean_and_mass<P: Position>(object: &Uncertain<P>, query: P, breaks: &mut [f64]) {
    let law = object.distance_law(query).unwrap();
    breaks.sort_by(f64::total_cmp);
    let moment = |power: i32, pieces: &[f64]| -> f64 {
        let piece = |ends: &[f64]| {
            integral(ends[0], ends[1], |r| {
                r.powi(power) * law.density(r).unwrap()
            })
        };
        pieces.windows(2).map(piece).sum()
    };
    assert_close(moment(0, breaks), 1.0);
    assert_close(moment(1, breaks), object.expected_distance(query).unwrap());
    let within = law.probability_within(breaks[2]).unwrap();
    assert!(
        (moment(0, &breaks[..3]) - within).abs() < 1e-11,
        "{object:?} from {query:?}"
    );
}

#[test]
fn means_are_the_means_of_the_densities() {
    check(60, |rng| {
        let mut size = |decades: f64| 10.0_f64.powf(rng.random_range(-decades..decades));
        let (d, sigma, thin) = (size(1.3), size(1.0), 0.03 * size(1.5));
        let around = |reach: f64| [0.0, (d - reach).abs(), d, d + reach];
        let query = Point::new([0.6 * d, 0.8 * d]).unwrap();
        assert_mean_and_mass(
            &Uncertain::disk(ORIGIN, 1.0).unwrap(),
            query,
            &mut around(1.0),
        );
        assert_mean_and_mass(
            &Uncertain::truncated_gaussian(ORIGIN, sigma, 1.0).unwrap(),
            query,
            &mut around(1.0),
        );
        assert_mean_and_mass(
            &Uncertain::gaussian(ORIGIN, 1.0).unwrap(),
            query,
            &mut around(9.0),
        );
        assert_mean_and_mass(
            &Uncertain::gaussian([0.0], 1.0).unwrap(),
            Point::new([d]).unwrap(),
            &mut around(9.0),
        );
        let in_space = Point::new([0.0, 0.0, d]).unwrap();
        assert_mean_and_mass(
            &Uncertain::gaussian([0.0; 3], 1.0).unwrap(),
            in_space,
            &mut around(9.0),
        );
        let foot = 0.6 * d;
        let mut breaks = [
            0.0,
            (foot - 9.0 * thin).max(0.0),
            foot,
            foot + 9.0 * thin,
            d,
            d + 13.0,
        ];
        assert_mean_and_mass(
            &Uncertain::ellipse(ORIGIN, 1.0, thin, 0.0).unwrap(),
            query,
            &mut breaks,
        );
    });
}

#[test]
fn a_disk_within_a_distance_is_a_lens() {
    check(300, |rng| {
        let d: f64 = rng.random_range(0.05..3.0);
        let r = rng.random_range((d - 1.0).abs()..d + 1.0);
        let segment = |near: f64, far: f64| {
            let angle = ((near * near + d * d - far * far) / (2.0 * near * d)).acos();
            near * near * (angle - angle.sin() * angle.cos())
        };
        let disk = Uncertain::disk(ORIGIN, 1.0).unwrap();
        let found = disk
            .distance_law([d, 0.0])
            .unwrap()
            .probability_within(r)
            .unwrap();
        assert!((found - (segment(r, 1.0) + segment(1.0, r)) / PI).abs() < 1e-12);
    });
}

#[test]
fn a_line_within_a_distance_is_a_chord() {
    let line = Uncertain::ellipse(ORIGIN, 2.0, 0.0, 90.0).unwrap();
    for [x, y, r] in [
        [0.0, 3.0, 5.0],
        [1.0, 3.0, 3.000_001],
        [1.0, 0.0, 0.5],
        [30.0, 3.0, 31.0],
        [1.0, 3.0, 3.0],
    ] {
        let chord = f64::sqrt((r - y) * (r + y));
        let wanted = 0.5
            * (libm::erf((x + chord) / 8.0_f64.sqrt()) - libm::erf((x - chord) / 8.0_f64.sqrt()));
        let found = line
            .distance_law([x, y])
            .unwrap()
            .probability_within(r)
            .unwrap();
        assert!(
            (found - wanted).abs() < 1e-10,
            "{x} {y} {r}: {found} is not {wanted}"
        );
    }
}

#[test]
fn sites_count_at_their_exact_distance() {
    let object = Uncertain::discrete([([3.0, 4.0], 0.5), ([5.0, 1e-20], 0.25)]).unwrap();
    let law = object.distance_law(ORIGIN).unwrap();
    assert_eq!(
        [4.0, 5.0, 6.0].map(|r| law.probability_within(r).unwrap()),
        [0.0, 0.5, 0.75]
    );
    assert_eq!(law.density(5.0), Ok(0.0));
    assert!(law.probability_within(-1.0).is_err());
}

fn means_obey_jensen<P: Space>() {
    check(300, |rng| {
        let scene = Scene::<P>::draw(rng, Models::Any, 6);
        for (object, query) in scene.objects.iter().zip(scene.queries.iter().cycle()) {
            let (mean, centroid) = (object.expected_distance(*query).unwrap(), object.centroid());
            let slack = 1e-9 * mean + 1e-15 * query.axes().iter().map(|x| x.abs()).sum::<f64>();
            assert!(mean + slack >= query.distance(&centroid));
            assert!(mean - slack <= query.distance(&centroid).hypot(object.variance().sqrt()));
        }
    });
}

#[test]
fn the_mean_lies_between_the_distance_to_the_centroid_and_the_root_mean_square() {
    means_obey_jensen::<Point<1>>();
    means_obey_jensen::<Point<2>>();
    means_obey_jensen::<Point<3>>();
}

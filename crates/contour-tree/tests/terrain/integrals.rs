//! The probabilities at the hub of a wheel, against a plain quadrature over every ring, and closed forms.

use std::f64::consts::{SQRT_2, TAU};

use contour_tree::{Height, Mesh, Terrain};
use numeric_core::simd::SimdLevel;
use test_inputs::{Rng, RngExt, check};

use crate::critical::{critical, probabilities_at};

#[derive(Clone, Debug)]
enum TestLaw {
    Gaussian(f64, f64),
    /// The weights add up to 1.
    Ranges(Vec<(f64, f64, f64)>),
}

impl TestLaw {
    fn height(&self) -> Height {
        match self {
            Self::Gaussian(mean, sigma) => Height::gaussian(*mean, *sigma).unwrap(),
            Self::Ranges(ranges) => Height::histogram(ranges.clone()).unwrap(),
        }
    }

    /// The probability of being below `origin + offset`. The hub is the first vertex, so it loses ties.
    fn below(&self, origin: f64, offset: f64) -> f64 {
        let part = |&(low, high, weight): &(f64, f64, f64)| match offset - (low - origin) {
            excess if excess > 0.0 => weight * (excess / (high - low)).min(1.0),
            _ => 0.0,
        };
        match self {
            Self::Gaussian(mean, sigma) => {
                0.5 * libm::erfc((mean - origin - offset) / sigma / SQRT_2)
            }
            Self::Ranges(ranges) => ranges.iter().map(part).sum(),
        }
    }

    fn cuts(&self, origin: f64) -> Vec<f64> {
        match self {
            Self::Gaussian(mean, sigma) => (-14..=14)
                .map(|half| mean - origin + sigma * f64::from(half) / 2.0)
                .collect(),
            Self::Ranges(ranges) => ranges
                .iter()
                .flat_map(|range| [range.0 - origin, range.1 - origin])
                .collect(),
        }
    }
}

/// Lists every ring.
fn kinds_at(rim: &[TestLaw], origin: f64, offset: f64) -> [f64; 3] {
    let mut rings = vec![1.0];
    for law in rim {
        let below = law.below(origin, offset);
        let parts = [below, 1.0 - below].map(|side| rings.iter().map(move |ring| ring * side));
        rings = parts.into_iter().flatten().collect();
    }
    let changes = |ring: usize| (ring ^ (ring >> 1 | (ring & 1) << (rim.len() - 1))).count_ones();
    let saddles = (0..rings.len()).filter(|&ring| changes(ring) >= 4);
    [
        rings[rings.len() - 1],
        rings[0],
        saddles.map(|ring| rings[ring]).sum(),
    ]
}

/// Five Gauss nodes between each cut and the next.
fn quadrature(hub: &TestLaw, rim: &[TestLaw]) -> [f64; 3] {
    let mut sums = [0.0; 3];
    let mut add = |origin: f64, offset: f64, weight: f64| {
        let kinds = kinds_at(rim, origin, offset);
        sums = [0, 1, 2].map(|kind| sums[kind] + weight * kinds[kind]);
    };
    match hub {
        TestLaw::Gaussian(mean, sigma) => {
            for (at, weight) in nodes(rim, *mean, [-7.0 * sigma, 7.0 * sigma]) {
                add(
                    *mean,
                    at,
                    weight * (-0.5 * (at / sigma).powi(2)).exp() / sigma / TAU.sqrt(),
                );
            }
        }
        TestLaw::Ranges(ranges) => {
            for &(low, high, probability) in ranges {
                if low == high {
                    add(low, 0.0, probability);
                }
                for (at, weight) in nodes(rim, low, [0.0, high - low]) {
                    add(low, at, probability * weight / (high - low));
                }
            }
        }
    }
    sums
}

fn nodes(rim: &[TestLaw], origin: f64, [low, high]: [f64; 2]) -> Vec<(f64, f64)> {
    let pair = |sign: f64| {
        let node = (5.0 + sign * 2.0 * (10.0_f64 / 7.0).sqrt()).sqrt() / 3.0;
        [node, -node].map(|node| (node, (322.0 - sign * 13.0 * 70.0_f64.sqrt()) / 900.0))
    };
    let rule = [&pair(1.0)[..], &pair(-1.0), &[(0.0, 128.0 / 225.0)]].concat();
    let mut cuts: Vec<f64> = rim.iter().flat_map(|law| law.cuts(origin)).collect();
    cuts.retain(|&cut| low < cut && cut < high);
    cuts.extend((0..=28).map(|step| low + (high - low) * f64::from(step) / 28.0));
    cuts.sort_unstable_by(f64::total_cmp);
    cuts.dedup();
    let piece = |ends: &[f64]| {
        let (middle, half) = (ends[0].midpoint(ends[1]), (ends[1] - ends[0]) / 2.0);
        rule.iter()
            .map(move |(node, weight)| (middle + half * node, half * weight))
    };
    cuts.windows(2).flat_map(piece).collect()
}

fn wheel(hub: &TestLaw, rim: &[TestLaw]) -> Terrain {
    let count = rim.len();
    let angles = (0..count).map(|place| TAU * place as f64 / count as f64);
    let points = [[0.0; 2]]
        .into_iter()
        .chain(angles.map(|at| [at.cos(), at.sin()]));
    let mesh = Mesh::triangles(points, (1..=count).map(|at| [0, at, at % count + 1]));
    Terrain::new(
        mesh.unwrap(),
        [hub].into_iter().chain(rim).map(TestLaw::height),
    )
    .unwrap()
}

fn assert_hub_has(expected: [f64; 3], hub: &TestLaw, rim: &[TestLaw]) {
    let terrain = wheel(hub, rim);
    for simd_level in SimdLevel::available() {
        let found = probabilities_at(&simd_level.force(|| critical(&terrain)), 0);
        // Half the promise, as other inputs may be a little worse than these.
        let is_near = (0..3).all(|kind| (found[kind] - expected[kind]).abs() < 5e-7);
        assert!(is_near, "{found:?} for {expected:?}: {hub:?} in {rim:?}");
    }
}

/// Tries wheels of laws that are each made from a place and a unit of length.
fn check_wheels(cases: u64, law: fn(&mut Rng, f64, f64) -> TestLaw) {
    check(cases, move |rng| {
        let (base, unit) =
            [(0.0, 1.0), (1e4, 1e-9), (-3e50, 1e48), (0.0, 1e-25)][rng.random_range(0..4)];
        let scatter = unit * [0.0, 0.2, 1.0, 4.0, 20.0][rng.random_range(0..5)];
        let centre = base + unit * rng.random_range(-1.5..1.5);
        let hub = law(rng, base, unit);
        let neighbour = |rng: &mut Rng| {
            let at = centre + scatter * rng.random_range(-1.0..1.0);
            law(rng, at, unit)
        };
        let rim: Vec<TestLaw> = (0..rng.random_range(3..=9))
            .map(|_| neighbour(rng))
            .collect();
        assert_hub_has(quadrature(&hub, &rim), &hub, &rim);
    });
}

#[test]
fn gaussians_with_one_sigma() {
    check_wheels(150, |_, at, unit| TestLaw::Gaussian(at, unit));
}

#[test]
fn gaussians_with_like_sigmas() {
    check_wheels(150, |rng, at, unit| {
        TestLaw::Gaussian(at, unit * 3.0_f64.powf(rng.random_range(-1.0..1.0)))
    });
}

#[test]
fn any_mix_at_any_scales() {
    check_wheels(300, |rng, at, unit| {
        let width = unit * 10.0_f64.powf(12.0 * rng.random_range(-1.0_f64..0.7).powi(5));
        let range = |rng: &mut Rng, weight: f64| {
            let low = at + width * f64::from(rng.random_range(-2..2));
            (low, low + width * f64::from(rng.random_range(0..3)), weight)
        };
        match rng.random_range(0..5) {
            0 => TestLaw::Ranges(vec![range(rng, 1.0)]),
            1 => TestLaw::Ranges(
                [0.5, 0.3, 0.0, 0.2]
                    .map(|weight| range(rng, weight))
                    .to_vec(),
            ),
            _ => TestLaw::Gaussian(at, width),
        }
    });
}

/// Among heights with one law every order is as likely, and so is every number of lower neighbours.
#[test]
fn hubs_of_high_degree_match_the_count_of_orders() {
    for degree in [17, 40, 300, 6000] {
        let (mut ways, mut slopes) = (1.0, 0.0);
        for lower in 1..degree {
            ways *= f64::from(degree - lower + 1) / f64::from(lower);
            slopes += f64::from(degree) / ways;
        }
        // The ways overflow before they fall again, so the second half is taken from the first.
        let slopes = if ways.is_finite() {
            slopes
        } else {
            2.0 * slopes
        };
        let expected = [1.0, 1.0, f64::from(degree) - 1.0 - slopes];
        let expected = expected.map(|count| count / f64::from(degree + 1));
        for law in [
            TestLaw::Gaussian(7.0, 0.1),
            TestLaw::Ranges(vec![(2.0, 5.0, 1.0)]),
        ] {
            assert_hub_has(expected, &law, &vec![law.clone(); degree as usize]);
        }
    }
}

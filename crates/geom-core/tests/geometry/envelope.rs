//! The regular triangulation and the lower envelope against their definitions.

use std::f64::consts::TAU;

use geom_core::internal::{LiftedSite, Lifting, SampleHierarchy, VerticalRay, clamp_to_valid};
use geom_core::predicates::{Side, power_test};
use geom_core::{LowerEnvelope, Plane, Point, RegularTriangulation, WeightedPoint};
use test_inputs::exact::{assert_lifted_sites_are_exact, compare_heights};
use test_inputs::{Rng, RngExt, check, points, seeded};

/// Centres and heights, of which the first few are spare. Heights are equal, or whole multiples of
/// the squared spacing, or anything, or just what makes all the paraboloids meet at one point.
fn apexes(rng: &mut Rng, most: usize) -> Vec<([f64; 2], f64)> {
    let count = rng.random_range(4..most);
    let centres = points::<2>(rng, count);
    let square = |[x, y]: [f64; 2]| (x - centres[0][0]).powi(2) + (y - centres[0][1]).powi(2);
    let (kind, unit) = (rng.random_range(0..5), square(centres[1]));
    let mut height = |centre: [f64; 2]| match kind {
        0 => 0.0,
        1 => f64::from(rng.random_range(0..3)),
        2 => unit * f64::from(rng.random_range(-2..3)),
        3 => unit * rng.random_range(0.0..0.05),
        _ => -square(centre),
    };
    centres
        .iter()
        .map(|&centre| (centre, clamp_to_valid(height(centre))))
        .collect()
}

fn weighted(apexes: &[([f64; 2], f64)]) -> Vec<WeightedPoint> {
    apexes
        .iter()
        .map(|&(centre, height)| WeightedPoint::new(centre, -height).unwrap())
        .collect()
}

/// At the tips, between them, and as far away as can be.
fn queries(rng: &mut Rng, apexes: &[([f64; 2], f64)]) -> Vec<[f64; 2]> {
    let between = |pair: &[([f64; 2], f64)]| {
        [0, 1].map(|axis| clamp_to_valid(pair[0].0[axis].midpoint(pair[1].0[axis])))
    };
    let mut all = vec![
        apexes[0].0,
        apexes[3].0,
        [0.0; 2],
        [1e60, -1e60],
        [-1e60, 1.0],
        [apexes[1].0[0], 1e60],
    ];
    all.extend(apexes.windows(2).take(5).map(between));
    all.extend(points::<2>(rng, 3).into_iter().map(|[x, y]| [x, -y]));
    all
}

#[test]
fn the_predicates_agree_with_big_numbers() {
    check(150, |rng| {
        for four in apexes(rng, 20).as_chunks::<4>().0 {
            assert_lifted_sites_are_exact(
                four.map(|tip| Point::new(tip.0).unwrap()),
                four.map(|tip| -tip.1),
            );
        }
    });
}

#[test]
fn no_point_is_inside_any_triangles_circle() {
    check(300, |rng| {
        let all = &weighted(&apexes(rng, 60))[4..];
        let mesh = RegularTriangulation::new(all.iter().copied()).unwrap();
        assert!(mesh.is_consistent());
        for [a, b, c] in mesh.triangles() {
            let sides = all
                .iter()
                .map(|point| power_test(&all[a], &all[b], &all[c], point));
            assert!(sides.into_iter().all(|side| side.unwrap() != Side::Inside));
        }
        let (vertices, edges) = (mesh.vertices().len(), mesh.edges().count());
        assert_eq!(
            vertices + mesh.triangles().count(),
            edges + usize::from(!all.is_empty())
        );
    });
}

#[test]
fn the_lowest_is_below_all_the_others() {
    check(300, |rng| {
        let apexes = apexes(rng, 70);
        let (queries, apexes) = (queries(rng, &apexes), &apexes[4..]);
        let planes = apexes
            .iter()
            .map(|&([a, b], c)| Plane::new(a, b, c).unwrap());
        for (lifting, envelope) in [
            (Lifting::Flat, LowerEnvelope::new(planes)),
            (Lifting::Convex, LowerEnvelope::new(weighted(apexes))),
        ] {
            let envelope = envelope.unwrap();
            assert!(envelope.is_consistent());
            for &query in &queries {
                let lowest = envelope.lowest(&Point::new(query).unwrap());
                assert_eq!(lowest.is_none(), apexes.is_empty());
                assert!(apexes.iter().all(|&other| {
                    compare_heights(lifting, [apexes[lowest.unwrap()], other], query).is_le()
                }));
            }
        }
    });
}

#[test]
fn an_ascent_meets_each_sheet_up_to_its_limit_once() {
    check(60, |rng| {
        let (apexes, lifting) = (
            apexes(rng, 2500),
            [Lifting::Flat, Lifting::Convex, Lifting::Concave][rng.random_range(0..3)],
        );
        let surface = |&(centre, height): &([f64; 2], f64)| match lifting {
            Lifting::Flat => LiftedSite::plane(centre, height),
            _ => LiftedSite::paraboloid(lifting, centre, height),
        };
        let surfaces: Vec<LiftedSite> = apexes.iter().map(surface).collect();
        let hierarchy = [SampleHierarchy::new(
            lifting,
            surfaces.iter().copied().zip(0..).collect(),
        )];
        for query in queries(rng, &apexes) {
            assert!(hierarchy[0].is_consistent_at(query));
            let mut order: Vec<usize> = (0..surfaces.len()).collect();
            order.sort_by(|&a, &b| lifting.compare(&surfaces[a], &surfaces[b], query));
            let k = rng.random_range(0..surfaces.len()) >> rng.random_range(0..8);
            let limit = order[..=k]
                .iter()
                .map(|&i| lifting.height(&surfaces[i], query))
                .fold(f64::MIN, f64::max);
            let (mut ray, mut visits) = (VerticalRay::default(), vec![0; surfaces.len()]);
            ray.enter(0, rng.random_range(0..=k));
            ray.run(&hierarchy, query, limit, &mut |label| {
                visits[label as usize] += 1;
                limit
            });
            let is_lower = |&&i: &&usize| {
                lifting
                    .compare(&surfaces[i], &surfaces[order[k]], query)
                    .is_lt()
            };
            assert!(order.iter().take_while(is_lower).all(|&i| visits[i] == 1));
            assert!(visits.iter().all(|&count| count <= 1));
        }
    });
}

#[test]
fn location_is_logarithmic_round_a_hub_along_a_line_and_towards_a_point() {
    for count in [1_000_usize, 10_000, 50_000] {
        let layouts: [fn(f64, &mut Rng) -> [f64; 2]; 3] = [
            |at, _| {
                if at == 0.0 {
                    [0.0; 2]
                } else {
                    [(TAU * at).cos(), (TAU * at).sin()]
                }
            },
            |at, rng| [at, rng.random_range(0.0..1e-9)],
            |at, rng| {
                [
                    1e-30_f64.powf(at),
                    1e-30_f64.powf(at) * rng.random_range(0.0..1.0),
                ]
            },
        ];
        for layout in layouts {
            let mut rng = seeded(2);
            let centres: Vec<_> = (0..count)
                .map(|i| layout(i as f64 / count as f64, &mut rng))
                .collect();
            let envelope = LowerEnvelope::new(
                centres
                    .iter()
                    .map(|&centre| WeightedPoint::new(centre, 0.0).unwrap()),
            )
            .unwrap();
            for [x, y] in centres.into_iter().step_by(count / 200) {
                let mut steps = 0;
                envelope
                    .lowest_with_steps(&Point::new([0.499 * x, 0.499 * y]).unwrap(), &mut steps);
                assert!(
                    steps <= 4 * count.ilog2() as usize,
                    "{steps} steps among {count}"
                );
            }
        }
    }
}

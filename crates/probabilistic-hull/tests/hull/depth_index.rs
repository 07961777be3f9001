//! The depth index against the sweep.

use geom_core::{Point, SpherePoint};
use probabilistic_hull::{HullIndex, HullOptions};
use spatial_index::Method;
use test_inputs::{Models, Rng, RngExt, Scene, Space, check_enough, gallery};
use uncertain_models::{Uncertain, UncertainSet};

use crate::hemisphere::unless_too_wide;

fn assert_agrees<P: Space>(
    rng: &mut Rng,
    set: &UncertainSet<P>,
    queries: &[P],
    error: f64,
) -> bool {
    let Some(index) = unless_too_wide(set, HullIndex::new(set)) else {
        return false;
    };
    let excluded: Vec<usize> = queries
        .iter()
        .map(|_| rng.random_range(0..=set.len()))
        .collect();
    let [scanned, indexed] = [Method::Scan, Method::Depth].map(|method| {
        let options = HullOptions::new().method(method).tolerance(1e-8);
        let others = index.batch_excluding(queries, &excluded, &options).unwrap();
        [index.batch(queries, &options).unwrap(), others].concat()
    });
    for (place, (wanted, found)) in scanned.iter().zip(indexed).enumerate() {
        assert!(
            (found - wanted).abs() <= error,
            "{found}, not {wanted}, for query {place}"
        );
    }
    true
}

fn awkward<P: Space>(rng: &mut Rng, models: Models, most: usize, error: f64) -> bool {
    let scene = Scene::<P>::draw(rng, models, most);
    let centres = scene
        .objects
        .iter()
        .take(12)
        .map(|object| object.components()[0].centre());
    let queries: Vec<P> = centres.chain(scene.queries.iter().copied()).collect();
    assert_agrees(rng, &scene.set(), &queries, error)
}

#[test]
fn awkward_layouts_agree() {
    check_enough(60, 1.0, |rng| {
        awkward::<Point<2>>(rng, Models::Discrete, 600, 2e-12)
    });
    check_enough(40, 0.25, |rng| {
        awkward::<SpherePoint>(rng, Models::Discrete, 600, 2e-12)
    });
    check_enough(40, 1.0, |rng| {
        awkward::<Point<2>>(rng, Models::Certain, 100, 0.0)
    });
    check_enough(6, 1.0, |rng| {
        awkward::<Point<2>>(rng, Models::Any, 25, 1e-4)
    });
}

fn unlikely_objects_agree<P: Space>(rng: &mut Rng) -> bool {
    let existence = rng.random_range(0.1..1.5_f64).min(1.0);
    let spread = P::SIZE * rng.random_range(-0.02..0.05_f64).max(0.0);
    let object = |_| {
        let (at, size) = (P::home(rng), spread * rng.random::<f64>());
        let shape = if rng.random() {
            Uncertain::disk(at, size)
        } else {
            Uncertain::gaussian(at, size)
        };
        Uncertain::mixture([(shape.unwrap(), existence)]).unwrap()
    };
    let mut set: UncertainSet<P> = (0..1500).map(object).collect();
    set.extend(gallery(rng).into_iter().step_by(4));
    let queries = [(); 40].map(|()| P::home(rng));
    assert_agrees(rng, &set, &queries, 2e-8)
}

#[test]
fn many_unlikely_objects_agree() {
    check_enough(3, 1.0, unlikely_objects_agree::<Point<2>>);
    check_enough(2, 1.0, unlikely_objects_agree::<SpherePoint>);
}

/// Every site of a ring is beyond many edges of the core, which is thinned to keep the lists short.
#[test]
fn a_ring_agrees() {
    check_enough(1, 1.0, |rng| {
        let on_ring = |angle: f64, radius: f64| {
            Point::new([radius * angle.cos(), radius * angle.sin()]).unwrap()
        };
        let site = |step: i32| Uncertain::discrete([(on_ring(f64::from(step), 1.0), 0.3)]).unwrap();
        let queries = [(); 30].map(|()| {
            on_ring(
                rng.random_range(0.0..7.0),
                1.0 - rng.random_range(0.0..0.06_f64).powi(2),
            )
        });
        assert_agrees(rng, &(0..6000).map(site).collect(), &queries, 2e-12)
    });
}

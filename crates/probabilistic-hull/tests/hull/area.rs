//! The sampled area against closed forms, and against hulls of worlds that are drawn whole.

use std::f64::consts::{FRAC_PI_2, PI};

use geom_core::{EARTH_RADIUS, Hull, Point, SpherePoint};
use probabilistic_hull::{HullError, hull_area};
use test_inputs::{Models, RngExt, Scene, check, seeded};
use uncertain_models::{SampledOptions, Uncertain, UncertainSet};

fn places(places: &[[f64; 2]], radius: f64) -> UncertainSet<SpherePoint> {
    let place = |&[lon, lat]: &[f64; 2]| SpherePoint::from_lon_lat(lon, lat).unwrap();
    let disk = |at| Uncertain::disk(place(at), radius).unwrap();
    places.iter().map(disk).collect()
}

#[test]
fn a_random_triangle_in_a_disk_has_the_known_mean() {
    let exact = 35.0 / (48.0 * PI);
    let flat = (0..3).map(|_| Uncertain::disk([5e6, -3.0], 1.0).unwrap());
    let options = SampledOptions::new();
    for area in [
        hull_area(&flat.collect(), &options).unwrap(),
        hull_area(&places(&[[180.0, -60.0]; 3], 1.0), &options).unwrap(),
    ] {
        assert!((area.mean() - exact).abs() < 4.0 * area.standard_error());
        assert!((0.002..0.004).contains(&area.standard_error()));
        assert_eq!(area.sampling().worlds, 4612);
    }
}

#[test]
fn an_octant_has_great_circle_edges() {
    let octant = places(&[[135.0, 0.0], [-135.0, 0.0], [0.0, 90.0]], 0.0);
    let area = hull_area(&octant, &SampledOptions::new()).unwrap();
    assert!((area.mean() / EARTH_RADIUS.powi(2) - FRAC_PI_2).abs() < 1e-14);
    assert_eq!(area.standard_error(), 0.0);
}

#[test]
fn intervals_hold_the_true_quantiles() {
    // The area is the height of the apex: 0 if it is absent, and otherwise uniform from 1 to 3.
    let apex = Uncertain::rectangle([0.0, 2.0], 1.0, 2.0).unwrap();
    let objects = UncertainSet::from_iter([
        Uncertain::point([-1.0, 0.0]).unwrap(),
        Uncertain::point([1.0, 0.0]).unwrap(),
        Uncertain::mixture([(apex, 0.8)]).unwrap(),
    ]);
    let area = hull_area(&objects, &SampledOptions::new().delta(1e-4)).unwrap();
    for p in (0..=100).map(|percent| f64::from(percent) / 100.0) {
        let exact = if p <= 0.2 { 0.0 } else { 0.5 + 2.5 * p };
        let [low, high] = area.quantile_interval(p).unwrap();
        assert!(low <= exact && exact <= high, "{p}");
        assert!((low..=high).contains(&area.quantile(p).unwrap()));
        assert!(!(0.25..0.95).contains(&p) || high - low < 0.15);
    }
    assert!(area.quantile(f64::NAN).is_err() && area.quantile_interval(1.5).is_err());
}

#[test]
fn skipping_inner_objects_leaves_the_law_as_it_is() {
    check(40, |rng| {
        let models = [Models::Certain, Models::Discrete, Models::Any][rng.random_range(0..3)];
        let scene = Scene::<Point<2>>::draw(rng, models, 300);
        let options = SampledOptions::new().epsilon(0.2).delta(1e-9);
        let area = hull_area(&scene.set(), &options.seed(rng.random())).unwrap();
        let mut whole = || Hull::around(scene.objects.iter().filter_map(|at| at.sample(rng)));
        let mut plain: Vec<f64> = (0..201).map(|_| whole().area()).collect();
        plain.sort_by(f64::total_cmp);
        let [low, high] = area.quantile_interval(0.5).unwrap();
        assert!(low <= plain[145] && plain[55] <= high);
    });
}

#[test]
fn the_seed_decides_the_areas_and_the_threads_do_not() {
    let mut rng = seeded(3);
    let disk = |_| Uncertain::disk([rng.random(), rng.random()], 0.01).unwrap();
    let objects: UncertainSet<Point<2>> = (0..500).map(disk).collect();
    let area = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let options = SampledOptions::new().epsilon(0.1).seed(seed);
        pool.unwrap()
            .install(|| hull_area(&objects, &options).unwrap())
    };
    assert_eq!(area(1, 7), area(3, 7));
    assert_ne!(area(1, 7).mean(), area(1, 8).mean());
}

#[test]
fn what_has_no_area_is_zero_or_refused() {
    let (options, none) = (SampledOptions::new(), UncertainSet::<Point<2>>::new());
    assert_eq!(hull_area(&none, &options).unwrap().mean(), 0.0);
    let solid = hull_area(&UncertainSet::<Point<3>>::new(), &options);
    assert!(matches!(
        solid,
        Err(HullError::Dimensions { dimensions: 3, .. })
    ));
    let girdle = places(&[[0.0, 0.0], [120.0, 0.0], [-120.0, 0.0]], 5.0);
    assert_eq!(hull_area(&girdle, &options), Err(HullError::TooWide));
    let endless = hull_area(&none, &options.epsilon(1e-9));
    assert!(matches!(endless, Err(HullError::TooLarge { .. })));
}

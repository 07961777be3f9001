//! The probability map against every outcome listed, and against the sweep.

use geo::{Area, MultiPolygon, Validation};
use geom_core::{Point, SpherePoint};
use probabilistic_hull::{Hull, HullError, HullOptions, ProbabilityMap, Zone};
use test_inputs::{Models, Rng, RngExt, Scene, Space, check, seeded};
use uncertain_models::Uncertain;

use crate::definition::{holds, index_of};

type Flat = Point<2>;

fn map_of<P: Space>(objects: &[Uncertain<P>]) -> ProbabilityMap<P> {
    index_of(objects).map(&HullOptions::new()).unwrap()
}

/// Objects with one site each, in the home of their space.
pub(crate) fn scatter<P: Space>(
    rng: &mut Rng,
    count: usize,
    probability: f64,
) -> Vec<Uncertain<P>> {
    (0..count)
        .map(|_| Uncertain::discrete([(P::home(rng), probability)]).unwrap())
        .collect()
}

/// Up to five objects on a lattice of step 6, so that most crossings are whole points.
pub(crate) fn on_a_lattice(rng: &mut Rng) -> Vec<Uncertain<Flat>> {
    let sides = [rng.random_range(1..=4), rng.random_range(2..=4)];
    let object = |rng: &mut Rng| {
        let site = |rng: &mut Rng| {
            let at = sides.map(|side| f64::from(6 * rng.random_range(0..side)));
            (
                Uncertain::point(at).unwrap(),
                f64::from(rng.random_range(1..4)),
            )
        };
        let sites: Vec<_> = (0..rng.random_range(1..=3)).map(|_| site(rng)).collect();
        let existence = [1.0, 1.0, 0.7, 0.5, 1e-9, 0.0][rng.random_range(0..6)];
        Uncertain::mixture([(Uncertain::weighted(sites).unwrap(), existence)]).unwrap()
    };
    (0..rng.random_range(0..=5)).map(|_| object(rng)).collect()
}

/// Every possible hull, with its probability.
fn hulls(objects: &[Uncertain<Flat>]) -> Vec<(Hull<Flat>, f64)> {
    let mut worlds = vec![(Vec::new(), 1.0)];
    for object in objects {
        let sites = object
            .components()
            .iter()
            .map(|part| (Some(part.centre()), part.probability()));
        let outcomes: Vec<_> = sites
            .chain([(None, 1.0 - object.probability())])
            .filter(|outcome| outcome.1 > 0.0)
            .collect();
        let grown = |(points, probability): &(Vec<Flat>, f64)| {
            let with = |&(site, share): &(Option<Flat>, f64)| {
                ([points, site.as_slice()].concat(), probability * share)
            };
            outcomes.iter().map(with).collect::<Vec<_>>()
        };
        worlds = worlds.iter().flat_map(grown).collect();
    }
    worlds
        .into_iter()
        .map(|(points, probability)| (Hull::around(points), probability))
        .collect()
}

fn expected_area<P: Space>(zones: &[Zone<P>]) -> f64 {
    zones
        .iter()
        .map(|zone| zone.probability() * zone.area())
        .sum()
}

#[test]
fn faces_edges_and_vertices_agree_with_every_outcome() {
    check(150, |rng| {
        let objects = on_a_lattice(rng);
        let (map, hulls) = (map_of(&objects), hulls(&objects));
        for node in 0..21 * 21 {
            let query = Point::new([node % 21 - 1, node / 21 - 1].map(f64::from)).unwrap();
            let holders = hulls.iter().filter(|(hull, _)| holds(hull, query));
            let expected = holders.map(|hull| hull.1).sum::<f64>();
            let found = map.query(query).unwrap();
            assert!(
                (found - expected).abs() < 1e-12,
                "{found} for {expected} at {query:?}"
            );
            let is_site = query.to_array().iter().all(|at| at % 6.0 == 0.0);
            assert!(
                is_site || (found == 0.0) == (expected == 0.0),
                "{found} at {query:?}"
            );
        }
    });
}

#[test]
fn zones_are_valid_and_add_up_to_the_expected_area() {
    check(300, |rng| {
        let objects = on_a_lattice(rng);
        let zones = map_of(&objects).zones();
        let expected: f64 = hulls(&objects)
            .iter()
            .map(|(hull, probability)| hull.area() * probability)
            .sum();
        assert!((expected_area(&zones) - expected).abs() < 1e-8);
        for zone in zones {
            let polygons = MultiPolygon::from(&zone);
            assert!(zone.probability() > 0.0 && polygons.is_valid());
            assert!((polygons.signed_area() - zone.area()).abs() < 1e-9);
        }
    });
}

#[test]
fn zones_tile_a_regular_polygon_whose_diagonals_all_but_meet() {
    let corner = |step: i32| {
        Point::new(<[f64; 2]>::from(
            f64::from(15 * step).to_radians().sin_cos(),
        ))
        .unwrap()
    };
    let corners: Vec<_> = (0..24).map(corner).collect();
    let objects: Vec<_> = corners
        .iter()
        .map(|&at| Uncertain::discrete([(at, 0.3)]).unwrap())
        .collect();
    let zones = map_of(&objects).zones();
    // Poonen and Rubinstein, "The number of intersection points made by the diagonals of a regular polygon".
    assert_eq!(zones.len(), 9024);
    assert!(zones.iter().all(|zone| MultiPolygon::from(zone).is_valid()));
    let area: f64 = zones.iter().map(Zone::area).sum();
    assert!((area - Hull::around(corners).area()).abs() < 1e-10);
}

#[test]
fn awkward_layouts_agree_with_the_sweep() {
    check(150, |rng| {
        let scene = Scene::<Flat>::draw(rng, Models::Discrete, 9);
        let (index, map) = (index_of(&scene.objects), map_of(&scene.objects));
        let zones = map.zones();
        let corners = zones.iter().take(40).map(|zone| zone.polygons()[0][0][0]);
        for query in corners.chain(scene.queries) {
            assert!((map.query(query).unwrap() - index.query(query).unwrap()).abs() < 1e-12);
        }
    });
}

#[test]
fn rounding_does_not_build_up() {
    let rng = &mut seeded(1);
    let objects = scatter::<Flat>(rng, 32, 0.3);
    let (index, map) = (index_of(&objects), map_of(&objects));
    for query in (0..500).map(|_| Flat::home(rng)) {
        assert!((map.query(query).unwrap() - index.query(query).unwrap()).abs() < 1e-12);
    }
}

#[test]
fn the_sphere_has_great_circles_and_square_metres() {
    let place = |lon: f64, lat: f64| SpherePoint::from_lon_lat(lon, lat).unwrap();
    let octant = [place(135.0, 0.0), place(-135.0, 0.0), place(0.0, 90.0)];
    let map = map_of(&octant.map(|at| Uncertain::discrete([(at, 0.5)]).unwrap()));
    let area = std::f64::consts::FRAC_PI_2 * geom_core::EARTH_RADIUS.powi(2);
    assert!((8.0 * expected_area(&map.zones()) / area - 1.0).abs() < 1e-10);
    let found = [place(180.0, 40.0), octant[0], place(0.0, -30.0)].map(|at| map.query(at).unwrap());
    assert_eq!(found, [0.125, 0.5, 0.0]);

    let rng = &mut seeded(2);
    let objects = scatter::<SpherePoint>(rng, 12, 0.4);
    let (index, map) = (index_of(&objects), map_of(&objects));
    for query in (0..200).map(|_| SpherePoint::home(rng)) {
        assert!((map.query(query).unwrap() - index.query(query).unwrap()).abs() < 1e-12);
    }
}

#[test]
fn sites_among_certain_points_do_not_count() {
    let objects = scatter::<Flat>(&mut seeded(3), 5000, 1.0);
    let hull = Hull::around(objects.iter().map(Uncertain::centroid));
    let zones = map_of(&objects).zones();
    assert_eq!((zones.len(), zones[0].probability()), (1, 1.0));
    assert!((zones[0].area() - hull.area()).abs() < 1e-10);
}

#[test]
fn refusals_name_their_cause() {
    let (rng, options) = (&mut seeded(4), HullOptions::new());
    for (count, options) in [
        (150, options.clone()),
        (20_000, options.clone()),
        (20, options.clone().max_memory(1 << 20)),
    ] {
        let error = index_of(&scatter::<Flat>(rng, count, 0.5))
            .map(&options)
            .unwrap_err();
        assert!(
            matches!(error, HullError::MapTooLarge { sites, bytes, limit, .. } if sites == count && bytes > limit)
        );
    }
    let disk = index_of(&[Uncertain::disk([0.0, 0.0], 1.0).unwrap()]);
    assert_eq!(disk.map(&options).unwrap_err(), HullError::MapOfShapes);
    let solid = index_of(&scatter::<Point<3>>(rng, 4, 0.5)).map(&options);
    assert!(matches!(
        solid,
        Err(HullError::Dimensions { dimensions: 3, .. })
    ));
    assert!(matches!(
        map_of::<Flat>(&[]).query([f64::NAN, 0.0]),
        Err(HullError::Query(_))
    ));
}

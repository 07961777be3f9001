//! Contours against the probability at points, and against the map.

use geo::{Contains, Distance, Euclidean, MultiPolygon, Validation};
use geom_core::internal::{Xy, to_point, xy};
use geom_core::{Point, SpherePoint};
use probabilistic_hull::{HullError, HullIndex, HullOptions, Zone};
use test_inputs::{Models, Rng, RngExt, Scene, Space, check, seeded};
use uncertain_models::Uncertain;

use crate::definition::index_of;
use crate::map::{on_a_lattice, scatter};

type Flat = Point<2>;

/// Draws contours, and checks them round the centres, in the unit square and beside their own edges.
fn checked(objects: &[Uncertain<Flat>], levels: &[f64], resolution: f64) -> Vec<Zone<Flat>> {
    let (index, rng) = (index_of(objects), &mut seeded(1));
    let zones = index
        .contours(levels, &HullOptions::new().resolution(resolution))
        .unwrap();
    for (zone, &level) in zones.iter().zip(levels) {
        let polygons = MultiPolygon::from(zone);
        assert!(zone.probability() == level && polygons.is_valid());
        let rings = || zone.polygons().iter().flatten();
        let at = |point: &Flat| Xy::from(point.to_array());
        let middles = rings()
            .flat_map(|ring| ring.windows(2))
            .map(|ends| (at(&ends[0]) + at(&ends[1])) * 0.5);
        let anchors: Vec<Xy> = middles
            .chain(objects.iter().map(|object| at(&object.centroid())))
            .collect();
        for _ in 0..300 {
            let step =
                Xy::at_angle(rng.random_range(0.0..7.0)) * resolution * rng.random_range(1.0..3.0);
            let near = to_point(anchors[rng.random_range(0..anchors.len())] + step);
            for query in [near, Flat::home(rng)] {
                assert_right_at(&index, &polygons, (level, resolution), query);
            }
        }
    }
    zones
}

fn assert_right_at(
    index: &HullIndex<Flat>,
    polygons: &MultiPolygon,
    (level, resolution): (f64, f64),
    query: Flat,
) {
    let probability = index.query(query).unwrap();
    let point = geo::Point::from(query.to_array());
    let mut rings = polygons
        .iter()
        .flat_map(|polygon| polygon.interiors().iter().chain([polygon.exterior()]));
    assert!(
        polygons.contains(&point) == (probability >= level)
            || (probability - level).abs() < 3e-6
            || rings.any(|ring| Euclidean.distance(&point, ring) <= resolution),
        "{probability} at {query:?}, for the level {level}"
    );
}

fn disk(centre: [f64; 2], radius: f64, existence: f64) -> Uncertain<Flat> {
    Uncertain::mixture([(Uncertain::disk(centre, radius).unwrap(), existence)]).unwrap()
}

#[test]
fn few_sites_give_the_faces_of_the_map() {
    check(100, |rng| {
        let (index, options) = (index_of(&on_a_lattice(rng)), HullOptions::new());
        let faces = index.map(&options).unwrap().zones();
        let levels: Vec<f64> = faces
            .iter()
            .map(Zone::probability)
            .take(4)
            .chain([1.0])
            .collect();
        for zone in index.contours(&levels, &options).unwrap() {
            let least = zone.probability() - (1e-3 * zone.probability()).min(1e-12);
            let area: f64 = faces
                .iter()
                .filter(|face| face.probability() >= least)
                .map(Zone::area)
                .sum();
            assert!((zone.area() - area).abs() < 1e-8 && MultiPolygon::from(zone).is_valid());
        }
    });
}

#[test]
fn many_sites_with_an_outlier_give_nested_stars() {
    let mut objects = scatter::<Flat>(&mut seeded(2), 200, 0.5);
    objects.push(Uncertain::discrete([([9.0, 4.0], 0.25)]).unwrap());
    let zones = checked(&objects, &[0.5, 0.25, 1.0, 0.01, 0.5], 1e-3);
    assert_eq!(zones[0], zones[4]);
    assert!([2, 0, 1, 3].map(|place| zones[place].area()).is_sorted());
    // The cone to the outlier is a plateau at its probability.
    assert!(zones[1].area() > zones[0].area() + 1.0);
}

#[test]
fn unlikely_sites_are_traced_through_their_jumps() {
    let zones = checked(&scatter(&mut seeded(3), 70, 0.06), &[0.1, 0.9], 3e-3);
    assert!(zones[0].area() > 0.1 && zones[1].polygons().is_empty());
}

#[test]
fn a_long_thin_hull_is_drawn_like_a_round_one() {
    for existence in [0.06, 0.6] {
        let objects = scatter::<Flat>(&mut seeded(4), 70, existence);
        let squeezed = |object: &Uncertain<Flat>| {
            let [x, y] = object.centroid().to_array();
            let at = xy(x, 1e-6 * y).turned(Xy::at_angle(0.5)) + xy(100.0, 0.0);
            Uncertain::discrete([(to_point(at), existence)]).unwrap()
        };
        let thin: Vec<_> = objects.iter().map(squeezed).collect();
        let options = HullOptions::new().resolution(3e-3);
        let [round, thin] =
            [objects, thin].map(|all| index_of(&all).contours(&[0.1], &options).unwrap()[0].area());
        assert!(
            (1e6 * thin / round - 1.0).abs() < 0.01,
            "{thin} and {round}"
        );
    }
}

#[test]
fn plateaus_among_disks_are_in_their_zones() {
    let corners = [[0.1, 0.1], [0.9, 0.1], [0.5, 0.9]];
    for (existence, plateau) in [(1.0, 1.0), (0.5, 0.125)] {
        let zones = checked(
            &corners.map(|at| disk(at, 0.02, existence)),
            &[plateau, 0.4 * plateau],
            2e-3,
        );
        assert!((0.25..0.32).contains(&zones[0].area()) && zones[1].area() > 0.32);
    }
}

#[test]
fn slivers_between_specks_are_followed_to_their_ends() {
    for seed in [2, 4, 5, 13] {
        let rng = &mut seeded(seed);
        let pairs = [(); 3].map(|()| [(); 2].map(|()| Flat::home(rng).to_array()));
        let [exact, traced] = [0.0, 1e-6].map(|radius| {
            let object = |pair: [[f64; 2]; 2]| {
                Uncertain::weighted(pair.map(|at| (disk(at, radius, 1.0), 1.0))).unwrap()
            };
            index_of(&pairs.map(object))
                .contours(&[0.2, 0.3], &HullOptions::new().tolerance(1e-3))
                .unwrap()
        });
        for (exact, traced) in exact.iter().zip(traced) {
            assert!((exact.area() - traced.area()).abs() < 1e-4);
        }
    }
}

#[test]
fn a_tiny_zone_at_a_peak_is_found() {
    let corners = [[0.0, 0.0], [1.0, 0.0], [0.5, 0.75_f64.sqrt()]];
    let index = index_of(&corners.map(|at| Uncertain::gaussian(at, 0.3).unwrap()));
    let peak = geo::Point::new(0.5, corners[2][1] / 3.0);
    let level = index.query(peak).unwrap() - 2e-5;
    let zones = index.contours(&[level], &HullOptions::new()).unwrap();
    assert!(zones[0].area() < 1e-3 && MultiPolygon::from(&zones[0]).contains(&peak));
}

#[test]
fn awkward_scenes_give_valid_nested_zones() {
    check(24, |rng: &mut Rng| {
        let scene = Scene::<Flat>::draw(rng, Models::Any, 4);
        let zones = index_of(&scene.objects)
            .contours(&[0.6, 0.1], &HullOptions::new().tolerance(1e-4))
            .unwrap();
        assert!(zones[0].area() <= zones[1].area() * (1.0 + 1e-6));
        assert!(zones.iter().all(|zone| MultiPolygon::from(zone).is_valid()));
    });
}

#[test]
fn the_sphere_is_drawn_alike_on_any_number_of_threads() {
    for existence in [0.06, 0.6] {
        let rng = &mut seeded(5);
        let index = index_of(&scatter::<SpherePoint>(rng, 70, existence));
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| {
                index
                    .contours(&[0.1], &HullOptions::new().resolution(100.0))
                    .unwrap()
            })
        });
        assert_eq!(one, three);
        let inside = (0..4000)
            .filter(|_| index.query(SpherePoint::home(rng)).unwrap() >= 0.1)
            .count();
        let home =
            (0.2_f64.to_radians() * geom_core::EARTH_RADIUS).powi(2) * 16.9_f64.to_radians().cos();
        assert!((one[0].area() / home - inside as f64 / 4000.0).abs() < 0.03);
    }
}

#[test]
fn refusals_name_their_cause() {
    let index = index_of(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|at| disk(at, 0.1, 1.0)));
    let options = HullOptions::new();
    for level in [0.0, -0.5, 1.5, f64::NAN] {
        assert!(
            index
                .contours(&[0.5, level], &options)
                .unwrap_err()
                .to_string()
                .starts_with("level is")
        );
    }
    assert!(matches!(
        index.contours(&[0.5], &options.clone().resolution(-1.0)),
        Err(HullError::Option(_))
    ));
    for options in [
        options.clone().resolution(1e-20),
        options.clone().max_memory(1000),
    ] {
        assert!(matches!(
            index.contours(&[0.5], &options),
            Err(HullError::Diagram(_))
        ));
    }
    let solid = index_of(&scatter::<Point<3>>(&mut seeded(6), 4, 0.5)).contours(&[0.5], &options);
    assert!(matches!(
        solid,
        Err(HullError::Dimensions { dimensions: 3, .. })
    ));
    assert_eq!(index.contours(&[], &options), Ok(Vec::new()));
}

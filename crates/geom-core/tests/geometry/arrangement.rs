//! The arrangement against Euler's formula and the curves themselves, and overlays on it.

use geom_core::internal::{Overlay, Tiling, Xy, convex, xy};
use geom_core::{Arrangement, Canvas, Curve, Diagram, DiagramError, Face, Location, Point};
use test_inputs::drawn::{assert_agrees, assert_arrangement_is_sound, assert_valid, window};
use test_inputs::{Rng, RngExt, check, points};

fn point(x: f64, y: f64) -> Point<2> {
    Point::new([x, y]).unwrap()
}

fn curves(ends: &[Point<2>], rng: &mut Rng) -> Vec<Curve> {
    let lines = rng.random_range(0.0..0.6);
    let curve = |&[a, b]: &[Point<2>; 2]| {
        if a != b && rng.random_bool(lines) {
            Curve::Line([a, b])
        } else {
            Curve::Segment([a, b])
        }
    };
    ends.as_chunks().0.iter().map(curve).collect()
}

/// Whether a point is inside an odd number of rings.
fn is_inside(rings: impl IntoIterator<Item = Vec<Xy>>, at: Xy) -> bool {
    let crosses =
        |a: Xy, b: Xy| (a.y > at.y) != (b.y > at.y) && ((b - a).cross(at - a) > 0.0) == (b.y > a.y);
    let count = |ring: Vec<Xy>| {
        (0..ring.len())
            .filter(|&i| crosses(ring[i], ring[(i + 1) % ring.len()]))
            .count()
    };
    rings.into_iter().map(count).sum::<usize>() % 2 == 1
}

#[test]
fn small_integers_obey_euler_and_are_located_in_their_faces() {
    let canvas = Canvas::new([0.0, 0.0], [6.0, 6.0]).unwrap();
    let halves: Vec<_> = (0..225)
        .map(|i| point(f64::from(i % 15) / 2.0 - 0.5, f64::from(i / 15) / 2.0 - 0.5))
        .collect();
    check(300, move |rng| {
        let ends: Vec<_> = (0..rng.random_range(0..40))
            .map(|_| {
                point(
                    rng.random_range(-1..8).into(),
                    rng.random_range(-1..8).into(),
                )
            })
            .collect();
        let cut = assert_arrangement_is_sound(&canvas, &curves(&ends, rng), &halves);
        let vertices: Vec<Xy> = cut
            .vertices()
            .map(|vertex| vertex.to_array().into())
            .collect();
        let rings = |face: usize| {
            let face = &cut.faces()[face];
            [&face.boundary].into_iter().chain(&face.holes).map(|ring| {
                ring.iter()
                    .map(|&vertex| vertices[vertex])
                    .collect::<Vec<_>>()
            })
        };
        let area: f64 = (0..cut.faces().len())
            .flat_map(rings)
            .map(|ring| convex::area(&ring))
            .sum();
        assert!((area - 36.0).abs() < 1e-9);
        for _ in 0..20 {
            let at = xy(rng.random_range(0.0..6.0), rng.random_range(0.0..6.0));
            assert!(
                matches!(cut.locate(&point(at.x, at.y)), Location::Face(face) if is_inside(rings(face), at))
            );
        }
    });
}

#[test]
fn awkward_layouts_obey_euler() {
    check(150, |rng| {
        let count = rng.random_range(2..40);
        let ends: Vec<_> = points(rng, count)
            .into_iter()
            .map(|[x, y]| point(x, y))
            .collect();
        assert_arrangement_is_sound(&window(&ends, rng), &curves(&ends, rng), &ends);
    });
}

#[test]
fn lines_in_general_position_make_all_their_faces_and_a_pencil_few() {
    let canvas = Canvas::new([-1e4, -1e7], [1e4, 1e7]).unwrap();
    let tangents = (0..30)
        .map(f64::from)
        .map(|t| Curve::Line([point(t, t * t), point(t + 1.0, t * t + 2.0 * t)]));
    assert_eq!(
        Arrangement::new(&canvas, tangents).unwrap().faces().len(),
        1 + 30 + 30 * 29 / 2
    );
    let pencil = (0..3000).map(|slope| Curve::Line([point(1.0, 1.0), point(2.0, slope.into())]));
    assert_eq!(
        Arrangement::new(&canvas.max_memory(10_000_000), pencil)
            .unwrap()
            .faces()
            .len(),
        6000
    );
}

#[test]
fn bad_windows_and_huge_arrangements_are_refused() {
    for (max, fault) in [
        ([0.0, 1.0], "is empty"),
        ([1.0, -1.0], "inverted"),
        ([1.0, 1e-12], "too narrow"),
        ([f64::NAN, 1.0], "invalid"),
    ] {
        assert!(
            Canvas::new([0.0, 0.0], max)
                .unwrap_err()
                .to_string()
                .contains(fault)
        );
    }
    let canvas = Canvas::new([-1e5, -1e10], [1e5, 1e10]).unwrap();
    assert!(
        [0.0, -1.0, f64::NAN, f64::INFINITY]
            .iter()
            .all(|&bad| canvas.resolution(bad).is_err())
    );
    assert_eq!(
        Arrangement::new(&canvas, [Curve::Line([point(1.0, 1.0); 2])]).unwrap_err(),
        DiagramError::NoDirection(0)
    );
    let tangents = |count: i32| {
        (0..count)
            .map(f64::from)
            .map(|t| Curve::Line([point(t, t * t), point(t + 1.0, t * t + 2.0 * t)]))
    };
    assert!(matches!(
        Arrangement::new(&canvas, tangents(50_000)),
        Err(DiagramError::TooLarge {
            bytes: 100_000_000_000..,
            ..
        })
    ));
    assert!(matches!(
        Arrangement::new(&canvas.max_memory(100_000), tangents(100)),
        Err(DiagramError::TooLarge { .. })
    ));
}

/// The rings cross themselves and each other, and often all but coincide.
#[test]
fn any_rings_give_valid_polygons_that_tile_the_window() {
    check(200, |rng| {
        let count = rng.random_range(3..30);
        let corners: Vec<_> = points(rng, count)
            .into_iter()
            .map(|[x, y]| point(x, y))
            .collect();
        let canvas = window(&corners, rng);
        let (mut overlay, mut tiling, jitter) = (
            Overlay::new(&canvas),
            Tiling::new(&canvas),
            canvas.grid() * f64::from(rng.random_range(0..4)),
        );
        let ring = |_| {
            let corner = |_| {
                Xy::from(corners[rng.random_range(0..count)].to_array())
                    + xy(rng.random(), rng.random()) * jitter
            };
            (0..6).map(corner).collect::<Vec<_>>()
        };
        let rings: Vec<Vec<Xy>> = (0..8).map(ring).collect();
        for (owner, ring) in rings.iter().enumerate() {
            overlay.add(owner as u32, ring);
            let list = tiling.lists.number(&[owner]);
            tiling.add(list, ring);
        }
        let regions = overlay
            .regions(&|owners| Some(owners), None)
            .unwrap()
            .into_iter();
        let diagram = Diagram::new(
            regions
                .map(|(owners, polygons)| {
                    Face::new(
                        owners.iter().map(|&owner| owner as usize).collect(),
                        polygons,
                    )
                })
                .collect(),
        );
        assert_valid(&diagram, &canvas, true);
        assert_agrees(&diagram, &canvas, 1e3 * canvas.grid(), rng, |at| {
            Some(vec![
                (0..8)
                    .filter(|&owner| is_inside([rings[owner].clone()], at.into()))
                    .collect(),
            ])
        });
        let tiles = tiling.finish(100.0 * canvas.tolerance()).unwrap();
        assert_valid(&tiles, &canvas, !tiles.faces().is_empty());
    });
}

//! Checking arrangements and diagrams, for the tests and the fuzzer.

use std::collections::BTreeSet;

use geo::{Intersects, Validation};
use geom_core::predicates::{Orientation, orientation};
use geom_core::{Arrangement, Canvas, Curve, Diagram, Face, Location, Point};

use crate::{Rng, RngExt, Scene};

/// Asserts that the arrangement of curves is sound, that Euler's formula holds for the components
/// that its edges really have, and that the probes are located on just the curves that hold them.
pub fn assert_arrangement_is_sound(
    canvas: &Canvas,
    curves: &[Curve],
    probes: &[Point<2>],
) -> Arrangement {
    let cut = Arrangement::new(canvas, curves.iter().copied()).expect("a small arrangement");
    let (vertices, edges): (Vec<_>, Vec<_>) = (cut.vertices().collect(), cut.edges().collect());
    assert!(cut.is_consistent(), "{curves:?}");
    let mut parts: Vec<usize> = (0..vertices.len()).collect();
    let find = |parts: &[usize], from: usize| {
        std::iter::successors(Some(from), |&at| (parts[at] != at).then(|| parts[at])).last()
    };
    for edge in &edges {
        let [a, b] = edge.ends.map(|end| find(&parts, end).expect("a root"));
        parts[a.max(b)] = a.min(b);
    }
    let components = (0..parts.len())
        .filter(|&vertex| parts[vertex] == vertex)
        .count();
    assert_eq!(
        vertices.len() + cut.faces().len(),
        edges.len() + components,
        "{curves:?}"
    );
    for probe in probes {
        let holding: BTreeSet<usize> = (0..curves.len())
            .filter(|&curve| holds(&curves[curve], probe))
            .collect();
        let is_in_window = canvas.bounds().intersects(&geo::Point::from(*probe));
        let on = |edge: &usize| edges[*edge].curves.iter().copied();
        let is_right = match cut.locate(probe) {
            Location::Outside => !is_in_window,
            Location::Face(_) => is_in_window && holding.is_empty(),
            Location::Edge(edge) => is_in_window && on(&edge).eq(holding),
            Location::Vertex(vertex) => {
                let meeting = (0..edges.len()).filter(|&edge| edges[edge].ends.contains(&vertex));
                vertices[vertex] == *probe
                    && meeting
                        .flat_map(|edge| on(&edge).collect::<Vec<_>>())
                        .all(|curve| holding.contains(&curve))
            }
        };
        assert!(is_right, "{probe:?} {curves:?}");
    }
    cut
}

fn holds(curve: &Curve, point: &Point<2>) -> bool {
    let (Curve::Segment([a, b]) | Curve::Line([a, b])) = curve else {
        return false;
    };
    let [a_at, b_at, at] = [a, b, point].map(|point| point.to_array());
    let is_between = (a_at <= at && at <= b_at) || (b_at <= at && at <= a_at);
    orientation(a, b, point) == Orientation::Collinear
        && (is_between || matches!(curve, Curve::Line(_)))
}

/// Asserts that the polygons are valid and in the window, and if they should, that they tile it.
pub fn assert_valid(diagram: &Diagram, canvas: &Canvas, should_tile: bool) {
    let window = canvas.bounds();
    let mut edges = BTreeSet::new();
    for face in diagram.faces() {
        assert_eq!(face.polygons().check_validation(), Ok(()), "{face:?}");
        assert!(face.area() > 0.0);
        let rings = face.polygons().iter().flat_map(geom_core::internal::rings);
        for line in rings.flat_map(|ring| ring.lines()) {
            assert!(window.intersects(&line.start));
            let is_on = |side: geo::Coord| {
                (line.start.x == side.x && line.dx() == 0.0)
                    || (line.start.y == side.y && line.dy() == 0.0)
            };
            let [a, b] = [line.start, line.end].map(|end| [end.x.to_bits(), end.y.to_bits()]);
            if !is_on(window.min()) && !is_on(window.max()) && !edges.remove(&[b, a]) {
                edges.insert([a, b]);
            }
        }
    }
    let area: f64 = diagram.faces().iter().map(Face::area).sum();
    let is_whole = (area / (window.width() * window.height()) - 1.0).abs() < 1e-9;
    assert!(
        !should_tile || (edges.is_empty() && is_whole),
        "{area} in {window:?}"
    );
}

/// Asserts that at random points the faces that hold each are the `answer`, unless that is in doubt
/// there, or is another within a `margin` of the point.
pub fn assert_agrees(
    diagram: &Diagram,
    canvas: &Canvas,
    margin: f64,
    rng: &mut Rng,
    mut answer: impl FnMut([f64; 2]) -> Option<Vec<Vec<usize>>>,
) {
    let [min, max] = canvas.corners();
    for _ in 0..60 {
        let [x, y] = [0, 1].map(|axis| rng.random_range(min[axis]..max[axis]));
        let holding = diagram
            .faces()
            .iter()
            .filter(|face| face.polygons().intersects(&geo::Coord { x, y }));
        let found = Some(holding.map(|face| face.objects().to_vec()).collect());
        let wanted = answer([x, y]);
        let mut nearby =
            (0..64).map(|step| (f64::from(step) * std::f64::consts::TAU / 64.0).sin_cos());
        let is_excused = wanted.is_none()
            || (found != wanted
                && nearby.any(|(sin, cos)| answer([x + margin * cos, y + margin * sin]) != wanted));
        assert!(
            found == wanted || is_excused,
            "{found:?} for {wanted:?} at {x}, {y} in {canvas:?}"
        );
    }
}

/// A window about a scene.
pub fn window_on(scene: &Scene<Point<2>>, rng: &mut Rng) -> Canvas {
    let centres = scene
        .objects
        .iter()
        .flat_map(|object| object.components())
        .map(|part| part.centre());
    window(
        &centres
            .chain(scene.queries.iter().copied())
            .collect::<Vec<_>>(),
        rng,
    )
}

/// A window about some points: round them all, inside them, or off to one side.
pub fn window(points: &[Point<2>], rng: &mut Rng) -> Canvas {
    let along = |axis: usize| points.iter().map(move |point| point.to_array()[axis]);
    let [min, max] =
        [f64::min, f64::max].map(|pick| [0, 1].map(|axis| along(axis).reduce(pick).unwrap_or(0.0)));
    let size = (max[0] - min[0])
        .max(max[1] - min[1])
        .max(1e-6 * (min[0].abs() + min[1].abs()))
        .max(1e-30);
    let [from, to] = [
        [0.0, 1.0],
        [-0.3, 1.4],
        [0.25, 0.7],
        [-5.0, 6.0],
        [0.9, 2.0],
    ][rng.random_range(0..5)];
    Canvas::new(min.map(|at| at + from * size), min.map(|at| at + to * size))
        .expect("a valid window")
}

//! The diagrams of probabilities against the queries that they map.

use geom_core::{Canvas, Point};
use probabilistic_nn::{ProbableIndex, ProbableOptions};
use test_inputs::drawn::{assert_agrees, assert_valid, window_on};
use test_inputs::hard::near_origin;
use test_inputs::{Models, Rng, RngExt, Scene, check};
use uncertain_models::{Uncertain, UncertainSet};

fn compare(objects: &UncertainSet<Point<2>>, canvas: &Canvas, margin: f64, rng: &mut Rng) {
    let (index, options, least) = (
        ProbableIndex::new(objects),
        ProbableOptions::new(),
        rng.random_range(0.1..0.9),
    );
    let likeliest = index.most_likely_diagram(canvas, &options).unwrap();
    assert_valid(
        &likeliest,
        canvas,
        objects.iter().any(|object| object.probability() > 0.0),
    );
    assert_agrees(&likeliest, canvas, margin, rng, |at| {
        let hits = index.query(at).unwrap();
        let is_clear = hits.len() < 2 || hits[0].probability > hits[1].probability + 1e-5;
        is_clear.then(|| hits.iter().take(1).map(|hit| vec![hit.object]).collect())
    });
    let likely = index
        .threshold_diagram(canvas, &options.min_probability(least))
        .unwrap();
    assert_valid(&likely, canvas, false);
    assert_agrees(&likely, canvas, margin, rng, |at| {
        let hits = index.query(at).unwrap();
        let mut objects: Vec<_> = hits
            .iter()
            .filter(|hit| hit.probability >= least)
            .map(|hit| vec![hit.object])
            .collect();
        objects.sort_unstable();
        hits.iter()
            .all(|hit| (hit.probability - least).abs() > 1e-5)
            .then_some(objects)
    });
}

#[test]
fn few_sites_are_drawn_exactly() {
    check(40, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Discrete, 5);
        let (canvas, index) = (window_on(&scene, rng), ProbableIndex::new(&scene.set()));
        compare(&scene.set(), &canvas, 1e3 * canvas.grid(), rng);

        let diagram = index
            .probability_diagram(&canvas, &ProbableOptions::new())
            .unwrap();
        assert_valid(&diagram, &canvas, true);
        for face in diagram.faces().iter().step_by(5) {
            // The mean of a convex face's corners is inside it.
            let ring = &face.polygons().0[0].exterior().0[1..];
            if ring.len() == 3 && face.area() > 1e-6 * canvas.bounds().width().powi(2) {
                let hits = index.query((ring[0] + ring[1] + ring[2]) / 3.0).unwrap();
                let probability = |object: &usize| {
                    hits.iter()
                        .find(|hit| hit.object == *object)
                        .map_or(0.0, |hit| hit.probability)
                };
                assert!(
                    face.objects()
                        .iter()
                        .zip(face.probabilities())
                        .all(|(object, drawn)| (probability(object) - drawn).abs() < 2e-6)
                );
            }
        }
        assert_agrees(&diagram, &canvas, 1e3 * canvas.grid(), rng, |at| {
            let hits = index
                .query_with(
                    at,
                    &ProbableOptions::new()
                        .tolerance(1e-12)
                        .min_probability(1e-10),
                )
                .unwrap();
            let mut objects: Vec<usize> = hits.iter().map(|hit| hit.object).collect();
            objects.sort_unstable();
            Some(vec![objects])
        });
    });
}

#[test]
fn disks_and_many_sites_are_traced() {
    check(3, |rng| {
        let canvas = Canvas::new([-1.0, -1.0], [1.0, 1.0])
            .unwrap()
            .resolution(0.01)
            .unwrap();
        let mut place = |reach: f64| [0, 1].map(|_| rng.random_range(-reach..reach));
        let disks = (0..6)
            .map(|_| Uncertain::disk(place(1.0), place(0.5)[0].abs()).unwrap())
            .collect();
        let pair = |_| {
            let ([x, y], [east, north]) = (place(1.0), place(0.1));
            Uncertain::discrete([([x, y], 0.7), ([x + east, y + north], 0.3)]).unwrap()
        };
        let pairs = (0..17).map(pair).collect();
        [disks, pairs]
            .iter()
            .for_each(|objects| compare(objects, &canvas, 0.01, rng));
    });
}

#[test]
fn what_cannot_be_drawn_is_refused_with_the_reason() {
    let (canvas, options) = (
        Canvas::new([-1.0, -1.0], [1.0, 1.0]).unwrap(),
        ProbableOptions::new(),
    );
    let disk = ProbableIndex::new(&UncertainSet::from_iter([
        Uncertain::disk([0.0, 0.0], 1.0).unwrap()
    ]));
    let many = ProbableIndex::new(
        &near_origin(5000, 1.0)
            .into_iter()
            .map(Uncertain::from)
            .collect(),
    );
    for (result, reason) in [
        (disk.probability_diagram(&canvas, &options), "discrete"),
        (
            disk.threshold_diagram(&canvas, &options),
            "least probability",
        ),
        (
            disk.most_likely_diagram(&canvas, &options.clone().k(2)),
            "no k",
        ),
        (many.probability_diagram(&canvas, &options), "`probable`"),
    ] {
        assert!(result.unwrap_err().to_string().contains(reason));
    }
}

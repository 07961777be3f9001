//! The methods with guarantees: against the scan, and against their bounds on hard inputs.

use expected_nn::{
    ExpectedError, ExpectedHit, ExpectedIndex, ExpectedOptions, Method, MethodError, Metric,
};
use geom_core::{Point, valid_number};
use test_inputs::hard::{circle, diamond, exponential, near_origin, quadratic};
use test_inputs::{Models, Rng, RngExt, Scene, Space, check, metric};
use uncertain_models::{Uncertain, UncertainSet};

/// Any k, and at times a cut-off that some objects are within.
fn options<P: Space>(
    index: &ExpectedIndex<P>,
    query: &P,
    metric: Metric,
    rng: &mut Rng,
) -> ExpectedOptions {
    let options = ExpectedOptions::new()
        .metric(metric)
        .k([1, 1, 2, 5, 40][rng.random_range(0..5)]);
    let some = index.query_with(*query, &options.clone().k(3)).unwrap();
    let within = some
        .last()
        .and_then(|hit| valid_number(1.01 * hit.expected_distance).ok());
    within
        .filter(|_| rng.random_bool(0.2))
        .map_or(options.clone(), |within| options.within(within))
}

/// At the objects, between them, and far outside.
fn queries<P: Space>(scene: &Scene<P>, rng: &mut Rng) -> Vec<P> {
    let mut all = scene.queries.clone();
    all.extend(scene.objects.iter().take(4).map(Uncertain::centroid));
    for stretch in [0.5, 0.51, -3.0, 30.0, 1e4, -1e70] {
        let [a, b] = [0, 1].map(|_| all[rng.random_range(0..all.len())]);
        all.push(a.displaced(std::array::from_fn(|axis| {
            match (a.axes().get(axis), b.axes().get(axis)) {
                (Some(a), Some(b)) => stretch * (b - a),
                _ => 0.0,
            }
        })));
    }
    all
}

fn planes_equal_the_scan<P: Space>(rng: &mut Rng) {
    let (method, metric, models) = [
        (Method::Power, Metric::SquaredL2, Models::Certain),
        (Method::Power, Metric::SquaredL2, Models::Any),
        (Method::Envelope, Metric::L1, Models::Discrete),
        (Method::Envelope, Metric::LInfinity, Models::Discrete),
        (Method::Envelope, Metric::LInfinity, Models::Certain),
    ][rng.random_range(0..5)];
    let most = [10, 100, 1500][rng.random_range(0..3)];
    let scene = Scene::<P>::draw(rng, models, most);
    let (index, farthest) = (ExpectedIndex::new(&scene.set()), rng.random_bool(0.3));
    let spreads = scene
        .spreads
        .iter()
        .filter(|_| method == Method::Power)
        .cloned();
    for query in queries(&scene, rng)
        .into_iter()
        .map(Uncertain::from)
        .chain(spreads)
    {
        let (options, excluded) = (
            options(&index, &query.centroid(), metric, rng).farthest(farthest),
            rng.random_range(0..9),
        );
        let [found, wanted] = [method, Method::Scan].map(|method| {
            let mut searcher = index.searcher(&options.clone().method(method)).unwrap();
            searcher.query_excluding(&query, excluded).unwrap().to_vec()
        });
        // Sites that differ by less than rounding have no one order with a mixture that ties with both.
        let all = index
            .query_with(&query, &options.clone().k(usize::MAX).method(Method::Scan))
            .unwrap();
        let is_blurred = models != Models::Certain
            && all.windows(2).any(|pair| {
                pair[0].expected_distance == pair[1].expected_distance
                    && pair[0].object > pair[1].object
            });
        let same = |(a, b): (&ExpectedHit, &ExpectedHit)| {
            a.expected_distance == b.expected_distance && (is_blurred || a.object == b.object)
        };
        assert!(
            found.len() == wanted.len() && found.iter().zip(&wanted).all(same),
            "{found:?} {wanted:?} {options:?} {query:?}"
        );
        assert!(index.is_consistent_at(&query.centroid()));
    }
}

#[test]
fn power_and_envelope_equal_the_scan() {
    check(100, planes_equal_the_scan::<Point<2>>);
    check(30, planes_equal_the_scan::<Point<1>>);
}

fn diagram_is_within_epsilon<P: Space>(rng: &mut Rng) {
    let (metric, epsilon) = (
        metric::<P>(rng),
        [0.9, 0.3, 0.05][rng.random_range(0..if P::DIMENSIONS < 3 { 3 } else { 2 })],
    );
    let metric = if metric == Metric::SquaredL2 {
        Metric::L2
    } else {
        metric
    };
    let has_shapes = rng.random_bool(0.15) && P::DIMENSIONS < 3 && !matches!(metric, Metric::Lp(_));
    let models = if has_shapes {
        Models::Any
    } else {
        [Models::Certain, Models::Discrete][rng.random_range(0..2)]
    };
    let scene = Scene::<P>::draw(rng, models, if has_shapes { 10 } else { 60 });
    let index = ExpectedIndex::new(&scene.set());
    let (options, excluded) = (
        options(&index, &scene.queries[0], metric, rng),
        rng.random_bool(0.2).then_some(1),
    );
    let mut rough = index
        .searcher(&options.clone().method(Method::Quadtree).epsilon(epsilon))
        .unwrap();
    let mut exact = index.searcher(&options.method(Method::Scan)).unwrap();
    for query in (0..8).flat_map(|_| queries(&scene, rng)) {
        let [found, wanted] = [&mut rough, &mut exact].map(|searcher| match excluded {
            Some(excluded) => searcher.query_excluding(query, excluded).unwrap(),
            None => searcher.query(query).unwrap(),
        });
        let mut objects: Vec<usize> = found.iter().map(|hit| hit.object).collect();
        objects.sort_unstable();
        objects.dedup();
        assert_eq!(objects.len(), wanted.len());
        for (found, wanted) in found.iter().zip(wanted) {
            assert!(
                found.expected_distance <= (1.0 + epsilon) * wanted.expected_distance,
                "{found:?} for {wanted:?} at {query:?}"
            );
            assert!(
                found.expected_distance >= (1.0 - 1e-9) * wanted.expected_distance
                    && Some(found.object) != excluded
            );
        }
    }
    assert!(index.is_consistent_at(&scene.queries[0]));
}

#[test]
fn each_rank_of_the_diagram_is_within_epsilon() {
    check(60, diagram_is_within_epsilon::<Point<1>>);
    check(120, diagram_is_within_epsilon::<Point<2>>);
    check(15, diagram_is_within_epsilon::<Point<3>>);
}

fn certain(points: Vec<Point<2>>) -> UncertainSet<Point<2>> {
    points.into_iter().map(Uncertain::from).collect()
}

/// The mean steps of queries about the origin at every scale.
fn mean_steps(objects: &UncertainSet<Point<2>>, options: &ExpectedOptions) -> usize {
    let index = ExpectedIndex::new(objects);
    let (mut searcher, mut steps) = (index.searcher(options).unwrap(), 0);
    for query in [1e-25, 1e-12, 0.01, 1.0]
        .into_iter()
        .flat_map(|reach| near_origin(25, reach))
    {
        searcher.query(query).unwrap();
        steps += searcher.steps();
    }
    steps / 100
}

#[test]
fn steps_grow_as_stated_on_hard_inputs() {
    for count in [1_000_usize, 8_000, 30_000] {
        let (log, new) = (count.ilog2() as usize, |method| {
            ExpectedOptions::new().method(method)
        });
        for k in [1, 30] {
            for objects in [circle(count), exponential(count)].map(certain) {
                let steps =
                    mean_steps(&objects, &new(Method::Power).metric(Metric::SquaredL2).k(k));
                assert!(
                    steps <= 20 * log + 250 * (k + 1),
                    "power: {steps} steps among {count}"
                );
            }
        }
        for objects in [quadratic(count), certain(diamond(count))] {
            let steps = mean_steps(&objects, &new(Method::Envelope).metric(Metric::L1));
            assert!(
                steps <= 4 * log.pow(3),
                "envelope: {steps} steps among {count}"
            );
        }
        for objects in [
            quadratic(count),
            certain(circle(count)),
            certain(exponential(count / 10)),
        ] {
            let steps = mean_steps(&objects, &new(Method::Quadtree).epsilon(0.5));
            assert!(steps <= 5 * log, "quadtree: {steps} steps among {count}");
        }
    }
}

#[test]
fn auto_leaves_the_tree_once_that_has_paid() {
    for (objects, metric, method) in [
        (certain(circle(20_000)), Metric::SquaredL2, Method::Power),
        (certain(diamond(20_000)), Metric::L1, Method::Envelope),
    ] {
        let (index, options) = (
            ExpectedIndex::new(&objects),
            ExpectedOptions::new().metric(metric).k(3),
        );
        let mut searcher = index.searcher(&options).unwrap();
        let mut answer = || {
            (
                searcher.query([1e-12, 0.0]).unwrap().to_vec(),
                searcher.steps(),
            )
        };
        let first = answer();
        assert_eq!(answer(), first);
        (0..1500).for_each(|_| assert_eq!(answer().0, first.0));
        let (last, mut named) = (answer(), index.searcher(&options.method(method)).unwrap());
        named.query([1e-12, 0.0]).unwrap();
        assert!(last.1 == named.steps() && last.1 != first.1, "{method}");
    }
}

#[test]
fn a_refusal_says_why_and_names_what_would_do() {
    let (sites, disk) = (
        ExpectedIndex::new(&quadratic(1000)),
        Uncertain::disk([0.0, 0.0], 1.0).unwrap(),
    );
    let new = |method| ExpectedOptions::new().method(method).metric(Metric::L1);
    assert_eq!(
        sites.searcher(&new(Method::Power)).unwrap_err().to_string(),
        "the method power needs the metric l2sq; here, use auto, scan, tree or envelope"
    );
    let disks = ExpectedIndex::new(&UncertainSet::from_iter([disk.clone()]));
    for (index, options, reason) in [
        (&disks, new(Method::Envelope), "discrete data"),
        (&sites, new(Method::Envelope), "certain queries"),
        (&sites, new(Method::Skyline), "certain data"),
        (&sites, new(Method::Quadtree), "needs an epsilon"),
        (&sites, new(Method::Quadtree).epsilon(1e-9), "at least 1e-4"),
        (
            &sites,
            new(Method::Quadtree).epsilon(0.5),
            "certain data or certain queries",
        ),
        (
            &sites,
            new(Method::Quadtree).epsilon(0.5).farthest(true),
            "not the farthest",
        ),
    ] {
        assert!(
            index
                .query_with(&disk, &options)
                .unwrap_err()
                .to_string()
                .contains(reason),
            "{reason}"
        );
    }
    for options in [
        new(Method::Power).metric(Metric::SquaredL2),
        new(Method::Envelope),
        new(Method::Quadtree).epsilon(0.1),
    ] {
        let error = sites.searcher(&options.max_memory(1000)).unwrap_err();
        assert!(matches!(
            error,
            ExpectedError::Method(MethodError::TooLarge {
                bytes: 10_000..,
                limit: 1000,
                ..
            })
        ));
    }
}

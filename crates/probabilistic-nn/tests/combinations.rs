//! Every shape on either side under every metric: the tree against the scan, and both against
//! sampled worlds, which share no integral with them.

use geom_core::{Point, SpherePoint};
use probabilistic_nn::{
    Method, Metric, PossibleIndex, PossibleOptions, ProbabilisticError, ProbableHit, ProbableIndex,
    ProbableOptions, SampledIndex, SampledOptions,
};
use test_inputs::{Models, Rng, RngExt, Scene, Space, check, gallery, metric, metrics};
use uncertain_models::{Shape, Uncertain, UncertainSet};

/// All the indexes of one set.
struct Indexes<P> {
    count: usize,
    probable: ProbableIndex<P>,
    possible: PossibleIndex<P>,
}

fn dense(hits: &[ProbableHit], count: usize) -> Vec<f64> {
    let mut chances = vec![0.0; count];
    hits.iter()
        .for_each(|hit| chances[hit.object] += hit.probability);
    chances
}

#[track_caller]
fn assert_within(found: &[f64], wanted: &[f64], tolerance: f64, context: &dyn std::fmt::Debug) {
    let worst = found
        .iter()
        .zip(wanted)
        .map(|(a, b)| (a - b).abs())
        .max_by(f64::total_cmp);
    assert!(
        worst.unwrap_or(0.0) <= tolerance,
        "off by {worst:?} of {tolerance}: {context:?} {found:?} is not {wanted:?}"
    );
}

impl<P: Space> Indexes<P> {
    fn new(objects: &UncertainSet<P>) -> Self {
        Self {
            count: objects.len(),
            probable: ProbableIndex::new(objects),
            possible: PossibleIndex::new(objects),
        }
    }

    fn chances(
        &self,
        query: &Uncertain<P>,
        metric: Metric,
        method: Method,
        tolerance: f64,
    ) -> Vec<f64> {
        let options = ProbableOptions::new()
            .metric(metric)
            .method(method)
            .tolerance(tolerance);
        dense(
            &self
                .probable
                .query_with(query, &options.min_probability(0.0))
                .unwrap(),
            self.count,
        )
    }

    /// The tree at a tolerance against the scan at a finer one. Whoever has a chance is possible.
    fn check(&self, query: &Uncertain<P>, metric: Metric, [coarse, fine]: [f64; 2]) -> Vec<f64> {
        let wanted = self.chances(query, metric, Method::Scan, fine);
        assert_within(
            &self.chances(query, metric, Method::Tree, coarse),
            &wanted,
            coarse,
            &(metric, query),
        );
        let options = PossibleOptions::new().metric(metric).truncate(8.0);
        let possible = self.possible.query_with(query, &options).unwrap();
        assert_eq!(
            possible,
            self.possible
                .query_with(query, &options.method(Method::Scan))
                .unwrap()
        );
        for (object, &chance) in wanted.iter().enumerate() {
            let is_possible = possible.iter().any(|hit| hit.object == object);
            assert!(
                is_possible || chance <= fine,
                "{object} has {chance} under {metric}: {query:?}"
            );
        }
        wanted
    }
}

fn against_worlds<P: Space>(
    objects: &UncertainSet<P>,
    queries: &[(Uncertain<P>, Metric)],
    tolerances: [f64; 2],
    rng: &mut Rng,
) {
    let options = SampledOptions::new()
        .epsilon(0.02)
        .delta(1e-6)
        .seed(rng.random());
    let (indexes, worlds) = (
        Indexes::new(objects),
        SampledIndex::new(objects, &options).unwrap(),
    );
    for (query, metric) in queries {
        let sampled = worlds
            .query_with(query, &ProbableOptions::new().metric(*metric))
            .unwrap();
        let exact = indexes.check(query, *metric, tolerances);
        assert_within(
            &dense(&sampled, objects.len()),
            &exact,
            0.02,
            &(metric, query),
        );
    }
}

fn uncertain_data<P: Space>(cases: u64, tolerances: [f64; 2]) {
    check(cases, move |rng| {
        let queries: Vec<_> = metrics::<P>(rng)
            .into_iter()
            .map(|metric| (P::home(rng).into(), metric))
            .collect();
        against_worlds(
            &gallery::<P>(rng).into_iter().collect(),
            &queries,
            tolerances,
            rng,
        );
    });
}

#[test]
fn every_shape_of_data_in_the_plane() {
    uncertain_data::<Point<2>>(2, [1e-5, 1e-7]);
}

#[test]
fn every_shape_of_data_in_other_spaces() {
    uncertain_data::<Point<1>>(2, [1e-6, 1e-9]);
    uncertain_data::<Point<3>>(1, [1e-3, 1e-4]);
    uncertain_data::<SpherePoint>(2, [1e-6, 1e-9]);
}

fn uncertain_queries<P: Space>(tolerances: [f64; 2]) {
    check(1, move |rng| {
        let points = (0..rng.random_range(2..12))
            .map(|_| P::home(rng).into())
            .collect();
        let with_each_metric = |query: Uncertain<P>| {
            metrics::<P>(rng)
                .into_iter()
                .map(move |metric| (query.clone(), metric))
        };
        let queries: Vec<_> = gallery::<P>(&mut test_inputs::seeded(7))
            .into_iter()
            .flat_map(with_each_metric)
            .collect();
        against_worlds(&points, &queries, tolerances, rng);
    });
}

#[test]
fn every_shape_of_query_in_the_plane() {
    uncertain_queries::<Point<2>>([1e-3, 1e-4]);
}

#[test]
fn every_shape_of_query_in_other_spaces() {
    uncertain_queries::<Point<1>>([1e-6, 1e-9]);
    uncertain_queries::<Point<3>>([1e-2, 2e-3]);
    uncertain_queries::<SpherePoint>([1e-6, 1e-9]);
}

fn both_sides<P: Space>(metric: fn(&mut Rng) -> Metric, objects: usize, tolerances: [f64; 2]) {
    check(1, move |rng| {
        let all = gallery::<P>(rng);
        for (index, query) in gallery::<P>(rng).into_iter().enumerate() {
            let some = all
                .iter()
                .cycle()
                .skip(index + 3)
                .take(objects)
                .cloned()
                .collect();
            against_worlds(&some, &[(query, metric(rng))], tolerances, rng);
        }
    });
}

#[test]
fn both_sides_under_l2() {
    both_sides::<Point<1>>(|_| Metric::L2, 3, [1e-6, 1e-8]);
    both_sides::<Point<2>>(|_| Metric::L2, 4, [1e-3, 1e-4]);
    both_sides::<Point<3>>(|_| Metric::L2, 3, [1e-2, 2e-3]);
    both_sides::<SpherePoint>(|_| Metric::L2, 4, [1e-3, 1e-4]);
}

#[test]
fn both_sides_under_other_metrics() {
    both_sides::<Point<2>>(metric::<Point<2>>, 2, [2e-2, 5e-3]);
}

fn awkward_scenes<P: Space>() {
    check(120, |rng| {
        let models = [Models::Certain, Models::Discrete, Models::Any][rng.random_range(0..3)];
        let scene = Scene::<P>::draw(rng, models, if models == Models::Any { 5 } else { 100 });
        let (indexes, metric) = (Indexes::new(&scene.set()), metric::<P>(rng));
        let chances = indexes.check(&scene.spreads[0], metric, [1e-4, 1e-6]);
        let anyone = 1.0
            - scene
                .objects
                .iter()
                .map(|object| 1.0 - object.probability())
                .product::<f64>();
        assert!(
            (chances.iter().sum::<f64>() - anyone).abs() < 1e-5,
            "{chances:?} {metric} {scene:?}"
        );
    });
}

#[test]
fn discrete_queries_in_awkward_scenes() {
    awkward_scenes::<Point<2>>();
    awkward_scenes::<SpherePoint>();
}

/// A cut-off beyond everything changes no chance, but it takes the integral and not the cells.
fn cells_match_the_integral<P: Space>() {
    check(100, |rng| {
        let scene = Scene::<P>::draw(rng, Models::Certain, 60);
        let (indexes, [_, query]) = (Indexes::new(&scene.set()), &scene.spreads);
        let cells = indexes.check(query, Metric::L2, [1e-6, 1e-9]);
        assert!(
            cells.is_empty() || (cells.iter().sum::<f64>() - 1.0).abs() < 1e-8,
            "{cells:?}"
        );
        let size = query
            .components()
            .iter()
            .map(|part| part.centre().axes().iter().map(|at| at.abs()).sum::<f64>());
        let is_resolved = query.components().len() == 1
            && query.variance().sqrt() > 1e-9 * P::UNIT * size.sum::<f64>();
        if is_resolved && (P::FLAT || query.variance().sqrt() < 1e4) {
            let integral = indexes.probable.query_with(
                query,
                &ProbableOptions::new().within(1e60).min_probability(0.0),
            );
            assert_within(&dense(&integral.unwrap(), cells.len()), &cells, 1e-3, query);
        }
    });
}

#[test]
fn voronoi_masses_match_the_integral() {
    cells_match_the_integral::<Point<2>>();
    cells_match_the_integral::<SpherePoint>();
}

fn points(places: &[[f64; 2]]) -> UncertainSet<Point<2>> {
    places
        .iter()
        .map(|&place| Uncertain::point(place).unwrap())
        .collect()
}

#[test]
fn known_masses_beyond_one_bisector() {
    let indexes = Indexes::new(&points(&[[-3.0, 0.0], [5.0, 0.0], [5.0, 0.0]]));
    let third = std::f64::consts::FRAC_PI_3;
    for (query, beyond) in [
        (
            Uncertain::disk([0.0; 2], 2.0),
            (third - 0.75_f64.sqrt() / 2.0) / (3.0 * third),
        ),
        (
            Uncertain::inverse_distance([0.0; 2], 2.0),
            (third - 0.5 * 2.0_f64.acosh()) / (3.0 * third),
        ),
        (Uncertain::gaussian([0.0; 2], 1.0), 0.158_655_253_931_457_05),
        (
            Uncertain::ellipse([0.0; 2], 2.0, 0.0, 30.0),
            0.158_655_253_931_457_05,
        ),
        (Uncertain::rectangle([0.0; 2], 8.0, 0.0), 0.375),
    ] {
        let chances = indexes.chances(&query.unwrap(), Metric::L2, Method::Auto, 1e-11);
        assert_within(
            &chances,
            &[1.0 - beyond, 0.5 * beyond, 0.5 * beyond],
            1e-11,
            &(),
        );
    }
}

#[test]
fn a_speck_on_a_bisector_is_cut_in_half() {
    let indexes = Indexes::new(&points(&[[0.0, 0.0], [3.0, 1.0], [9.0, 7.0]]));
    let speck = Uncertain::disk([1.0, 2.0], 1e-30).unwrap();
    assert_eq!(
        indexes.check(&speck, Metric::L2, [1e-6, 1e-9]),
        [0.5, 0.5, 0.0]
    );
}

#[test]
fn a_cell_that_only_touches_the_query_is_not_possible_and_a_sliver_is() {
    let lattice: Vec<_> = (0..9)
        .map(|index| [index % 3 - 1, index / 3 - 1].map(f64::from))
        .collect();
    let index = PossibleIndex::new(&points(&lattice));
    let possible = |query: Uncertain<Point<2>>| -> Vec<usize> {
        index
            .query(query)
            .unwrap()
            .iter()
            .map(|hit| hit.object)
            .collect()
    };
    let hair = 1.0 + 1e-8;
    assert_eq!(possible(Uncertain::disk([0.0; 2], 0.5).unwrap()), [4]);
    assert_eq!(
        possible(Uncertain::disk([0.0; 2], 0.5 * hair).unwrap()),
        [1, 3, 4, 5, 7]
    );
    assert_eq!(
        possible(Uncertain::disk([0.0; 2], 0.5_f64.sqrt() / hair).unwrap()).len(),
        5
    );
    assert_eq!(
        possible(Uncertain::disk([0.0; 2], 0.5_f64.sqrt() * hair).unwrap()).len(),
        9
    );
    assert_eq!(
        possible(Uncertain::rectangle([0.0; 2], 1.0, 1.0).unwrap()),
        [4]
    );
    assert_eq!(
        possible(Uncertain::rectangle([0.0; 2], hair, 1.0).unwrap()),
        [3, 4, 5]
    );
    assert_eq!(
        possible(Uncertain::rectangle([0.5, 0.0], 0.0, 0.5).unwrap()),
        [4, 5]
    );
    assert_eq!(
        index.query(Uncertain::gaussian([0.0; 2], 1.0).unwrap()),
        Err(ProbabilisticError::Unbounded)
    );
}

/// For bounded shapes, what is possible has a chance that a fine tolerance nearly always sees.
#[test]
fn nothing_is_possible_without_a_chance() {
    check(3, |rng| {
        let bounded = |rng: &mut Rng| {
            gallery::<Point<2>>(rng)
                .into_iter()
                .filter(Uncertain::is_bounded)
                .collect::<Vec<_>>()
        };
        let (objects, sites) = (
            bounded(rng),
            points(&[(); 30].map(|()| Point::home(rng).to_array())),
        );
        let mut cases = vec![];
        for (object, metric) in objects
            .iter()
            .zip(metrics::<Point<2>>(rng).into_iter().cycle())
        {
            let pair = [object.clone(), Point::home(rng).into()]
                .into_iter()
                .collect();
            cases.push((Indexes::new(&pair), Point::home(rng).into(), metric));
            cases.push((Indexes::new(&sites), object.clone(), Metric::L2));
        }
        for (indexes, query, metric) in cases {
            let chances = indexes.chances(&query, metric, Method::Tree, 1e-8);
            let possible = indexes
                .possible
                .query_with(&query, &PossibleOptions::new().metric(metric))
                .unwrap();
            let likely = (0..chances.len()).filter(|&object| chances[object] > 1e-8);
            assert!(
                possible.iter().map(|hit| hit.object).eq(likely),
                "{possible:?} {chances:?} {metric} {query:?}"
            );
        }
    });
}

#[test]
fn only_an_integral_has_the_coarser_default() {
    let (disk, options) = (
        Uncertain::disk([0.0; 2], 1.0).unwrap(),
        ProbableOptions::new(),
    );
    let (certain, uncertain) = (
        ProbableIndex::new(&points(&[[0.0; 2]])),
        ProbableIndex::new(&[disk.clone()].into_iter().collect()),
    );
    assert_eq!(certain.searcher(&options).unwrap().tolerance(&disk), 1e-6);
    assert_eq!(
        uncertain.searcher(&options).unwrap().tolerance([0.0; 2]),
        1e-6
    );
    assert_eq!(uncertain.searcher(&options).unwrap().tolerance(&disk), 1e-3);
    assert_eq!(
        uncertain
            .searcher(&options.tolerance(1e-5))
            .unwrap()
            .tolerance(&disk),
        1e-5
    );
}

/// An exponent a hair from 1, 2 or infinity takes the tabulated law of a curved ball, which shares
/// nothing with the densities of L2 and little with the squares of the other two.
#[test]
fn general_exponents_meet_the_named() {
    check(25, |rng| {
        let scene = Scene::<Point<2>>::draw(rng, Models::Any, 2);
        let (indexes, query) = (Indexes::new(&scene.set()), scene.queries[0].into());
        for (p, named) in [
            (1.0 + 1e-15, Metric::L1),
            (2.0 + 1e-15, Metric::L2),
            (1e15, Metric::LInfinity),
        ] {
            let is_site = |object: &Uncertain<_>| {
                object
                    .components()
                    .iter()
                    .any(|part| *part.shape() == Shape::Point)
            };
            if !scene.objects.iter().any(is_site) {
                let wanted = indexes.chances(&query, named, Method::Scan, 1e-9);
                assert_within(
                    &indexes.chances(&query, Metric::Lp(p), Method::Tree, 1e-5),
                    &wanted,
                    1e-5,
                    &(p, &scene),
                );
            }
        }
    });
}

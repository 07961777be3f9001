//! Queries with a shape: Voronoi masses against the integral and known values, and close calls.

use geom_core::{Point, SpherePoint};
use probabilistic_nn::{
    Method, Metric, PossibleIndex, PossibleOptions, ProbabilisticError, ProbableIndex,
    ProbableOptions,
};
use test_inputs::{Models, Rng, Scene, Space, check, gallery, metrics};
use uncertain_models::{Uncertain, UncertainSet};

use crate::{Indexes, assert_within, dense};

/// A cut-off beyond everything changes no probability, but it takes the integral and not the cells.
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
        let probabilities = indexes.probabilities(&query.unwrap(), Metric::L2, Method::Auto, 1e-11);
        assert_within(
            &probabilities,
            &[1.0 - beyond, 0.5 * beyond, 0.5 * beyond],
            1e-11,
            &(),
        );
    }
}

#[test]
fn a_line_along_a_bisector_is_shared_among_all_the_points_that_tie() {
    let upright = (
        Uncertain::rectangle([0.0; 2], 0.0, 2.0),
        [[-1.0, 0.0], [1.0, 0.0], [1.0, 0.0]],
    );
    let diagonal = (
        Uncertain::ellipse([0.0; 2], 0.1, 0.0, 45.0),
        [[3.0, 7.0], [7.0, 3.0], [7.0, 3.0]],
    );
    for (query, sites) in [upright, diagonal] {
        let probabilities =
            Indexes::new(&points(&sites)).check(&query.unwrap(), Metric::L2, [1e-6, 1e-9]);
        assert_within(&probabilities, &[1.0 / 3.0; 3], 1e-9, &sites);
    }
}

#[test]
fn a_tie_at_one_point_of_a_query_on_a_map_grid_makes_nothing_possible() {
    let index = PossibleIndex::new(&points(&[[4_999_999.0, 5_000_002.0]]));
    let query = Uncertain::rectangle([4_999_998.0, 5_000_001.0], 0.0, 4.0).unwrap();
    let count = |within| {
        index
            .query_with(
                &query,
                &PossibleOptions::new().metric(Metric::L1).within(within),
            )
            .unwrap()
            .len()
    };
    assert_eq!([count(1.0), count(1.001)], [0, 1]);
}

#[test]
fn a_tiny_disk_on_a_bisector_is_cut_in_half() {
    let indexes = Indexes::new(&points(&[[0.0, 0.0], [3.0, 1.0], [9.0, 7.0]]));
    let tiny = Uncertain::disk([1.0, 2.0], 1e-30).unwrap();
    assert_eq!(
        indexes.check(&tiny, Metric::L2, [1e-6, 1e-9]),
        [0.5, 0.5, 0.0]
    );
}

#[test]
fn a_cell_that_only_touches_the_query_is_not_possible_and_a_sliver_is() {
    let lattice: Vec<_> = (0..9)
        .map(|index| [index % 3 - 1, index / 3 - 1].map(f64::from))
        .collect();
    let index = PossibleIndex::new(&points(&lattice));
    // With a cut-off, subdividing the query answers in place of the Voronoi cells.
    let possible = |query: Uncertain<Point<2>>| -> Vec<usize> {
        let hits = index.query(&query).unwrap();
        assert_eq!(
            hits,
            index
                .query_with(&query, &PossibleOptions::new().within(9.0))
                .unwrap()
        );
        hits.iter().map(|hit| hit.object).collect()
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

/// For bounded shapes, what is possible has a probability that a fine tolerance nearly always sees.
#[test]
fn nothing_is_possible_without_a_probability() {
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
            let probabilities = indexes.probabilities(&query, metric, Method::Tree, 1e-8);
            let possible = indexes
                .possible
                .query_with(&query, &PossibleOptions::new().metric(metric))
                .unwrap();
            let likely = (0..probabilities.len()).filter(|&object| probabilities[object] > 1e-8);
            assert!(
                possible.iter().map(|hit| hit.object).eq(likely),
                "{possible:?} {probabilities:?} {metric} {query:?}"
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

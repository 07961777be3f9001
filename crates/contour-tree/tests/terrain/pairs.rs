//! Sampled answers against the sum over all outcomes, and depressions against the routes out of them.

use contour_tree::{
    ContourTree, Height, Mesh, PairOptions, SampledOptions, SampledTrees, Terrain, TerrainError,
};
use test_inputs::{Rng, RngExt, check};

use crate::surface::Surface;

/// A terrain in which three vertices have either of two heights, and its eight equally likely outcomes.
fn with_uncertain_vertices(surface: &Surface, rng: &mut Rng) -> (Terrain, Vec<Vec<f64>>) {
    let vertices = surface.vertices();
    let mut rises = vec![0.0; surface.heights.len()];
    let mut outcomes = vec![surface.heights.clone()];
    for _ in 0..3 {
        let vertex = vertices[rng.random_range(0..vertices.len())];
        if rises[vertex] == 0.0 {
            rises[vertex] = f64::from(rng.random_range(1..4));
            let mut raised = outcomes.clone();
            raised
                .iter_mut()
                .for_each(|heights| heights[vertex] += rises[vertex]);
            outcomes.extend(raised);
        }
    }
    let height =
        |(&low, rise): (&f64, f64)| Height::discrete([(low, 0.5), (low + rise, 0.5)]).unwrap();
    (
        Terrain::new(
            surface.mesh.clone(),
            surface.heights.iter().zip(rises).map(height),
        )
        .unwrap(),
        outcomes,
    )
}

fn some_pairs(surface: &Surface, rng: &mut Rng) -> Vec<[[f64; 2]; 2]> {
    let (vertices, faces): (_, Vec<_>) = (surface.vertices(), surface.mesh.faces().collect());
    let mut point = || {
        let corners = faces.get(rng.random_range(0..=faces.len())).copied();
        let places = corners.unwrap_or([vertices[rng.random_range(0..vertices.len())]; 3]);
        let [a, b, c] = places.map(|vertex| surface.mesh.position(vertex).unwrap());
        [0, 1].map(|axis| a[axis] + 0.21 * (b[axis] - a[axis]) + 0.37 * (c[axis] - a[axis]))
    };
    (0..5).map(|_| [point(), point()]).collect()
}

#[test]
fn sampled_pairs_keep_their_guarantee_and_members_are_exact() {
    check(40, |rng| {
        let surface = Surface::draw(rng);
        let ((terrain, outcomes), pairs) = (
            with_uncertain_vertices(&surface, rng),
            some_pairs(&surface, rng),
        );
        let sampled = SampledOptions::new()
            .epsilon(0.1)
            .delta(1e-6)
            .seed(rng.random());
        let options = PairOptions::new()
            .at_least(1.5)
            .relative(rng.random())
            .sampled(sampled);
        let found = terrain.compare_pairs(&pairs, &options).unwrap();
        let members = Terrain::members(surface.mesh.clone(), outcomes.clone()).unwrap();
        let exact = members.compare_pairs(&pairs, &options).unwrap();
        assert!(found.sampling().is_some() && exact.sampling().is_none());

        let trees: Vec<_> = outcomes
            .into_iter()
            .map(|heights| ContourTree::new(&surface.mesh, heights).unwrap())
            .collect();
        let mean = |value: &dyn Fn(&ContourTree) -> Option<f64>| {
            Some(trees.iter().map(value).sum::<Option<f64>>()? / trees.len() as f64)
        };
        let is_near = |a: Option<f64>, b: Option<f64>, error: f64| {
            a.zip(b)
                .map_or(a == b, |(a, b)| (a - b).abs() <= error + 1e-9)
        };
        let middle = terrain.representative();
        for ((&[p, q], found), exact) in pairs.iter().zip(found.pairs()).zip(exact.pairs()) {
            let distance = mean(&|tree| tree.distance(p, q).unwrap());
            let shared = mean(&|tree| Some(tree.share_edge(p, q).unwrap().into()));
            let far = mean(&|tree| Some((tree.distance(p, q).unwrap()? >= 1.5).into()));
            for (answer, epsilon) in [(found, 0.1), (exact, 0.0)] {
                assert!(
                    is_near(Some(answer.same_edge), shared, epsilon)
                        && is_near(answer.at_least, far, epsilon)
                );
                assert!(is_near(
                    answer.expected_distance,
                    distance,
                    answer.distance_error.unwrap_or(0.0)
                ));
                assert!(
                    answer
                        .distance_error
                        .is_none_or(|error| error <= 2.0 * epsilon * 3.0 + 1e-9)
                );
            }
            assert!(is_near(
                middle.expected_distance(p, q).unwrap(),
                distance,
                middle.error(0.05).unwrap()
            ));
        }
    });
}

#[test]
fn stored_trees_and_any_number_of_threads_give_the_same_answers() {
    check(8, |rng| {
        let surface = Surface::draw(rng);
        let terrain =
            Terrain::gaussian(surface.mesh.clone(), surface.heights.clone(), 0.7).unwrap();
        let pairs = some_pairs(&surface, rng);
        let sampled = SampledOptions::new().epsilon(0.2).seed(rng.random());
        let options = PairOptions::new().at_least(1.0).sampled(sampled.clone());
        let [one, three] = [1, 3].map(|threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| {
                    let depressions = terrain.depression_probabilities(0.3, &sampled).unwrap();
                    (
                        terrain.compare_pairs(&pairs, &options).unwrap(),
                        format!("{depressions:?}"),
                    )
                })
        });
        assert_eq!(one, three);
        let trees = SampledTrees::build(&terrain, &options).unwrap();
        assert_eq!(trees.batch(&pairs), Ok(one.0.clone()));
        let ([p, q], wanted) = (pairs[0], one.0.pairs()[0]);
        assert_eq!(
            (trees.query(p, q), trees.chance_of_at_least(p, q, 1.0)),
            (Ok(wanted), Ok(wanted.at_least))
        );
    });
}

/// Water stands as high as the lowest way out. A lake is as deep as the lowest point that can be reached from
/// within it without surfacing.
#[test]
fn a_depression_is_below_its_lowest_way_out() {
    check(150, |rng| {
        let mut surface = Surface::draw(rng);
        let has_ties = rng.random_bool(0.3);
        surface
            .heights
            .iter_mut()
            .for_each(|height| *height += f64::from(!has_ties) * rng.random::<f64>());
        let min_depth = f64::from(!has_ties) * [0.0, 0.3, 100.0][rng.random_range(0..3)];
        let terrain = Terrain::certain(surface.mesh.clone(), surface.heights.clone()).unwrap();
        let found = terrain
            .depression_probabilities(min_depth, &SampledOptions::new())
            .unwrap();
        let height = |at: Option<usize>| at.map_or(-1e9, |at| surface.heights[at]);
        let levels = surface.bottlenecks(None, &height);
        for vertex in surface.vertices() {
            let is_deep = || {
                let within = surface
                    .bottlenecks(Some(vertex), &height)
                    .into_iter()
                    .enumerate()
                    .filter(|route| route.1 < levels[vertex]);
                within
                    .map(|(to, _)| levels[vertex] - surface.heights[to])
                    .any(|depth| depth >= min_depth)
            };
            assert_eq!(
                found.probabilities()[vertex],
                f64::from(surface.heights[vertex] < levels[vertex] && is_deep())
            );
        }
        let missing = found
            .probabilities()
            .iter()
            .filter(|probability| probability.is_nan());
        assert_eq!(
            missing.count() + surface.vertices().len(),
            surface.mesh.len()
        );
    });
}

#[test]
fn bad_pairs_and_great_stores_are_refused() {
    let mesh = Mesh::raster([200, 200], [0.0, 0.0], [1.0, 1.0], |_| true).unwrap();
    let terrain = Terrain::gaussian(mesh, vec![0.0; 40_000], 1.0).unwrap();
    let options = PairOptions::new();
    let ask = |last: [f64; 2], options: &PairOptions| {
        terrain.compare_pairs(&[[[1.0, -1.0]; 2], [[1.0, -1.0], last]], options)
    };
    assert!(matches!(
        ask([1.0, 1.0], &options),
        Err(TerrainError::Pair {
            pair: 1,
            point: [1.0, 1.0],
            ..
        })
    ));
    assert!(matches!(
        ask([f64::NAN, 1.0], &options),
        Err(TerrainError::InvalidPair { pair: 1, .. })
    ));
    assert!(matches!(
        ask([2.0, -1.0], &options.clone().at_least(-1.0)),
        Err(TerrainError::Option(_))
    ));
    let refusal = SampledTrees::build(&terrain, &options).unwrap_err();
    assert!(
        matches!(refusal, TerrainError::TooLarge { worlds: 27_404, .. }),
        "{refusal}"
    );
}

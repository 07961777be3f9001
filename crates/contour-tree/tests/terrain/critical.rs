//! Critical points against the trees of every outcome, or of every world drawn.

use std::sync::atomic::{AtomicU64, Ordering};

use contour_tree::{
    ContourTree, CriticalPoints, Height, Mesh, SampledOptions, Terrain, TerrainError, VertexKind,
};
use test_inputs::{Rng, RngExt, check, seeded};

pub(crate) fn critical(terrain: &Terrain) -> CriticalPoints {
    terrain.critical_points(&SampledOptions::new()).unwrap()
}

pub(crate) fn probabilities_at(found: &CriticalPoints, vertex: usize) -> [f64; 3] {
    [found.minimum(), found.maximum(), found.saddle()].map(|probabilities| probabilities[vertex])
}

/// A small raster, or the triangles of one, with holes and islands, or else scattered points.
fn mesh(rng: &mut Rng) -> Mesh {
    let size = [rng.random_range(2..6), rng.random_range(2..6)];
    let gaps = [0.0, 0.1, 0.3][rng.random_range(0..3)];
    let has: Vec<bool> = (0..25).map(|_| !rng.random_bool(gaps)).collect();
    let kind = rng.random_range(0..3);
    if kind == 2 {
        return Mesh::delaunay((0..size[0] * size[1]).map(|_| rng.random::<[f64; 2]>())).unwrap();
    } else if !has[..size[0] * size[1]].contains(&true) {
        return mesh(rng);
    }
    let raster = Mesh::raster(size, [0.0; 2], [1.0; 2], |cell| has[cell]).unwrap();
    let is_used = |cell: &usize| raster.faces().any(|face| face.contains(cell));
    let used: Vec<usize> = (0..raster.len()).filter(is_used).collect();
    if kind == 0 || used.is_empty() {
        return raster;
    }
    let renumber = |face: [usize; 3]| face.map(|cell| used.binary_search(&cell).unwrap());
    let points = used.iter().map(|&cell| raster.position(cell).unwrap());
    Mesh::triangles(points, raster.faces().map(renumber)).unwrap()
}

/// Checks an answer against the trees of some outcomes, each with its probability.
fn assert_is_mean(found: &CriticalPoints, mesh: &Mesh, outcomes: Vec<(Vec<f64>, f64)>) {
    let (mut probabilities, mut nodes, mut edges) = (vec![[0.0; 3]; mesh.len()], 0.0, 0.0);
    let kinds = [VertexKind::Minimum, VertexKind::Maximum, VertexKind::Saddle];
    for (heights, probability) in outcomes {
        let tree = ContourTree::new(mesh, heights).unwrap();
        for node in tree.nodes() {
            let kind = kinds.iter().position(|&kind| kind == node.kind).unwrap();
            probabilities[node.vertex][kind] += probability;
            nodes += probability;
        }
        edges += probability * tree.edges().count() as f64;
    }
    for (vertex, expected) in probabilities.into_iter().enumerate() {
        for (found, expected) in probabilities_at(found, vertex).into_iter().zip(expected) {
            match mesh.position(vertex) {
                Some(_) => assert!((found - expected).abs() < 1e-12, "{found}, {expected}"),
                None => assert!(found.is_nan()),
            }
        }
    }
    assert!((found.expected_nodes() - nodes).abs() < 1e-9);
    assert!((found.expected_edges() - edges).abs() < 1e-9);
}

#[test]
fn discrete_heights_agree_with_every_outcome() {
    check(300, |rng| {
        let (mesh, levels) = (mesh(rng), rng.random_range(1..8));
        let value = |rng: &mut Rng| (f64::from(rng.random_range(0..levels)), rng.random());
        let mut values: Vec<Vec<(f64, f64)>> = (0..mesh.len()).map(|_| vec![value(rng)]).collect();
        for _ in 0..rng.random_range(0..8) {
            values[rng.random_range(0..mesh.len())].push(value(rng));
        }
        let mut outcomes = vec![(Vec::new(), 1.0)];
        for own in &values {
            let whole: f64 = own.iter().map(|value| value.1).sum();
            let extend = |(heights, probability): &(Vec<f64>, f64)| -> Vec<_> {
                let with = |height| [&heights[..], &[height]].concat();
                let outcome = |&(height, weight)| (with(height), probability * weight / whole);
                own.iter().map(outcome).collect()
            };
            outcomes = outcomes.iter().flat_map(extend).collect();
        }
        let heights = values.into_iter().map(|own| Height::discrete(own).unwrap());
        let found = critical(&Terrain::new(mesh.clone(), heights).unwrap());
        assert_eq!(found.sampling(), None);
        assert_is_mean(&found, &mesh, outcomes);
    });
}

#[test]
fn members_are_each_counted_once() {
    check(100, |rng| {
        let (mesh, count) = (mesh(rng), rng.random_range(1..8));
        let member = |_| {
            (0..mesh.len())
                .map(|_| rng.random_range(0..4).into())
                .collect()
        };
        let members: Vec<Vec<f64>> = (0..count).map(member).collect();
        let found = critical(&Terrain::members(mesh.clone(), members.clone()).unwrap());
        assert_eq!(found.sampling(), None);
        let outcomes = members
            .into_iter()
            .map(|member| (member, 1.0 / f64::from(count)));
        assert_is_mean(&found, &mesh, outcomes.collect());
    });
}

#[test]
fn correlated_heights_are_counted_over_their_worlds() {
    check(20, |rng| {
        let mesh = mesh(rng);
        let means = (0..mesh.len()).map(|_| rng.random()).collect();
        let terrain = Terrain::gaussian(mesh.clone(), means, 1.0).unwrap();
        let terrain = terrain.correlated([1.5, 0.7]).unwrap();
        let options = SampledOptions::new().epsilon(0.2).seed(9);
        let found = terrain.critical_points(&options).unwrap();
        let worlds = found.sampling().unwrap().worlds;
        let outcomes = (0..worlds).map(|world| (terrain.sample(9, world), 1.0 / worlds as f64));
        assert_is_mean(&found, &mesh, outcomes.collect());
        assert!(matches!(
            terrain.critical_points(&options.epsilon(1e-9)),
            Err(TerrainError::TooManyWorlds { .. })
        ));
    });
}

#[test]
fn a_tiny_correlation_length_gives_the_independent_probabilities() {
    check(6, |rng| {
        let mesh = mesh(rng);
        let height = |_| match (rng.random_range(0..3), rng.random::<f64>()) {
            (0, at) => Height::gaussian(at, 0.4),
            (1, at) => Height::uniform(at - 0.5, at + 0.5),
            (_, at) => Height::histogram([(0.5, 0.5, 1.0), (at, 1.0, 2.0)]),
        };
        let heights = (0..mesh.len()).map(height).map(Result::unwrap);
        let terrain = Terrain::new(mesh.clone(), heights).unwrap();
        let exact = critical(&terrain);
        let sampled = critical(&terrain.correlated([1e-30; 2]).unwrap());
        for vertex in (0..mesh.len()).filter(|&vertex| mesh.position(vertex).is_some()) {
            let [exact, sampled] = [&exact, &sampled].map(|found| probabilities_at(found, vertex));
            assert!((0..3).all(|kind| (exact[kind] - sampled[kind]).abs() < 0.025));
        }
    });
}

#[test]
fn threads_change_nothing_and_progress_reaches_its_total() {
    let mesh = Mesh::raster([101, 90], [0.0; 2], [1.0; 2], |cell| cell % 97 != 0).unwrap();
    let mut rng = seeded(1);
    let means = (0..mesh.len()).map(|_| rng.random()).collect();
    let independent = Terrain::gaussian(mesh, means, 0.2).unwrap();
    for terrain in [
        independent.clone().correlated([4.0; 2]).unwrap(),
        independent,
    ] {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            let ends = AtomicU64::new(0);
            let progress = |done, total| {
                ends.fetch_add(u64::from(done >= total), Ordering::Relaxed);
            };
            let options = SampledOptions::new().epsilon(0.6);
            let found = pool
                .unwrap()
                .install(|| terrain.critical(&options, progress));
            assert_eq!(ends.into_inner(), 1);
            format!("{:?}", found.unwrap())
        });
        assert!(one == three);
    }
}

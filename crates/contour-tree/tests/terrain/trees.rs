//! Contour trees against the contours themselves.

use contour_tree::{ContourTree, Mesh, TreeEdge, VertexKind};
use test_inputs::{RngExt, check};

use crate::contours::{Ends, follow_contours};
use crate::surface::Surface;

fn ends(edge: TreeEdge) -> Ends {
    (edge.lower, edge.upper)
}

#[test]
fn edges_are_the_contours_between_critical_vertices() {
    check(300, |rng| {
        let surface = Surface::draw(rng);
        let tree = ContourTree::new(&surface.mesh, surface.heights.clone()).unwrap();
        let (levels, vertices) = (follow_contours(&surface), surface.vertices());
        let rank = |vertex: usize| vertices.iter().position(|&other| other == vertex).unwrap();
        for (level, contours) in levels.iter().enumerate() {
            let spans = |&(lower, upper): &Ends| {
                lower.is_none_or(|lower| rank(lower) < level) && level <= rank(upper)
            };
            let mut found: Vec<_> = tree.edges().map(ends).filter(spans).collect();
            let mut wanted: Vec<_> = contours.iter().map(|contour| contour.1).collect();
            found.sort_unstable();
            wanted.sort_unstable();
            assert_eq!(found, wanted, "at level {level}");
        }
        for node in tree.nodes() {
            let below = tree
                .edges()
                .filter(|edge| edge.upper == node.vertex)
                .count();
            let above = tree
                .edges()
                .filter(|edge| edge.lower == Some(node.vertex))
                .count();
            match node.kind {
                VertexKind::Minimum => assert_eq!((below, above), (0, 1)),
                VertexKind::Maximum => assert_eq!((below, above), (1, 0)),
                kind => assert!(
                    kind == VertexKind::Saddle && below.min(above) >= 1 && below + above >= 3
                ),
            }
        }
    });
}

#[test]
fn a_point_is_on_the_edge_of_its_contour() {
    check(200, |rng| {
        let surface = Surface::draw(rng);
        let tree = ContourTree::new(&surface.mesh, surface.heights.clone()).unwrap();
        let (levels, vertices) = (follow_contours(&surface), surface.vertices());
        let mut points = Vec::new();
        for face in surface.mesh.faces() {
            let weights = [(); 3].map(|()| rng.random_range(0.01..1.0));
            let mean = |values: [f64; 3]| {
                values[0]
                    + (1..3)
                        .map(|k| weights[k] * (values[k] - values[0]))
                        .sum::<f64>()
                        / weights.iter().sum::<f64>()
            };
            let at = [0, 1]
                .map(|axis| mean(face.map(|corner| surface.mesh.position(corner).unwrap()[axis])));
            let key = (
                mean(face.map(|corner| surface.heights[corner])),
                mean(face.map(|corner| corner as f64)),
            );
            let level =
                vertices.partition_point(|&vertex| (surface.heights[vertex], vertex as f64) < key);
            let is_through = |edge: &[usize; 2]| edge.iter().all(|end| face.contains(end));
            let (_, wanted) = levels[level]
                .iter()
                .find(|contour| contour.0.iter().any(is_through))
                .unwrap();
            assert_eq!(ends(tree.edge_at(at).unwrap()), *wanted);
            points.push((at, *wanted));
        }
        for (first, second) in points.iter().zip(points.iter().cycle().skip(1)) {
            let could_differ = first.1 == second.1 && first.1.0.is_none();
            assert!(could_differ || tree.share_edge(first.0, second.0) == Ok(first.1 == second.1));
        }
        let place = |vertex: usize| surface.mesh.position(vertex).unwrap();
        for (node, &(at, edge)) in tree
            .nodes()
            .flat_map(|node| points.iter().map(move |point| (node.vertex, point)))
        {
            assert_eq!(
                tree.share_edge(at, place(node)),
                Ok(edge.0 == Some(node) || edge.1 == node)
            );
        }
        for edge in tree.edges() {
            assert_eq!(
                tree.share_edge(place(edge.upper), place(edge.lower.unwrap_or(edge.upper))),
                Ok(true)
            );
        }
    });
}

#[test]
fn distance_is_the_lowest_high_point_less_the_highest_low_point() {
    check(200, |rng| {
        let surface = Surface::draw(rng);
        let tree = ContourTree::new(&surface.mesh, surface.heights.clone()).unwrap();
        let vertices = surface.vertices();
        let from = vertices[rng.random_range(0..vertices.len())];
        let height = |at: Option<usize>| at.map_or(-1e9, |at| surface.heights[at]);
        let highs = surface.bottlenecks(Some(from), &height);
        let lows = surface.bottlenecks(Some(from), &|at| -height(at));
        for to in vertices {
            let [first, second] = [from, to].map(|vertex| surface.mesh.position(vertex).unwrap());
            assert_eq!(
                tree.distance(first, second),
                Ok((lows[to] < 1e9).then(|| highs[to] + lows[to]))
            );
        }
    });
}

#[test]
fn pruning_leaves_a_tree_with_no_shallow_branch() {
    check(300, |rng| {
        let surface = Surface::draw(rng);
        let tree = ContourTree::new(&surface.mesh, surface.heights.clone()).unwrap();
        let whole = tree.pruned(0.0).unwrap();
        assert!(whole.nodes().iter().copied().eq(tree.nodes()));
        let mut found: Vec<Ends> = whole.edges().iter().copied().map(ends).collect();
        let mut wanted: Vec<Ends> = tree.edges().map(ends).collect();
        found.sort_unstable();
        wanted.sort_unstable();
        assert_eq!(found, wanted);

        let depth = [0.5, 2.0, 300.0, 1e9][rng.random_range(0..4)];
        let pruned = tree.pruned(depth).unwrap();
        assert_eq!(
            pruned.edges().len() - pruned.nodes().len(),
            whole.edges().len() - whole.nodes().len()
        );
        assert_eq!(pruned.nodes().last(), whole.nodes().last());
        let edges = pruned.edges();
        let below = |vertex: usize| edges.iter().filter(|edge| edge.upper == vertex).count();
        let above = |vertex: usize| {
            edges
                .iter()
                .filter(|edge| edge.lower == Some(vertex))
                .count()
        };
        assert!(
            pruned
                .nodes()
                .iter()
                .all(|node| (below(node.vertex), above(node.vertex)) != (1, 1))
        );
        for node in tree.nodes().filter(|node| node.kind != VertexKind::Saddle) {
            let sign = if node.kind == VertexKind::Maximum {
                -1.0
            } else {
                1.0
            };
            let cost = |at: Option<usize>| sign * at.map_or(-1e10, |at| surface.heights[at]);
            let key = |at: usize| {
                (
                    cost(surface.mesh.position(at).map(|_| at)),
                    sign * at as f64,
                )
            };
            let passes = surface
                .bottlenecks(Some(node.vertex), &cost)
                .into_iter()
                .enumerate();
            let to_greater =
                passes.filter(|&(to, pass)| pass < f64::MAX && key(to) < key(node.vertex));
            let prominence = to_greater
                .map(|(_, pass)| pass - sign * node.height)
                .fold(f64::MAX, f64::min);
            let is_loose = |edge: &TreeEdge| match edge.lower {
                Some(lower) if sign < 0.0 => edge.upper == node.vertex && above(lower) > 1,
                lower => sign > 0.0 && lower == Some(node.vertex) && below(edge.upper) > 1,
            };
            assert!(if prominence < depth {
                !edges.iter().any(is_loose)
            } else {
                pruned.nodes().contains(&node)
            });
        }
    });
}

/// A staircase of pits makes a tree as deep as it is large.
#[test]
fn a_deep_tree_needs_no_deep_stack() {
    const COLUMNS: usize = 60_001;
    let height = |cell: usize| match (cell / COLUMNS, cell % COLUMNS) {
        (1, column) => column as f64 + 5.0 * (column % 2) as f64,
        _ => 1e6,
    };
    let mesh = Mesh::raster([COLUMNS, 3], [0.0, 1.0], [1.0, 1.0], |_| true).unwrap();
    let tree = ContourTree::new(&mesh, (0..3 * COLUMNS).map(height).collect()).unwrap();
    assert!(tree.nodes().len() > COLUMNS - 9);
    assert_eq!(
        tree.distance([2.0, 0.0], [50_000.0, 0.0]),
        Ok(Some(49_999.0 + 5.0 - 2.0))
    );
}

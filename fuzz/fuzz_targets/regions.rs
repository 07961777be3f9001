//! Hulls and contour trees against their definitions. The first byte chooses the check.

#![no_main]

use contour_tree::{ContourTree, Mesh};
use geohaze_fuzz::{Choices, Flat, Models};
use geom_core::{Hull, Point};
use libfuzzer_sys::fuzz_target;
use probabilistic_hull::{HullIndex, HullOptions, Method};

fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes);
    let checks = [depth_method, map, depth_region, tree_distance];
    choices.among::<fn(&mut Choices)>(&checks)(&mut choices);
});

/// Some queries, and an index of sites.
fn scene(choices: &mut Choices, most: usize) -> ([Flat; 4], HullIndex<Flat>) {
    let queries = [(); 4].map(|()| choices.query());
    let models = choices.among(&[Models::Sites, Models::Certain]);
    let objects = choices.rest(most, |choices| choices.object(models));
    (
        queries,
        HullIndex::new(&objects.into_iter().collect()).expect("objects in the plane"),
    )
}

fn assert_as_swept(index: &HullIndex<Flat>, query: Flat, found: f64) {
    let wanted = index
        .query_with(query, &HullOptions::new().method(Method::Scan))
        .expect("a sweep");
    assert!(
        (found - wanted).abs() <= 2e-12,
        "{found} for {wanted} at {query:?}"
    );
}

fn depth_method(choices: &mut Choices) {
    let (queries, index) = scene(choices, 200);
    for query in queries {
        let found = index.query_with(query, &HullOptions::new().method(Method::Depth));
        assert_as_swept(&index, query, found.expect("a valid question"));
    }
}

fn map(choices: &mut Choices) {
    let (queries, index) = scene(choices, 5);
    let map = index.map(&HullOptions::new()).expect("few sites");
    for query in queries {
        assert_as_swept(&index, query, map.query(query).expect("a valid point"));
    }
}

fn depth_region(choices: &mut Choices) {
    let level = (1.0 + f64::from(choices.byte())) / 16.0;
    let (queries, index) = scene(choices, 60);
    let region = index
        .depth_region(level, &HullOptions::new())
        .expect("a valid depth");
    // The corners are rounded, but a query that is not on the region is far from it.
    let round = |corner: &Flat| {
        let [x, y] = corner.to_array();
        [[1e-9, 1e-9], [1e-9, -1e-9], [-1e-9, 1e-9], [-1e-9, -1e-9]]
            .map(|[a, b]| Point::new([x + a, y + b]).expect("a valid point"))
    };
    let widened = Hull::around(region.corners().iter().flat_map(round));
    for query in queries {
        let grown = Hull::around(widened.corners().iter().copied().chain([query]));
        let depth = index.depth(query).expect("a valid point");
        assert_eq!(
            !grown.corners().contains(&query),
            depth >= level,
            "{depth} at {query:?}, for {level}"
        );
    }
}

/// The distance is the lowest high point of any route, less the highest low point of any. A route may leave
/// the terrain, where it is lower than anywhere on it, so the raster has a frame of cells with no data.
fn tree_distance(choices: &mut Choices) {
    const NO_DATA: f64 = -1e9;
    let (size, start) = ([(); 2].map(|()| 2 + choices.below(7)), choices.byte());
    let heights: Vec<f64> = (0..size[0] * size[1])
        .map(|_| match choices.below(9) {
            8 => NO_DATA,
            height => height as f64,
        })
        .collect();
    let Ok(mesh) = Mesh::raster(size, [0.0; 2], [1.0; 2], |cell| heights[cell] != NO_DATA) else {
        return;
    };
    let vertices: Vec<_> = (0..mesh.len())
        .filter_map(|cell| Some((cell, mesh.position(cell)?)))
        .collect();
    let (from, first) = vertices[usize::from(start) % vertices.len()];

    let width = size[0] + 2;
    let framed = |cell: usize| (cell / size[0] + 1) * width + cell % size[0] + 1;
    let mut ground = vec![NO_DATA; width * (size[1] + 2)];
    vertices
        .iter()
        .for_each(|&(cell, _)| ground[framed(cell)] = heights[cell]);
    let [highs, lows] = [1.0, -1.0].map(|sign| {
        minimax(width, ground.len(), framed(from), |cell| {
            sign * ground[cell]
        })
    });

    let tree = ContourTree::new(&mesh, heights).expect("valid heights");
    for (to, second) in vertices {
        let (high, low) = (highs[framed(to)], -lows[framed(to)]);
        assert_eq!(
            tree.distance(first, second),
            Ok((low != NO_DATA).then_some(high - low)),
            "{from} to {to}"
        );
    }
}

/// For each cell, the least over the routes to it of the greatest cost on the way. Routes go along rows,
/// columns and the diagonals from the north-west.
fn minimax(width: usize, cells: usize, from: usize, cost: impl Fn(usize) -> f64) -> Vec<f64> {
    let (mut best, mut open) = (vec![f64::INFINITY; cells], vec![from]);
    best[from] = cost(from);
    while let Some(cell) = open.pop() {
        // A step off the side of the frame lands on its other side.
        for step in [1, width, width + 1] {
            for next in [cell + step, cell.wrapping_sub(step)] {
                if next < cells && best[cell].max(cost(next)) < best[next] {
                    best[next] = best[cell].max(cost(next));
                    open.push(next);
                }
            }
        }
    }
    best
}

//! Contour trees of fractal terrains beside a sort of their heights, and sampled runs on two threads.

use allocation_counter::measure;
use contour_tree::{ContourTree, Mesh, PairOptions, SampledOptions, Terrain};
use geohaze_benches::inputs::{fractal, uniform};
use geohaze_benches::{Contender, Table, pool};

/// So far above the fractal's finest steps that the terrain is nearly pure noise, which is the worst case.
const ROUGH: f64 = 30.0;

fn main() {
    let mut table = Table::from_args();
    for side in [1000, 4000] {
        one_tree(&mut table, side);
    }
    sampled_runs(&mut table);
}

fn terrain(side: usize, sigma: f64) -> Terrain {
    let mesh = Mesh::raster([side; 2], [0.0, side as f64], [1.0; 2], |_| true).expect("a raster");
    Terrain::gaussian(mesh, fractal(1, side), sigma).expect("valid heights")
}

/// Each contender starts by copying the heights, and the memory includes that copy.
fn one_tree(table: &mut Table, side: usize) {
    let (terrain, title) = (terrain(side, ROUGH), format!("{side} by {side}"));
    let (smooth, rough) = (terrain.mid_heights(), terrain.sample(1, 0));
    let tree = |heights: &[f64]| {
        ContourTree::new(terrain.mesh(), heights.to_vec()).expect("valid heights")
    };
    table.contest(
        &title,
        vec![
            Contender::new("sorting the heights", || {
                smooth.clone().sort_unstable_by(f64::total_cmp)
            }),
            Contender::new("tree", || tree(&smooth)),
            Contender::new("tree of noise", || tree(&rough)),
        ],
    );
    for (name, heights) in [("tree", &smooth), ("tree of noise", &rough)] {
        let mut nodes = 0;
        let peak = measure(|| nodes = tree(heights).nodes().len()).bytes_max as usize;
        let figure = format!(
            "{} bytes a cell at the peak, {nodes} nodes",
            peak / heights.len()
        );
        table.note(&format!("{title}: {name}"), &figure);
    }
}

fn sampled_runs(table: &mut Table) {
    let (terrain, [one, two]) = (terrain(1000, 1.0), [1, 2].map(pool));
    let pairs: Vec<[[f64; 2]; 2]> = uniform(1, 200, 998.0)
        .as_chunks::<2>()
        .0
        .iter()
        .map(|pair| pair.map(|at| at.map(|at| at + 1.0)))
        .collect();
    let within = |epsilon: f64| SampledOptions::new().epsilon(epsilon);
    let ask = |epsilon: f64| {
        let options = PairOptions::new().relative(true).sampled(within(epsilon));
        terrain
            .pairs(&pairs, &options, |_, _| {})
            .expect("points on the terrain")
    };
    let flood = || terrain.depressions(1.0, &within(0.305), |_, _| {});
    table.contest(
        "100 pairs in 20 worlds",
        vec![
            Contender::new("one thread", || one.install(|| ask(0.375))),
            Contender::new("two threads", || two.install(|| ask(0.375))),
        ],
    );
    table.contest(
        "depressions in 20 worlds",
        vec![
            Contender::new("one thread", || one.install(flood)),
            Contender::new("two threads", || two.install(flood)),
        ],
    );
    for epsilon in [0.6, 0.15] {
        let mut worlds = 0;
        let peak =
            one.install(|| measure(|| worlds = ask(epsilon).sampling().map_or(1, |it| it.worlds)));
        table.note(
            &format!("100 pairs in {worlds} worlds"),
            &format!("{} MB at the peak", peak.bytes_max / 1_000_000),
        );
    }
}

//! The notes and warnings about a terrain: how it was read, and how accurate its answers are.

use contour_tree::internal::Equirectangular;
use contour_tree::{CriticalPoints, Sampling};
use uncertain_io::{Notice, Raster, message};

use crate::format::{figures, short};
use crate::options::{Settings, names};

pub(super) fn raster(raster: &Raster) -> Notice {
    let grid = raster.grid();
    let [width, height] = grid.cell_size().map(figures);
    let unit = if grid.is_in_degrees() { " degrees" } else { "" };
    let holes = raster.values().iter().filter(|value| value.is_nan());
    Notice::note(format!(
        "{}: read as a raster of {} columns by {} rows, with cells of {width} by {height}{unit}, of which {} have no data",
        grid.name(),
        grid.columns(),
        grid.rows(),
        holes.count()
    ))
}

pub(super) fn certain(name: &str) -> Notice {
    Notice::note(message!(
        "{name}: no height error is given, so the terrain is taken as certain; {} gives it one",
        names::sigma
    ))
}

pub(super) fn members(count: usize) -> Notice {
    match count {
        1 => Notice::warning(message!(
            "{} has only one file, so the terrain is certain",
            names::members
        )),
        _ => Notice::note(format!(
            "the {count} members are equally likely outcomes, and each is counted once"
        )),
    }
}

pub(super) fn not_a_member(name: &str) -> Notice {
    Notice::warning(message!(
        "{name}: its heights are not used, only its vertices; if it is one of the outcomes, list it in {} too",
        names::members
    ))
}

pub(super) fn gaps(count: usize, first: &str) -> Notice {
    Notice::warning(format!(
        "cells that have a height in some files and not in others are holes in all: {count}, such as {first}"
    ))
}

pub(super) fn in_metres(length: f64, projection: &Equirectangular) -> Option<Notice> {
    let latitude = projection.middle_latitude();
    projection.is_in_degrees().then(|| {
        Notice::note(message!(
            "{} is {} m, measured as at the terrain's middle latitude, {latitude:.2}",
            names::correlation,
            short(length)
        ))
    })
}

pub(super) fn independent() -> Notice {
    Notice::note(message!(
        "errors are taken as independent, which overstates small pits and peaks if neighbours err alike, as they do in most elevation models; see {}",
        names::correlation
    ))
}

pub(super) fn expected_size(critical: &CriticalPoints) -> Notice {
    let size = size(critical.expected_nodes(), critical.expected_edges());
    Notice::note(format!("the contour tree is expected to have {size}"))
}

fn size(nodes: f64, edges: f64) -> String {
    let [nodes, edges] = [(nodes, "node"), (edges, "edge")].map(|(count, noun)| {
        let count = short((count * 1e3).round() / 1e3);
        format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
    });
    format!("{nodes} and {edges}")
}

/// What the sample guarantees of a `subject`, and any `more`. Or that there was no sample, if the user
/// expects one.
pub(super) fn accuracy(
    sampling: Option<Sampling>,
    settings: &Settings,
    [subject, more]: [&str; 2],
) -> Option<Notice> {
    let Some(Sampling {
        worlds,
        epsilon,
        delta,
        seed,
        ..
    }) = sampling
    else {
        let note = message!(
            "these answers need no sampling, so {}, {} and {} do not change them",
            names::epsilon,
            names::delta,
            names::seed
        );
        let is_expected =
            settings.epsilon.is_some() || settings.seed.is_some() || settings.relative.is_some();
        return is_expected.then(|| Notice::note(note));
    };
    Some(Notice::note(format!(
        "sampled {worlds} terrains with seed {seed}: except with probability delta = {delta:?}, {subject} within epsilon = {epsilon:?}{more}"
    )))
}

pub(super) fn mid_height(error: f64, delta: f64) -> Notice {
    Notice::note(format!(
        "measured on the tree of the mid-heights: each distance is within {} height units of the true one; for Gaussian heights, except with probability delta = {delta:?}",
        figures(error)
    ))
}

pub(super) fn islands(count: usize) -> Option<Notice> {
    (count > 0).then(|| {
        Notice::note(format!(
            "pairs whose points are on different islands have no distance, and empty cells: {count}"
        ))
    })
}

pub(super) fn tree_size(nodes: usize, edges: usize, is_pruned: bool) -> Notice {
    let more = if is_pruned {
        "".into()
    } else {
        message!("; {} drops shallow branches", names::min_depth)
    };
    Notice::note(message!(
        "the contour tree of the mid-heights has {}{}",
        size(nodes as f64, edges as f64),
        more
    ))
}

pub(super) fn not_in_degrees(name: &str) -> Notice {
    Notice::note(format!(
        "the features are in the coordinates of {name}, and GeoJSON cannot say which those are; in a GIS, assign them its coordinate system"
    ))
}

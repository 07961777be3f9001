//! Probabilities as shares of the worlds: for members and correlated heights, where no formula holds.

use crate::VertexKind;
use crate::classify::{KINDS, is_higher};
use crate::mesh::Links;
use crate::worlds::{ProgressFn, TerrainWorlds};

/// The kind of a vertex, given the height of each. Outlets have none.
#[inline(always)]
pub(super) fn kind(heights: &[f64], vertex: u32, link: &[u32]) -> VertexKind {
    let own = (heights[vertex as usize], vertex);
    VertexKind::of_ring(link.iter().map(|&other| {
        (heights.get(other as usize)).is_some_and(|&height| is_higher((height, other), own))
    }))
}

/// 1 for this kind, and 0 for the others.
#[inline(always)]
pub(super) fn indicator(kind: VertexKind) -> [u32; 3] {
    KINDS.map(|kept| u32::from(kept == kind))
}

pub(super) fn probabilities(
    links: &impl Links,
    worlds: &TerrainWorlds,
    progress: ProgressFn,
) -> [Vec<f64>; 3] {
    let count = |counts: &mut Vec<[u32; 3]>, heights: &[f64]| {
        links.for_each_link(0..links.len(), |vertex, link| {
            let more = indicator(kind(heights, vertex, link));
            let counts = &mut counts[vertex as usize];
            *counts = [0, 1, 2].map(|kind| counts[kind] + more[kind]);
        });
    };
    let threads = worlds.run(|| vec![[0; 3]; links.len() as usize], count, progress);
    let total = |vertex: usize, kind: usize| threads.iter().map(|own| own[vertex][kind]).sum();
    [0, 1, 2].map(|kind| worlds.shares(|vertex| total(vertex, kind)))
}

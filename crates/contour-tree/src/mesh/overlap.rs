//! Whether given triangles lie over one another.
//!
//! Each is anticlockwise and they fit round every vertex, so if any overlap, that shows on the boundary:
//! two of its edges cross, or one of its vertices is in a triangle that it is no corner of.

use geom_core::internal::{Embedding, clamp_to_valid};
use geom_core::{Arrangement, Canvas, Curve, Point};

use super::links::Links;
use super::network::{TriangleNetwork, overlapping};
use crate::Result;

pub(super) fn check(network: &TriangleNetwork) -> Result<()> {
    let mut boundary = Vec::new();
    network.for_each_link(0..network.len(), |vertex, link| {
        let before_gaps = link.windows(2).filter(|pair| pair[1] >= network.len());
        boundary.extend(before_gaps.map(|pair| [vertex, pair[0]]));
    });
    let is_covered = |&vertex: &u32| {
        (network.locations(network.position(vertex)))
            .any(|location| location.corners != [vertex; 3])
    };
    let covered = boundary.iter().map(|edge| edge[0]).find(is_covered);
    match covered.or_else(|| crossed(network, &boundary)) {
        Some(vertex) => Err(overlapping(vertex as usize)),
        None => Ok(()),
    }
}

/// An end of an edge that another crosses, which the arrangement shows by cutting it in two.
fn crossed(network: &TriangleNetwork, edges: &[[u32; 2]]) -> Option<u32> {
    let size =
        (network.points.as_flattened().iter()).fold(1e-30, |size: f64, at| size.max(at.abs()));
    let far = clamp_to_valid(2.0 * size);
    let canvas = Canvas::new([-far; 2], [far; 2]).ok()?;
    let point = |vertex: u32| Point::from_axes(|axis| network.position(vertex)[axis]);
    let segments = edges.iter().map(|ends| Curve::Segment(ends.map(point)));
    let Ok(arrangement) = Arrangement::new(&canvas, segments) else {
        // Only a great many crossings fill the memory.
        return Some(edges[0][0]);
    };
    let mut is_seen = vec![false; edges.len()];
    let mut curves = arrangement.edges().flat_map(|edge| edge.curves);
    let repeated = curves.find(|&curve| std::mem::replace(&mut is_seen[curve], true))?;
    Some(edges[repeated][0])
}

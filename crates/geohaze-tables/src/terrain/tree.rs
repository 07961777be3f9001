//! The contour tree of the mid-heights, as features.

use std::io;

use contour_tree::{Skeleton, TreeEdge};
use geo::{LineString, MultiLineString};
use uncertain_io::{Cell, Sink};

use super::notices;
use super::probabilities::name;
use super::task::TerrainTask;
use super::vertices::LabelledMesh;
use crate::columns::GEOMETRY;
use crate::error::JoinError;
use crate::format::id_text;
use crate::observer::timed;

const EMPTY: Cell<'_> = Cell::Text("");

impl TerrainTask<'_> {
    pub(super) fn write_tree(&mut self, sink: &mut dyn Sink) -> Result<(), JoinError> {
        let (depth, heights) = (self.settings.min_depth, self.terrain.mid_heights());
        let tree = timed(&mut self.timing.query, || {
            self.terrain
                .representative()
                .tree()
                .pruned(depth.unwrap_or(0.0))
        })?;
        let (nodes, edges) = (tree.nodes().len(), tree.edges().len());
        self.notify([notices::tree_size(nodes, edges, depth.is_some())]);
        let is_projected = !self.layout.projection.is_in_degrees();
        self.notify(is_projected.then(|| notices::not_in_degrees(self.layout.source.name())));
        self.draw_tree(&tree)?;
        timed(&mut self.timing.write, || {
            write(&self.layout, &tree, &heights, sink)
        })
        .map_err(JoinError::Write)
    }
}

/// A GIS takes `id` for its key and wants one type in a column, so ids are distinct and are all text.
fn write(
    layout: &LabelledMesh,
    tree: &Skeleton,
    heights: &[f64],
    sink: &mut dyn Sink,
) -> io::Result<()> {
    sink.header(&["id", "kind", "height", "upper", "lower", GEOMETRY])?;
    let id = |vertex| id_text(Some(layout.source.id(vertex)));
    for node in tree.nodes() {
        let (kind, height) = (Cell::Text(name(node.kind)), Cell::Number(node.height));
        let at = Cell::Point(layout.wrapped(node.vertex).unwrap_or_default().into());
        sink.row(&[Cell::Text(&id(node.vertex)), kind, height, EMPTY, EMPTY, at])?;
    }
    for (number, edge) in (1_u64..).zip(tree.edges()) {
        sink.row(&[
            Cell::Text(&format!("edge {number}")),
            Cell::Text(edge.lower.map_or("outlet", |_| "edge")),
            Cell::Number(heights[edge.upper]),
            Cell::Text(&id(edge.upper)),
            Cell::Text(&edge.lower.map(id).unwrap_or_default()),
            Cell::Lines(&line(layout, edge)),
        ])?;
    }
    sink.finish()
}

/// The straight line between the ends of an edge, or none if it runs off the terrain.
fn line(layout: &LabelledMesh, edge: &TreeEdge) -> MultiLineString {
    let lines = layout.ends(edge).map(LineString::from_iter);
    MultiLineString::new(lines.into_iter().collect())
}

//! The contour tree of the mid-heights, as features.

use std::io;

use contour_tree::{Skeleton, TreeEdge};
use geo::{LineString, MultiLineString};
use uncertain_io::{Cell, Sink};

use super::chances::name;
use super::{Site, Study, remarks};
use crate::join::JoinError;
use crate::join::report::timed;
use crate::join::rows::{GEOMETRY, text};

const EMPTY: Cell<'_> = Cell::Text("");

impl Study<'_> {
    pub(super) fn trace(&mut self, sink: &mut dyn Sink) -> Result<(), JoinError> {
        let (depth, heights) = (self.options.min_depth, self.terrain.mid_heights());
        let tree = timed(&mut self.timing.query, || {
            self.terrain
                .representative()
                .tree()
                .pruned(depth.unwrap_or(0.0))
        })?;
        let (nodes, edges) = (tree.nodes().len(), tree.edges().len());
        self.say([remarks::tree_size(nodes, edges, depth.is_some())]);
        let is_projected = !self.site.chart.is_in_degrees;
        self.say(is_projected.then(|| remarks::not_in_degrees(self.site.origin.name())));
        self.draw_tree(&tree)?;
        timed(&mut self.timing.write, || {
            write(&self.site, &tree, &heights, sink)
        })
        .map_err(JoinError::Write)
    }
}

/// A GIS takes `id` for its key and wants one type in a column, so ids are distinct and are all text.
fn write(site: &Site, tree: &Skeleton, heights: &[f64], sink: &mut dyn Sink) -> io::Result<()> {
    sink.header(&["id", "kind", "height", "upper", "lower", GEOMETRY])?;
    let id = |vertex| text(Some(site.origin.id(vertex)));
    for node in tree.nodes() {
        let (kind, height) = (Cell::Text(name(node.kind)), Cell::Number(node.height));
        let at = Cell::Point(site.unrolled(node.vertex).unwrap_or_default().into());
        sink.row(&[Cell::Text(&id(node.vertex)), kind, height, EMPTY, EMPTY, at])?;
    }
    for (number, edge) in (1_u64..).zip(tree.edges()) {
        sink.row(&[
            Cell::Text(&format!("edge {number}")),
            Cell::Text(edge.lower.map_or("outlet", |_| "edge")),
            Cell::Number(heights[edge.upper]),
            Cell::Text(&id(edge.upper)),
            Cell::Text(&edge.lower.map(id).unwrap_or_default()),
            Cell::Lines(&line(site, edge)),
        ])?;
    }
    sink.finish()
}

/// The straight line between the ends of an edge, or none if it runs off the terrain.
fn line(site: &Site, edge: &TreeEdge) -> MultiLineString {
    let lines = site.ends(edge).map(LineString::from_iter);
    MultiLineString::new(lines.into_iter().collect())
}

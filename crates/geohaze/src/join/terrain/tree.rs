//! The contour tree of the mid-heights, as features.

use std::io;

use contour_tree::{Skeleton, TreeEdge};
use geo::{LineString, MultiLineString};
use uncertain_io::{Cell, Sink};

use super::chances::name;
use super::{Site, Study, remarks};
use crate::join::JoinError;
use crate::join::report::timed;
use crate::join::rows::GEOMETRY;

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

fn write(site: &Site, tree: &Skeleton, heights: &[f64], sink: &mut dyn Sink) -> io::Result<()> {
    sink.header(&["kind", "id", "height", "lower_id", "lower_height", GEOMETRY])?;
    let about = |vertex: usize| [site.origin.id(vertex), Cell::Number(heights[vertex])];
    for node in tree.nodes() {
        let (kind, [id, height]) = (Cell::Text(name(node.kind)), about(node.vertex));
        let at = Cell::Point(site.unrolled(node.vertex).unwrap_or_default().into());
        sink.row(&[kind, id, height, EMPTY, EMPTY, at])?;
    }
    for edge in tree.edges() {
        let kind = Cell::Text(edge.lower.map_or("outlet", |_| "edge"));
        let [id, height] = about(edge.upper);
        let [lower_id, lower_height] = edge.lower.map_or([EMPTY; 2], about);
        sink.row(&[
            kind,
            id,
            height,
            lower_id,
            lower_height,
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

//! The pictures of a terrain: probabilities, or its tree, over a hillshade of the mid-heights.

use std::path::Path;

use contour_tree::{Skeleton, VertexKind};
use uncertain_plot::{Landform, Picture, PlotError, Relief};

use super::task::TerrainTask;
use super::vertices::{LabelledMesh, VertexFile};
use crate::error::JoinError;
use crate::format::short;
use crate::observer::timed;

impl TerrainTask<'_> {
    /// Draws the `fields` of depressions, or of `critical` points, which may be of one kind.
    pub(super) fn draw_probabilities(
        &mut self,
        critical: Option<Option<VertexKind>>,
        mut fields: Vec<(&str, &[f64])>,
    ) -> Result<(), JoinError> {
        let depth = self.settings.min_depth.filter(|&depth| depth > 0.0);
        let title = match (critical, depth) {
            (Some(None), _) => "How likely is each place to be a pit, a peak or a pass?".into(),
            (Some(Some(kind)), _) => {
                format!("How likely is each place to be a {}?", noun(kind))
            }
            (_, None) => "How likely is each place to lie in a closed depression?".into(),
            (_, Some(depth)) => format!(
                "How likely is each place to lie in a depression at least {} deep?",
                short(depth)
            ),
        };
        for (name, _) in &mut fields {
            *name = match *name {
                "minimum" => "pit (minimum)",
                "maximum" => "peak (maximum)",
                "saddle" => "pass (saddle)",
                _ => "in a depression",
            };
        }
        self.draw(title, |picture, relief, _| picture.chances(relief, &fields))
    }

    pub(super) fn draw_tree(&mut self, tree: &Skeleton) -> Result<(), JoinError> {
        let title = match self.settings.min_depth.filter(|&depth| depth > 0.0) {
            Some(depth) => format!(
                "The contour tree, without branches less than {} deep",
                short(depth)
            ),
            None => "The contour tree".into(),
        };
        self.draw(title, |picture, relief, layout| {
            let edges = tree.edges().iter().filter_map(|edge| layout.ends(edge));
            let nodes = tree.nodes().iter();
            let nodes =
                nodes.filter_map(|node| Some((layout.wrapped(node.vertex)?, landform(node.kind))));
            Ok(picture.tree(relief, edges, nodes))
        })
    }

    /// Hands the observer the hillshade with a `layer` on it, if a picture is wanted.
    fn draw(
        &mut self,
        title: String,
        layer: impl FnOnce(Picture, &Relief<'_>, &LabelledMesh) -> Result<Picture, PlotError>,
    ) -> Result<(), JoinError> {
        if self.settings.plot.is_none() {
            return Ok(());
        }
        let layout = &self.layout;
        let picture = timed(&mut self.timing.write, || {
            let heights = self.terrain.mid_heights();
            with_relief(layout, &heights, |relief| {
                layer(Picture::terrain(relief)?, relief, layout)
            })
        })?;
        let mut picture = picture.title(title).subtitle(subtitle(layout));
        if let VertexFile::Table(vertices) = &layout.source
            && let Some(unit) = vertices.unit()
        {
            picture = picture.unit(unit.to_string(), 1.0);
        }
        self.observer.picture(picture);
        Ok(())
    }
}

fn with_relief(
    layout: &LabelledMesh,
    heights: &[f64],
    draw: impl FnOnce(&Relief<'_>) -> Result<Picture, PlotError>,
) -> Result<Picture, PlotError> {
    let (positions, triangles): (Vec<_>, Vec<_>);
    let relief = match &layout.source {
        VertexFile::Raster(grid) => {
            let size = [grid.columns(), grid.rows()];
            Relief::raster(size, grid.north_west(), grid.cell_size(), heights)?
        }
        VertexFile::Table(_) => {
            positions = (0..heights.len())
                .filter_map(|vertex| layout.wrapped(vertex))
                .collect();
            triangles = layout.mesh.faces().collect();
            Relief::triangles(&positions, &triangles, heights)?
        }
    };
    draw(&relief.in_degrees(layout.projection.is_in_degrees()))
}

fn subtitle(layout: &LabelledMesh) -> String {
    let file = Path::new(layout.source.name())
        .file_name()
        .unwrap_or_default();
    let ([x, y], bounds) = match (
        layout.projection.is_in_degrees(),
        layout.projection.bounds(),
    ) {
        // To a metre.
        (true, bounds) => (
            ["longitude", "latitude"],
            bounds.map(|side| (side * 1e5).round() / 1e5),
        ),
        (false, bounds) => (["x", "y"], bounds),
    };
    let [x0, y0, x1, y1] = bounds.map(short);
    format!("{}: {x} {x0} to {x1}, {y} {y0} to {y1}", file.display())
}

fn landform(kind: VertexKind) -> Landform {
    match kind {
        VertexKind::Minimum => Landform::Pit,
        VertexKind::Maximum => Landform::Peak,
        _ => Landform::Pass,
    }
}

fn noun(kind: VertexKind) -> &'static str {
    match kind {
        VertexKind::Minimum => "pit",
        VertexKind::Maximum => "peak",
        _ => "pass",
    }
}

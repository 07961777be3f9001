//! The pictures of a terrain: chances, or its tree, over a hillshade of the mid-heights.

use std::path::Path;

use contour_tree::{Skeleton, VertexKind};
use uncertain_plot::{Landform, Picture, PlotError, Relief};

use super::chances::Chances;
use super::site::Origin;
use super::{Site, Study};
use crate::join::JoinError;
use crate::join::report::timed;
use crate::join::wording::short;

impl Study<'_> {
    pub(super) fn draw_chances(&mut self, chances: &Chances) -> Result<(), JoinError> {
        let depth = self.options.min_depth.filter(|&depth| depth > 0.0);
        let title = match (chances, depth) {
            (Chances::Critical(_, None), _) => {
                "How likely is each place to be a pit, a peak or a pass?".into()
            }
            (Chances::Critical(_, Some(kind)), _) => {
                format!("How likely is each place to be a {}?", noun(*kind))
            }
            (_, None) => "How likely is each place to lie in a closed depression?".into(),
            (_, Some(depth)) => format!(
                "How likely is each place to lie in a depression at least {} deep?",
                short(depth)
            ),
        };
        let mut fields = chances.bands();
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
        let title = match self.options.min_depth.filter(|&depth| depth > 0.0) {
            Some(depth) => format!(
                "The contour tree, without branches less than {} deep",
                short(depth)
            ),
            None => "The contour tree".into(),
        };
        self.draw(title, |picture, relief, site| {
            let edges = tree.edges().iter().filter_map(|edge| site.ends(edge));
            let nodes = tree.nodes().iter();
            let nodes =
                nodes.filter_map(|node| Some((site.unrolled(node.vertex)?, landform(node.kind))));
            Ok(picture.tree(relief, edges, nodes))
        })
    }

    /// Hands the observer the hillshade with a `layer` on it, if a picture is wanted.
    fn draw(
        &mut self,
        title: String,
        layer: impl FnOnce(Picture, &Relief<'_>, &Site) -> Result<Picture, PlotError>,
    ) -> Result<(), JoinError> {
        if !self.options.plot {
            return Ok(());
        }
        let site = &self.site;
        let picture = timed(&mut self.timing.write, || {
            let heights = self.terrain.mid_heights();
            with_relief(site, &heights, |relief| {
                layer(Picture::terrain(relief)?, relief, site)
            })
        })?;
        let mut picture = picture.title(title).subtitle(subtitle(site));
        if let Origin::Table(vertices) = &site.origin
            && let Some(unit) = vertices.unit()
        {
            picture = picture.unit(unit.to_string(), 1.0);
        }
        self.observer.picture(picture);
        Ok(())
    }
}

fn with_relief(
    site: &Site,
    heights: &[f64],
    draw: impl FnOnce(&Relief<'_>) -> Result<Picture, PlotError>,
) -> Result<Picture, PlotError> {
    let (positions, triangles): (Vec<_>, Vec<_>);
    let relief = match &site.origin {
        Origin::Raster(grid) => {
            let size = [grid.columns(), grid.rows()];
            Relief::raster(size, grid.north_west(), grid.cell_size(), heights)?
        }
        Origin::Table(_) => {
            positions = (0..heights.len())
                .filter_map(|vertex| site.unrolled(vertex))
                .collect();
            triangles = site.mesh.faces().collect();
            Relief::triangles(&positions, &triangles, heights)?
        }
    };
    draw(&relief.in_degrees(site.chart.is_in_degrees))
}

fn subtitle(site: &Site) -> String {
    let file = Path::new(site.origin.name())
        .file_name()
        .unwrap_or_default();
    let ([x, y], bounds) = match (site.chart.is_in_degrees, site.chart.bounds) {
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

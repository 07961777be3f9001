//! The picture of a summary of the hull.

use std::f64::consts::FRAC_PI_2;

use geo::{Coord, LineString, MultiPolygon};
use geom_core::internal::{densify_ring, to_multi_polygon};
use geom_core::{EARTH_RADIUS, Position};
use uncertain_io::{Objects, TablePosition};
use uncertain_models::{Uncertain, UncertainSet};
use uncertain_plot::Picture;

use super::regions::HullRegion;
use super::summary::HullSummary;
use crate::error::JoinError;
use crate::format::{id_text, short};
use crate::picture::Caption;
use crate::position::centroids;
use crate::window::{Drawable, WIDEST_HULL, Window};

pub(super) fn draw<P: TablePosition>(
    (heading, window): (&Caption, &Window),
    summary: &HullSummary,
    regions: &[HullRegion<P>],
    data: &Objects<P>,
) -> Result<Picture, JoinError> {
    let (title, caption) = match summary {
        HullSummary::Beta(_) => (
            "Where is the beta-hull?",
            "Common to all convex sets that hold this share of every object",
        ),
        HullSummary::DepthRegions(_) => (
            "How deep among the objects is each place?",
            "Depth: the least mass in a half-plane",
        ),
        _ => (
            "How likely is each place to be in the hull?",
            "Chance of being in the hull",
        ),
    };
    let picture = heading.picture(window, title.into())?;
    let drawn: Vec<_> = regions
        .iter()
        .map(|region| flattened(region, window))
        .collect();
    let levels = drawn.iter().zip(regions.iter().map(HullRegion::level));
    let picture = match summary {
        HullSummary::Map => picture.shaded(caption, Vec::from_iter(levels)),
        _ => {
            let names = regions.iter().map(|region| name(region, summary));
            picture.levels(caption, Vec::from_iter(drawn.iter().zip(names)))
        }
    };
    let objects = window.flatten(Drawable::of(data.set())?)?;
    let names = centroids(&objects).enumerate();
    let names = names.map(|(object, at)| (at, id_text(data.id(object))));
    Ok(picture.objects("object", &objects).labels(names))
}

/// A window that holds the regions too, if they leave this one and another can.
pub(super) fn widened<P: Position>(
    window: &Window,
    objects: &UncertainSet<P>,
    regions: &[HullRegion<P>],
) -> Option<Window> {
    let mut outside = Vec::new();
    for region in regions {
        let polygons = region.polygons();
        let corners = polygons
            .iter()
            .flatten()
            .flat_map(|ring| densify_ring(ring));
        outside.extend(
            corners
                .filter(|corner| !window.contains(corner))
                .map(Uncertain::from),
        );
    }
    outside.first()?;
    let all = objects.iter().chain(outside).collect();
    Window::around(Drawable::of(&all).ok()?, WIDEST_HULL).ok()
}

fn name<P: Position>(region: &HullRegion<P>, summary: &HullSummary) -> String {
    let level = short(region.level());
    let empty = if region.polygons().is_empty() {
        " (empty)"
    } else {
        ""
    };
    match summary {
        HullSummary::Beta(_) => format!("beta = {level}{empty}"),
        _ => format!("{level} or more{empty}"),
    }
}

fn flattened<P: Position>(region: &HullRegion<P>, window: &Window) -> MultiPolygon {
    to_multi_polygon(&region.polygons(), |ring| {
        let line: LineString = densify_ring(ring).map(|at| window.place(&at)).collect();
        // A ring on the far side does not show, but round the antipode it would enclose the window.
        let is_far = |at: &Coord| !P::FLAT && at.x.hypot(at.y) > FRAC_PI_2 * EARTH_RADIUS;
        if line.0.iter().all(is_far) {
            LineString::empty()
        } else {
            line
        }
    })
}

//! The picture of a summary of the hull.

use std::f64::consts::FRAC_PI_2;

use geo::{Coord, LineString, MultiPolygon};
use geom_core::{EARTH_RADIUS, Position};
use uncertain_io::{Objects, TablePosition};
use uncertain_models::{Uncertain, UncertainSet};
use uncertain_plot::Picture;

use super::Source;
use crate::join::engine::centroids;
use crate::join::hull::Region;
use crate::join::rows::text;
use crate::join::window::{Places, WIDEST_HULL, Window, along, polygons};
use crate::join::wording::short;
use crate::join::{HullSummary, JoinError};

/// A great circle is drawn in steps of at most this many radians. At an angle a from the centre it
/// curves by about a, so a step strays by about a / 80000: a hundredth of a pixel in a window that wide.
const STEP: f64 = 0.01;

pub(in crate::join) fn of_hull<P: TablePosition>(
    (source, window): (&Source, &Window),
    summary: &HullSummary,
    regions: &[Region<P>],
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
    let picture = source.picture(window, title.into())?;
    let drawn: Vec<_> = regions
        .iter()
        .map(|region| flattened(region, window))
        .collect();
    let picture = match summary {
        HullSummary::Map => {
            picture.shaded(caption, drawn.iter().zip(regions.iter().map(Region::level)))
        }
        _ => picture.levels(
            caption,
            drawn
                .iter()
                .zip(regions.iter().map(|region| name(region, summary))),
        ),
    };
    let objects = window.flatten(Places::of(data.set())?)?;
    let names = centroids(&objects).enumerate();
    let names = names.map(|(object, at)| (at, text(data.id(object))));
    Ok(picture.objects("object", &objects).labels(names))
}

/// A window that holds the regions too, if they leave this one and another can.
pub(in crate::join) fn widened<P: Position>(
    window: &Window,
    objects: &UncertainSet<P>,
    regions: &[Region<P>],
) -> Option<Window> {
    let mut outside = Vec::new();
    for region in regions {
        let polygons = region.polygons();
        let corners = polygons.iter().flatten().flat_map(|ring| stepped(ring));
        outside.extend(
            corners
                .filter(|corner| !window.holds(corner))
                .map(Uncertain::from),
        );
    }
    outside.first()?;
    let all = objects.iter().chain(outside).collect();
    Window::around(Places::of(&all).ok()?, WIDEST_HULL).ok()
}

fn name<P: Position>(region: &Region<P>, summary: &HullSummary) -> String {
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

fn flattened<P: Position>(region: &Region<P>, window: &Window) -> MultiPolygon {
    polygons(&region.polygons(), |ring| {
        let line: LineString = stepped(ring).map(|at| window.place(&at)).collect();
        // A ring on the far side does not show, but round the antipode it would enclose the window.
        let is_far = |at: &Coord| !P::FLAT && at.x.hypot(at.y) > FRAC_PI_2 * EARTH_RADIUS;
        if line.0.iter().all(is_far) {
            LineString::empty()
        } else {
            line
        }
    })
}

/// The corners of a ring, with more along its great circles.
fn stepped<P: Position>(ring: &[P]) -> impl Iterator<Item = P> {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    edges.flat_map(|(&from, &to)| steps([from, to]))
}

/// Those of an edge, all but its last.
fn steps<P: Position>(ends @ [from, to]: [P; 2]) -> impl Iterator<Item = P> {
    let angle = if P::FLAT {
        0.0
    } else {
        from.distance(&to) / EARTH_RADIUS
    };
    let steps = (angle / STEP).ceil();
    let inner = (1..steps as usize).map(move |step| along(ends, step as f64 / steps));
    [from].into_iter().chain(inner)
}

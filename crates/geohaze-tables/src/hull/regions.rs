//! The regions of each summary, in one form.

use std::borrow::Cow;

use geom_core::{Hull, Position};
use probabilistic_hull::{HullError, HullIndex, HullOptions, Zone};
use uncertain_io::{Notice, message};
use uncertain_models::UncertainSet;

use super::summary::HullSummary;
use crate::format::short;
use crate::observer::{Timing, timed};
use crate::options::names;

pub(super) enum HullRegion<P: Position> {
    /// A convex region, with its beta or its depth.
    Convex(f64, Hull<P>),
    Zone(Zone<P>),
}

impl<P: Position> HullRegion<P> {
    pub(super) fn level(&self) -> f64 {
        match self {
            Self::Convex(level, _) => *level,
            Self::Zone(zone) => zone.probability(),
        }
    }

    pub(super) fn area(&self) -> f64 {
        match self {
            Self::Convex(_, hull) => hull.area(),
            Self::Zone(zone) => zone.area(),
        }
    }

    /// Each is a shell and its holes. A point or a segment is a shell of one corner or two.
    pub(super) fn polygons(&self) -> Cow<'_, [Vec<Vec<P>>]> {
        match self {
            Self::Convex(_, Hull::Empty) => Cow::Borrowed(&[]),
            Self::Convex(_, hull) => vec![vec![hull.corners().to_vec()]].into(),
            Self::Zone(zone) => zone.polygons().into(),
        }
    }
}

pub(super) fn find<P: Position>(
    objects: &UncertainSet<P>,
    summary: &HullSummary,
    options: &HullOptions,
    timing: &mut Timing,
) -> Result<Vec<HullRegion<P>>, HullError> {
    let index = timed(&mut timing.build, || HullIndex::new(objects))?;
    let zones = |zones: Vec<_>| zones.into_iter().map(HullRegion::Zone).collect();
    let deep = |&depth: &f64| {
        Ok(HullRegion::Convex(
            depth,
            index.depth_region(depth, options)?,
        ))
    };
    timed(&mut timing.query, || match *summary {
        HullSummary::Beta(beta) => Ok(vec![HullRegion::Convex(
            beta,
            index.beta_hull(beta, options)?,
        )]),
        HullSummary::Map => Ok(zones(index.map(options)?.zones())),
        HullSummary::Contours(ref levels) => index.contours(levels, options).map(zones),
        HullSummary::DepthRegions(ref levels) => levels.iter().map(deep).collect(),
        HullSummary::Area => Ok(Vec::new()),
    })
}

/// That a region which was asked for has no area, and why.
pub(super) fn emptiness<P: Position>(
    regions: &[HullRegion<P>],
    summary: &HullSummary,
) -> Option<Notice> {
    let empty = regions.iter().find(|region| region.polygons().is_empty());
    let empty = empty.map(|region| short(region.level()));
    Some(Notice::note(match (summary, regions) {
        (HullSummary::Beta(_), [HullRegion::Convex(_, hull)]) => match hull {
            Hull::Empty => message!(
                "the beta-hull is empty, as the convex sets that hold that much of every object share no point; a larger {} widens it",
                names::beta
            ),
            Hull::Point(_) => "the beta-hull is a single point".into(),
            Hull::Segment(_) => "the beta-hull is a segment".into(),
            Hull::Polygon(_) => return None,
        },
        (HullSummary::Map, []) => "the map has no faces, as the hull never has an area".into(),
        (HullSummary::Contours(_), _) => message!(
            "no area has a probability of {} or more, so that contour is empty",
            empty?
        ),
        (HullSummary::DepthRegions(_), _) => message!(
            "no place has a depth of {} or more, so that region is empty",
            empty?
        ),
        _ => return None,
    }))
}

//! The regions of each summary, in one form.

use std::borrow::Cow;

use geom_core::{Hull, Position};
use probabilistic_hull::{HullError, HullIndex, HullOptions, Zone};
use uncertain_io::Notice;
use uncertain_models::UncertainSet;

use super::HullSummary;
use crate::join::Timing;
use crate::join::report::timed;
use crate::join::wording::short;

pub(in crate::join) enum Region<P: Position> {
    /// A convex region, with its beta or its depth.
    Convex(f64, Hull<P>),
    Zone(Zone<P>),
}

impl<P: Position> Region<P> {
    pub(in crate::join) fn level(&self) -> f64 {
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
    pub(in crate::join) fn polygons(&self) -> Cow<'_, [Vec<Vec<P>>]> {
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
) -> Result<Vec<Region<P>>, HullError> {
    let index = timed(&mut timing.build, || HullIndex::new(objects))?;
    let zones = |zones: Vec<_>| zones.into_iter().map(Region::Zone).collect();
    let deep = |&depth: &f64| Ok(Region::Convex(depth, index.depth_region(depth, options)?));
    timed(&mut timing.query, || match *summary {
        HullSummary::Beta(beta) => Ok(vec![Region::Convex(beta, index.beta_hull(beta, options)?)]),
        HullSummary::Map => Ok(zones(index.map(options)?.zones())),
        HullSummary::Contours(ref levels) => index.contours(levels, options).map(zones),
        HullSummary::DepthRegions(ref levels) => levels.iter().map(deep).collect(),
        HullSummary::Area => Ok(Vec::new()),
    })
}

/// That a region which was asked for has no area, and why.
pub(super) fn remark<P: Position>(regions: &[Region<P>], summary: &HullSummary) -> Option<Notice> {
    let empty = regions.iter().find(|region| region.polygons().is_empty());
    let empty = empty.map(|region| short(region.level()));
    Some(Notice::note(match (summary, regions) {
        (HullSummary::Beta(_), [Region::Convex(_, hull)]) => match hull {
            Hull::Empty => "the beta-hull is empty, as the convex sets that hold that much of every object share no point; a larger --beta widens it",
            Hull::Point(_) => "the beta-hull is a single point",
            Hull::Segment(_) => "the beta-hull is a segment",
            Hull::Polygon(_) => return None,
        }.to_owned(),
        (HullSummary::Map, []) => "the map has no faces, as the hull never has an area".to_owned(),
        (HullSummary::Contours(_), _) => format!("no area has a probability of {} or more, so that contour is empty", empty?),
        (HullSummary::DepthRegions(_), _) => format!("no place has a depth of {} or more, so that region is empty", empty?),
        _ => return None,
    }))
}

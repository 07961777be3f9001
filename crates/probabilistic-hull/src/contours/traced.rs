//! Contours from queries at points, for objects that have no small probability map.

use geo_types::MultiPolygon;
use geom_core::Canvas;
use geom_core::internal::{Overlay, Xy};

use super::field::{MAX_SEEDS, ProbabilityField, middles};
use super::frame::{UnitFrame, enclosure};
use super::grid::{GridTracer, Rings};
use super::radial::RadialContour;
use crate::map::ROUNDING;
use crate::parts::by_owner;
use crate::planar::{PlanarIndex, PlanarSearcher};
use crate::projection::SIGMAS;
use crate::zone::{bounds, window};
use crate::{HullOptions, Result};

/// The most that a probability may fall short of a level and still reach it, as a share of the level.
const SHORTFALL: f64 = 1e-3;

/// The zones of levels from the highest down, in the plane.
pub(super) fn traced(
    index: &PlanarIndex,
    levels: &[f64],
    options: &HullOptions,
) -> Result<Vec<MultiPolygon>> {
    let lowest = levels.last().copied().unwrap_or(1.0);
    // Each Gaussian has exp(-s²/2) of its mass beyond s sigmas, so all have half the lowest level.
    let sigmas = (2.0 * libm::log(2.0 * index.shapes.max(1) as f64 / lowest)).sqrt();
    let corners = enclosure(&index.parts, &index.projection, sigmas.min(SIGMAS));
    if corners.len() < 3 || by_owner(&index.parts).count() < 3 || levels.is_empty() {
        return Ok(vec![MultiPolygon(Vec::new()); levels.len()]);
    }
    let canvas = canvas_round(index, &corners, options)?;
    let tolerance = options.checked_tolerance()?;
    let has_shapes = index.shapes > 0;
    let error = if has_shapes { tolerance } else { ROUNDING };
    let frame = UnitFrame::new(&corners, &canvas);
    // Half the error goes to the queries, so that a plateau at a level is wholly in its zone.
    let finer = (0.5 * error.min(SHORTFALL * lowest)).max(ROUNDING);
    // It is chosen once, as the last digits of an answer may depend on it.
    let method = index.choose(options.method, MAX_SEEDS);
    let field = ProbabilityField {
        index,
        searcher: PlanarSearcher::new(index, &options.clone().tolerance(finer).method(method))?,
        memory_limit: options.memory_limit(),
        frame,
        resolution: (canvas.tolerance() / frame.stretch()).min(1.0 / 64.0),
    };
    let above_rounding = |&level: &f64| threshold(level, error).max(ROUNDING);
    let thresholds: Vec<f64> = levels.iter().map(above_rounding).collect();
    let sure = 1.0 - tolerance.min(SHORTFALL * lowest).max(ROUNDING);
    nested(&canvas, &frame, rings(&field, &thresholds, sure)?)
}

/// The least probability that reaches a level.
pub(super) fn threshold(level: f64, error: f64) -> f64 {
    level - error.min(SHORTFALL * level)
}

/// The rings of each zone in the frame, highest first. A point is a kernel if its probability is at
/// least `sure`, and serves for the zones that it is in.
fn rings(field: &ProbabilityField, thresholds: &[f64], sure: f64) -> Result<Vec<Rings>> {
    let centres = field.centres();
    let peaks = middles(&centres).map(|middle| field.climb(middle, sure.max(thresholds[0])));
    let (kernel, height) = peaks[usize::from(peaks[1].1 > peaks[0].1)];
    let (by_grid, by_rays) =
        thresholds.split_at(thresholds.partition_point(|&threshold| height < threshold.max(sure)));
    let mut zones = Vec::new();
    if !by_grid.is_empty() {
        let tracer = GridTracer::new(field, &centres, &peaks);
        let traced = by_grid.iter().map(|&threshold| tracer.above(threshold));
        zones = traced.collect::<Result<_, _>>()?;
    }
    for &threshold in by_rays {
        let contour = RadialContour {
            field,
            kernel,
            threshold,
        };
        zones.push(vec![contour.ring(&centres)?]);
    }
    Ok(zones)
}

/// Valid polygons in the plane. Each zone takes in the one before, which it may cross by the resolution.
fn nested(canvas: &Canvas, frame: &UnitFrame, zones: Vec<Rings>) -> Result<Vec<MultiPolygon>> {
    let mut regions: Vec<MultiPolygon> = Vec::new();
    for rings in zones {
        let mut overlay = Overlay::new(canvas);
        for ring in rings {
            let ring: Vec<Xy> = ring.into_iter().map(|at| frame.to_plane(at)).collect();
            overlay.add(0, &ring);
        }
        if let Some(higher) = regions.last() {
            overlay.add_polygons(1, higher);
        }
        let found = overlay.regions(&|owners| Some(&[0][..owners.len().min(1)]), None)?;
        let zone = found.into_iter().find(|(owners, _)| !owners.is_empty());
        regions.push(zone.map_or(MultiPolygon(Vec::new()), |zone| zone.1));
    }
    Ok(regions)
}

/// The window in the plane. No length on the sphere is longer than it is there.
fn canvas_round(index: &PlanarIndex, corners: &[Xy], options: &HullOptions) -> Result<Canvas> {
    let around @ [min, max] = bounds(corners.iter().map(|at| [at.x, at.y]));
    let canvas = window(around)?.max_memory(options.memory_limit());
    let widest = index.projection.diameter();
    let diagonal = (Xy::from(max) - min.into()).length().min(widest);
    Ok(match options.checked_resolution()? {
        Some(resolution) => canvas.resolution(resolution)?,
        None => canvas.resolution(1e-4 * diagonal).unwrap_or(canvas),
    })
}

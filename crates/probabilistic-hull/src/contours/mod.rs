//! Where the chance of being in the hull reaches chosen levels.
//!
//! A small probability map gives the answer exactly. Otherwise the contours are found in a frame that
//! fits the objects: along rays if some point is all but surely in the hull, and through cells if not.

mod cells;
mod field;
mod frame;
mod star;
mod tips;

use cells::Cells;
use field::{Field, middles};
use frame::{Frame, enclosure};
use geo_types::MultiPolygon;
use geom_core::internal::{Overlay, Xy};
use geom_core::{Canvas, DiagramError, Position};
use star::Star;
use uncertain_models::internal::valid_share;

use crate::chart::SIGMAS;
use crate::map::{ROUNDING, VERTEX_BYTES};
use crate::parts::by_owner;
use crate::zone::{bounds, window};
use crate::{HullError, HullIndex, HullOptions, ProbabilityMap, Zone};

/// A map with more vertices than this takes longer than tracing does.
const MOST_VERTICES: u64 = 200_000;

/// The most centres of objects at which a zone is checked.
const MOST_SEEDS: usize = 1024;

/// The most that a probability may fall short of a level and still reach it, as a share of the level.
const SHORTFALL: f64 = 1e-3;

/// Rings in the frame. A point is in the zone if it is in an odd number of them.
type Rings = Vec<Vec<Xy>>;

impl<P: Position> HullIndex<P> {
    /// For each level, in the order given, where the chance of being in the hull is at least that.
    /// A zone may be empty, and may have dents, holes and several parts. Higher ones lie in lower ones.
    ///
    /// A probability reaches a level if it is within its own error of it: 1e-12 among sites, and the
    /// tolerance among shapes. So level 1 is where the hull is that sure to be.
    ///
    /// - Up to about 50 sites, the zones are exact, and cost a [`map`](Self::map).
    /// - If a point in the middle is in the hull to within the tolerance, as in most large input,
    ///   each zone is one star-shaped polygon, and no point elsewhere passes the level by more than
    ///   the tolerance. A level takes a few thousand queries.
    /// - Otherwise a level takes tens of thousands. A part is found if it holds a disk of 1/40 of
    ///   the objects' extent, one of the 1,024 likeliest centres, or a peak that climbing finds.
    ///
    /// In the last two cases each edge is checked against the resolution at its thirds, and the
    /// queries grow with the square root of the fineness, or with the number of corners among sites.
    /// They run on the current rayon pool, and the zones do not depend on its size.
    ///
    /// ```
    /// use probabilistic_hull::{HullIndex, HullOptions};
    /// use uncertain_models::{Uncertain, UncertainSet};
    ///
    /// let disks = [[0.0, 0.0], [10.0, 0.0], [0.0, 10.0]].map(|at| Uncertain::disk(at, 1.0).unwrap());
    /// let index = HullIndex::new(&UncertainSet::from_iter(disks))?;
    /// let zones = index.contours(&[0.05, 0.95], &HullOptions::new().resolution(0.05))?;
    /// assert!(zones[0].area() > 50.0 && zones[1].area() < 50.0);
    /// # Ok::<(), probabilistic_hull::HullError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the objects are not in two dimensions, a level is not above 0 and at most 1, an option is
    /// out of range, or the zones would take more memory than is allowed.
    pub fn contours(
        &self,
        levels: &[f64],
        options: &HullOptions,
    ) -> Result<Vec<Zone<P>>, HullError> {
        Self::check_planar("a contour")?;
        let valid = levels.iter().map(|&level| valid_share("level", level));
        let mut falling = valid.collect::<Result<Vec<_>, _>>()?;
        falling.sort_by(|a, b| b.total_cmp(a));
        falling.dedup();
        options.checked_resolution()?;
        self.searcher(options)?;

        let regions = match self.small_map(options)? {
            Some(map) => falling
                .iter()
                .map(|&level| map.above(least(level, ROUNDING)))
                .collect(),
            None => self.traced(&falling, options)?,
        };
        let zone = |&level: &f64| {
            let place = falling.partition_point(|&other| other > level);
            Zone::new(level, &regions[place], &self.chart)
        };
        Ok(levels.iter().map(zone).collect())
    }

    fn small_map(&self, options: &HullOptions) -> Result<Option<ProbabilityMap<P>>, HullError> {
        let limit = options.memory_limit().min(MOST_VERTICES * VERTEX_BYTES);
        match self.map(&HullOptions::new().max_memory(limit)) {
            Err(HullError::MapOfShapes | HullError::MapTooLarge { .. }) => Ok(None),
            other => other.map(Some),
        }
    }

    /// The zones of levels from the highest down, in the chart.
    fn traced(
        &self,
        levels: &[f64],
        options: &HullOptions,
    ) -> Result<Vec<MultiPolygon>, HullError> {
        let lowest = levels.last().copied().unwrap_or(1.0);
        // Each Gaussian has exp(-s²/2) of its mass beyond s sigmas, so all have half the lowest level.
        let sigmas = (2.0 * libm::log(2.0 * self.shapes.max(1) as f64 / lowest)).sqrt();
        let corners = enclosure(&self.parts, &self.chart, sigmas.min(SIGMAS));
        if corners.len() < 3 || by_owner(&self.parts).count() < 3 || levels.is_empty() {
            return Ok(vec![MultiPolygon(Vec::new()); levels.len()]);
        }
        let (canvas, tolerance) = (
            canvas_round::<P>(&corners, options)?,
            options.checked_tolerance()?,
        );
        let error = if self.shapes == 0 {
            ROUNDING
        } else {
            tolerance
        };
        let frame = Frame::new(&corners, &canvas);
        // Half the error goes to the queries, so that a plateau at a level is wholly in its zone.
        let finer = (0.5 * error.min(SHORTFALL * lowest)).max(ROUNDING);
        // It is chosen once, as the last digits of an answer may depend on it.
        let method = self.choose(options.method, MOST_SEEDS);
        let field = Field {
            index: self,
            options: options.clone().tolerance(finer).method(method),
            frame,
            resolution: (canvas.tolerance() / frame.stretch()).min(1.0 / 64.0),
        };
        let leasts: Vec<f64> = levels
            .iter()
            .map(|&level| least(level, error).max(ROUNDING))
            .collect();
        let sure = 1.0 - tolerance.min(SHORTFALL * lowest).max(ROUNDING);
        nested(&canvas, &frame, rings(&field, &leasts, sure)?)
    }
}

/// The least probability that reaches a level.
fn least(level: f64, error: f64) -> f64 {
    level - error.min(SHORTFALL * level)
}

/// The rings of each zone in the frame, highest first. A point is a hub if its probability is at
/// least `sure`, and serves for the zones that it is in.
fn rings<P: Position>(
    field: &Field<'_, P>,
    leasts: &[f64],
    sure: f64,
) -> Result<Vec<Rings>, HullError> {
    let centres = field.centres();
    let [first, second] = middles(&centres).map(|middle| field.climb(middle, sure.max(leasts[0])));
    let peaks = [first?, second?];
    let (hub, height) = peaks[usize::from(peaks[1].1 > peaks[0].1)];
    let (hard, easy) = leasts.split_at(leasts.partition_point(|&least| height < least.max(sure)));
    let mut zones = Vec::new();
    if !hard.is_empty() {
        let cells = Cells::new(field, &centres, &peaks)?;
        zones = hard
            .iter()
            .map(|&least| cells.above(least))
            .collect::<Result<_, _>>()?;
    }
    for &least in easy {
        zones.push(vec![Star { field, hub, least }.ring(&centres)?]);
    }
    Ok(zones)
}

/// Valid polygons in the chart. Each zone takes in the one before, which it may cross by the resolution.
fn nested(
    canvas: &Canvas,
    frame: &Frame,
    zones: Vec<Rings>,
) -> Result<Vec<MultiPolygon>, HullError> {
    let mut regions: Vec<MultiPolygon> = Vec::new();
    for rings in zones {
        let mut overlay = Overlay::new(canvas);
        for ring in rings {
            overlay.add(
                0,
                &Vec::from_iter(ring.into_iter().map(|at| frame.leave(at))),
            );
        }
        if let Some(higher) = regions.last() {
            overlay.add_polygons(1, higher);
        }
        let found = overlay.regions(
            &|owners| Some(if owners.is_empty() { &[] } else { &[0] }),
            None,
        )?;
        let zone = found.into_iter().find(|(owners, _)| !owners.is_empty());
        regions.push(zone.map_or(MultiPolygon(Vec::new()), |zone| zone.1));
    }
    Ok(regions)
}

/// The window in the chart. No length on the sphere is longer than it is there.
fn canvas_round<P: Position>(corners: &[Xy], options: &HullOptions) -> Result<Canvas, HullError> {
    let around @ [min, max] = bounds(corners.iter().map(|at| [at.x, at.y]));
    let canvas = window(around)?.max_memory(options.memory_limit());
    let widest = if P::FLAT {
        f64::INFINITY
    } else {
        std::f64::consts::PI * P::UNIT
    };
    let diagonal = (Xy::from(max) - min.into()).length().min(widest);
    Ok(match options.checked_resolution()? {
        Some(resolution) => canvas.resolution(resolution)?,
        None => canvas.resolution(1e-4 * diagonal).unwrap_or(canvas),
    })
}

/// The frame as a window.
fn canvas<P: Position>(field: &Field<'_, P>) -> Result<Canvas, DiagramError> {
    let canvas = Canvas::new([0.0; 2], [1.0; 2])?.max_memory(field.options.memory_limit());
    canvas.resolution(field.resolution.max(64.0 * canvas.grid()))
}

//! One object's cell as polygons, in the way that its neighbourhood allows.
//!
//! Among round objects the edges are hyperbolas. Among discrete ones they are straight (Zhang,
//! "Geometric Computing over Uncertain Data", lemma 4.2.11). Anything else is traced inside the cell of
//! its enclosing circle, with the true distances.

use geo_types::MultiPolygon;
use geom_core::internal::{Overlay, Xy, convex, to_point};
use geom_core::{Canvas, DiagramError};
use spatial_index::internal::{LocalAnswer, Oracle, TraceRegion, trace};

use crate::UvCell;
use crate::cell::builder::CellBuilder;
use crate::circles::{CircleSet, SLACK, union};
use crate::possible::PossibleFilter;

/// Which region of an object is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RegionKind {
    /// It can be nearest.
    Possible,
    /// It surely is.
    Guaranteed,
}

pub(crate) struct CellDrawing<'a> {
    pub(crate) circles: &'a CircleSet,
    pub(crate) canvas: &'a Canvas,
    /// Holds the window and the centres, with room to spare.
    pub(crate) frame: [[f64; 2]; 2],
    pub(crate) kind: RegionKind,
    /// Whether all the objects are round.
    pub(crate) is_round: bool,
}

impl CellDrawing<'_> {
    pub(crate) fn draw(
        &self,
        slot: u32,
        builder: &mut CellBuilder,
    ) -> Result<MultiPolygon, DiagramError> {
        let circles = self.circles;
        let is_possible = self.kind == RegionKind::Possible;
        let nothing = MultiPolygon(Vec::new());
        let own = circles.members[slot as usize];
        if !is_possible
            && (!own.is_sure || circles.duplicates.copies(own.object as usize, None) > 1)
        {
            return Ok(nothing);
        }
        builder.enclose(circles, slot, self.frame);
        let enclosure = UvCell::new(&builder.envelope, circles, slot, 1.0);
        let bound = convex::within(&enclosure.corners(), self.canvas.corners());
        if bound.len() < 3 {
            return Ok(nothing);
        } else if is_possible && self.is_round {
            return self.polygons(&enclosure);
        }
        let mut others = Vec::new();
        for other in builder.neighbours(circles, slot, is_possible) {
            let member = circles.members[other as usize];
            let touches = (member.circle.centre - own.circle.centre).length()
                <= own.circle.radius + member.circle.radius;
            if !is_possible && touches && own.is_round && member.is_round {
                return Ok(nothing);
            }
            others.push(other);
        }
        let slots = others.iter().chain([&slot]);
        let mut members = slots.map(|&slot| &circles.members[slot as usize]);
        match (members.clone().all(|member| member.is_round), is_possible) {
            (true, true) => self.polygons(&enclosure),
            (true, false) => self.polygons(&self.among_circles(slot, &others, builder)),
            _ if members.all(|member| member.is_discrete) => {
                self.among_sites(slot, &others, &bound)
            }
            _ => self.traced(slot, &others, &bound),
        }
    }

    fn polygons(&self, cell: &UvCell) -> Result<MultiPolygon, DiagramError> {
        let mut overlay = Overlay::new(self.canvas);
        let outline = cell.outline(0.9 * self.canvas.tolerance(), self.canvas.corners());
        overlay.add(0, &outline);
        overlay.alone(0)
    }

    /// Where a circle's far edge is nearer than the near edges of the others.
    fn among_circles(
        &self,
        slot: u32,
        others: &[u32],
        CellBuilder { envelope, .. }: &mut CellBuilder,
    ) -> UvCell {
        let circle = |slot: u32| self.circles.members[slot as usize].circle;
        envelope.restart(circle(slot).centre, self.frame);
        for &other in others {
            let gap = -(circle(slot).radius + circle(other).radius);
            envelope.cut(circle(other).centre, gap, other);
        }
        UvCell::new(envelope, self.circles, slot, -1.0)
    }

    /// Where all the sites of one object are nearer than all those of another is a convex polygon.
    fn among_sites(
        &self,
        slot: u32,
        others: &[u32],
        bound: &[Xy],
    ) -> Result<MultiPolygon, DiagramError> {
        let sites = |slot: u32| {
            let centres = self.circles.view(slot).centres();
            centres.map(|(site, _)| Xy::from(site.to_array()))
        };
        let surely_nearer = |region: Vec<Xy>, winner: u32, loser: u32| {
            let mut pairs = sites(winner).flat_map(|near| sites(loser).map(move |far| (near, far)));
            let cut = |region: Vec<Xy>, (near, far): (Xy, Xy)| {
                let rest =
                    convex::clipped(&region, |at| (far - near).dot((at - near) + (at - far)));
                (near != far && rest.len() > 2).then_some(rest)
            };
            pairs.try_fold(region, cut).unwrap_or_default()
        };
        let mut overlay = Overlay::new(self.canvas);
        let window = convex::rectangle(box_round(bound));
        if self.kind == RegionKind::Possible {
            // The neighbours are only known to be all that matter inside the bound.
            overlay.add(0, bound);
            let margin = convex::rectangle(padded(box_round(&window), 4.0 * self.canvas.grid()));
            others.iter().zip(1..).for_each(|(&other, owner)| {
                overlay.add(owner, &surely_nearer(margin.clone(), other, slot))
            });
        } else {
            let cut = |region, &other| surely_nearer(region, slot, other);
            overlay.add(0, &others.iter().fold(bound.to_vec(), cut));
        }
        overlay.alone(0)
    }

    /// The least and the greatest distance change no faster than the point moves, so the gap
    /// between them says how far the answer holds.
    fn traced(
        &self,
        slot: u32,
        others: &[u32],
        bound: &[Xy],
    ) -> Result<MultiPolygon, DiagramError> {
        let (circles, [own_edge, their_edge], sign) = match self.kind {
            RegionKind::Possible => (self.circles, [0, 1], 1.0),
            RegionKind::Guaranteed => (self.circles, [1, 0], -1.0),
        };
        let (mut filter, all) = (PossibleFilter::default(), [others, &[slot]].concat());
        let read = move |at: Xy, list: &mut Vec<usize>| {
            let (point, mut least) = (to_point(at), f64::INFINITY);
            for &other in others {
                let circle = circles.members[other as usize].circle;
                // A far edge is beyond the centre, and a near edge inside the circle.
                if (at - circle.centre).length() + circle.radius * f64::min(sign, 0.0) < least {
                    least = least.min(circles.range(other, &point)[their_edge]);
                }
            }
            let own = circles.range(slot, &point);
            let gap = least - own[own_edge];
            // Where shapes touch, the edges tie over whole regions, and only their masses can tell.
            let holds = if gap.abs() > SLACK * own[1] {
                gap > 0.0
            } else {
                filter.decide(circles, &all, &point, f64::INFINITY, None);
                filter.possible.contains(&slot) && (sign > 0.0 || filter.possible.len() == 1)
            };
            list.extend(holds.then_some(0));
            LocalAnswer {
                clearance: 0.5 * gap.abs(),
                scale: own[1].max(least).max(self.canvas.tolerance()),
            }
        };
        let [min, max] = padded(box_round(bound), self.canvas.tolerance());
        let window = self.canvas.corners();
        let part = [
            [0, 1].map(|axis| min[axis].max(window[0][axis])),
            [0, 1].map(|axis| max[axis].min(window[1][axis])),
        ];
        let centres = circles.view(slot).centres().take(64);
        let seeds: Vec<Xy> = centres.map(|(at, _)| at.to_array().into()).collect();
        let region = TraceRegion {
            part,
            across: 1,
            seeds: &seeds,
            is_strict: false,
        };
        let oracle = || -> Oracle<'_> { Box::new(read.clone()) };
        let faces = trace(self.canvas, region, &oracle)?.into_faces();
        let Some(found) = faces.iter().find(|face| !face.objects().is_empty()) else {
            return Ok(MultiPolygon(Vec::new()));
        };
        // Beyond the bound the neighbours are not all that matter, so what was found there is cut off.
        let mut overlay = Overlay::new(self.canvas);
        overlay.add_polygons(0, found.polygons());
        overlay.add(1, &convex::rectangle(window));
        overlay.add(1, bound);
        overlay.alone(0)
    }
}

fn box_round(points: &[Xy]) -> [[f64; 2]; 2] {
    let boxes = points.iter().map(|at| [[at.x, at.y]; 2]);
    boxes.reduce(union).unwrap_or_default()
}

pub(crate) fn padded([min, max]: [[f64; 2]; 2], margin: f64) -> [[f64; 2]; 2] {
    [min.map(|at| at - margin), max.map(|at| at + margin)]
}

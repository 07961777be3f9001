//! Depth regions and beta-hulls among continuous shapes, to a resolution.
//!
//! The turning line is found by bisection in 1024 directions, and in more wherever it does not turn
//! about one point. The polygon is made of true tangents, so it holds the true region.

use std::f64::consts::TAU;

use geom_core::internal::{Xy, clamp_to_valid, intersect_half_planes};
use geom_core::{Hull, Point};
use spatial_index::internal::parallel_map;

use crate::parts::{HullPart, to_probability};
use crate::projection::{Gnomonic, SIGMAS};

/// The turn is shared out in this many sectors, and each is halved at least so many times.
const SECTORS: usize = 16;
const MIN_HALVINGS: u32 = 6;

/// A part in the plane: the disk that holds it, about the origin of the search.
#[derive(Clone, Copy, Debug)]
struct BoundedPart<'a> {
    part: &'a HullPart,
    centre: Xy,
    radius: f64,
    group: u32,
}

/// The line in one direction: its outward normal, and its distance from the origin of the search.
#[derive(Clone, Copy, Debug)]
struct SupportLine {
    angle: f64,
    normal: Xy,
    offset: f64,
}

struct SupportSearch<'a> {
    projection: &'a Gnomonic,
    /// For each group, the mass that must be on or beyond its line.
    needs: Vec<f64>,
    origin: Xy,
    /// Everything is within this distance of the origin.
    radius: f64,
    resolution: f64,
}

/// What is on or to the left of the highest level of the groups, in every direction. Each group is some
/// parts and the mass that its level needs. They all lie in the box with these corners.
pub(super) fn left_of_highest(
    projection: &Gnomonic,
    groups: &[(&[HullPart], f64)],
    [low, high]: [Xy; 2],
    resolution: f64,
) -> Hull<Point<2>> {
    let search = SupportSearch {
        projection,
        needs: groups.iter().map(|group| group.1).collect(),
        origin: (low + high) * 0.5,
        radius: 0.5 * (high - low).length() + resolution,
        resolution,
    };
    let mut disks = Vec::new();
    for (group, (parts, _)) in (0..).zip(groups) {
        for part in *parts {
            let (centre, radius) = projection.disk(part.centre, part.reach(SIGMAS));
            disks.push(BoundedPart {
                part,
                centre: centre - search.origin,
                radius,
                group,
            });
        }
    }
    let sector = |sector: usize| {
        let angles = [sector, sector + 1].map(|end| TAU * end as f64 / SECTORS as f64);
        let ends = angles.map(|angle| search.tangent(angle, &disks));
        let mut tangents = vec![ends[0]];
        search.refine(ends, &disks, 0, &mut tangents);
        tangents
    };
    let tangents = parallel_map(SECTORS, &sector).concat();
    let valid = |at: Xy| [at.x, at.y].map(clamp_to_valid);
    let lines = tangents.iter().map(|tangent| {
        let foot = search.origin + tangent.normal * tangent.offset;
        [-1.0, 1.0].map(|way| valid(foot + tangent.normal.left() * (way * search.radius)))
    });
    intersect_half_planes([low, high].map(valid), lines)
}

impl SupportSearch<'_> {
    /// Adds the tangents between two, in order.
    fn refine(
        &self,
        ends: [SupportLine; 2],
        disks: &[BoundedPart],
        halvings: u32,
        found: &mut Vec<SupportLine>,
    ) {
        let [first, last] = ends;
        // No point, and so no line, moves farther than this from one end of the sector to the other.
        let displacement = (last.angle - first.angle) * self.radius;
        let could_count = |disk: &&BoundedPart| {
            let top = f64::max(disk.centre.dot(first.normal), disk.centre.dot(last.normal));
            top + disk.radius + displacement + self.resolution >= first.offset.min(last.offset)
        };
        let disks: Vec<BoundedPart> = disks.iter().filter(could_count).copied().collect();
        let middle = self.tangent(0.5 * (first.angle + last.angle), &disks);
        let at_corner = 0.5 * (first.offset + last.offset) / first.normal.dot(middle.normal);
        let is_bent = (middle.offset - at_corner).abs() > 0.125 * self.resolution;
        let goes_on =
            halvings + 1 < MIN_HALVINGS || (is_bent && displacement > 0.25 * self.resolution);
        if goes_on {
            self.refine([first, middle], &disks, halvings + 1, found);
        }
        found.push(middle);
        if goes_on {
            self.refine([middle, last], &disks, halvings + 1, found);
        }
    }

    fn tangent<'a>(&self, angle: f64, disks: &'a [BoundedPart]) -> SupportLine {
        let (normal, mut straddling) = (Xy::at_angle(angle), Vec::new());
        let raise = |offset: f64, group: &'a [BoundedPart]| {
            let need = self.needs[group[0].group as usize];
            let masses = group.iter().map(|disk| self.beyond(disk, normal, offset));
            if masses.sum::<f64>() < need {
                return offset;
            }
            straddling.clear();
            straddling.extend(group);
            self.bisect(&mut straddling, normal, offset)
        };
        let groups = disks.chunk_by(|a, b| a.group == b.group);
        let offset = groups.fold(-self.radius, raise);
        // Rounding moves a line by a few epsilons of its coordinates, and must not move it inwards.
        let slack = 8.0 * f64::EPSILON * (self.origin.length() + self.radius);
        SupportLine {
            angle,
            normal,
            offset: offset + slack,
        }
    }

    /// Just past the greatest offset that has the mass that a group needs on or beyond it, which `low`
    /// has. The disks that have left the bracket are not looked at again.
    fn bisect(&self, straddling: &mut Vec<&BoundedPart>, normal: Xy, mut low: f64) -> f64 {
        let (mut high, mut need) = (self.radius, self.needs[straddling[0].group as usize]);
        while high - low > self.resolution / 256.0 {
            let middle = 0.5 * (low + high);
            let beyond = |disk: &&BoundedPart| self.beyond(disk, normal, middle);
            let is_enough = straddling.iter().map(beyond).sum::<f64>() >= need;
            *(if is_enough { &mut low } else { &mut high }) = middle;
            straddling.retain(|disk| {
                let along = disk.centre.dot(normal);
                let is_beyond = along - disk.radius > high;
                need -= to_probability(disk.part.mass) * f64::from(is_beyond);
                !is_beyond && along + disk.radius >= low
            });
        }
        high
    }

    fn beyond(&self, disk: &BoundedPart, normal: Xy, offset: f64) -> f64 {
        let mass = to_probability(disk.part.mass);
        let ahead = disk.centre.dot(normal) - offset;
        let whole = mass * f64::from(ahead >= 0.0);
        let straddles = ahead.abs() < disk.radius;
        let Some(shape) = disk.part.shape.as_deref().filter(|_| straddles) else {
            return whole;
        };
        let slopes = Xy::from(shape.axes.map(|axis| {
            let (across, height) = self.projection.resolve(axis);
            (across - self.origin * height).dot(normal) - offset * height
        }));
        let (steepness, (_, height)) = (slopes.length(), self.projection.resolve(disk.part.centre));
        if steepness == 0.0 {
            return whole;
        }
        let (direction, distance) = (slopes * steepness.recip(), -ahead * height / steepness);
        mass * shape.unit_shape.beyond(direction, distance)
    }
}

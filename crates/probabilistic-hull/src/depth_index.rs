//! The depth-based index (Zhang, "Geometric Computing over Uncertain Data", 5.5), for any objects.
//!
//! Its *core* is a region of great Tukey depth, which is all but surely in the hull. A query inside has
//! the probability 1. For a query outside, the two corners where the tangents touch are taken to be
//! certain sites, and then only what lies beyond a tangent matters. That is beyond one of the two edges at
//! its corner, so each corner has a list.
//!
//! # The error
//!
//! The thesis counts sites of one probability. Here a site of probability p weighs its *hazard*, -ln(1 -
//! p), so a half-plane of weight t is empty with a probability of at most exp(-t). A shape weighs as a
//! site at its centre, for the mass within a radius r, and the core is shrunk by r. If that is more, it
//! weighs for half its mass, which any half-plane that holds its centre has. The parts of a mixture
//! exclude each other, so they weigh only their mass.
//!
//! Adding the core to the hull loses only the witnesses whose right side meets it. Of the weight t there,
//! the witness's own object has at most 1, unless it is a shape drawn from outside r, which is as
//! unlikely as its weight says. So each of n objects loses at most 2 exp(1 - t), and t makes the sum
//! [`ERROR`]. No object weighs more than t, so twice that depth allows for leaving one out.

use geom_core::internal::{Xy, clamp_to_valid, xy};

use crate::convex::ConvexPolygon;
use crate::level::{WeightedSite, region_of};
use crate::parts::{HullPart, Mass, UNIT_MASS, to_probability};
use crate::projection::{Gnomonic, SIGMAS};

/// The most by which the index overstates a probability.
const ERROR: f64 = 1e-13;

#[derive(Clone, Debug)]
pub(crate) struct DepthIndex {
    core: ConvexPolygon,
    /// A certain site at each corner, and last at the middle.
    anchors: Vec<HullPart>,
    /// For each corner, the parts that come within the margin of being beyond either edge, in order.
    lists: Vec<Vec<u32>>,
    margin: f64,
}

impl DepthIndex {
    /// The index that stays right with `excluded` objects left out. There is none if no point is deep
    /// enough. The `window` holds the parts.
    pub(crate) fn new(
        projection: &Gnomonic,
        parts: &[HullPart],
        [low, high]: [Xy; 2],
        excluded: u128,
    ) -> Option<Self> {
        // On the sphere, a corner's vector and its place in the plane differ by rounding. Seen from a
        // margin away, that turns a tangent by so little that it moves a margin at the far end.
        let (size, far) = ((high - low).length(), low.length().max(high.length()));
        let rounding = projection.rounding(far);
        let margin = (rounding * size).sqrt().max(rounding);
        let depth = 1.0 + libm::log(2.0 * parts.len() as f64 / ERROR);
        let cores = radii(projection, parts).into_iter().filter_map(|radius| {
            let weighted = |part| weigh(projection, part, radius, depth);
            let sites: Vec<WeightedSite> = parts.iter().filter_map(weighted).collect();
            let region = region_of(&[(&sites, u128::from(UNIT_MASS) * (1 + excluded))]);
            let core = ConvexPolygon::new(&region)?.shrunk(radius + 2.0 * margin)?;
            Some((core, radius))
        });
        let (mut core, radius) = cores.max_by(|a, b| a.0.area().total_cmp(&b.0.area()))?;
        // With fewer corners the lists are hardly longer. A triangle's hold each part three times at most.
        let lists = loop {
            match lists(projection, parts, &core, margin, 2.0 * (radius + margin)) {
                Some(lists) => break lists,
                None => core = core.thinned()?,
            }
        };
        let places = core.corners.iter().copied().chain([core.middle]);
        let anchors = places.map(|at| HullPart::anchor(projection.vector(at)));
        Some(Self {
            anchors: anchors.collect(),
            core,
            lists,
            margin,
        })
    }

    /// The certain sites that stand for the core, as seen from a point of the plane, unless it is inside.
    /// The other parts that matter are `listed`, in order.
    pub(crate) fn find(&self, at: [f64; 2], listed: &mut Vec<u32>) -> Option<[&HullPart; 3]> {
        let (first, count) = self.core.facing(at)?;
        let touched = [first, (first + count) % self.lists.len()];
        let distance = |corner: usize| (Xy::from(self.core.corners[corner]) - at.into()).length();
        if touched
            .iter()
            .any(|&corner| distance(corner) <= self.margin)
        {
            return None;
        }
        merge(touched.map(|corner| &self.lists[corner][..]), listed);
        Some([touched[0], touched[1], self.lists.len()].map(|anchor| &self.anchors[anchor]))
    }
}

/// The values of r that are worth trying. A Gaussian has a hazard of 12 within 5 standard deviations.
fn radii(projection: &Gnomonic, parts: &[HullPart]) -> Vec<f64> {
    let shapes = parts.iter().filter(|part| part.shape.is_some());
    let reach = |part: &HullPart| projection.disk(part.centre, part.reach(5.0)).1;
    let mut reaches: Vec<f64> = shapes.map(reach).collect();
    reaches.sort_unstable_by(f64::total_cmp);
    let tenths = [5, 9].map(|tenths| reaches.get(reaches.len() * tenths / 10));
    let mut radii = vec![0.0];
    radii.extend(tenths.into_iter().flatten().map(|r| 1.01 * r));
    radii.dedup();
    radii
}

/// A part as a site whose mass is its weight over the `depth`, unless that is nothing.
fn weigh(projection: &Gnomonic, part: &HullPart, radius: f64, depth: f64) -> Option<WeightedSite> {
    let mass = to_probability(part.mass);
    let (Xy { x, y }, stretched) = projection.disk(part.centre, radius);
    let missed = part.shape.as_deref().map_or(0.0, |shape| {
        let ratio = if radius > 0.0 {
            radius / stretched
        } else {
            0.0
        };
        let outside = shape.unit_shape.outside(radius * ratio / shape.scale);
        let is_symmetric = shape.unit_shape.is_symmetric();
        outside.min(if is_symmetric { 0.5 } else { 1.0 })
    });
    let weight = if part.is_sole {
        -libm::log(to_probability(UNIT_MASS - part.mass) + mass * missed)
    } else {
        mass * (1.0 - missed)
    };
    let weight = ((weight / depth).min(1.0) * UNIT_MASS as f64) as Mass;
    (weight > 0).then_some(([x, y], weight))
}

/// The list of each corner, unless they would be more than linear in size. Most parts reach less than
/// `usual` from their centres.
fn lists(
    projection: &Gnomonic,
    parts: &[HullPart],
    core: &ConvexPolygon,
    margin: f64,
    usual: f64,
) -> Option<Vec<Vec<u32>>> {
    let (count, deep) = (core.corners.len(), core.shrunk(usual));
    let (mut lists, mut room) = (vec![Vec::new(); count], 16 * parts.len() + (1 << 16));
    for (index, part) in (0..).zip(parts) {
        let (centre, reach) = projection.disk(part.centre, part.reach(SIGMAS));
        let (reach, valid) = (reach + margin, |Xy { x, y }: Xy| [x, y].map(clamp_to_valid));
        let is_deep = |deep: &ConvexPolygon| deep.contains(valid(centre));
        if reach <= usual && deep.as_ref().is_some_and(is_deep) {
            continue;
        }
        // A half-plane that meets a disk holds a corner of the square round it.
        for [x, y] in [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]] {
            let corner = valid(centre + xy(x, y) * reach);
            let (first, facing) = core.facing(corner).unwrap_or((0, 0));
            let edges =
                (first..first + facing).filter(|edge| core.depth(edge % count, centre) <= reach);
            for corner in edges.flat_map(|edge| [edge % count, (edge + 1) % count]) {
                if lists[corner].last() != Some(&index) {
                    lists[corner].push(index);
                    room = room.checked_sub(1)?;
                }
            }
        }
    }
    Some(lists)
}

/// The union of two rising lists.
fn merge([mut first, mut second]: [&[u32]; 2], merged: &mut Vec<u32>) {
    merged.clear();
    while let ([a, ..], [b, ..]) = (first, second) {
        merged.push(*a.min(b));
        first = &first[usize::from(a <= b)..];
        second = &second[usize::from(b <= a)..];
    }
    merged.extend(first.iter().chain(second));
}

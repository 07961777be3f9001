//! Where a shape can be, as cells that can be halved without end.

use geom_core::internal::{Norm, Xy, xy};
use numeric_core::internal::split_range;
use numeric_core::simd::SimdLevel;

use super::norm_extremes::segment_distance;
use crate::Shape;
use crate::mass::fan::{TriangleFan, clip_edge};
use crate::shapes::affine::{AffineBase, AffineShape, RadialProfile};

/// No small whole numbers relate these, so a point that they place is on no bisector of a lattice.
const GENERIC_OFFSET: [f64; 3] = [0.271_828_18, -0.367_879_44, 0.141_592_65];

/// The support of a shape that is not a point, in coordinates in which it is about as wide as it
/// is long.
#[derive(Clone, Copy, Debug)]
pub struct ShapeDomain<'a> {
    affine: AffineShape<'a>,
    /// Along how many axes it extends.
    axes: usize,
}

/// A cube in a region's coordinates.
#[derive(Clone, Copy, Debug)]
pub struct DomainCube {
    centre: [f64; 3],
    /// Half its side.
    half: f64,
}

impl<'a> ShapeDomain<'a> {
    /// Gaussians that have no rim of their own end at `sigmas` standard deviations.
    pub fn new(shape: &'a Shape, dimensions: usize, sigmas: f64) -> Self {
        let mut affine = AffineShape::of_support(shape, sigmas);
        if affine.scale.x == 0.0 {
            // An upright segment. A square that is turned a quarter is the same square.
            (affine.scale, affine.axis) = (xy(affine.scale.y, 0.0), affine.axis.left());
        }
        let axes = if affine.scale.y == 0.0 { 1 } else { dimensions };
        Self { affine, axes }
    }

    /// A cell that holds it all.
    pub fn whole(&self) -> DomainCube {
        DomainCube {
            centre: [0.0; 3],
            half: self.affine.base_reach(),
        }
    }

    /// The number of corners of a cell. Corner i is opposite corner `corners - 1 - i`.
    #[inline]
    pub fn corners(&self) -> usize {
        1 << self.axes
    }

    /// The displacement of a cell's centre from the shape's.
    #[inline]
    pub fn centre(&self, cell: &DomainCube) -> [f64; 3] {
        self.offset(cell.centre)
    }

    /// The displacement of one of a cell's corners.
    #[inline]
    pub fn corner(&self, cell: &DomainCube, corner: usize) -> [f64; 3] {
        self.offset(self.towards(cell, corner, 1.0))
    }

    /// The halves of a cell, along every axis, that meet the region.
    pub fn children(&self, cell: &DomainCube) -> impl Iterator<Item = DomainCube> {
        let child = |corner: usize| DomainCube {
            centre: self.towards(cell, corner, 0.5),
            half: 0.5 * cell.half,
        };
        let children = (0..self.corners()).map(child);
        children.filter(|cell| self.meets(cell))
    }

    /// The displacements of one or two points in or near the cell that are inside the region and in
    /// no special position. If the boundary crosses the cell, one is the length `margin` from it.
    pub fn probes(&self, cell: &DomainCube, margin: f64) -> impl Iterator<Item = [f64; 3]> {
        let margin = self.margin(margin);
        let plain = self.moved(cell, |axis| GENERIC_OFFSET[axis]);
        let at_boundary = self.boundary(cell).map(|boundary| match self.affine.base {
            AffineBase::Round(_) => {
                plain.map(|at| at * (1.0 - 2.0 * margin) / Norm::L2.length(plain))
            }
            AffineBase::Outline(_) => {
                let depth = boundary.depth(plain) - 2.0 * margin;
                std::array::from_fn(|axis| plain[axis] - depth * boundary.inward[axis])
            }
        });
        let probes = [plain].into_iter().chain(at_boundary);
        let inside = probes.filter(move |&at| self.is_inside(at, margin));
        inside.map(|at| self.offset(at))
    }

    /// Whether a displacement from the centre is inside, by the length `margin`.
    pub fn holds(&self, [x, y, z]: [f64; 3], margin: f64) -> bool {
        let Xy { x, y } = self.affine.locate(xy(x, y));
        self.is_inside([x, y, z / self.affine.scale.x], self.margin(margin))
    }

    /// Whether a segment between two displacements passes through it, at a depth of `margin`. A
    /// region that is itself a line has no depth.
    pub fn is_cut_by(&self, ends: [Xy; 2], margin: f64) -> bool {
        let (ends @ [a, b], margin) =
            (ends.map(|end| self.affine.locate(end)), self.margin(margin));
        let AffineBase::Outline(outline) = self.affine.base else {
            return self.axes == 2 && segment_distance(Norm::L2, ends) < 1.0 - margin;
        };
        let crossing = |&[p, q]: &[Xy; 2]| {
            let is_across = ((b - a).cross(p - a) < 0.0) != ((b - a).cross(q - a) < 0.0);
            is_across.then(|| (p - a).cross(q - p) / (b - a).cross(q - p))
        };
        let is_deep = |piece: &[f64]| {
            let Xy { x, y } = a + (b - a) * (0.5 * (piece[0] + piece[1]));
            self.is_inside([x, y, 0.0], margin)
        };
        let crossings = outline.edges.iter().filter_map(crossing);
        let cuts = || split_range([0.0, 1.0], crossings);
        self.axes == 2 && cuts().windows(2).any(is_deep)
    }

    /// Measures a distribution that is even all over it.
    pub fn fan(&self, level: SimdLevel) -> TriangleFan<'a> {
        let mut affine = self.affine;
        if let AffineBase::Round(profile) = &mut affine.base {
            *profile = RadialProfile::Uniform;
        }
        TriangleFan::of(level, affine)
    }

    /// The displacement of a point that is inside and in no special position.
    pub fn inner_point(&self) -> [f64; 3] {
        let AffineBase::Outline(outline) = self.affine.base else {
            return self.offset(self.moved(&self.whole(), |axis| GENERIC_OFFSET[axis]));
        };
        let Xy { x, y } = outline.place([0.5 + GENERIC_OFFSET[0], 0.5 + GENERIC_OFFSET[1]]);
        self.offset([x, y, 0.0])
    }

    /// About what share of it lies within a short length of a line.
    pub fn share_within(&self, length: f64) -> f64 {
        (self.margin(length) / self.whole().half * self.affine.base_thinness()).min(1e-3)
    }

    /// A length in the region's own coordinates, kept within bounds that leave room for a probe.
    fn margin(&self, length: f64) -> f64 {
        let (Xy { x: long, y: wide }, half) = (self.affine.scale, self.whole().half);
        let narrow = if self.axes == 1 { long } else { long.min(wide) };
        (length / narrow).clamp(1e-12 * half, 1e-3 * half)
    }

    /// The greatest value, in the part of a cell that is in the region, of a convex function with
    /// these values at the corners.
    pub fn greatest(&self, cell: &DomainCube, values: &[f64]) -> f64 {
        let boundary = self.boundary(cell);
        let place = |corner: usize| self.towards(cell, corner, 1.0);
        let depth = |corner| boundary.map_or(1.0, |boundary| boundary.depth(place(corner)));
        let corners = || (0..self.corners()).map(|corner| (depth(corner), values[corner]));
        let mut greatest = f64::NEG_INFINITY;
        for (depth, value) in corners().filter(|corner| corner.0 >= 0.0) {
            let at_boundary = corners().filter(|other| other.0 < 0.0);
            let at_boundary =
                at_boundary.map(|other| value + (other.1 - value) * depth / (depth - other.0));
            greatest = at_boundary.fold(greatest.max(value), f64::max);
        }
        greatest
    }

    /// A half-space that holds all of the region that is in the cell, if the boundary is simple
    /// there.
    fn boundary(&self, cell: &DomainCube) -> Option<BoundingHalfSpace> {
        let AffineBase::Outline(outline) = self.affine.base else {
            let length = Norm::L2.length(cell.centre);
            let (inward, level) = (cell.centre.map(|at| -at / length), -1.0);
            let is_near = length > 0.0 && length + 2.0 * cell.half > 1.0;
            return is_near.then_some(BoundingHalfSpace { inward, level });
        };
        let mut crossing = outline.edges.iter().filter(|&&edge| crosses(cell, edge));
        let (&[a, b], None) = (crossing.next()?, crossing.next()) else {
            return None;
        };
        let inward = (b - a).left() * (b - a).length().recip();
        let (inward, level) = ([inward.x, inward.y, 0.0], inward.dot(a));
        Some(BoundingHalfSpace { inward, level })
    }

    fn is_inside(&self, at: [f64; 3], margin: f64) -> bool {
        let AffineBase::Outline(outline) = self.affine.base else {
            return Norm::L2.length(at) < 1.0 - margin;
        };
        let at = xy(at[0], at[1]);
        let is_clear =
            |ends: &[Xy; 2]| segment_distance(Norm::L2, ends.map(|end| end - at)) > margin;
        outline.contains(at) && outline.edges.iter().all(is_clear)
    }

    fn meets(&self, cell @ &DomainCube { centre, half }: &DomainCube) -> bool {
        let AffineBase::Outline(outline) = self.affine.base else {
            return Norm::L2.length(centre.map(|at| (at.abs() - half).max(0.0))) < 1.0;
        };
        outline.contains(xy(centre[0], centre[1]))
            || outline.edges.iter().any(|&edge| crosses(cell, edge))
    }

    #[inline]
    fn towards(&self, cell: &DomainCube, corner: usize, part: f64) -> [f64; 3] {
        let step = |axis: usize| if corner >> axis & 1 == 1 { part } else { -part };
        self.moved(cell, step)
    }

    fn moved(&self, cell: &DomainCube, step: impl Fn(usize) -> f64) -> [f64; 3] {
        std::array::from_fn(|axis| match axis < self.axes {
            true => cell.centre[axis] + cell.half * step(axis),
            false => 0.0,
        })
    }

    #[inline]
    fn offset(&self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        let Xy { x, y } = self.affine.place(xy(x, y));
        [x, y, z * self.affine.scale.x]
    }
}

#[derive(Clone, Copy)]
struct BoundingHalfSpace {
    inward: [f64; 3],
    level: f64,
}

impl BoundingHalfSpace {
    fn depth(&self, at: [f64; 3]) -> f64 {
        (0..3).map(|axis| self.inward[axis] * at[axis]).sum::<f64>() - self.level
    }
}

fn crosses(&DomainCube { centre, half }: &DomainCube, edge: [Xy; 2]) -> bool {
    let middle = xy(centre[0], centre[1]);
    let sides = [xy(1.0, 0.0), xy(0.0, 1.0), xy(-1.0, 0.0), xy(0.0, -1.0)];
    let within = |edge: [Xy; 2], side: Xy| clip_edge(edge, |at| half - side.dot(at - middle));
    sides.into_iter().try_fold(edge, within).is_some()
}

//! What is kept of one world: enough to give its hull, with all the objects or with one left out.
//!
//! That is the hull's corners, and the corners of the hull of the other objects. Leaving one object
//! out leaves one of those two layers whole, and everything else is within it.

use geom_core::Position;

use super::plane::PlanarKernel;
use super::polytope::Polytope;
use super::quickhull::{FacetCorners, facets};
use super::sampler::SampledPoint;
use crate::space::simplex::hull_holds;
use crate::vector::Vector3;

#[derive(Clone, Debug)]
pub(super) struct WorldHull<P> {
    /// The outer layer, and then the inner.
    kept: Vec<SampledPoint<P>>,
    outer: usize,
    polytope: Option<Box<Polytope>>,
}

impl<P: Position> WorldHull<P> {
    pub(super) fn from_layers(layers: [Vec<SampledPoint<P>>; 2]) -> Self {
        Self {
            kept: layers.concat(),
            outer: layers[0].len(),
            polytope: None,
        }
    }

    /// A world in three dimensions or more. If it has no facets, every point is taken for a corner.
    pub(super) fn in_space(points: Vec<SampledPoint<P>>) -> Self {
        let ([outer, others], facets) = peel(points);
        let ([inner, _], _) = peel(others);
        let corners = |facets: Vec<FacetCorners>| Box::new(Polytope::new(vectors(&outer), &facets));
        Self {
            polytope: facets.map(corners),
            ..Self::from_layers([outer, inner])
        }
    }

    /// The objects that the hull may depend on. In the plane they are its ring.
    #[inline]
    pub(super) fn corners(&self) -> &[SampledPoint<P>] {
        &self.kept[..self.outer]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.kept[..]) + self.polytope.as_deref().map_or(0, Polytope::bytes)
    }

    /// Whether the hull holds a position. The plane is used only below three dimensions.
    #[inline]
    pub(super) fn holds(&self, plane: &PlanarKernel, at: &P) -> bool {
        if const { P::DIMENSIONS <= 2 } {
            return plane.keys(at).is_some() && plane.holds(self.corners(), at);
        }
        match &self.polytope {
            Some(polytope) => polytope.holds(&in_space(at)),
            None => self.linear_program_holds(at, usize::MAX),
        }
    }

    /// The same without one object, given room for a ring.
    pub(super) fn holds_without(
        &self,
        plane: &PlanarKernel,
        at: &P,
        object: usize,
        ring: &mut Vec<SampledPoint<P>>,
    ) -> bool {
        if const { P::DIMENSIONS > 2 } {
            let may_hold = self.polytope.is_none() || self.holds(plane, at);
            return may_hold && self.linear_program_holds(at, object);
        }
        self.holds(plane, at) && {
            ring.clear();
            ring.extend(self.kept.iter().filter(|point| point.object != object));
            plane.keep_corners(ring);
            plane.holds(ring, at)
        }
    }

    fn linear_program_holds(&self, at: &P, excluded: usize) -> bool {
        let others = self.kept.iter().filter(|point| point.object != excluded);
        hull_holds(others.map(|point| point.at.axes()), at.axes())
    }
}

/// The corners of the points' facets and the other points, then the facets among those corners.
fn peel<P: Position>(
    points: Vec<SampledPoint<P>>,
) -> ([Vec<SampledPoint<P>>; 2], Option<Vec<FacetCorners>>) {
    let facets = (P::DIMENSIONS == 3).then(|| facets(&vectors(&points)));
    let Some(mut facets) = facets.flatten() else {
        return ([points, Vec::new()], None);
    };
    let (mut places, mut corners) = (vec![None; points.len()], Vec::new());
    for corner in facets.as_flattened_mut() {
        *corner = *places[*corner].get_or_insert_with(|| {
            corners.push(points[*corner]);
            corners.len() - 1
        });
    }
    let others = points.iter().zip(places).filter(|pair| pair.1.is_none());
    let others = others.map(|pair| *pair.0).collect();
    ([corners, others], Some(facets))
}

fn vectors<P: Position>(points: &[SampledPoint<P>]) -> Vec<Vector3> {
    points.iter().map(|point| in_space(&point.at)).collect()
}

#[inline]
fn in_space<P: Position>(at: &P) -> Vector3 {
    std::array::from_fn(|axis| at.axes()[axis])
}

//! Point location in a hull in three dimensions, in logarithmic time and linear space.
//!
//! Seen along z, the facets of the top tile a convex polygon, and so do those of the bottom. A point
//! is inside if it is on the inner side of the facet that it falls in, in both. The facets are ranked
//! from least y to greatest, and found by bisecting the chains of edges that run between the ranks
//! (Edelsbrunner, Guibas and Stolfi, "Optimal point location in a monotone subdivision").

use std::cmp::Ordering;

use geom_core::internal::{FractionalCascade, chirality};

use super::quickhull::{FacetCorners, height};
use crate::vector::Vector3;

#[derive(Clone, Debug)]
pub(super) struct Polytope {
    corners: Vec<Vector3>,
    /// The least and the greatest x.
    span: [f64; 2],
    caps: [MonotoneSubdivision; 2],
}

impl Polytope {
    /// Takes the facets of a hull with a volume, and their corners.
    pub(super) fn new(corners: Vec<Vector3>, facets: &[FacetCorners]) -> Self {
        let xs = corners.iter().map(|corner| corner[0]);
        let none = [f64::INFINITY, f64::NEG_INFINITY];
        Self {
            span: xs.fold(none, |[low, high], x| [low.min(x), high.max(x)]),
            caps: [Ordering::Less, Ordering::Greater]
                .map(|way| MonotoneSubdivision::new(&corners, facets, way)),
            corners,
        }
    }

    #[inline]
    pub(super) fn holds(&self, at: &Vector3) -> bool {
        let is_under = |cap: &MonotoneSubdivision| {
            let facet = cap.locate(&self.corners, at);
            facet.is_some_and(|facet| height(&self.corners, facet, at).is_le())
        };
        (self.span[0]..=self.span[1]).contains(&at[0]) && self.caps.iter().all(is_under)
    }

    pub(super) fn bytes(&self) -> usize {
        let cap = |cap: &MonotoneSubdivision| {
            size_of_val(&cap.facets[..]) + size_of_val(&cap.edges[..]) + cap.chains.bytes()
        };
        size_of::<Self>()
            + size_of_val(&self.corners[..])
            + self.caps.iter().map(cap).sum::<usize>()
    }
}

/// The top or the bottom.
#[derive(Clone, Debug)]
struct MonotoneSubdivision {
    /// By rank, from 1. The first rank and the last are what lies before them all, and beyond.
    facets: Vec<[u32; 3]>,
    edges: Vec<ChainEdge>,
    chains: FractionalCascade,
}

#[derive(Clone, Copy, Debug)]
struct ChainEdge {
    /// The corner with the lesser x, and the one with the greater.
    ends: [u32; 2],
    /// The facet on the side of lesser y, and the other.
    sides: [u32; 2],
}

impl MonotoneSubdivision {
    /// Takes the facets that turn one way when seen along z.
    fn new(corners: &[Vector3], facets: &[FacetCorners], way: Ordering) -> Self {
        let turns =
            |&&[a, b, c]: &&FacetCorners| side(&corners[a], &corners[b], &corners[c]) == way;
        let narrow = |facet: &FacetCorners| facet.map(|corner| corner as u32);
        let unranked: Vec<_> = facets.iter().filter(turns).map(narrow).collect();
        let mut edges = edges(corners, &unranked, way);
        let ranks = ranks(&mut edges, unranked.len() + 2);
        let mut facets = unranked.clone();
        for (facet, rank) in unranked.into_iter().zip(&ranks[1..]) {
            facets[*rank as usize - 1] = facet;
        }
        let start = |(edge, number): (&mut ChainEdge, u32)| {
            edge.sides = edge.sides.map(|side| ranks[side as usize]);
            let x = corners[edge.ends[0] as usize][0];
            (FractionalCascade::node_between(edge.sides), x, number)
        };
        let starts = edges.iter_mut().zip(0..).map(start).collect();
        Self {
            chains: FractionalCascade::new(facets.len() as u32 + 1, starts),
            facets,
            edges,
        }
    }

    /// A facet that a point is over or under, if its x is within the span.
    #[inline]
    fn locate(&self, corners: &[Vector3], at: &Vector3) -> Option<FacetCorners> {
        let last = self.facets.len() as u32 + 1;
        let rank = self.chains.bisect(at[0], last, &mut 0, |edge| {
            let ChainEdge { ends, sides } = self.edges[edge as usize];
            let side = side(&corners[ends[0] as usize], &corners[ends[1] as usize], at);
            (sides, side.is_gt() || (side.is_eq() && sides[0] == 0))
        });
        let facet = self.facets.get(rank.checked_sub(1)? as usize)?;
        Some(facet.map(|corner| corner as usize))
    }
}

#[inline]
fn side(a: &Vector3, b: &Vector3, c: &Vector3) -> Ordering {
    chirality(&a[..2], &[&b[..2], &c[..2]])
}

/// The edges that have some width in x, with the facets numbered from 1.
fn edges(corners: &[Vector3], facets: &[[u32; 3]], way: Ordering) -> Vec<ChainEdge> {
    let x = |corner| corners[corner as usize][0];
    let last = facets.len() as u32 + 1;
    let mut edges = Vec::new();
    for (&[a, b, c], facet) in facets.iter().zip(1..) {
        for [from, to] in [[a, b], [b, c], [c, a]] {
            let is_forward = x(from) < x(to);
            let ends = if is_forward { [from, to] } else { [to, from] };
            let is_beyond = is_forward == way.is_gt();
            let sides = if is_beyond { [0, facet] } else { [facet, last] };
            edges.extend((x(from) != x(to)).then_some(ChainEdge { ends, sides }));
        }
    }
    edges.sort_unstable_by_key(|edge| (edge.ends, edge.sides));
    edges.dedup_by(|opposite, edge| {
        let is_opposite = opposite.ends == edge.ends;
        if is_opposite {
            edge.sides[0] = opposite.sides[0];
        }
        is_opposite
    });
    edges.shrink_to_fit();
    edges
}

/// Ranks in which the sides of every edge rise. Convex tiles cannot be beyond each other in a cycle.
fn ranks(edges: &mut [ChainEdge], count: usize) -> Vec<u32> {
    edges.sort_unstable_by_key(|edge| edge.sides);
    let mut waiting = vec![0; count];
    for edge in &*edges {
        waiting[edge.sides[1] as usize] += 1;
    }
    let (mut ranks, mut ready, mut rank) = (vec![0; count], vec![0], 0);
    while let Some(facet) = ready.pop() {
        (ranks[facet as usize], rank) = (rank, rank + 1);
        let from = &edges[edges.partition_point(|edge| edge.sides[0] < facet)..];
        for edge in from.iter().take_while(|edge| edge.sides[0] == facet) {
            let beyond = edge.sides[1];
            waiting[beyond as usize] -= 1;
            ready.extend((waiting[beyond as usize] == 0).then_some(beyond));
        }
    }
    ranks
}

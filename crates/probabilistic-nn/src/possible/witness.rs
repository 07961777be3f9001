//! Who can be nearest to a query with a shape.
//!
//! An object is possible if it is possible from some point inside the query: a *witness*. For each
//! object that is near enough, the query is halved into cells, the most promising first, until a
//! witness turns up or every cell is ruled out.
//!
//! A cell is ruled out if all over it the object is no nearer than the far edge of one rival. Both
//! distances are convex. So from the middle m, far(m + x) - near(m + x) is at most
//! far(m + x) + near(m - x) - 2 near(m), which is greatest at a corner. That is too large only by
//! the square of the cell's size, so few cells are needed however close the call.

use std::collections::BinaryHeap;
use std::ops::Range;

use geom_core::Position;
use uncertain_models::Component;
use uncertain_models::internal::{
    Cell, ObjectMap, Region, convex_distances, edges, is_beyond, reach,
};

use super::gather::{Bound, Gatherer};

/// A cell this many halvings down is narrower than rounding.
const MOST_DEPTH: u32 = 40;

/// An object that only ties, all along a straight edge of the query, is never ruled out. A witness
/// takes a few cells for each halving.
const MOST_CELLS: usize = 512;

/// What has been found, and room for the search.
#[derive(Clone, Debug)]
pub(super) struct Witnesses<P> {
    /// The first of each group of twins that has a witness.
    pub(super) found: ObjectMap<()>,
    /// Every component that could matter, with its object, in the order of the objects.
    nearby: Vec<(usize, Component<P>)>,
    /// The cells that have been looked at, which all the objects share.
    nodes: Vec<Node<P>>,
    /// The cells that are open for one object, with the bits of the most that it could win by.
    open: BinaryHeap<(u64, usize)>,
    /// For each convex piece of one object, its distance from the middle and from each corner.
    distances: Vec<f64>,
}

#[derive(Clone, Debug)]
struct Node<P> {
    cell: Cell,
    depth: u32,
    middle: P,
    /// Each corner, and the rival's far edge from there.
    corners: [(P, f64); 8],
    children: Option<Range<usize>>,
}

/// One component of a query.
struct Search<'s, 'a, P> {
    gatherer: &'s mut Gatherer<'a, P>,
    excluded: Option<usize>,
    centre: P,
    region: Region<'s>,
    /// How far the rounding of a position moves it.
    rounding: f64,
}

impl<P: Position> Witnesses<P> {
    pub(super) fn new() -> Self {
        Self {
            found: ObjectMap::default(),
            nearby: Vec::new(),
            nodes: Vec::new(),
            open: BinaryHeap::new(),
            distances: Vec::new(),
        }
    }

    /// Adds the objects that are possible from one position.
    pub(super) fn ask(
        &mut self,
        gatherer: &mut Gatherer<'_, P>,
        witness: &P,
        excluded: Option<usize>,
    ) -> Bound {
        gatherer.gather(witness, excluded, |first| _ = self.found.insert(first, ()))
    }

    /// Adds the objects that are possible from inside a shape.
    pub(super) fn search(
        &mut self,
        gatherer: &mut Gatherer<'_, P>,
        part: &Component<P>,
        excluded: Option<usize>,
    ) {
        let (centre, size) = (part.centre(), reach(part.shape(), gatherer.sigmas));
        let coordinates: f64 = centre.axes().iter().map(|at| at.abs()).sum();
        let mut search = Search {
            region: Region::new(part.shape(), P::DIMENSIONS, gatherer.sigmas),
            rounding: 16.0 * f64::EPSILON * (coordinates * P::UNIT + size),
            gatherer,
            excluded,
            centre,
        };
        self.find_nearby(&mut search, size);
        self.nodes.clear();
        let whole = search.region.whole();
        self.add_node(&mut search, whole, 0);
        for candidate in 0..self.nearby.len() {
            self.settle(&mut search, candidate);
        }
    }

    /// As the query moves by its size, an object comes nearer and the bound recedes by as much. A
    /// tenth more covers the stretch of the planes on the sphere.
    fn find_nearby(&mut self, search: &mut Search<'_, '_, P>, size: f64) {
        let (gatherer, centre, excluded) = (&mut *search.gatherer, &search.centre, search.excluded);
        let (norm, sigmas, components) = (
            gatherer.ruler.norm,
            gatherer.sigmas,
            &gatherer.index.components,
        );
        let bound = gatherer.gather(centre, excluded, |_| {});
        let horizon = bound.distance + 2.2 * norm.stretch(P::DIMENSIONS) * (size + search.rounding);
        self.nearby.clear();
        components.search(
            &mut gatherer.cursor,
            centre,
            horizon,
            &mut |part: &Component<P>, object: usize| {
                let is_near = norm.distance(centre, &part.centre()) * (1.0 - P::DISTANCE_SLACK)
                    <= horizon + norm.stretch(P::DIMENSIONS) * reach(part.shape(), sigmas);
                let is_there = components.twins.copies(object, excluded) > 0;
                if is_near && is_there && !is_beyond(norm, part, centre, sigmas, horizon) {
                    self.nearby.push((object, part.clone()));
                }
                horizon
            },
        );
        self.nearby.sort_unstable_by_key(|&(object, _)| object);
    }

    /// Looks for a witness for one component, unless its object has one.
    fn settle(&mut self, search: &mut Search<'_, '_, P>, candidate: usize) {
        self.open.clear();
        let mut newest = 0..1;
        for _ in 0..MOST_CELLS {
            if self.found.contains_key(&self.nearby[candidate].0) {
                return;
            }
            for node in newest {
                let lead = self.greatest_lead(search, candidate, node);
                if lead >= 0.0 && self.nodes[node].depth < MOST_DEPTH {
                    self.open.push((lead.to_bits(), node));
                }
            }
            let Some((_, node)) = self.open.pop() else {
                return;
            };
            newest = self.children(search, node);
        }
    }

    /// The most by which a component could be nearer than the rival's far edge, in a cell.
    fn greatest_lead(&mut self, search: &Search<'_, '_, P>, candidate: usize, node: usize) -> f64 {
        let (
            Node {
                cell,
                middle,
                corners,
                ..
            },
            part,
        ) = (&self.nodes[node], &self.nearby[candidate].1);
        let (corners, gatherer) = (&corners[..search.region.corners()], &*search.gatherer);
        self.distances.clear();
        for from in [middle]
            .into_iter()
            .chain(corners.iter().rev().map(|corner| &corner.0))
        {
            convex_distances(gatherer.ruler.norm, part, from, gatherer.sigmas, |at| {
                self.distances.push(at)
            });
        }
        let pieces = self.distances.len() / (1 + corners.len());
        let of_piece = |piece: usize| {
            let near = |row: usize| self.distances[row * pieces + piece];
            let lead = |corner: usize| corners[corner].1 + near(1 + corner) - 2.0 * near(0);
            let leads: [f64; 8] = std::array::from_fn(|corner| lead(corner % corners.len()));
            search.region.greatest(cell, &leads) + 4.0 * P::DISTANCE_SLACK * near(0).abs()
        };
        // On the sphere distances are convex only up to the curvature.
        let curve = if P::FLAT {
            0.0
        } else {
            4.0 * middle.squared_chord(&corners[0].0) * P::UNIT
        };
        (0..pieces).map(of_piece).fold(f64::NEG_INFINITY, f64::max) + curve
    }

    fn children(&mut self, search: &mut Search<'_, '_, P>, node: usize) -> Range<usize> {
        let Node {
            cell,
            depth,
            ref children,
            ..
        } = self.nodes[node];
        if let Some(children) = children {
            return children.clone();
        }
        let (first, region) = (self.nodes.len(), search.region);
        region
            .children(&cell)
            .for_each(|child| self.add_node(search, child, depth + 1));
        let children = first..self.nodes.len();
        self.nodes[node].children.insert(children).clone()
    }

    /// Tries a cell's probes as witnesses. Its rival is whoever sets the bound at the last of them.
    fn add_node(&mut self, search: &mut Search<'_, '_, P>, cell: Cell, depth: u32) {
        let Search {
            region,
            centre,
            excluded,
            rounding,
            ..
        } = *search;
        let middle = centre.displaced(region.centre(&cell));
        let ask = |probe: [f64; 3]| self.ask(search.gatherer, &centre.displaced(probe), excluded);
        let bound = region
            .probes(&cell, rounding)
            .map(ask)
            .reduce(|_, last| last);
        let bound = bound.unwrap_or_else(|| search.gatherer.gather(&middle, excluded, |_| {}));
        let (norm, sigmas) = (search.gatherer.ruler.norm, search.gatherer.sigmas);
        let rival = self.parts_of(search.gatherer, bound.object);
        let far = |from: &P| {
            let edges = rival
                .iter()
                .map(|(_, part)| edges(norm, part, from, sigmas)[1].value());
            edges.reduce(f64::max).unwrap_or(search.gatherer.within())
        };
        let mut corners = [(middle, 0.0); 8];
        for (number, corner) in corners.iter_mut().enumerate().take(region.corners()) {
            let place = centre.displaced(region.corner(&cell, number));
            *corner = (place, far(&place));
        }
        self.nodes.push(Node {
            cell,
            depth,
            middle,
            corners,
            children: None,
        });
    }

    /// All the components of an object, or none if some are not nearby.
    fn parts_of(
        &self,
        gatherer: &Gatherer<'_, P>,
        object: Option<usize>,
    ) -> &[(usize, Component<P>)] {
        let Some(object) = object else { return &[] };
        let [first, end] =
            [object, object + 1].map(|at| self.nearby.partition_point(|part| part.0 < at));
        let is_whole = end - first == gatherer.index.sure_parts(object);
        if is_whole {
            &self.nearby[first..end]
        } else {
            &[]
        }
    }
}

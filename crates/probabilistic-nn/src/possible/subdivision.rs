//! Who can be nearest to a query with a shape.
//!
//! An object is possible if it is possible from some point inside the query. For each object that
//! is near enough, the query is halved into cells, the most promising first, until such a point is
//! found or every cell is ruled out.

use std::collections::BinaryHeap;
use std::ops::Range;

use geom_core::Position;
use geom_core::internal::NumberMap;
use uncertain_models::Component;
use uncertain_models::internal::{DomainCube, ShapeDomain};

use super::at_point::{NearestBound, PossibleAtPoint};
use super::margin::{PlacedCell, ShapeSearch};

/// No cell is narrower than this many roundings. A probe would then too often be rounded onto the
/// one point at which an object merely ties.
const LEAST_WIDTH: f64 = 256.0;

/// An object that only ties, all along a straight edge of the query, is never ruled out. Finding a
/// point from which one is possible takes a few cells for each halving.
const MOST_CELLS: usize = 1024;

/// The objects that are possible from inside a query, and the buffers of the search for them.
#[derive(Clone, Debug)]
pub(super) struct PossibleInShape<P> {
    /// The first of each group of duplicates that is known to be possible.
    pub(super) found: NumberMap<()>,
    /// Every component that could matter, with its object, in the order of the objects.
    nearby: Vec<(usize, Component<P>)>,
    /// The cells that have been looked at, which all the objects share.
    nodes: Vec<SubdivisionNode<P>>,
    /// The cells that are open for one object, in two orders that take turns. The first takes the
    /// largest, and so misses nothing wide. The second takes the smallest in which it seems to win,
    /// and so homes in on a thin strip. Among equals, each takes the greatest margin.
    open: [BinaryHeap<(u32, u64, usize)>; 2],
    /// For each convex piece of one object, its distance from the middle and from each corner.
    distances: Vec<f64>,
}

#[derive(Clone, Debug)]
struct SubdivisionNode<P> {
    placed: PlacedCell<P>,
    depth: u32,
    /// Points inside the query, and the bound from each.
    probes: [Option<(P, NearestBound)>; 2],
    /// Who sets the bound here, and the last other one who did in a larger cell.
    rivals: [Option<usize>; 2],
    children: Option<Range<usize>>,
    /// The last candidate for which it was halved.
    halved_for: Option<usize>,
}

impl<P: Position> PossibleInShape<P> {
    pub(super) fn new() -> Self {
        Self {
            found: NumberMap::default(),
            nearby: Vec::new(),
            nodes: Vec::new(),
            open: Default::default(),
            distances: Vec::new(),
        }
    }

    /// Adds the objects that are possible from one position.
    pub(super) fn add_from_point(
        &mut self,
        at_point: &mut PossibleAtPoint<'_, P>,
        point: &P,
        excluded: Option<usize>,
    ) -> NearestBound {
        at_point.gather(point, excluded, |first| _ = self.found.insert(first, ()))
    }

    /// Adds the objects that are possible from inside a shape.
    pub(super) fn search(
        &mut self,
        at_point: &mut PossibleAtPoint<'_, P>,
        part: &Component<P>,
        excluded: Option<usize>,
    ) {
        let (centre, size) = (part.centre(), part.shape().reach(at_point.sigmas));
        let coordinates: f64 = centre.axes().iter().map(|at| at.abs()).sum();
        let region = ShapeDomain::new(part.shape(), P::DIMENSIONS, at_point.sigmas);
        let first =
            self.add_from_point(at_point, &centre.displaced(region.inner_point()), excluded);
        let rounding = 16.0 * f64::EPSILON * (coordinates * P::UNIT + size);
        let mut search = ShapeSearch {
            at_point,
            excluded,
            centre,
            region,
            rounding,
        };
        self.find_nearby(&mut search, size);
        self.nodes.clear();
        self.add_node(&mut search, region.whole(), 0, [first.object; 2]);
        let most_depth = libm::log2(size / (LEAST_WIDTH * rounding)).max(4.0) as u32;
        for candidate in 0..self.nearby.len() {
            self.search_for(&mut search, candidate, most_depth);
        }
    }

    /// As the query moves by its size, an object comes nearer and the bound recedes by as much. A
    /// tenth more covers the stretch of the planes on the sphere.
    fn find_nearby(&mut self, search: &mut ShapeSearch<'_, '_, P>, size: f64) {
        let (at_point, centre, excluded) = (&mut *search.at_point, &search.centre, search.excluded);
        let (norm, sigmas) = (at_point.metric.norm, at_point.sigmas);
        let components = &at_point.index.components;
        let bound = at_point.bound(centre, excluded, |_| {});
        let search_radius =
            bound.distance + 2.2 * norm.stretch(P::DIMENSIONS) * (size + search.rounding);
        self.nearby.clear();
        let mut keep = |part: &Component<P>, object: usize| {
            let is_near = norm.distance(centre, &part.centre()) * (1.0 - P::DISTANCE_SLACK)
                <= search_radius + norm.stretch(P::DIMENSIONS) * part.shape().reach(sigmas);
            let is_there = components.duplicates.copies(object, excluded) > 0;
            if is_near && is_there && !part.is_beyond(norm, centre, sigmas, search_radius) {
                self.nearby.push((object, part.clone()));
            }
            search_radius
        };
        components.visit(&mut at_point.cursor, centre, search_radius, &mut keep);
        self.nearby.sort_unstable_by_key(|&(object, _)| object);
    }

    /// Looks for a point from which one component can be nearest, unless its object is known to be
    /// possible.
    fn search_for(
        &mut self,
        search: &mut ShapeSearch<'_, '_, P>,
        candidate: usize,
        most_depth: u32,
    ) {
        let (object, place) = (self.nearby[candidate].0, self.nearby[candidate].1.centre());
        let is_inside = || (search.region).holds(offset(&search.centre, &place), search.rounding);
        if !self.found.contains_key(&object) && is_inside() {
            // Its own centre is the likeliest such point. Ties there are not typical of the points
            // around, so no other object is accepted from it.
            search.at_point.bound(&place, search.excluded, |first| {
                self.found.extend((first == object).then_some((object, ())));
            });
        }
        self.open.iter_mut().for_each(BinaryHeap::clear);
        let mut newest = 0..1;
        for turn in 0..MOST_CELLS {
            if self.found.contains_key(&object) {
                return;
            }
            for node in newest {
                if self.is_possible_at_probe(search, candidate, node) {
                    self.found.insert(object, ());
                    return;
                }
                let (SubdivisionNode { placed, depth, .. }, (_, part)) =
                    (&self.nodes[node], &self.nearby[candidate]);
                let ([most, likely], depth) =
                    (search.margins(placed, part, &mut self.distances), *depth);
                if most >= 0.0 && depth < most_depth {
                    self.open[0].push((most_depth - depth, most.to_bits(), node));
                    self.open[1].extend((likely > 0.0).then_some((depth, likely.to_bits(), node)));
                }
            }
            let next = self.next_open(turn % 2, candidate);
            let Some(node) = next.or_else(|| self.next_open(0, candidate)) else {
                return;
            };
            newest = self.children(search, node);
        }
    }

    /// Whether a shape clearly beats the bound from one of a cell's probes. Sites that beat it, or
    /// tie, were seen when it was found.
    fn is_possible_at_probe(
        &self,
        search: &ShapeSearch<'_, '_, P>,
        candidate: usize,
        node: usize,
    ) -> bool {
        let (at_point, (_, part)) = (&*search.at_point, &self.nearby[candidate]);
        let reach = part.shape().reach(at_point.sigmas);
        let mut probes = self.nodes[node].probes.iter().flatten();
        probes.any(|(probe, bound)| {
            let [near, _] = part.distance_range(at_point.metric.norm, probe, at_point.sigmas);
            let rounding = 4.0 * P::DISTANCE_SLACK * (bound.distance + reach);
            near.value().max(0.0) + rounding < bound.distance
        })
    }

    fn next_open(&mut self, order: usize, candidate: usize) -> Option<usize> {
        let mut nodes = std::iter::from_fn(|| self.open[order].pop()).map(|(.., node)| node);
        nodes.find(|&node| self.nodes[node].halved_for.replace(candidate) != Some(candidate))
    }

    fn children(&mut self, search: &mut ShapeSearch<'_, '_, P>, node: usize) -> Range<usize> {
        let parent = &self.nodes[node];
        if let Some(children) = &parent.children {
            return children.clone();
        }
        let (cell, depth, rivals) = (parent.placed.cell, parent.depth, parent.rivals);
        let (first, region) = (self.nodes.len(), search.region);
        for child in region.children(&cell) {
            self.add_node(search, child, depth + 1, rivals);
        }
        let children = first..self.nodes.len();
        self.nodes[node].children.insert(children).clone()
    }

    /// Finds the bound from each of a cell's probes. Its rival is whoever sets the last.
    fn add_node(
        &mut self,
        search: &mut ShapeSearch<'_, '_, P>,
        cell: DomainCube,
        depth: u32,
        above: [Option<usize>; 2],
    ) {
        let (centre, region, excluded) = (search.centre, search.region, search.excluded);
        let mut offsets = region.probes(&cell, search.rounding);
        let probes = [(); 2].map(|()| {
            let place = centre.displaced(offsets.next()?);
            let found = |first: usize| _ = self.found.insert(first, ());
            Some((place, search.at_point.bound(&place, excluded, found)))
        });
        let bound = probes[1].or(probes[0]).map(|(_, bound)| bound);
        let bound = bound.unwrap_or_else(|| {
            let middle = search.middle(&cell);
            search.at_point.bound(&middle, excluded, |_| {})
        });
        let rivals = if bound.object == above[0] {
            above
        } else {
            [bound.object, above[0]]
        };
        let parts = rivals.map(|rival| self.parts_of(search.at_point, rival));
        let placed = search.placed(cell, parts);
        self.nodes.push(SubdivisionNode {
            placed,
            depth,
            probes,
            rivals,
            children: None,
            halved_for: None,
        });
    }

    /// All the components of an object, or none if some are not nearby.
    fn parts_of(
        &self,
        at_point: &PossibleAtPoint<'_, P>,
        object: Option<usize>,
    ) -> &[(usize, Component<P>)] {
        let Some(object) = object else { return &[] };
        let [first, end] =
            [object, object + 1].map(|at| self.nearby.partition_point(|part| part.0 < at));
        let is_whole = end - first == at_point.index.sure_parts(object);
        &self.nearby[first..if is_whole { end } else { first }]
    }
}

/// The displacement that leads from one position to another.
fn offset<P: Position>(from: &P, to: &P) -> [f64; 3] {
    let flat = from.offset_to(to);
    let up = if P::DIMENSIONS == 3 {
        to.axes()[2] - from.axes()[2]
    } else {
        0.0
    };
    [flat.x, flat.y, up]
}

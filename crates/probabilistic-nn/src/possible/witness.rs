//! Who can be nearest to a query with a shape.
//!
//! An object is possible if it is possible from some point inside the query: a *witness*. For each
//! object that is near enough, the query is halved into cells, the most promising first, until a
//! witness turns up or every cell is ruled out.
//!
//! A cell is ruled out if all over it the object is no nearer than the far edge of one rival. Both
//! distances are convex. So from the middle m, far(m + x) - near(m + x) is at most
//! far(m + x) + near(m - x) - 2 near(m), which is greatest at a corner. That is too large only by
//! the square of the cell's size. Between two sites or disks there is an exact test instead.

use std::collections::BinaryHeap;
use std::ops::Range;

use geom_core::Position;
use geom_core::internal::Norm;
use uncertain_models::Component;
use uncertain_models::internal::{
    Cell, ObjectMap, Region, convex_distances, edges, is_beyond, is_round, reach,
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
    /// The cells that are open for one object, in two orders that take turns. The first is by the
    /// most that it could win by, which misses nothing wide. The second takes the smallest cell in
    /// which it seems to win, which homes in on a thin strip.
    open: [BinaryHeap<(u64, usize)>; 2],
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
    /// The rival's places among those nearby. Empty if it is the cut-off.
    rival: Range<usize>,
    children: Option<Range<usize>>,
    /// The last candidate for which it was halved.
    halved_for: Option<usize>,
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
            open: Default::default(),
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
        let (object, place) = (self.nearby[candidate].0, self.nearby[candidate].1.centre());
        if !self.found.contains_key(&object)
            && search
                .region
                .holds(offset(&search.centre, &place), search.rounding)
        {
            // Its own place is the likeliest witness, but too special a one to vouch for others.
            search.gatherer.gather(&place, search.excluded, |first| {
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
                let ([most, likely], depth) =
                    (self.leads(search, candidate, node), self.nodes[node].depth);
                if most >= 0.0 && depth < MOST_DEPTH {
                    self.open[0].push((most.to_bits(), node));
                    self.open[1].extend((likely > 0.0).then_some((u64::from(depth), node)));
                }
            }
            let Some(node) = self
                .next_open(turn % 2, candidate)
                .or_else(|| self.next_open(0, candidate))
            else {
                return;
            };
            newest = self.children(search, node);
        }
    }

    fn next_open(&mut self, order: usize, candidate: usize) -> Option<usize> {
        let mut nodes = std::iter::from_fn(|| self.open[order].pop()).map(|(_, node)| node);
        nodes.find(|&node| self.nodes[node].halved_for.replace(candidate) != Some(candidate))
    }

    /// By how much a component is nearer than the rival's far edge somewhere in a cell: at most,
    /// and as the corners suggest.
    fn leads(&mut self, search: &Search<'_, '_, P>, candidate: usize, node: usize) -> [f64; 2] {
        let (node, part) = (&self.nodes[node], &self.nearby[candidate].1);
        let (corners, gatherer) = (&node.corners[..search.region.corners()], &*search.gatherer);
        let greatest = |lead: &dyn Fn(usize) -> f64| {
            let leads: [f64; 8] = std::array::from_fn(|corner| {
                if corner < corners.len() {
                    lead(corner)
                } else {
                    0.0
                }
            });
            search.region.greatest(&node.cell, &leads)
        };
        // On the sphere distances are convex only up to the curvature.
        let curve = if P::FLAT {
            0.0
        } else {
            4.0 * node.middle.squared_chord(&corners[0].0) * P::UNIT
        };
        let slack = curve + 4.0 * P::DISTANCE_SLACK * corners[0].1;
        if let ([(_, rival)], Norm::L2) = (&self.nearby[node.rival.clone()], gatherer.ruler.norm)
            && let (Some(own), Some(other)) = (
                radius(part, gatherer.sigmas),
                radius(rival, gatherer.sigmas),
            )
        {
            // The lead times the sum of the two distances is a linear function plus a convex one.
            let sum = |from: &P| from.distance(&part.centre()) + from.distance(&rival.centre());
            let scaled = greatest(&|corner| {
                let from = &corners[corner].0;
                let gap = from.distance(&rival.centre()) - from.distance(&part.centre());
                (gap + own + other + slack) * sum(from)
            });
            let lead = scaled / (sum(&corners[0].0) + sum(&node.middle)).max(f64::MIN_POSITIVE);
            return [lead, lead - slack];
        }
        self.distances.clear();
        for from in corners.iter().map(|corner| &corner.0).chain([&node.middle]) {
            convex_distances(gatherer.ruler.norm, part, from, gatherer.sigmas, |at| {
                self.distances.push(at)
            });
        }
        let (count, pieces) = (corners.len(), self.distances.len() / (corners.len() + 1));
        (0..pieces).fold([f64::NEG_INFINITY; 2], |[most, likely], piece| {
            let near = |row: usize| self.distances[row * pieces + piece];
            let at_most = greatest(&|corner| {
                corners[corner].1 + near(count - 1 - corner) - 2.0 * near(count)
            });
            [
                most.max(at_most + slack),
                likely.max(greatest(&|corner| corners[corner].1 - near(corner))),
            ]
        })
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
        let parts = &self.nearby[rival.clone()];
        let far = |from: &P| {
            let edges = parts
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
            rival,
            children: None,
            halved_for: None,
        });
    }

    /// All the components of an object, or none if some are not nearby.
    fn parts_of(&self, gatherer: &Gatherer<'_, P>, object: Option<usize>) -> Range<usize> {
        let Some(object) = object else { return 0..0 };
        let [first, end] =
            [object, object + 1].map(|at| self.nearby.partition_point(|part| part.0 < at));
        let is_whole = end - first == gatherer.index.sure_parts(object);
        if is_whole { first..end } else { 0..0 }
    }
}

/// The radius of a support that is a point or a ball.
fn radius<P: Position>(part: &Component<P>, sigmas: f64) -> Option<f64> {
    is_round(part.shape()).then(|| reach(part.shape(), sigmas))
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

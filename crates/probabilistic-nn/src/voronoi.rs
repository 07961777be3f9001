//! The mass of a query's shape in the Voronoi cell of each certain point.
//!
//! The diagram is that of the points near the query alone, in the query's own plane. So it is the
//! same on the sphere, it costs the index no room, and a point can be left out. Each edge gives the
//! mass between itself and the query's centre to the cell on its left, and takes it from the other.

use geom_core::Position;
use geom_core::internal::{Norm, Xy, clamp_to_valid, in_plane, xy};
use spade::handles::{FaceHandle, InnerTag};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};
use uncertain_models::Component;
use uncertain_models::internal::TriangleFan;

use crate::components::{ComponentCursor, ComponentTree};

/// Each point is held against this many of the nearest, which rules out about half of them.
const RIVALS: usize = 12;

/// The Voronoi diagram of the points near a query and the mass in each cell, with reusable buffers.
#[derive(Clone, Debug, Default)]
pub(crate) struct VoronoiMasses {
    sites: Vec<VoronoiSite>,
    /// The query's centre in the plane, or `None` on the sphere.
    flat_centre: Option<Xy>,
    /// The size of the coordinates that offsets are computed from, beyond the offsets themselves.
    baseline: f64,
    /// The distance beyond which no point can be nearest.
    search_radius: f64,
    masses: Vec<f64>,
    corners: Vec<Xy>,
    /// The ends of each edge, seen from the query, and the numbers of the cells beside it.
    edges: Vec<([Xy; 2], [usize; 2])>,
}

#[derive(Clone, Copy, Debug)]
struct VoronoiSite {
    /// Its ambient coordinates, of which there are two or three.
    axes: [f64; 3],
    distance: f64,
    /// From the query's centre, and later in the coordinates of the diagram.
    at: Xy,
    /// The first of its duplicates, and their number.
    object: usize,
    copies: usize,
}

/// A distinct position, numbered in the order of the sites.
struct DelaunayVertex(Xy, usize);

impl HasPosition for DelaunayVertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        Point2::new(self.0.x, self.0.y)
    }
}

impl VoronoiMasses {
    /// Whether the cells say which object is nearest.
    pub(crate) fn applies<P: Position>(
        components: &ComponentTree<P>,
        norm: Norm,
        within: f64,
    ) -> bool {
        components.certain && P::DIMENSIONS == 2 && norm == Norm::L2 && within.is_infinite()
    }

    /// Finds the points whose cells may meet a shape about the centre, and its mass in each cell.
    pub(crate) fn measure<P: Position>(
        &mut self,
        components: &ComponentTree<P>,
        cursor: &mut ComponentCursor,
        centre: &P,
        fan: &TriangleFan<'_>,
        excluded: Option<usize>,
    ) {
        let reach = fan.reach();
        let (sites, mut search_radius) = (&mut self.sites, f64::INFINITY);
        sites.clear();
        let mut keep = |part: &Component<P>, object: usize| {
            let place = part.centre();
            let copies = components.duplicates.copies(object, excluded);
            let distance = centre.distance(&place);
            if copies > 0 && distance <= search_radius {
                search_radius =
                    search_radius.min((distance + 2.0 * reach) * (1.0 + P::DISTANCE_SLACK));
                sites.push(VoronoiSite {
                    axes: [0, 1, 2].map(|axis| *place.axes().get(axis).unwrap_or(&0.0)),
                    distance,
                    at: Xy::default(),
                    object,
                    copies,
                });
            }
            search_radius
        };
        components.visit(cursor, centre, f64::INFINITY, &mut keep);
        self.search_radius = search_radius;
        self.flat_centre = P::FLAT.then(|| in_plane(centre).into());
        self.baseline = if P::FLAT { 0.0 } else { P::UNIT };
        self.sort_by_distance();
        for site in &mut self.sites {
            site.at = centre.offset_to(&P::from_axes(|axis| site.axes[axis]));
        }
        let rounding = 4.0 * P::DISTANCE_SLACK * (search_radius + self.baseline);
        self.prune(reach, rounding);
        self.compute_masses(fan);
    }

    fn sort_by_distance(&mut self) {
        let (sites, search_radius) = (&mut self.sites, self.search_radius);
        sites.retain(|site| site.distance <= search_radius);
        sites.sort_unstable_by(|a, b| {
            (a.distance.total_cmp(&b.distance)).then(a.object.cmp(&b.object))
        });
    }

    /// Drops each point whose bisector with a nearer one passes the query by.
    fn prune(&mut self, reach: f64, rounding: f64) {
        let sites = &mut self.sites;
        let mut rivals = [(Xy::default(), f64::INFINITY); RIVALS];
        for (rival, site) in rivals.iter_mut().zip(&*sites) {
            *rival = (site.at, site.distance);
        }
        sites.retain(|site| {
            !rivals.iter().any(|&(at, distance)| {
                let margin = (site.distance - distance - rounding) * (site.distance + distance);
                margin > 0.0 && margin > 2.0 * reach * ((site.at - at).length() + rounding)
            })
        });
    }

    /// Draws the diagram of the points that were gathered, and measures each cell.
    fn compute_masses(&mut self, fan: &TriangleFan<'_>) {
        self.masses.clear();
        self.edges.clear();
        if self.sites.len() > 1 {
            self.draw(fan);
        } else {
            self.masses.push(1.0);
        }
        for &([from, to], [left, right]) in &self.edges {
            let mass = fan.triangle(from, to);
            self.masses[left] += mass;
            self.masses[right] -= mass;
        }
    }

    /// Gives a mass of 1 to the cells beside each edge that passes a test.
    pub(crate) fn mark(&mut self, test: impl Fn([Xy; 2]) -> bool) {
        for &(_, cells) in self.edges.iter().filter(|&&(ends, _)| test(ends)) {
            cells.iter().for_each(|&cell| self.masses[cell] = 1.0);
        }
    }

    /// How far rounding may have moved a corner of the diagram.
    #[inline]
    pub(crate) fn rounding(&self) -> f64 {
        32.0 * f64::EPSILON * (self.search_radius + self.baseline)
    }

    /// The first of each group of duplicates, the mass of its cell, and how many points share that.
    /// Distinct places on the sphere may round to one point of the plane.
    pub(crate) fn masses(&self) -> impl Iterator<Item = (usize, f64, usize)> {
        self.cells().zip(&self.masses).flat_map(|(sites, mass)| {
            let copies: usize = sites.iter().map(|site| site.copies).sum();
            sites.iter().map(move |site| (site.object, *mass, copies))
        })
    }

    /// The sites of each cell.
    #[inline]
    fn cells(&self) -> impl Iterator<Item = &[VoronoiSite]> {
        self.sites.chunk_by(|a, b| a.at == b.at)
    }

    fn draw(&mut self, fan: &TriangleFan<'_>) {
        // In the plane the diagram keeps the points' own coordinates, which are exact. Near the
        // end of the valid range they are halved until the frame fits as well.
        let is_flat = self.flat_centre.is_some();
        let origin = self.flat_centre.unwrap_or_default();
        let half_frame = 4.0 * self.search_radius + 1e-9 * origin.length() + 1e-30;
        let is_huge = origin.length() + half_frame > 1e59;
        let scale = if is_huge { 1.0 / 1024.0 } else { 1.0 };
        let scaled = |at: Xy| xy(clamp_to_valid(at.x * scale), clamp_to_valid(at.y * scale));
        for site in &mut self.sites {
            let [x, y, _] = site.axes;
            site.at = scaled(if is_flat { xy(x, y) } else { site.at });
        }
        self.sites
            .sort_unstable_by(|a, b| a.at.x.total_cmp(&b.at.x).then(a.at.y.total_cmp(&b.at.y)));
        // Four points far out close every cell, and have no mass of their own.
        let frame = [xy(1.0, 1.0), xy(-1.0, 1.0), xy(-1.0, -1.0), xy(1.0, -1.0)];
        let distinct = self.cells().map(|sites| sites[0].at);
        let places = distinct.chain(frame.map(|corner| scaled(origin + corner * half_frame)));
        let vertex = |(number, at)| DelaunayVertex(at, number);
        let vertices: Vec<DelaunayVertex> = places.enumerate().map(vertex).collect();
        self.masses.resize(vertices.len(), 0.0);
        let diagram = DelaunayTriangulation::<DelaunayVertex>::bulk_load(vertices)
            .expect("valid numbers are in range");
        self.corners.clear();
        let corner = |face| circumcentre(face, scaled(origin)) * scale.recip();
        self.corners.extend(diagram.inner_faces().map(corner));
        // The outer face is number 0, and only the frame borders on it.
        let edges = || {
            diagram.undirected_edges().filter_map(|edge| {
                let edge = edge.as_directed();
                let [from, to] = [edge.rev(), edge].map(|side| side.face().index().checked_sub(1));
                let ends = edge
                    .vertices()
                    .map(|vertex| (vertex.data().0, vertex.data().1));
                let sites = ends.map(|(at, _)| (at - scaled(origin)) * scale.recip());
                Some(([from?, to?], sites, ends.map(|(_, cell)| cell)))
            })
        };
        for (ends, sites, cells) in fan.line().into_iter().flat_map(|_| edges()) {
            self.share_tie(fan, ends, sites, cells);
        }
        for (ends, sites, cells) in edges() {
            let ends @ [from, to] = ends.map(|end| self.corners[end]);
            match foot(sites, ends).filter(|_| fan.reach() < 1e-4 * self.search_radius) {
                Some(foot) => (self.edges).extend([([from, foot], cells), ([foot, to], cells)]),
                None => self.edges.push((ends, cells)),
            }
        }
    }

    /// If the query is a line that runs along this edge, the two cells tie there. The corners are
    /// put back on the line, which gives each cell half. But each *point* must get the same.
    fn share_tie(
        &mut self,
        fan: &TriangleFan<'_>,
        ends: [usize; 2],
        [a, b]: [Xy; 2],
        cells: [usize; 2],
    ) {
        let is_along = |axis: &Xy| axis.dot(a - b) == 0.0 && (a - b).dot(a + b) == 0.0;
        let Some(axis) = fan.line().filter(is_along) else {
            return;
        };
        let [from, to] = ends.map(|end| {
            self.corners[end] = axis * axis.dot(self.corners[end]);
            self.corners[end]
        });
        let aside = axis.left() * fan.reach();
        let strip = [from - aside, to - aside, to + aside, from + aside];
        let tied = fan.polygon(&strip).abs();
        let [left, right] = cells.map(|cell| {
            let sites = self.cells().nth(cell).unwrap_or_default();
            sites.iter().map(|site| site.copies as f64).sum::<f64>()
        });
        let moved = tied * (left / (left + right).max(1.0) - 0.5);
        self.masses[cells[0]] += moved;
        self.masses[cells[1]] -= moved;
    }
}

/// The point of an edge between two sites that is nearest to the query, unless that is an end. A
/// query far smaller than the diagram needs it, as the corners are rounded too much to say on which
/// side it lies.
fn foot([a, b]: [Xy; 2], [from, to]: [Xy; 2]) -> Option<Xy> {
    let normal = a - b;
    let is_between = normal.cross(from) * normal.cross(to).signum() < 0.0;
    is_between.then(|| normal * (0.5 * normal.dot(a + b) / normal.dot(normal)))
}

/// Seen from `origin`. It is measured from the corner between the two shorter sides, where nothing
/// cancels even if two of the points are all but one.
fn circumcentre(face: FaceHandle<'_, InnerTag, DelaunayVertex, (), (), ()>, origin: Xy) -> Xy {
    let corners = face.vertices().map(|vertex| vertex.data().0);
    let opposite = |k: usize| corners[(k + 1) % 3] - corners[(k + 2) % 3];
    let squares = [0, 1, 2].map(|k| opposite(k).dot(opposite(k)));
    let longer = |a: usize, b: usize| if squares[b] > squares[a] { b } else { a };
    let k = longer(longer(0, 1), 2);
    let b = corners[(k + 1) % 3] - corners[k];
    let c = corners[(k + 2) % 3] - corners[k];
    // The triangle runs anticlockwise, but rounding its sides may have flattened it.
    let cross = b.precise_cross(c).max(1e-20 * b.length() * c.length());
    corners[k] - origin + (b * c.dot(c) - c * b.dot(b)).left() * (0.5 / cross)
}

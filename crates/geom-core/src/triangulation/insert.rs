//! Adding a site: walk to its triangle, find the triangles that it conflicts with, and
//! retriangulate that cavity.
//!
//! This is the method of Bowyer and Watson. A lifted site *conflicts* with a triangle if it is
//! below its plane. A site that conflicts with none is hidden, and so is a vertex inside the
//! cavity. The walk cannot circle in a regular triangulation (Edelsbrunner, "An acyclicity theorem
//! for cell complexes in d dimensions").

use super::mesh::{NONE, Triangle, TriangleMesh};
use super::order::{LabelledSite, in_rounds};
use crate::predicates::lifting::{LiftedSite, Lifting};
use crate::predicates::turn::turn;

impl TriangleMesh {
    /// The mesh of surfaces that are [sorted by place](super::sort_by_place).
    pub(crate) fn new(lifting: Lifting, surfaces: &[LabelledSite]) -> Self {
        let (mut mesh, mut cavity) = (Self::frame(lifting, surfaces.len()), Cavity::default());
        let (mut spare, mut boundary) = (Vec::new(), Vec::new());
        for (surface, label) in in_rounds(surfaces) {
            mesh.surfaces.push(*surface);
            mesh.labels.push(*label);
            if !cavity.find(&mut mesh, surface).is_empty() {
                boundary.clear();
                let edges = cavity.boundary.iter();
                boundary.extend(edges.map(|&edge| (mesh.ends(edge), mesh.twin(edge))));
                spare.extend_from_slice(&cavity.triangles);
                cavity.start = mesh.fill_cavity(&boundary, &mut spare);
            }
        }
        for triangle in spare {
            mesh.triangles[triangle as usize].corners[0] = NONE;
        }
        mesh
    }

    /// Joins the last vertex to each edge of a boundary, given with its twin, and returns one
    /// triangle.
    fn fill_cavity(&mut self, boundary: &[([u32; 2], u32)], spare: &mut Vec<u32>) -> u32 {
        while spare.len() < boundary.len() {
            spare.push(self.triangles.len() as u32);
            self.triangles.push(self.triangles[0]);
        }
        let (apex, kept) = (self.surfaces.len() as u32 - 1, spare.len() - boundary.len());
        let numbers = &spare[kept..];
        let mut before = numbers[boundary.len() - 1];
        for (place, (&([from, to], twin), &number)) in boundary.iter().zip(numbers).enumerate() {
            let after = *numbers.get(place + 1).unwrap_or(&numbers[0]);
            let twins = [twin, 3 * after + 2, 3 * before + 1];
            self.triangles[number as usize] = Triangle::new([from, to, apex], twins);
            if twin != NONE {
                self.triangles[twin as usize / 3].twins[twin as usize % 3] = 3 * number;
            }
            before = number;
        }
        spare.truncate(kept);
        before
    }

    /// A triangle that holds the site, inside or on its boundary.
    fn walk(&self, start: u32, site: [f64; 2]) -> u32 {
        let is_beyond = |&edge: &u32| {
            let [from, to] = self.ends(edge).map(|vertex| self.site(vertex));
            turn([site, from], [site, to]).is_lt()
        };
        let (mut triangle, mut exit) = (start, (3 * start..3 * start + 3).find(is_beyond));
        while let Some(edge) = exit {
            let entry = self.twin(edge);
            (triangle, exit) = (entry / 3, others(entry).into_iter().find(is_beyond));
        }
        triangle
    }
}

/// The triangles that a surface conflicts with, and reusable buffers for finding them.
#[derive(Debug, Default)]
pub(crate) struct Cavity {
    triangles: Vec<u32>,
    /// Its boundary, anticlockwise.
    boundary: Vec<u32>,
    waiting: Vec<u32>,
    /// Where the next walk starts.
    start: u32,
    visits: u32,
}

impl Cavity {
    /// A cavity for a mesh that is finished.
    pub(crate) fn resuming(mesh: &mut TriangleMesh) -> Self {
        mesh.triangles
            .iter_mut()
            .for_each(|triangle| triangle.visit = 0);
        let start = mesh.live().next().map_or(0, |(number, _)| number);
        Self {
            start,
            ..Self::default()
        }
    }

    /// Finds the triangles that the surface conflicts with. Going depth first meets the boundary in
    /// order.
    pub(crate) fn find(&mut self, mesh: &mut TriangleMesh, surface: &LiftedSite) -> &[u32] {
        self.triangles.clear();
        self.boundary.clear();
        self.visits += 1;
        self.start = mesh.walk(self.start, surface.site);
        if mesh.conflicts(self.start, surface) {
            self.waiting.push(3 * self.start);
            self.enter(mesh, 3 * self.start);
        }
        while let Some(edge) = self.waiting.pop() {
            match mesh.twin(edge) {
                NONE => self.boundary.push(edge),
                twin if mesh.triangles[twin as usize / 3].visit == self.visits => {}
                twin if mesh.conflicts(twin / 3, surface) => self.enter(mesh, twin),
                _ => self.boundary.push(edge),
            }
        }
        &self.triangles
    }

    #[inline(always)]
    fn enter(&mut self, mesh: &mut TriangleMesh, edge: u32) {
        let [next, last] = others(edge);
        mesh.triangles[edge as usize / 3].visit = self.visits;
        self.triangles.push(edge / 3);
        self.waiting.extend([last, next]);
    }
}

/// The other two edges of an edge's triangle, anticlockwise.
#[inline(always)]
fn others(edge: u32) -> [u32; 2] {
    let first = edge - edge % 3;
    [first + (edge + 1) % 3, first + (edge + 2) % 3]
}

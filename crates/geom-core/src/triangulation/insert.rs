//! Adding a site: walk to its triangle, flood the triangles that it undercuts, and fan out the hole.
//!
//! This is the method of Bowyer and Watson. A site that undercuts nothing is hidden, and so is a
//! vertex inside the hole. The walk cannot circle in a regular triangulation (Edelsbrunner, "An
//! acyclicity theorem for cell complexes in d dimensions").

use super::mesh::{Mesh, NONE, Triangle};
use super::order::{Labelled, in_rounds};
use crate::predicates::sheet::{LiftedSite, Lifting};
use crate::predicates::turn::turn;

impl Mesh {
    /// The mesh of sheets that are [sorted by place](super::sort_by_place).
    pub(crate) fn new(bend: Lifting, sheets: &[Labelled]) -> Self {
        let (mut mesh, mut hole) = (Self::frame(bend, sheets.len()), Hole::default());
        let (mut spare, mut rim) = (Vec::new(), Vec::new());
        for (sheet, label) in in_rounds(sheets) {
            mesh.sheets.push(*sheet);
            mesh.labels.push(*label);
            if !hole.dig(&mut mesh, sheet).is_empty() {
                rim.clear();
                rim.extend(
                    hole.rim
                        .iter()
                        .map(|&edge| (mesh.ends(edge), mesh.twin(edge))),
                );
                spare.extend_from_slice(&hole.triangles);
                hole.start = mesh.fan_out(&rim, &mut spare);
            }
        }
        for triangle in spare {
            mesh.triangles[triangle as usize].corners[0] = NONE;
        }
        mesh
    }

    /// Joins the last vertex to each edge of a rim, given with its twin, and returns one triangle.
    fn fan_out(&mut self, rim: &[([u32; 2], u32)], spare: &mut Vec<u32>) -> u32 {
        while spare.len() < rim.len() {
            spare.push(self.triangles.len() as u32);
            self.triangles.push(self.triangles[0]);
        }
        let (apex, kept) = (self.sheets.len() as u32 - 1, spare.len() - rim.len());
        let numbers = &spare[kept..];
        let mut before = numbers[rim.len() - 1];
        for (place, (&([from, to], twin), &number)) in rim.iter().zip(numbers).enumerate() {
            let after = *numbers.get(place + 1).unwrap_or(&numbers[0]);
            self.triangles[number as usize] = Triangle {
                corners: [from, to, apex],
                twins: [twin, 3 * after + 2, 3 * before + 1],
                flood: 0,
            };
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

/// The triangles that a sheet undercuts, and room for finding those of the next.
#[derive(Debug, Default)]
pub(crate) struct Hole {
    triangles: Vec<u32>,
    /// Its boundary, anticlockwise.
    rim: Vec<u32>,
    waiting: Vec<u32>,
    /// Where the next walk starts.
    start: u32,
    floods: u32,
}

impl Hole {
    /// A hole for a mesh that is finished.
    pub(crate) fn resuming(mesh: &mut Mesh) -> Self {
        mesh.triangles
            .iter_mut()
            .for_each(|triangle| triangle.flood = 0);
        let start = mesh.live().next().map_or(0, |(number, _)| number);
        Self {
            start,
            ..Self::default()
        }
    }

    /// Finds the triangles that the sheet undercuts. Going depth first meets the rim in order.
    pub(crate) fn dig(&mut self, mesh: &mut Mesh, sheet: &LiftedSite) -> &[u32] {
        self.triangles.clear();
        self.rim.clear();
        self.floods += 1;
        self.start = mesh.walk(self.start, sheet.site);
        if mesh.conflicts(self.start, sheet) {
            self.waiting.push(3 * self.start);
            self.enter(mesh, 3 * self.start);
        }
        while let Some(edge) = self.waiting.pop() {
            match mesh.twin(edge) {
                NONE => self.rim.push(edge),
                twin if mesh.triangles[twin as usize / 3].flood == self.floods => {}
                twin if mesh.conflicts(twin / 3, sheet) => self.enter(mesh, twin),
                _ => self.rim.push(edge),
            }
        }
        &self.triangles
    }

    #[inline(always)]
    fn enter(&mut self, mesh: &mut Mesh, edge: u32) {
        let [next, last] = others(edge);
        mesh.triangles[edge as usize / 3].flood = self.floods;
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

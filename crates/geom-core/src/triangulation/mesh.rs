//! The lower hull of lifted sites, as triangles that know their neighbours.
//!
//! The four corners of a *frame* round all valid sites are lifted infinitely high. The triangles
//! then tile the frame however the sites lie, even on one line, and those that use no corner of it
//! are exactly the lower hull of the sites.

use std::cmp::Ordering;

use crate::predicates::lifting::{LiftedSite, Lifting};
use crate::predicates::turn::turn;

/// The vertices below this number are the frame's.
pub(crate) const FRAME: u32 = 4;

/// No edge, or no vertex.
pub(crate) const NONE: u32 = u32::MAX;

/// 2^200, which is above every valid number.
const FAR: f64 = f64::from_bits((1023 + 200) << 52);

/// Edge i of triangle t runs from its corner i to the next, and has the number 3t + i.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    /// Anticlockwise. The first is `NONE` if the triangle is no longer in use.
    pub(crate) corners: [u32; 3],
    /// The same edges, as the neighbours number them.
    pub(crate) twins: [u32; 3],
    /// The number of the last search that reached it.
    pub(super) visit: u32,
}

impl Triangle {
    #[inline]
    pub(super) fn new(corners: [u32; 3], twins: [u32; 3]) -> Self {
        Self {
            corners,
            twins,
            visit: 0,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct TriangleMesh {
    pub(crate) lifting: Lifting,
    /// By vertex. A hidden vertex is in no triangle.
    pub(crate) surfaces: Vec<LiftedSite>,
    pub(crate) labels: Vec<u32>,
    pub(crate) triangles: Vec<Triangle>,
}

impl TriangleMesh {
    /// The frame alone, with room for so many sites.
    pub(super) fn frame(lifting: Lifting, room: usize) -> Self {
        let corners = [[-FAR, -FAR], [FAR, -FAR], [FAR, FAR], [-FAR, FAR]];
        let halves = [([0, 1, 2], [NONE, NONE, 3]), ([0, 2, 3], [2, NONE, NONE])];
        let mut mesh = Self {
            lifting,
            surfaces: Vec::with_capacity(room + 4),
            labels: Vec::with_capacity(room + 4),
            triangles: Vec::with_capacity(2 * room + 2),
        };
        mesh.surfaces
            .extend(corners.map(|site| LiftedSite { site, offset: 0.0 }));
        mesh.labels.extend([NONE; 4]);
        let halves = halves.map(|(corners, twins)| Triangle::new(corners, twins));
        mesh.triangles.extend(halves);
        mesh
    }

    /// The triangles in use, with their numbers.
    pub(crate) fn live(&self) -> impl Iterator<Item = (u32, &Triangle)> {
        let all = (0..).zip(&self.triangles);
        all.filter(|(_, triangle)| triangle.corners[0] != NONE)
    }

    /// The edges of those triangles.
    pub(crate) fn edges(&self) -> impl Iterator<Item = u32> {
        self.live().flat_map(|(at, _)| 3 * at..3 * at + 3)
    }

    /// For each vertex, whether it is in a triangle.
    pub(crate) fn visible(&self) -> Vec<bool> {
        let mut visible = vec![false; self.surfaces.len()];
        for corner in self.live().flat_map(|(_, triangle)| triangle.corners) {
            visible[corner as usize] = true;
        }
        visible
    }

    /// The vertices at which an edge starts and ends.
    #[inline(always)]
    pub(crate) fn ends(&self, edge: u32) -> [u32; 2] {
        let corners = &self.triangles[edge as usize / 3].corners;
        [corners[edge as usize % 3], corners[(edge as usize + 1) % 3]]
    }

    #[inline(always)]
    pub(crate) fn twin(&self, edge: u32) -> u32 {
        self.triangles[edge as usize / 3].twins[edge as usize % 3]
    }

    #[inline(always)]
    pub(crate) fn site(&self, vertex: u32) -> [f64; 2] {
        self.surfaces[vertex as usize].site
    }

    /// Whether the lifted site is strictly below the plane of a triangle.
    #[inline(always)]
    pub(super) fn conflicts(&self, triangle: u32, surface: &LiftedSite) -> bool {
        let corners = self.triangles[triangle as usize].corners;
        let by_frame = match corners.iter().all(|&corner| corner >= FRAME) {
            true => Ordering::Equal,
            false => self.frame_tilt(corners, |base| [base, surface.site]),
        };
        let three = corners.map(|corner| &self.surfaces[corner as usize]);
        match by_frame {
            Ordering::Equal => self.lifting.conflict(three, surface).is_gt(),
            tilt => tilt.is_gt(),
        }
    }

    /// The least valid x that is not left of the point where a triangle's three surfaces meet. That
    /// point is half the gradient of the triangle's plane.
    pub(crate) fn meeting_x(&self, corners: [u32; 3]) -> f64 {
        match self.frame_tilt(corners, |_| [[0.0, 0.0], [1.0, 0.0]]) {
            Ordering::Less => -crate::number::LARGEST,
            Ordering::Equal => {
                (self.lifting).meeting_x(corners.map(|corner| &self.surfaces[corner as usize]))
            }
            Ordering::Greater => f64::INFINITY,
        }
    }

    /// Whether the frame's height makes a triangle's plane rise or fall along a vector, which may
    /// start from a corner that is not the frame's.
    fn frame_tilt(
        &self,
        corners: [u32; 3],
        vector: impl Fn([f64; 2]) -> [[f64; 2]; 2],
    ) -> Ordering {
        let is_frame = corners.map(|corner| corner < FRAME);
        let odd = (0..3).find(|&i| {
            is_frame[i] != is_frame[(i + 1) % 3] && is_frame[i] != is_frame[(i + 2) % 3]
        });
        let Some(odd) = odd else {
            return is_frame[0].cmp(&false);
        };
        let [apex, from, to] = [0, 1, 2].map(|step| self.site(corners[(odd + step) % 3]));
        match is_frame[odd] {
            true => turn([from, to], vector(from)),
            false => turn([to, from], vector(apex)),
        }
    }

    /// Whether the triangles turn anticlockwise, agree about their edges, are as many as Euler's
    /// formula says, and bend upwards at every edge.
    pub(crate) fn is_consistent(&self) -> bool {
        let is_sound = |edge: u32| {
            let ([from, to], twin) = (self.ends(edge), self.twin(edge));
            let apex = self.triangles[edge as usize / 3].corners[(edge as usize + 2) % 3];
            let [a, b, c] = [from, to, apex].map(|vertex| self.site(vertex));
            let is_convex =
                || apex < FRAME || !self.conflicts(twin / 3, &self.surfaces[apex as usize]);
            turn([a, b], [a, c]).is_gt()
                && match twin {
                    NONE => from < FRAME && to < FRAME,
                    _ => self.twin(twin) == edge && self.ends(twin) == [to, from] && is_convex(),
                }
        };
        let vertices = self.visible().into_iter().filter(|&is_visible| is_visible);
        self.live().count() + 6 == 2 * vertices.count() && self.edges().all(is_sound)
    }
}

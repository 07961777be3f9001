//! The baselines of Xie and others, on an R*-tree of the disks: branch and prune for the possible
//! neighbours, and their own way to the reference objects of a cell.

use std::f64::consts::{PI, TAU};

use geom_core::internal::Xy;
use rstar::{AABB, PointDistance, RTree, RTreeNode, RTreeObject};
use uv_diagram::internal::{Circle, RadialEnvelope};

/// The sectors in which seeds are chosen, as in the paper.
const SECTORS: usize = 30;

/// A disk, and its place in the input.
#[derive(Clone, Copy, Debug)]
pub struct Disk(pub Circle, pub usize);

impl RTreeObject for Disk {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        let Circle { centre, radius } = self.0;
        AABB::from_corners(
            [centre.x - radius, centre.y - radius],
            [centre.x + radius, centre.y + radius],
        )
    }
}

impl PointDistance for Disk {
    fn distance_2(&self, point: &[f64; 2]) -> f64 {
        ((Xy::from(*point) - self.0.centre).length() - self.0.radius)
            .max(0.0)
            .powi(2)
    }
}

/// The disks, bulk loaded.
#[derive(Debug)]
pub struct DiskTree(RTree<Disk>);

impl DiskTree {
    /// Loads them.
    pub fn build(disks: &[Disk]) -> Self {
        Self(RTree::bulk_load(disks.to_vec()))
    }

    /// Takes disks by their near edges until those pass the least far edge, and lists them in order.
    pub fn possible(&self, query: [f64; 2], found: &mut Vec<usize>) {
        let (mut bound, first) = (f64::INFINITY, found.len());
        for (Disk(circle, index), squared) in self.0.nearest_neighbor_iter_with_distance_2(query) {
            if squared >= bound * bound {
                break;
            }
            bound = bound.min((Xy::from(query) - circle.centre).length() + circle.radius);
            found.push(*index);
        }
        found[first..].sort_unstable();
    }

    /// The number of edges of all the cells in a frame, by algorithm 2 of the paper. The number of
    /// neighbours that seeds are chosen from comes from its equation 9.
    pub fn cells_singly(&self, frame: [[f64; 2]; 2]) -> usize {
        let (mut envelope, neighbours) = (RadialEnvelope::default(), self.seed_count(frame));
        let cell = |own: &Disk| {
            let rivals = self.candidates(&mut envelope, own.0, neighbours, frame);
            finish(&mut envelope, own, &rivals)
        };
        self.0.iter().map(cell).sum()
    }

    /// The same by algorithm 3, in which the disks of a leaf share one search.
    pub fn cells_by_leaf(&self, frame: [[f64; 2]; 2]) -> usize {
        let (mut envelope, neighbours, mut waiting, mut edges) = (
            RadialEnvelope::default(),
            self.seed_count(frame),
            vec![self.0.root()],
            0,
        );
        while let Some(node) = waiting.pop() {
            let mut group = Vec::new();
            node.children().iter().for_each(|child| match child {
                RTreeNode::Parent(parent) => waiting.push(parent),
                RTreeNode::Leaf(disk) => group.push(disk),
            });
            if group.is_empty() {
                continue;
            }
            let centre = (Xy::from(node.envelope().lower()) + node.envelope().upper().into()) * 0.5;
            let radius = group
                .iter()
                .map(|disk| (disk.0.centre - centre).length() + disk.0.radius)
                .fold(0.0, f64::max);
            let shared = self.candidates(
                &mut envelope,
                Circle { centre, radius },
                4 * neighbours,
                frame,
            );
            for own in group {
                seed(&mut envelope, own.0, shared.iter().copied(), frame);
                let rivals: Vec<&Disk> = shared
                    .iter()
                    .copied()
                    .filter(|other| is_near_hull(&envelope, other))
                    .collect();
                edges += finish(&mut envelope, own, &rivals);
            }
        }
        edges
    }

    fn seed_count(&self, [min, max]: [[f64; 2]; 2]) -> usize {
        let density = self.0.size() as f64 / ((max[0] - min[0]) * (max[1] - min[1]));
        let radius = self.0.iter().map(|disk| disk.0.radius).sum::<f64>() / self.0.size() as f64;
        let size = uv_diagram::cell_size((2.0 / (3.0_f64.sqrt() * density)).sqrt(), radius)
            .expect("a spacing");
        (PI * (size - radius).powi(2) * density).ceil() as usize
    }

    /// Seeds, then pruning by the region's radius, then by its hull.
    fn candidates(
        &self,
        envelope: &mut RadialEnvelope,
        own: Circle,
        neighbours: usize,
        frame: [[f64; 2]; 2],
    ) -> Vec<&Disk> {
        let centre = [own.centre.x, own.centre.y];
        seed(
            envelope,
            own,
            self.0.nearest_neighbor_iter(centre).take(neighbours + 1),
            frame,
        );
        let radius = envelope
            .corners()
            .iter()
            .map(|corner| corner.0.length())
            .fold(0.0, f64::max);
        let within = self
            .0
            .locate_within_distance(centre, (2.0 * radius - own.radius).powi(2));
        within
            .filter(|other| is_near_hull(envelope, other))
            .collect()
    }
}

/// Starts a cell from the nearest disk in each sector that makes an edge.
fn seed<'a>(
    envelope: &mut RadialEnvelope,
    own: Circle,
    others: impl Iterator<Item = &'a Disk>,
    frame: [[f64; 2]; 2],
) {
    let mut nearest: [(f64, Option<&Disk>); SECTORS] = [(f64::INFINITY, None); SECTORS];
    for other in others {
        let step = other.0.centre - own.centre;
        let sector = &mut nearest[((step.angle() + PI) / TAU * SECTORS as f64) as usize % SECTORS];
        if step.length() > own.radius + other.0.radius && step.length() < sector.0 {
            *sector = (step.length(), Some(other));
        }
    }
    envelope.restart(own.centre, frame);
    for Disk(other, index) in nearest.into_iter().filter_map(|sector| sector.1) {
        envelope.cut(other.centre, own.radius + other.radius, *index as u32);
    }
}

fn is_near_hull(envelope: &RadialEnvelope, other: &Disk) -> bool {
    let step = other.0.centre - envelope.centre();
    envelope
        .corners()
        .iter()
        .any(|&(corner, _)| (step - corner).dot(step - corner) <= corner.dot(corner))
}

fn finish(envelope: &mut RadialEnvelope, own: &Disk, rivals: &[&Disk]) -> usize {
    rivals.iter().for_each(|Disk(other, index)| {
        envelope.cut(other.centre, own.0.radius + other.radius, *index as u32)
    });
    envelope.corners().len()
}

//! Building the quadtree by sorting.
//!
//! In Z-order the nodes stand as a walk from the root meets them, and every branching node is the
//! join of two cubes that are next to each other. From Bern, Eppstein and Teng's parallel
//! construction of quadtrees.

use geom_core::internal::valid_count;
use geom_core::{GeomError, Position};

use super::keys::{KeyDirectory, ZOrderKeys};
use super::{AncestorLinks, CompressedQuadtree, Cube};

impl<P: Position> CompressedQuadtree<P> {
    /// The tree in which each point has a node. Equal points share one.
    ///
    /// # Errors
    ///
    /// If there are more than 2^29.
    pub fn from_points(points: impl IntoIterator<Item = P>) -> Result<Self, GeomError> {
        Self::from_cubes(points.into_iter().map(|point| Cube::of_point(&point)))
    }

    /// The tree in which each cube is a node. Equal cubes share one.
    ///
    /// # Errors
    ///
    /// If there are more than 2^29.
    pub fn from_cubes(cubes: impl IntoIterator<Item = Cube<P>>) -> Result<Self, GeomError> {
        let given: Vec<Cube<P>> = cubes.into_iter().collect();
        valid_count(given.len())?;
        let keys = ZOrderKeys::new(&given);
        let items = in_z_order(&given, &keys);
        let (cubes, firsts) = with_joins(items.iter().map(|&item| given[item as usize]).collect());
        drop(given);
        let key = |cube: &Cube<P>| keys.of(cube).unwrap_or(0);
        let (directory, nodes) = (
            KeyDirectory::new(cubes.iter().map(key).collect()),
            link(&cubes),
        );
        let mut ends: Vec<u32> = (1..=nodes.len() as u32).collect();
        for node in (1..nodes.len()).rev() {
            let parent = nodes[node].1.parent as usize;
            ends[parent] = ends[parent].max(ends[node]);
        }
        Ok(Self {
            nodes,
            ends,
            firsts,
            items,
            keys,
            directory,
        })
    }
}

/// The places of the cubes along the curve, with equal ones in input order.
fn in_z_order<P: Position>(cubes: &[Cube<P>], keys: &ZOrderKeys<P>) -> Vec<u32> {
    let keyed = |(cube, item): (&Cube<P>, u32)| (keys.of(cube).unwrap_or(0), item);
    let mut order: Vec<(u64, u32)> = cubes.iter().zip(0..).map(keyed).collect();
    sort_by_key(&mut order);
    let cube = |item: u32| &cubes[item as usize];
    for run in order.chunk_by_mut(|a, b| a.0 == b.0) {
        run.sort_unstable_by(|&(_, a), &(_, b)| cube(a).z_order(cube(b)).then(a.cmp(&b)));
    }
    order.iter().map(|&(_, item)| item).collect()
}

/// Apart from its caller, so that the sort is compiled once for every kind of position.
fn sort_by_key(order: &mut [(u64, u32)]) {
    order.sort_unstable_by_key(|&(key, _)| key);
}

/// All the nodes in order, and for each, and for the end, the number of sorted cubes before it.
///
/// A join comes before the cubes in it, so this goes backwards. The joins that hold the latest cube
/// wait on a stack, smallest on top.
fn with_joins<P: Position>(sorted: Vec<Cube<P>>) -> (Vec<Cube<P>>, Vec<u32>) {
    let (mut cubes, mut firsts) = (Vec::<Cube<P>>::new(), vec![sorted.len() as u32]);
    let mut waiting = vec![Cube::space()];
    for (place, cube) in sorted.iter().enumerate().rev() {
        if place > 0 && sorted[place - 1] == *cube {
            continue;
        }
        if let Some(join) = cubes.last().map(|later| cube.join(later)) {
            while let Some(done) = waiting.pop_if(|top| top.level() < join.level()) {
                cubes.push(done);
                firsts.push(firsts[firsts.len() - 1]);
            }
            if waiting.last() != Some(&join) {
                waiting.push(join);
            }
        }
        waiting.pop_if(|top| top == cube);
        cubes.push(*cube);
        firsts.push(place as u32);
    }
    cubes.extend(waiting.into_iter().rev());
    firsts.resize(cubes.len() + 1, 0);
    firsts.shrink_to_fit();
    cubes.reverse();
    firsts.reverse();
    (cubes, firsts)
}

/// Gives each node its parent, and a jump to an ancestor. The lengths of the jumps follow the skew
/// binary numbers, so any ancestor is a logarithmic number of them away (Myers, "An applicative
/// random-access stack").
fn link<P: Position>(cubes: &[Cube<P>]) -> Vec<(Cube<P>, AncestorLinks)> {
    // The ancestors of the latest node, each with the depth of the end of its jump.
    let mut path: Vec<(u32, usize)> = vec![(0, 0)];
    let mut nodes = Vec::with_capacity(cubes.len());
    nodes.push((cubes[0], AncestorLinks { parent: 0, jump: 0 }));
    for (cube, node) in cubes[1..].iter().zip(1..) {
        let is_apart = |top: &mut (u32, usize)| !cubes[top.0 as usize].contains(cube);
        while path.pop_if(is_apart).is_some() {}
        let depth = path.len() - 1;
        let (parent, once) = path[depth];
        let twice = path[once].1;
        let are_equal = depth - once == once - twice;
        let target = if are_equal { twice } else { depth };
        let jump = path[target].0;
        nodes.push((*cube, AncestorLinks { parent, jump }));
        path.push((node, target));
    }
    nodes
}

//! The contours of a surface at every level, and the edges of the tree that they make.
//!
//! The heights are ranked, ties by vertex, so that a level halfway between two ranks meets no vertex. A
//! contour is then a set of mesh edges, joined through triangles.

use crate::surface::Surface;

/// Edges of the mesh, sorted and distinct.
type Edges = Vec<[usize; 2]>;

/// The lower and the upper vertex of an edge of the tree.
pub(crate) type Ends = (Option<usize>, usize);

/// The contours that have just these vertices above them, each as its edges from lower to higher end.
fn contours_below(surface: &Surface, above: &[usize]) -> Vec<Edges> {
    let mut contours: Vec<Edges> = Vec::new();
    for &[a, b, c] in &surface.corners {
        let edges = [[a, b], [b, c], [c, a], [b, a], [c, b], [a, c]].into_iter();
        let is_crossed = |[low, high]: &[usize; 2]| !above.contains(low) && above.contains(high);
        let mut crossed: Edges = edges.filter(is_crossed).collect();
        contours.retain(|contour| {
            let is_met = crossed.iter().any(|edge| contour.contains(edge));
            crossed.extend_from_slice(if is_met { contour } else { &[] });
            !is_met
        });
        crossed.sort_unstable();
        crossed.dedup();
        contours.extend((!crossed.is_empty()).then_some(crossed));
    }
    contours
}

/// Follows each contour up from one level to the next. Where those that touch a vertex are not one before
/// and one after, it is a node. Returns the edge of each contour at each level.
pub(crate) fn follow_contours(surface: &Surface) -> Vec<Vec<(Edges, Ends)>> {
    let vertices = surface.vertices();
    let (mut edges, mut levels): (Vec<Ends>, Vec<Vec<(Edges, usize)>>) = (Vec::new(), Vec::new());
    for level in 0..=vertices.len() {
        let passed = level.checked_sub(1).map(|place| vertices[place]);
        let before = levels.last().cloned().unwrap_or_default();
        let touches = |contour: &Edges| contour.iter().flatten().any(|&end| Some(end) == passed);
        let contours = contours_below(surface, &vertices[level..]);
        let ended = before.iter().filter(|old| touches(&old.0));
        let is_regular = ended.clone().count() == 1
            && contours.iter().filter(|contour| touches(contour)).count() == 1;
        ended
            .clone()
            .for_each(|old| edges[old.1].1 = passed.unwrap());
        let label = |contour: Edges| {
            let same = before
                .iter()
                .find(|old| old.0 == contour)
                .or(ended.clone().next().filter(|_| is_regular));
            let edge = same.map_or(edges.len(), |old| old.1);
            edges.extend(same.is_none().then_some((passed, 0)));
            (contour, edge)
        };
        levels.push(contours.into_iter().map(label).collect());
    }
    let with_edges = |level: Vec<(_, usize)>| {
        level
            .into_iter()
            .map(|(contour, edge)| (contour, edges[edge]))
            .collect()
    };
    levels.into_iter().map(with_edges).collect()
}

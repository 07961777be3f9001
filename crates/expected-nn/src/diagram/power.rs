//! The power diagram: each cell is the window, cut by its neighbours in the regular triangulation.
//!
//! From Zhang, "Geometric Computing over Uncertain Data", section 2.3.1.

use std::cmp::Ordering;

use geom_core::internal::{LiftedSite, Lifting, Tiling, Xy, convex};
use geom_core::{Canvas, Diagram, DiagramError, RegularTriangulation};

/// An object, its centroid and its variance.
pub(super) type Paraboloid = (usize, [f64; 2], f64);

pub(super) fn draw(
    canvas: &Canvas,
    mut paraboloids: Vec<Paraboloid>,
) -> Result<Diagram, DiagramError> {
    // Of those with one centroid, only the first of the least variance has a cell.
    let key = |&(object, centre, variance): &Paraboloid| (centre, variance, object);
    paraboloids.sort_unstable_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal));
    paraboloids.dedup_by_key(|paraboloid| paraboloid.1);
    let lifted = paraboloids
        .iter()
        .map(|&(_, centre, variance)| LiftedSite::paraboloid(Lifting::Convex, centre, variance));
    let mesh = RegularTriangulation::of_paraboloids(lifted.zip(0..).collect())?;
    let mut pairs: Vec<[usize; 2]> = mesh.edges().flat_map(|[a, b]| [[a, b], [b, a]]).collect();
    pairs.sort_unstable();
    let mut tiling = Tiling::new(canvas);
    for own in mesh.vertices() {
        let neighbours = pairs[pairs.partition_point(|pair| pair[0] < own)..]
            .iter()
            .take_while(|pair| pair[0] == own);
        let (object, centre, variance) = paraboloids[own];
        let cut = |cell: Vec<Xy>, &[_, other]: &[usize; 2]| {
            let (near, far) = (Xy::from(centre), Xy::from(paraboloids[other].1));
            convex::clipped(&cell, |at| {
                (far - near).dot((at - near) + (at - far)) + (variance - paraboloids[other].2)
            })
        };
        let cell = neighbours.fold(convex::rectangle(canvas.corners()), cut);
        let list = tiling.lists.number(&[object]);
        tiling.add(list, &cell);
    }
    tiling.finish(0.0)
}

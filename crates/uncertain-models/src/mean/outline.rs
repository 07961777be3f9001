//! Mean distance to a box or a polygon, as a sum over the triangles between the query and each edge.

use geom_core::internal::Xy;

use crate::figure::Figure;

/// The mean distance to an outline whose centre is at `offset`, unless the triangles would cancel.
///
/// They lose a factor of the thinness, and the square of the distance in sizes of the shape.
pub(super) fn uniform(figure: &Figure<'_>, offset: Xy) -> Option<f64> {
    let (area, thinness) = figure.area_and_thinness();
    let loss = thinness * (1.0 + offset.length() / figure.reach()).powi(2);
    let triangles = figure.edges().map(|[a, b]| {
        let along = (b - a) * (b - a).length().recip();
        let height = (a + offset).cross(along);
        let integral = |end: Xy| {
            let u = (end + offset).dot(along);
            let stretch = libm::asinh(u / height.abs().max(1e-150));
            u * libm::hypot(u, height) + height * height * stretch
        };
        height * (integral(b) - integral(a))
    });
    (loss < 1e5).then(|| triangles.sum::<f64>() / (6.0 * area))
}

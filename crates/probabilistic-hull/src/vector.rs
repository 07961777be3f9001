//! Vectors in three dimensions, which are the homogeneous coordinates of points in one or two.

use std::array;

use geom_core::internal::{Embedding, in_plane};

pub(crate) type Vector3 = [f64; 3];

/// The homogeneous coordinates of a position in one or two dimensions: (x, y, 1), or its unit vector.
#[inline]
pub(crate) fn homogeneous<P: Embedding>(position: &P) -> Vector3 {
    let [x, y] = in_plane(position);
    let last = position.axes()[P::AXES - 1];
    [x, y, if P::FLAT { 1.0 } else { last }]
}

#[inline]
pub(crate) fn dot(a: Vector3, b: Vector3) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline]
pub(crate) fn cross(a: Vector3, b: Vector3) -> Vector3 {
    array::from_fn(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

#[inline]
pub(crate) fn difference(a: Vector3, b: Vector3) -> Vector3 {
    add_scaled(a, b, -1.0)
}

/// `from`, moved by a multiple of `way`.
#[inline]
pub(crate) fn add_scaled(from: Vector3, way: Vector3, multiple: f64) -> Vector3 {
    array::from_fn(|axis| from[axis] + multiple * way[axis])
}

#[inline]
pub(crate) fn normalised(vector: Vector3) -> Option<Vector3> {
    let length = dot(vector, vector).sqrt();
    (length > 0.0).then(|| vector.map(|part| part / length))
}

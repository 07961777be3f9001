//! A finished diagram and its faces.

use geo_types::MultiPolygon;

use super::convex;
use crate::rings::ring_corners;

/// The regions of a window in which a question has one answer.
///
/// Vertices lie on a grid of about 1e-12 of the window, or as fine as floats are there. A region
/// that is nowhere a few steps of it wide joins a neighbour. Faces that tile the window share their
/// vertices, and leave no gap or overlap.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagram {
    faces: Vec<Face>,
}

/// All of a window that has one answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    objects: Vec<usize>,
    probabilities: Vec<f64>,
    polygons: MultiPolygon,
}

impl Diagram {
    /// The diagram of the faces that are not empty.
    #[doc(hidden)]
    pub fn new(mut faces: Vec<Face>) -> Self {
        faces.retain(|face| !face.polygons.0.is_empty());
        faces.sort_by(|a, b| a.objects.cmp(&b.objects));
        Self { faces }
    }

    /// The faces, in the order of their objects. An answer that is nowhere in the window has none.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// The same, to keep.
    pub fn into_faces(self) -> Vec<Face> {
        self.faces
    }
}

impl Face {
    /// The face with these objects, in order.
    #[doc(hidden)]
    pub fn new(objects: Vec<usize>, polygons: MultiPolygon) -> Self {
        Self {
            objects,
            probabilities: Vec::new(),
            polygons,
        }
    }

    /// The same with other objects, and a probability for each.
    #[doc(hidden)]
    #[must_use]
    pub fn with_probabilities(mut self, pairs: impl Iterator<Item = (usize, f64)>) -> Self {
        (self.objects, self.probabilities) = pairs.unzip();
        self
    }

    /// The answer: places in the input, from 0, in order.
    pub fn objects(&self) -> &[usize] {
        &self.objects
    }

    /// In a diagram of probabilities, that of each object. Otherwise empty.
    pub fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    /// Where it is: valid polygons, with their shells anticlockwise and their holes clockwise.
    pub fn polygons(&self) -> &MultiPolygon {
        &self.polygons
    }

    /// The area of the polygons.
    pub fn area(&self) -> f64 {
        let rings = ring_corners(&self.polygons);
        rings.map(|ring| convex::area(&ring)).sum()
    }
}

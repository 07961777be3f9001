//! Diagrams: the regions of a window in which a question has one answer.

mod boundaries;
mod canvas;
pub mod convex;
mod faces;
mod grid_graph;
mod labels;
mod overlay;
mod snap;

pub use canvas::{Canvas, DiagramError};
pub use faces::{Diagram, Face};
pub use overlay::{Overlay, Tiling};

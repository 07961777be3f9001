//! Every method against its definition.

mod meshes;
mod pairs;
mod trees;

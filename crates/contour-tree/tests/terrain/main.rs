//! Every method against its definition.

mod meshes;
mod trees;

//! Every method against its definition.

mod critical;
mod heights;
mod integrals;
mod meshes;
mod pairs;
mod trees;

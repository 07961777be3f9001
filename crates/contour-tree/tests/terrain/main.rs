//! Every method against its definition.

mod contours;
mod critical;
mod heights;
mod integrals;
mod meshes;
mod pairs;
mod projection;
mod surface;
mod trees;

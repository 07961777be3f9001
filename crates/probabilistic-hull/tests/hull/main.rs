//! Every method against its definition.

mod area;
mod definition;
mod depth_index;
mod regions;
mod sampled;
mod shapes;
mod sites;
mod space;

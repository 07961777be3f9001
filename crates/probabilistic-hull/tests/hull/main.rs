//! Every method against its definition.

mod area;
mod contours;
mod definition;
mod depth_index;
mod hemisphere;
mod map;
mod regions;
mod sampled;
mod shapes;
mod sites;
mod space;

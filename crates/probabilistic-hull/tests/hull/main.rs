//! Every method against its definition.

mod area;
mod sampled;
mod space;

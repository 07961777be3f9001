//! The models against closed forms, enumeration and sampling.

mod distances;
mod nearest;
mod objects;
mod pairs;
mod sampling;

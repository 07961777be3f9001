//! The probability of being in the hull, by counting in sampled worlds (Zhang, "Geometric Computing over
//! Uncertain Data", section 5.4.2).

mod hulls;
pub(crate) mod layers;
pub(crate) mod plane;
mod polytope;
mod quickhull;
mod sampler;
mod searcher;
mod slabs;
mod world;

pub use hulls::SampledHullIndex;
pub(crate) use sampler::check_room;
pub use searcher::SampledHullSearcher;

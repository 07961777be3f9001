//! Membership by counting in sampled worlds.

pub(crate) mod outskirts;
pub(crate) mod plane;
mod worlds;

pub(crate) use worlds::check_room;

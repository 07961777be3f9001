//! Sampling: drawing positions, and how many worlds an answer needs.

pub(crate) mod draw;
pub(crate) mod worlds;

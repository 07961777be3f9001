//! Exact membership in three dimensions and more.

pub(crate) mod simplex;

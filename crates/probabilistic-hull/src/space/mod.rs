//! Exact membership in three dimensions and more.

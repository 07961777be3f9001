//! The shapes, one to a file, each with the formulas that are its own: its mean distance, and the
//! density of its distance. `shape` holds the enum, and `affine` what several shapes share.

pub(crate) mod affine;
pub(crate) mod code;
pub(crate) mod disk;
pub(crate) mod ellipse;
pub(crate) mod gaussian;
pub(crate) mod gaussian_3d;
pub(crate) mod inverse_distance;
pub(crate) mod polygon;
pub(crate) mod query_offset;
pub(crate) mod rectangle;
pub(crate) mod shape;
pub(crate) mod truncated_gaussian;

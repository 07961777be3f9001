//! Errors and notices, and the places in a file to which they refer.

pub(crate) mod error;
pub(crate) mod format;
pub(crate) mod location;
pub(crate) mod notice;
pub(crate) mod printable;

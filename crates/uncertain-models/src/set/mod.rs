//! The set of uncertain points: its storage by column, and what indexes read from it.

pub(crate) mod columns;
pub(crate) mod duplicates;
pub(crate) mod indexing;
pub(crate) mod storage;
pub(crate) mod view;

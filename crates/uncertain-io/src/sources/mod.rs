//! The publishers whose files are recognised by their headers, one file each.

mod argos;
mod gbif;
pub(crate) mod publisher;
mod usgs;

use publisher::Publisher;

/// In the order in which they are tried.
pub(crate) static PUBLISHERS: [Publisher; 3] = [usgs::USGS, gbif::GBIF, argos::ARGOS];

//! The `.haze` file: objects as they were read, with their ids. `docs/saving.md` gives the format.

mod bytes;
pub(crate) mod load;
mod objects;
pub(crate) mod save;

use crate::Space::{self, Earth, Line, Plane, Sky, Volume};

/// As in PNG, the first byte is no text, and a change of line endings shows.
const MAGIC: [u8; 8] = *b"\x89HAZE\r\n\x1a";

/// The version that is written. Every version up to it must stay readable.
const VERSION: u32 = 1;

/// The spaces, by their codes.
const SPACES: [Space; 5] = [Line, Plane, Volume, Earth, Sky];

/// Whether a file that begins so is one, if perhaps a damaged one.
pub(crate) fn is_haze(head: &[u8]) -> bool {
    head.len() > 1 && head.iter().zip(&MAGIC[..5]).all(|(a, b)| a == b)
}

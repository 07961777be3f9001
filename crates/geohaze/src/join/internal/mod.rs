//! Shared with the command line and the Python package, and free to change in any release.

mod atlas;
mod balls;
mod catalogue;
mod hits;
pub mod names;
mod shelf;

pub use atlas::{Cut, Extent, cover, cut, guess_reaches, homes, visits};
pub use balls::{Ball, Links};
pub use catalogue::{Asked, Catalogue, Places, Tally};
pub use geom_core::internal::Cancellation;
pub use hits::Hits;

use uncertain_io::{Space, Table};

use super::{JoinError, Queries};

/// The space in which [`join`](super::join()) would read these two tables.
///
/// # Errors
/// If they lie in different spaces, or state different units or systems.
pub fn shared_space(data: &Table, queries: Table) -> Result<Space, JoinError> {
    super::space::shared(data, &Queries::table(queries), &mut ())
}

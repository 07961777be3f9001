//! The ways of answering a query, and when each is refused.

mod budget;
mod error;
mod names;
mod ranking_task;

pub use budget::BuildBudget;
pub use error::{MethodError, check_method, check_size, too_many};
pub use names::{Method, ParseMethodError};
pub use ranking_task::{RankingTask, SupportKind};

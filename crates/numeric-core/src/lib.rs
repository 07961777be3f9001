#![doc = include_str!("../README.md")]

mod double_double;
mod expansion;
mod gauss_legendre;
mod kronrod;
mod quadrature;
#[doc(hidden)]
pub mod simd;
mod special;

pub use double_double::DoubleDouble;
pub use quadrature::integrate;

/// Shared with the other geohaze crates, and free to change in any release: sums that are
/// compensated or exact, fixed quadrature rules, and special functions that do not check their
/// arguments.
#[doc(hidden)]
pub mod internal {
    pub use crate::double_double::RunningSum;
    pub use crate::expansion::Expansion;
    pub use crate::gauss_legendre::{RULE_16, RULE_32, RULE_64, legendre};
    /// The 15-point Kronrod rule.
    pub mod kronrod_15 {
        pub use crate::kronrod::{GAUSS, KRONROD, NODES};
    }
    pub use crate::quadrature::{BreakList, split_range};
    pub use crate::special::{complete_elliptic_integrals, rice_mean};
}

#![doc = include_str!("../README.md")]

mod double_double;
#[doc(hidden)]
pub mod simd;

pub use double_double::{DoubleDouble, RunningSum};

//! Eight-lane vectors on the best instruction set that the processor has.
//!
//! A kernel is generic over [`Simd`], marked `#[inline(always)]`, and entered through
//! [`dispatch!`](crate::dispatch), which compiles it once for each instruction set. Kernels always
//! use eight lanes, so every level gives the same bits, except that `mul_add` rounds twice on
//! processors older than AVX2. Kernels whose results are ranked or compared do not use it.
//!
//! Shared with the other geohaze crates, and free to change in any release.

mod coefficients;
mod level;
mod maths;

#[cfg(not(target_feature = "sse2"))]
pub use fearless_simd::dispatch as dispatch_level;
pub use fearless_simd::prelude::*;
pub use fearless_simd::{Level, f64x8, u64x8};
pub use level::SimdLevel;
pub use maths::*;

/// The number of lanes in a vector.
pub const LANES: usize = 8;

/// Storage for one vector, on a cache line of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

impl Lanes {
    /// A value for each lane.
    #[inline]
    pub fn from_fn(value: impl FnMut(usize) -> f64) -> Self {
        Self(std::array::from_fn(value))
    }

    /// A function of each lane.
    #[inline]
    #[must_use]
    pub fn map(&self, function: impl Fn(f64) -> f64) -> Self {
        Self::from_fn(|lane| function(self.0[lane]))
    }

    /// A function of each lane and the same lane of another.
    #[inline]
    #[must_use]
    pub fn zip(&self, other: &Self, function: impl Fn(f64, f64) -> f64) -> Self {
        Self::from_fn(|lane| function(self.0[lane], other.0[lane]))
    }

    /// The stored vector.
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> f64x8<S> {
        f64x8::load_array_ref(simd, &self.0)
    }
}

impl<S: Simd> From<f64x8<S>> for Lanes {
    #[inline(always)]
    fn from(vector: f64x8<S>) -> Self {
        Self(vector.to_array())
    }
}

//! The choice of instruction set.

use std::cell::Cell;

use fearless_simd::Level;

thread_local! {
    static FORCED: Cell<Option<SimdLevel>> = const { Cell::new(None) };
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct SimdLevel(Level);

impl SimdLevel {
    /// The best one, unless [`force`](Self::force) says otherwise.
    #[inline]
    pub fn active() -> Self {
        FORCED.get().unwrap_or_else(|| Self(Level::new()))
    }

    /// All that kernels are compiled for, best first.
    pub fn available() -> Vec<Self> {
        let best = Level::new();
        #[cfg(target_feature = "sse2")]
        let levels = [
            best.as_avx512().map(Level::Avx512),
            best.as_avx2().map(Level::Avx2),
            best.as_sse2().map(Level::Sse2),
        ];
        #[cfg(not(target_feature = "sse2"))]
        let levels = [Some(best)];
        levels.into_iter().flatten().map(Self).collect()
    }

    /// Makes this the active level of the thread during `work`. An index keeps the level that was
    /// active when it was built.
    pub fn force<T>(self, work: impl FnOnce() -> T) -> T {
        let before = FORCED.replace(Some(self));
        let result = work();
        FORCED.set(before);
        result
    }

    /// What the instruction set is usually called.
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(target_feature = "sse2")]
            Level::Avx512(_) => "AVX-512",
            #[cfg(target_feature = "sse2")]
            Level::Avx2(_) => "AVX2",
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => "NEON",
            _ => "baseline",
        }
    }

    /// The token that [`dispatch!`](crate::dispatch) needs.
    #[inline(always)]
    pub fn level(self) -> Level {
        self.0
    }
}

/// Evaluates an expression with `$simd` bound to the instruction set of a [`SimdLevel`].
///
/// The expression is compiled for AVX-512, AVX2 and SSE2. A processor with only SSE4.2 takes the
/// last: those are now rare, and a fourth copy of every kernel lengthens every build.
#[cfg(target_feature = "sse2")]
#[doc(hidden)]
#[macro_export]
macro_rules! dispatch {
    ($level:expr, $simd:pat => $kernel:expr) => {
        match $level.level() {
            $crate::simd::Level::Avx512(token) => $crate::dispatch!(@with token, $simd => $kernel),
            $crate::simd::Level::Avx2(token) => $crate::dispatch!(@with token, $simd => $kernel),
            other => {
                let token = other.as_sse2().expect("the target has SSE2");
                $crate::dispatch!(@with token, $simd => $kernel)
            }
        }
    };
    (@with $token:ident, $simd:pat => $kernel:expr) => {{
        let $simd = $token;
        $crate::simd::Simd::vectorize($token, #[inline(always)] || $kernel)
    }};
}

/// Evaluates an expression with `$simd` bound to the instruction set of a [`SimdLevel`].
#[cfg(not(target_feature = "sse2"))]
#[doc(hidden)]
#[macro_export]
macro_rules! dispatch {
    ($level:expr, $simd:pat => $kernel:expr) => {
        $crate::simd::dispatch_level!($level.level(), $simd => $kernel)
    };
}

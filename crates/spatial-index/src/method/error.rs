//! Why a method was refused.

use geom_core::internal::format_bytes;

use super::names::{Method, alternatives};

/// Why a method was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MethodError {
    /// The method does not fit the question, the metric, the space or the shapes.
    #[error("the method {method} {reason}; here, use {}", alternatives(others))]
    #[non_exhaustive]
    Unfit {
        /// The method that was asked for.
        method: Method,
        /// What it lacks, in words that follow its name, such as "needs certain queries".
        reason: &'static str,
        /// The option that is at fault, if one is: `"metric"`, `"epsilon"` or `"farthest"`.
        option: Option<&'static str>,
        /// The methods that do fit.
        others: Vec<Method>,
    },
    /// The method's structure would take more memory than the option `max_memory` allows.
    #[error(
        "the method {method} would take about {}, and the limit is {}: allow more memory, or use the method tree, which is linear in size",
        format_bytes(*bytes),
        format_bytes(*limit)
    )]
    #[non_exhaustive]
    TooLarge {
        /// The method that was asked for.
        method: Method,
        /// An estimate of its size.
        bytes: u64,
        /// The size that is allowed.
        limit: u64,
    },
}

/// The `reason` and the `option` of [`MethodError::Unfit`].
#[derive(Clone, Copy, Debug)]
pub struct Objection(&'static str, Option<&'static str>);

impl From<(&'static str, &'static str)> for Objection {
    #[inline]
    fn from((reason, option): (&'static str, &'static str)) -> Self {
        Self(reason, Some(option))
    }
}

impl From<&'static str> for Objection {
    #[inline]
    fn from(reason: &'static str) -> Self {
        Self(reason, None)
    }
}

/// Refuses a method against which there is an `objection`, and names those against which there is
/// none. An objection is a reason, or a reason and the option that is at fault.
#[inline]
pub fn check_method<O: Into<Objection>>(
    method: Method,
    objection: impl Fn(Method) -> Option<O>,
) -> Result<(), MethodError> {
    let Some(Objection(reason, option)) = objection(method).map(O::into) else {
        return Ok(());
    };
    let fits = |other: &Method| objection(*other).is_none();
    Err(MethodError::Unfit {
        method,
        reason,
        option,
        others: Method::ALL.into_iter().filter(fits).collect(),
    })
}

/// Refuses a structure whose estimated size is above the limit, or above what can be addressed.
pub fn check_size(method: Method, bytes: f64, limit: u64) -> Result<(), MethodError> {
    let limit = limit.min(isize::MAX as u64);
    if bytes <= limit as f64 {
        return Ok(());
    }
    Err(MethodError::TooLarge {
        method,
        bytes: bytes as u64,
        limit,
    })
}

/// The refusal of a structure whose parts are too many for 32 bits.
pub fn too_many(method: Method) -> MethodError {
    MethodError::Unfit {
        method,
        reason: "cannot number more than 2^29 parts",
        option: None,
        others: vec![Method::Auto, Method::Scan, Method::Tree],
    }
}

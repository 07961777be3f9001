//! The distribution of one vertex's height, as it is given.

use geom_core::valid_number;
use smallvec::SmallVec;
use uncertain_models::internal::ValidRange;

use super::law::HeightBin;
use crate::{ModelError, Result, TerrainError};

/// What is known of the height of a vertex. Numbers must be finite, and at most 1e60 in size.
///
/// ```
/// use contour_tree::Height;
///
/// // The ground, or less likely the top of a tree.
/// let height = Height::discrete([(102.0, 3.0), (117.5, 1.0)])?;
/// assert_eq!(height, Height::discrete([(117.5, 0.25), (102.0, 0.75)])?);
/// assert_eq!(Height::gaussian(102.0, 0.0)?, Height::certain(102.0)?);
/// # Ok::<(), contour_tree::TerrainError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Height {
    /// The mean of a Gaussian, and otherwise the middle of the range.
    pub(super) middle: f64,
    pub(super) sigma: f64,
    /// None if it is certain or Gaussian.
    pub(super) bins: SmallVec<[HeightBin; 1]>,
}

impl Height {
    /// A height that is known.
    ///
    /// # Errors
    ///
    /// If it is not a valid number.
    #[inline]
    pub fn certain(height: f64) -> Result<Self> {
        Self::gaussian(height, 0.0)
    }

    /// A normal distribution. With a standard deviation of zero it is certain.
    ///
    /// # Errors
    ///
    /// If a number is not valid, or `sigma` is negative.
    #[inline]
    pub fn gaussian(mean: f64, sigma: f64) -> Result<Self> {
        Ok(Self {
            middle: valid_height(mean)?,
            sigma: valid_length("sigma", sigma)?,
            bins: SmallVec::new(),
        })
    }

    /// Any height in a range, all equally likely.
    ///
    /// # Errors
    ///
    /// If a number is not valid, or `low` is above `high`.
    pub fn uniform(low: f64, high: f64) -> Result<Self> {
        Self::histogram([(low, high, 1.0)])
    }

    /// One of k heights, each given with a weight, in O(k log k) time. The weights are scaled to add up to 1.
    ///
    /// # Errors
    ///
    /// If a number is not valid, a weight is negative, or none is above zero.
    pub fn discrete(heights: impl IntoIterator<Item = (f64, f64)>) -> Result<Self> {
        let bin = |(height, weight)| (height, height, weight);
        Self::histogram(heights.into_iter().map(bin))
    }

    /// One of k ranges, each given as its low end, its high end and a weight, and then any height in it.
    /// The weights are scaled to add up to 1. Ranges may overlap, and may be single heights.
    ///
    /// That takes O(k log k) time, and O(k²) at worst, when all the ranges overlap.
    ///
    /// # Errors
    ///
    /// If a number is not valid, a range is reversed, a weight is negative, or none is above zero.
    pub fn histogram(ranges: impl IntoIterator<Item = (f64, f64, f64)>) -> Result<Self> {
        let ranges = ranges.into_iter().map(valid_range);
        Self::of_valid_ranges(&ranges.collect::<Result<SmallVec<[_; 8]>, _>>()?)
    }

    fn of_valid_ranges(ranges: &[[f64; 3]]) -> Result<Self> {
        let bins = HeightBin::disjoint(ranges);
        let (Some(first), Some(last)) = (bins.first(), bins.last()) else {
            return Err(TerrainError::Height(match ranges.len() {
                0 => ModelError::Empty,
                _ => ModelError::ZeroWeights,
            }));
        };
        if first.low == last.high {
            return Self::certain(first.low);
        }
        Ok(Self {
            middle: first.low.midpoint(last.high),
            sigma: 0.0,
            bins,
        })
    }
}

#[inline]
fn valid_height(height: f64) -> Result<f64> {
    valid_number(height).map_err(|cause| TerrainError::Height(cause.into()))
}

#[inline]
fn valid_range((low, high, weight): (f64, f64, f64)) -> Result<[f64; 3]> {
    let (low, high) = (valid_height(low)?, valid_height(high)?);
    if low > high {
        return Err(TerrainError::Reversed { low, high });
    }
    Ok([low, high, valid_length("weight", weight)?])
}

/// Checks a number that describes a height, and must not be negative.
#[inline]
pub(crate) fn valid_length(name: &'static str, value: f64) -> Result<f64> {
    (ValidRange::Length.check(name, value)).map_err(TerrainError::Height)
}

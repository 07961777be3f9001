//! The ways of measuring distance.

use std::fmt;
use std::str::FromStr;

/// How distance is measured. On the sphere there is only the great circle, which is [`L2`].
///
/// [`L2`]: Self::L2
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Metric {
    /// The straight line.
    #[default]
    L2,
    /// The sum of the distances along the axes.
    L1,
    /// The greatest distance along an axis.
    #[cfg_attr(feature = "serde", serde(rename = "linf"))]
    LInfinity,
    /// The square of the straight line. Its mean is the squared distance between the centroids
    /// plus the variances.
    #[cfg_attr(feature = "serde", serde(rename = "l2sq"))]
    SquaredL2,
    /// The p-th root of the sum of the p-th powers of the distances along the axes, for p >= 1.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read_exponent"))]
    Lp(f64),
}

#[cfg(feature = "serde")]
fn read_exponent<'de, R: serde::Deserializer<'de>>(reader: R) -> Result<f64, R::Error> {
    let p = serde::Deserialize::deserialize(reader)?;
    Metric::lp(p).map(|_| p).map_err(serde::de::Error::custom)
}

impl fmt::Display for Metric {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::L2 => formatter.write_str("l2"),
            Self::L1 => formatter.write_str("l1"),
            Self::LInfinity => formatter.write_str("linf"),
            Self::SquaredL2 => formatter.write_str("l2sq"),
            Self::Lp(p) => write!(formatter, "lp:{p}"),
        }
    }
}

/// Reads what [`Display`](fmt::Display) writes, in either case. The exponent of `lp:P` is taken as
/// written, and is checked where the metric is used.
///
/// ```
/// use geom_core::Metric;
///
/// assert_eq!("Linf".parse(), Ok(Metric::LInfinity));
/// assert_eq!("lp:3".parse(), Ok(Metric::Lp(3.0)));
/// assert!("lp:three".parse::<Metric>().is_err() && "l3".parse::<Metric>().is_err());
/// ```
impl FromStr for Metric {
    type Err = ParseMetricError;

    fn from_str(text: &str) -> Result<Self, ParseMetricError> {
        let text = text.to_ascii_lowercase();
        if let Some(exponent) = text.strip_prefix("lp:") {
            let metric = exponent.trim().parse().map(Self::Lp);
            return metric.map_err(|_| ParseMetricError::Exponent(exponent.into()));
        }
        let mut named = [Self::L2, Self::L1, Self::LInfinity, Self::SquaredL2].into_iter();
        let found = named.find(|metric| metric.to_string() == text);
        found.ok_or(ParseMetricError::UnknownName)
    }
}

/// Why a text names no [`Metric`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseMetricError {
    /// The text is none of the names.
    #[error("must be l2, l1, linf, l2sq, or lp:P such as lp:3")]
    UnknownName,
    /// What follows `lp:` is not a number.
    #[error("{0:?} is not a number")]
    Exponent(String),
}

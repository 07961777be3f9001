//! Readers that check the optional numbers in query options, for `deserialize_with`.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::valid_range::ValidRange;

fn checked<'de, R: Deserializer<'de>>(
    reader: R,
    name: &'static str,
    range: ValidRange,
) -> Result<Option<f64>, R::Error> {
    Option::deserialize(reader)?
        .map(|value| range.check(name, value))
        .transpose()
        .map_err(R::Error::custom)
}

/// A distance cut-off.
pub fn length<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
    checked(reader, "within", ValidRange::Length)
}

/// A threshold on probabilities.
pub fn probability<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
    checked(reader, "min_probability", ValidRange::Probability)
}

/// The error allowed in a probability.
pub fn tolerance<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
    checked(reader, "tolerance", ValidRange::Tolerance)
}

/// An error that is allowed.
pub fn epsilon<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
    checked(reader, "epsilon", ValidRange::Fraction)
}

/// The probability of failure that is allowed.
pub fn delta<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
    checked(reader, "delta", ValidRange::Fraction)
}

/// Where Gaussians are cut.
pub fn sigmas<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
    checked(reader, "truncate", ValidRange::Sigmas)
}

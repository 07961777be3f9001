//! Readers that check the optional numbers in query options, for `deserialize_with`.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::valid_range::ValidRange;

macro_rules! readers {
    ($($reader:ident: $option:literal in $range:ident;)*) => {$(
        #[doc = concat!("Reads the option `", $option, "`.")]
        pub fn $reader<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
            let check = |value| ValidRange::$range.check($option, value).map_err(R::Error::custom);
            Option::deserialize(reader)?.map(check).transpose()
        }
    )*};
}

readers! {
    length: "within" in Length;
    probability: "min_probability" in Probability;
    tolerance: "tolerance" in Tolerance;
    epsilon: "epsilon" in Fraction;
    delta: "delta" in Fraction;
    sigmas: "truncate" in Sigmas;
}

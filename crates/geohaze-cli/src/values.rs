//! From the text of an option to its value. Text that is no such value is bad usage. Whether a value
//! is in range is for the library to say.

use clap::ValueEnum;
use geohaze::Method;
use geohaze::io::RadiusLaw;
use geohaze::io::internal::Format;
pub(crate) use geohaze::join::internal::names::{metric, missing, number};
use geohaze::terrain::VertexKind;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum MethodName {
    Auto,
    Scan,
    Tree,
    MonteCarlo,
    Power,
    Envelope,
    Skyline,
    Quadtree,
    UvIndex,
    Depth,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Scan => Self::Scan,
            MethodName::Tree => Self::Tree,
            MethodName::MonteCarlo => Self::MonteCarlo,
            MethodName::Power => Self::Power,
            MethodName::Envelope => Self::Envelope,
            MethodName::Skyline => Self::Skyline,
            MethodName::Quadtree => Self::Quadtree,
            MethodName::UvIndex => Self::UvIndex,
            MethodName::Depth => Self::Depth,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum LawName {
    Uniform,
    InverseDistance,
}

impl From<LawName> for RadiusLaw {
    fn from(name: LawName) -> Self {
        match name {
            LawName::Uniform => Self::Uniform,
            LawName::InverseDistance => Self::InverseDistance,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum FormatName {
    Csv,
    Json,
    Geojson,
    Parquet,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Csv => Self::Csv,
            FormatName::Json => Self::Json,
            FormatName::Geojson => Self::GeoJson,
            FormatName::Parquet => Self::Parquet,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum KindName {
    Minimum,
    Maximum,
    Saddle,
}

impl From<KindName> for VertexKind {
    fn from(name: KindName) -> Self {
        match name {
            KindName::Minimum => Self::Minimum,
            KindName::Maximum => Self::Maximum,
            KindName::Saddle => Self::Saddle,
        }
    }
}

/// Passes each flag that was given to the option of the same name.
macro_rules! set_if_given {
    ($options:ident, $flags:ident: $($name:ident),*) => {
        $(if let Some(value) = $flags.$name {
            $options = $options.$name(value);
        })*
    };
}
pub(crate) use set_if_given;

#[derive(Clone, Debug)]
pub(crate) struct Coordinates(pub(crate) Vec<f64>);

pub(crate) fn coordinates(text: &str) -> Result<Coordinates, String> {
    text.split(',')
        .map(number)
        .collect::<Result<_, _>>()
        .map(Coordinates)
}

pub(crate) fn bounds(text: &str) -> Result<[f64; 4], String> {
    let numbers = coordinates(text)?.0.try_into();
    numbers.map_err(|_| "must be four numbers: X0,Y0,X1,Y1".into())
}

/// A number of bytes. `MB` is a power of 1000, and `MiB` or a bare `M` one of 1024.
pub(crate) fn size(text: &str) -> Result<u64, &'static str> {
    const RULE: &str = "must be a size, such as 500MB or 8GiB";
    let text = text.trim().to_ascii_lowercase();
    let amount = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let factor = match text.as_bytes()[amount.len()..] {
        [] | [b'b'] => 1.0,
        [prefix, ref suffix @ ..] => {
            let power = b"kmgt".iter().position(|&known| known == prefix);
            let base = match suffix {
                b"b" => 1000_f64,
                b"" | b"ib" => 1024.0,
                _ => return Err(RULE),
            };
            base.powi(power.ok_or(RULE)? as i32 + 1)
        }
    };
    let amount = number(amount).ok().filter(|&amount| amount >= 0.0);
    Ok((amount.ok_or(RULE)? * factor) as u64)
}

/// A count, which may have an exponent.
pub(crate) fn count(text: &str) -> Result<u64, &'static str> {
    let count = number(text).ok().filter(|&count| count >= 0.0);
    Ok(count.ok_or("must be a count, such as 5e10")? as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_has_a_decimal_or_a_binary_unit() {
        for (text, bytes) in [
            ("1e3", 1000),
            ("12 B", 12),
            ("500MB", 500_000_000),
            ("1.5GiB", 3 << 29),
            ("8g", 8 << 30),
        ] {
            assert_eq!(size(text), Ok(bytes), "{text}");
        }
        for text in ["", "GB", "-1", "nan", "2 furlongs", "2Gx", "2é"] {
            assert!(size(text).is_err(), "{text}");
        }
    }
}

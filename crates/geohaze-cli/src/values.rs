//! The values that options take. One that is out of range is bad usage, and is refused here before
//! any file is opened.

use clap::ValueEnum;
use geohaze::Method;
use geohaze::geom::valid_number;
use geohaze::io::Missing;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum MethodName {
    Auto,
    Scan,
    Tree,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Scan => Self::Scan,
            MethodName::Tree => Self::Tree,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum MetricName {
    L2,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum FormatName {
    Csv,
}

#[derive(Clone, Debug)]
pub(crate) struct Coordinates(pub(crate) Vec<f64>);

pub(crate) fn coordinates(text: &str) -> Result<Coordinates, String> {
    text.split(',')
        .map(number)
        .collect::<Result<_, _>>()
        .map(Coordinates)
}

pub(crate) fn length(text: &str) -> Result<f64, String> {
    bounded(text, "must not be negative", |value| value >= 0.0)
}

pub(crate) fn positive(text: &str) -> Result<f64, String> {
    bounded(text, "must be above 0", |value| value > 0.0)
}

pub(crate) fn probability(text: &str) -> Result<f64, String> {
    bounded(text, "must be from 0 to 1", |value| {
        (0.0..=1.0).contains(&value)
    })
}

pub(crate) fn tolerance(text: &str) -> Result<f64, String> {
    bounded(text, "must be at least 1e-12 and below 1", |value| {
        (1e-12..1.0).contains(&value)
    })
}

pub(crate) fn confidence(text: &str) -> Result<f64, String> {
    bounded(text, "must be between 0 and 1, such as 0.95", |value| {
        value > 0.0 && value < 1.0
    })
}

pub(crate) fn missing(text: &str) -> Result<Missing, String> {
    Ok(match text {
        "median" => Missing::Median,
        "skip" => Missing::Skip,
        "certain" => Missing::Certain,
        "error" => Missing::Error,
        _ => Missing::Value(
            length(text).or(Err("must be median, skip, certain, error, or a length"))?,
        ),
    })
}

pub(crate) fn shape(_: &str) -> Result<String, &'static str> {
    Err("a radius gives a uniform disk, and no other law is supported")
}

fn bounded(text: &str, rule: &str, is_allowed: impl Fn(f64) -> bool) -> Result<f64, String> {
    Some(number(text)?)
        .filter(|&value| is_allowed(value))
        .ok_or_else(|| rule.to_owned())
}

fn number(text: &str) -> Result<f64, String> {
    let value = text
        .trim()
        .parse()
        .map_err(|_| format!("{text:?} is not a number"))?;
    valid_number(value).map_err(|error| error.to_string())
}

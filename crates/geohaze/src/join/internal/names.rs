//! The values of options, from the words that users write for them. An error is the rule broken.

use geom_core::Metric;
use uncertain_io::Missing;

/// A number, which may have spaces round it.
pub fn number(text: &str) -> Result<f64, String> {
    (text.trim().parse()).map_err(|_| format!("{text:?} is not a number"))
}

/// A metric, as it is displayed.
pub fn metric(text: &str) -> Result<Metric, String> {
    let text = text.to_ascii_lowercase();
    if let Some(exponent) = text.strip_prefix("lp:") {
        return number(exponent).map(Metric::Lp);
    }
    [Metric::L2, Metric::L1, Metric::LInfinity, Metric::SquaredL2]
        .into_iter()
        .find(|metric| metric.to_string() == text)
        .ok_or_else(|| "must be l2, l1, linf, l2sq, or lp:P such as lp:3".into())
}

/// A rule for rows with no spread.
pub fn missing(text: &str) -> Result<Missing, String> {
    Ok(match text {
        "median" => Missing::Median,
        "skip" => Missing::Skip,
        "certain" => Missing::Certain,
        "error" => Missing::Error,
        _ => Missing::Value(
            number(text).or(Err("must be median, skip, certain, error, or a length"))?,
        ),
    })
}

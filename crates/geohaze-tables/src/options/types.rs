//! The types of the options: how each is parsed, and which value counts as not set.

use contour_tree::VertexKind::{self, Maximum, Minimum, Saddle};
use geom_core::Metric;
use spatial_index::Method;
use uncertain_io::internal::parse::{NUMBERS, Parser, choice, from_text, integer, refuse};
use uncertain_io::option::OptionType;

pub(super) const INTEGER: Parser<usize> = Parser(OptionType::Integer, integer);
pub(super) const SEED: Parser<u64> = Parser(OptionType::Integer, integer);
pub(super) const METRIC: Parser<Metric> = Parser(OptionType::Text, from_text);
pub(super) const METHOD: Parser<Method> = Parser(OptionType::Choice(Method::NAMES), |value| {
    choice(value, Method::NAMES, &Method::ALL)
});

pub(super) const BOUNDS: Parser<[f64; 4]> = Parser(OptionType::Numbers, |value| {
    (NUMBERS.1(value)?.try_into()).or(refuse("must be four numbers: X0,Y0,X1,Y1"))
});

const KINDS: &[&str] = &["minimum", "maximum", "saddle"];
pub(super) const VERTEX_KIND: Parser<VertexKind> = Parser(OptionType::Choice(KINDS), |value| {
    choice(value, KINDS, &[Minimum, Maximum, Saddle])
});

/// The type of an option.
pub(super) trait Setting: PartialEq + Sized {
    /// A value that is the same as giving none, and so suits every question.
    const UNSET: Option<Self> = None;

    fn if_set(self) -> Option<Self> {
        Some(self).filter(|value| Some(value) != Self::UNSET.as_ref())
    }
}

impl Setting for f64 {}
impl Setting for u64 {}
impl Setting for usize {}
impl Setting for [f64; 4] {}
impl Setting for VertexKind {}

impl Setting for bool {
    const UNSET: Option<Self> = Some(false);
}

impl Setting for Metric {
    const UNSET: Option<Self> = Some(Self::L2);
}

impl Setting for Method {
    const UNSET: Option<Self> = Some(Self::Auto);
}

impl Setting for Vec<String> {
    const UNSET: Option<Self> = Some(Vec::new());
}

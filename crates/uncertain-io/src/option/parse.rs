//! Conversions from an [`OptionValue`] to the type of an option.

use std::fmt::Display;
use std::str::FromStr;

use super::declaration::{OptionError, OptionType, OptionValue};

/// The result of a conversion.
pub type Parsed<T> = Result<T, OptionError>;

/// The type that an option declares, and the conversion of such values to a `T`.
#[derive(Debug)]
pub struct Parser<T>(pub OptionType, pub fn(&OptionValue) -> Parsed<T>);

/// On or off.
pub const SWITCH: Parser<bool> = Parser(OptionType::Switch, |value| match value {
    OptionValue::Switch(is_on) => Ok(*is_on),
    _ => refuse("must be true or false"),
});

/// Any number.
pub const NUMBER: Parser<f64> = Parser(OptionType::Number, number);

/// A number of bytes. In text, `MB` is a power of 1000, and `MiB` or a bare `M` one of 1024.
pub const SIZE: Parser<u64> = Parser(OptionType::Integer, |value| match value {
    OptionValue::Text(text) => {
        size(text).map_or(refuse("must be a size, such as 500MB or 8GiB"), Ok)
    }
    _ => integer(value),
});

/// A limit on a count, which may have an exponent.
pub const COUNT: Parser<u64> = Parser(OptionType::Integer, |value| match number(value) {
    Ok(count) if count >= 0.0 => integer(value).or(Ok(count as u64)),
    _ => refuse("must be a count, such as 5e10"),
});

/// A list of numbers.
pub const NUMBERS: Parser<Vec<f64>> = Parser(OptionType::Numbers, |value| list(value, number));

/// A list of names.
pub const NAMES: Parser<Vec<String>> = Parser(OptionType::Names, |value| list(value, from_text));

/// The refusal of a value that breaks this `rule`.
pub fn refuse<T>(rule: impl Display) -> Parsed<T> {
    Err(OptionError::Value(rule.to_string()))
}

/// A number. In text it may have spaces round it.
pub fn number(value: &OptionValue) -> Parsed<f64> {
    match value {
        OptionValue::Number(number) => Ok(*number),
        OptionValue::Integer(integer) => Ok(*integer as f64),
        OptionValue::Text(text) => {
            (text.trim().parse()).or_else(|_| refuse(format!("{text:?} is not a number")))
        }
        _ => refuse("must be a number"),
    }
}

/// A whole number, exactly.
pub fn integer<T: TryFrom<u64>>(value: &OptionValue) -> Parsed<T> {
    let integer = match value {
        OptionValue::Integer(integer) => Some(*integer),
        OptionValue::Text(text) => text.trim().parse().ok(),
        _ => None,
    };
    let integer = integer.and_then(|integer| integer.try_into().ok());
    integer.map_or(refuse("must be a whole number, 0 or more"), Ok)
}

/// Anything that is written as text.
pub fn from_text<T: FromStr<Err: Display>>(value: &OptionValue) -> Parsed<T> {
    match value {
        OptionValue::Text(text) => text.parse().or_else(refuse),
        _ => refuse("must be text"),
    }
}

/// The one of the `values` whose place is that of the word among the `words`.
pub fn choice<T: Copy>(value: &OptionValue, words: &[&str], values: &[T]) -> Parsed<T> {
    let text: String = from_text(value)?;
    match words.iter().zip(values).find(|(word, _)| **word == text) {
        Some((_, value)) => Ok(*value),
        None => refuse(format!("{text:?} is not one of {}", words.join(", "))),
    }
}

fn list<T>(value: &OptionValue, item: fn(&OptionValue) -> Parsed<T>) -> Parsed<Vec<T>> {
    match value {
        OptionValue::List(items) => items.iter().map(item).collect(),
        OptionValue::Text(text) => (text.split(','))
            .map(|part| item(&OptionValue::Text(part.to_owned())))
            .collect(),
        only => Ok(vec![item(only)?]),
    }
}

fn size(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_lowercase();
    let amount = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let factor = match text.as_bytes()[amount.len()..] {
        [] | [b'b'] => 1.0,
        [prefix, ref suffix @ ..] => {
            let power = b"kmgt".iter().position(|&known| known == prefix)?;
            let base = match suffix {
                b"b" => 1000_f64,
                b"" | b"ib" => 1024.0,
                _ => return None,
            };
            base.powi(power as i32 + 1)
        }
    };
    let amount: f64 = amount.trim().parse().ok()?;
    (amount >= 0.0).then_some((amount * factor) as u64)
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
            assert_eq!(size(text), Some(bytes), "{text}");
        }
        for text in ["", "GB", "-1", "nan", "2 furlongs", "2Gx", "2é"] {
            assert_eq!(size(text), None, "{text}");
        }
    }

    #[test]
    fn whole_numbers_keep_every_digit() {
        let text = OptionValue::Text(u64::MAX.to_string());
        assert_eq!(
            [integer(&text), COUNT.1(&text)],
            [Ok(u64::MAX), Ok(u64::MAX)]
        );
        assert_eq!(
            COUNT.1(&OptionValue::Text("5e10".into())),
            Ok(50_000_000_000)
        );
        assert!(integer::<u64>(&OptionValue::Number(1.5)).is_err());
    }
}

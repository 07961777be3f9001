//! The table from which a set of reading options is declared, set and checked.

use super::declaration::{OptionDeclaration, OptionError, OptionType, OptionValue};
use super::message::{Input, Message, OptionName};
use super::parse::Parsed;
use crate::message;

/// One option of the set `T`.
pub(crate) struct OptionEntry<T> {
    name: &'static str,
    value_type: OptionType,
    placeholder: &'static str,
    help: &'static str,
    default: Option<&'static str>,
    is_shared: bool,
    set: fn(T, &OptionValue) -> Parsed<T>,
    /// The valid range, in words.
    range: &'static str,
    /// The option's value, if it is outside that range.
    out_of_range: fn(&T) -> Option<f64>,
}

impl<T> OptionEntry<T> {
    pub(crate) const fn new(
        name: &'static str,
        value_type: OptionType,
        placeholder: &'static str,
        help: &'static str,
        set: fn(T, &OptionValue) -> Parsed<T>,
    ) -> Self {
        Self {
            name,
            value_type,
            placeholder,
            help,
            default: None,
            is_shared: false,
            set,
            range: "",
            out_of_range: |_| None,
        }
    }

    pub(crate) const fn default(self, default: &'static str) -> Self {
        Self {
            default: Some(default),
            ..self
        }
    }

    pub(crate) const fn shared(self) -> Self {
        Self {
            is_shared: true,
            ..self
        }
    }

    pub(crate) const fn range(
        self,
        range: &'static str,
        out_of_range: fn(&T) -> Option<f64>,
    ) -> Self {
        Self {
            range,
            out_of_range,
            ..self
        }
    }
}

pub(crate) fn declare<T>(
    entries: &[OptionEntry<T>],
    input: Input,
) -> impl Iterator<Item = OptionDeclaration> {
    entries.iter().map(move |entry| {
        let name = OptionName::new(entry.name).of(input);
        OptionDeclaration {
            default: entry.default,
            is_shared: entry.is_shared,
            ..OptionDeclaration::new(name, entry.value_type, entry.placeholder, entry.help)
        }
    })
}

pub(crate) fn set<T: Clone>(
    entries: &[OptionEntry<T>],
    options: &mut T,
    name: &str,
    value: &OptionValue,
) -> Parsed<()> {
    let entry = entries.iter().find(|entry| entry.name == name);
    *options = (entry.ok_or(OptionError::Unknown)?.set)(options.clone(), value)?;
    Ok(())
}

/// Refuses the first option that is out of its range.
pub(crate) fn check_ranges<T>(
    entries: &[OptionEntry<T>],
    options: &T,
    input: Input,
) -> Result<(), Message> {
    for entry in entries {
        if let Some(value) = (entry.out_of_range)(options) {
            let option = OptionName::new(entry.name).of(input);
            return Err(message!(
                "{} is {value}, but must be {}",
                option,
                entry.range
            ));
        }
    }
    Ok(())
}

//! The table from which a set of reading options is declared, set and checked.

use super::declaration::{OptionDeclaration, OptionError, OptionType, OptionValue};
use super::message::{Input, OptionName};
use super::parse::Parsed;
use crate::diagnostic::{CauseResult, cause};

/// One option of the set `T`.
pub(crate) struct OptionEntry<T> {
    declaration: OptionDeclaration,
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
        let name = OptionName::new(name);
        Self {
            declaration: OptionDeclaration::new(name, value_type, placeholder, help),
            set,
            range: "",
            out_of_range: |_| None,
        }
    }

    pub(crate) const fn default(mut self, default: &'static str) -> Self {
        self.declaration.default = Some(default);
        self
    }

    pub(crate) const fn shared(mut self) -> Self {
        self.declaration.is_shared = true;
        self
    }

    pub(crate) const fn range(mut self, range: &'static str, test: fn(&T) -> Option<f64>) -> Self {
        (self.range, self.out_of_range) = (range, test);
        self
    }
}

pub(crate) fn declare<T>(
    entries: &[OptionEntry<T>],
    input: Input,
) -> impl Iterator<Item = OptionDeclaration> {
    entries.iter().map(move |entry| OptionDeclaration {
        name: entry.declaration.name.of(input),
        ..entry.declaration.clone()
    })
}

pub(crate) fn set<T: Clone>(
    entries: &[OptionEntry<T>],
    options: &mut T,
    name: &str,
    value: &OptionValue,
) -> Parsed<()> {
    let entry = entries.iter().find(|own| own.declaration.name.name == name);
    *options = (entry.ok_or(OptionError::Unknown)?.set)(options.clone(), value)?;
    Ok(())
}

/// Refuses the first option that is out of its range.
pub(crate) fn check_ranges<T>(
    entries: &[OptionEntry<T>],
    options: &T,
    input: Input,
) -> CauseResult<()> {
    for entry in entries {
        if let Some(value) = (entry.out_of_range)(options) {
            let (option, range) = (entry.declaration.name.of(input), entry.range);
            return Err(cause!(
                Columns,
                "{} is {value}, but must be {range}",
                option
            ));
        }
    }
    Ok(())
}

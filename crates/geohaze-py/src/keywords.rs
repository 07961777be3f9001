//! The library's options as keyword arguments. Whether a value is in range, or applies, is for the
//! library to say.

use std::fmt::Display;

use geohaze::io::option::{Message, OptionDeclaration, OptionType, OptionValue, SetOption};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

/// Options that Python offers in its own way: `geohaze.plot`, and a join's columns.
const NOT_KEYWORDS: [&str; 2] = ["plot", "keep"];

/// A message, with its options as keywords.
pub(crate) fn spell(message: &Message) -> String {
    message.spelled(|option, value| match (option.name, value) {
        (name, None) => format!("`{name}`"),
        (name, Some(list)) if list.contains(',') => format!("`{name}=({list})`"),
        (name, Some(word)) => format!("`{name}=\"{word}\"`"),
    })
}

/// Those of the options that are keywords.
pub(crate) fn keywords(options: &impl SetOption) -> Vec<OptionDeclaration> {
    let mut declared = options.declarations();
    declared.retain(|option| !NOT_KEYWORDS.contains(&option.name.name));
    declared
}

/// Sets each option that was `given` and is not `None`. Any other keyword is refused.
pub(crate) fn read<O: SetOption>(mut options: O, given: &Bound<'_, PyDict>) -> PyResult<O> {
    let declared = keywords(&options);
    for (name, value) in given {
        let name: String = name.extract()?;
        let Some(option) = declared.iter().find(|option| option.name.name == name) else {
            let known = declared.iter().filter(|option| option.applies);
            let known: Vec<_> = known.map(|option| option.name.name).collect();
            let known = known.join(", ");
            return Err(PyTypeError::new_err(format!(
                "there is no option `{name}`; there are {known}"
            )));
        };
        if !value.is_none() {
            let value =
                convert(&value, option.value_type).map_err(|error| naming(&name, &value, error))?;
            (options.set_option(&name, &value))
                .map_err(|rule| PyValueError::new_err(format!("`{name}`: {rule}")))?;
        }
    }
    Ok(options)
}

fn convert(value: &Bound<'_, PyAny>, value_type: OptionType) -> PyResult<OptionValue> {
    use OptionValue::{Integer, List, Number, Switch, Text};
    Ok(match value_type {
        OptionType::Switch => Switch(value.extract()?),
        OptionType::Integer => Integer(value.extract()?),
        OptionType::Number => Number(value.extract()?),
        OptionType::Numbers => List(value.extract::<Vec<_>>()?.into_iter().map(Number).collect()),
        OptionType::Names => List(value.extract::<Vec<_>>()?.into_iter().map(Text).collect()),
        OptionType::Column | OptionType::ChoiceOrNumber(_)
            if !value.is_instance_of::<PyString>() =>
        {
            Number(value.extract()?)
        }
        _ => Text(value.extract()?),
    })
}

/// An error of conversion, with the name of its keyword.
pub(crate) fn naming(name: &str, value: &Bound<'_, PyAny>, error: PyErr) -> PyErr {
    let py = value.py();
    if error.is_instance_of::<PyOverflowError>(py) {
        PyValueError::new_err(format!("`{name}` is {value}, which is out of range"))
    } else if error.is_instance_of::<PyValueError>(py) {
        PyValueError::new_err(format!("`{name}`: {}", error.value(py)))
    } else {
        PyTypeError::new_err(format!("`{name}`: {}", error.value(py)))
    }
}

/// The one of these `choices` that is displayed as `text`.
pub(crate) fn choose<T: Clone + Display>(text: &str, choices: &[T]) -> PyResult<T> {
    let names: Vec<_> = choices.iter().map(T::to_string).collect();
    match names.iter().position(|name| name == text) {
        Some(place) => Ok(choices[place].clone()),
        None => Err(PyValueError::new_err(format!(
            "{text:?} is not one of {}",
            names.join(", ")
        ))),
    }
}

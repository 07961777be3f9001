//! Keyword arguments, taken one by one, so that any left over can be refused.

use std::fmt::Display;

use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

pub(crate) struct Keywords<'py> {
    left: Bound<'py, PyDict>,
    known: Vec<&'static str>,
}

impl<'py> Keywords<'py> {
    pub(crate) fn new(given: &Bound<'py, PyDict>) -> PyResult<Self> {
        Ok(Self {
            left: given.copy()?,
            known: Vec::new(),
        })
    }

    pub(crate) fn is_text(&self, name: &str) -> PyResult<bool> {
        let value = self.left.get_item(name)?;
        Ok(value.is_some_and(|value| value.is_instance_of::<PyString>()))
    }

    /// The value of a keyword, unless it is absent or `None`.
    pub(crate) fn take<T: FromPyObjectOwned<'py>>(
        &mut self,
        name: &'static str,
    ) -> PyResult<Option<T>> {
        self.known.push(name);
        let Some(value) = self.left.get_item(name)? else {
            return Ok(None);
        };
        self.left.del_item(name)?;
        value.extract::<Option<T>>().map_err(|error| {
            let (error, py): (PyErr, _) = (error.into(), value.py());
            if error.is_instance_of::<PyOverflowError>(py) {
                PyValueError::new_err(format!("`{name}` is {value}, which is out of range"))
            } else if error.is_instance_of::<PyValueError>(py) {
                PyValueError::new_err(format!("`{name}`: {}", error.value(py)))
            } else {
                PyTypeError::new_err(format!("`{name}`: {}", error.value(py)))
            }
        })
    }

    /// The same, for a value that is spelt as text.
    pub(crate) fn parse<T, E: Display>(
        &mut self,
        name: &'static str,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> PyResult<Option<T>> {
        let value = self.take::<String>(name)?.map(|text| parse(&text));
        (value.transpose()).map_err(|rule| PyValueError::new_err(format!("`{name}`: {rule}")))
    }

    /// Refuses any keyword that was not taken.
    pub(crate) fn finish(self) -> PyResult<()> {
        match self.left.keys().iter().next() {
            Some(name) => Err(PyTypeError::new_err(format!(
                "there is no option `{name}`; there are {}",
                self.known.join(", ")
            ))),
            None => Ok(()),
        }
    }
}

/// The one of these `choices` that is called `text`.
pub(crate) fn choose<T: Clone>(text: &str, choices: &[(impl Display, T)]) -> Result<T, String> {
    let names: Vec<_> = choices.iter().map(|own| own.0.to_string()).collect();
    match names.iter().position(|name| name == text) {
        Some(place) => Ok(choices[place].1.clone()),
        None => Err(format!("{text:?} is not one of {}", names.join(", "))),
    }
}

/// Passes each keyword that was given to the option of the same name, through a parser if it has one.
macro_rules! set_if_given {
    ($options:ident, $keywords:ident: $($name:ident $(by $parse:expr)?),*) => {
        $(if let Some(value) = set_if_given!(@value $keywords, $name $(, $parse)?)? {
            $options = $options.$name(value);
        })*
    };
    (@value $keywords:ident, $name:ident) => {
        $keywords.take(stringify!($name))
    };
    (@value $keywords:ident, $name:ident, $parse:expr) => {
        $keywords.parse(stringify!($name), $parse)
    };
}
pub(crate) use set_if_given;

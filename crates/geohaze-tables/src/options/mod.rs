//! The options of all the questions, which [one table](table) declares.

mod check;
mod declare;
pub(crate) mod names;
mod table;
mod topic;
mod types;

use geom_core::Metric;
use spatial_index::Method;
use uncertain_io::option::{OptionDeclaration, OptionError, OptionValue, SetOption};
use uncertain_models::SampledOptions;

use table::ENTRIES;
pub use table::Options;
pub(crate) use table::Settings;
pub use topic::AnyQuestion;

use crate::error::JoinError;

impl<Q: AnyQuestion> Options<Q> {
    /// The question with its defaults.
    pub fn new(mut question: Q) -> Self {
        question.normalise();
        let settings = Settings::default();
        Self { question, settings }
    }

    /// Refuses the first option that does not apply, or else that is out of range.
    pub(crate) fn check(&self) -> Result<(), JoinError> {
        check::check(&self.settings, &self.question.topic())
    }
}

impl<Q: AnyQuestion> SetOption for Options<Q> {
    fn declarations(&self) -> Vec<OptionDeclaration> {
        let topic = self.question.topic();
        (ENTRIES
            .iter()
            .map(|entry| check::declaration(entry, &topic)))
        .collect()
    }

    fn set_option(&mut self, name: &str, value: &OptionValue) -> Result<(), OptionError> {
        let entry = ENTRIES.iter().find(|entry| entry.name.name == name);
        (entry.ok_or(OptionError::Unknown)?.set)(&mut self.settings, value)
    }
}

impl Settings {
    pub(crate) fn method(&self) -> Method {
        self.method.unwrap_or(Method::Auto)
    }

    pub(crate) fn metric(&self) -> Metric {
        self.metric.unwrap_or(Metric::L2)
    }

    /// The number of sigmas at which Gaussians are cut off.
    pub(crate) fn truncation(&self) -> f64 {
        self.truncate.unwrap_or(3.0)
    }

    pub(crate) fn sampling(&self) -> SampledOptions {
        forward!(self => SampledOptions::new(); epsilon, delta, seed, all_queries, max_memory)
    }
}

/// Passes each of the named settings that is set to the method of that name, so that an index's own
/// defaults hold for the rest.
macro_rules! forward {
    ($settings:expr => $options:expr; $($name:ident),+) => {{
        let mut options = $options;
        $(if let Some(value) = $settings.$name {
            options = options.$name(value);
        })+
        options
    }};
}
pub(crate) use forward;

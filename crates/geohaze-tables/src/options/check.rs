//! Whether an option applies to a question, given the other settings.

use spatial_index::Method::{MonteCarlo, UvIndex};
use uncertain_io::message;
use uncertain_io::option::{Message, OptionDeclaration, OptionName};

use super::table::declared::{epsilon, method, mid_height, plot};
use super::table::{Condition, ENTRIES, Entry, Settings};
use super::topic::Topic;
use crate::error::JoinError;
use crate::terrain::fault::TerrainFault;

pub(super) fn check(settings: &Settings, topic: &Topic) -> Result<(), JoinError> {
    let mut range = Ok(());
    for entry in ENTRIES.iter().filter(|entry| (entry.is_set)(settings)) {
        let usage = (entry.usage)(topic);
        let usage =
            usage.ok_or_else(|| JoinError::inapplicable_to(entry.name.into(), topic.name()))?;
        match usage.condition {
            Some(Condition::AnyValue) => continue,
            Some(condition) => check_condition(entry.name, condition, settings, topic)?,
            None => {}
        }
        range = range.and_then(|()| (entry.check_range)(settings));
    }
    Ok(range?)
}

fn check_condition(
    name: OptionName,
    condition: Condition,
    settings: &Settings,
    topic: &Topic,
) -> Result<(), JoinError> {
    let sampled = method.set_to(MonteCarlo);
    let inapplicable = |to| JoinError::inapplicable_to(name.into(), to);
    Err(match (condition, settings.method) {
        (Condition::Sampled, Some(MonteCarlo))
        | (Condition::UvIndex, Some(UvIndex))
        | (Condition::SampledOrUvIndex, Some(MonteCarlo | UvIndex)) => return Ok(()),
        (Condition::Sampled | Condition::SampledOrUvIndex, _) => {
            inapplicable(message!("{} without {}", topic.name(), sampled))
        }
        (Condition::Exact, Some(MonteCarlo)) => inapplicable(message!(
            "{} with {}, whose error is set by {}",
            topic.name(),
            sampled,
            epsilon
        )),
        (Condition::UvIndex, _) => JoinError::only_with(name, method.set_to(UvIndex)),
        (Condition::Plotted, _) if settings.plot.is_none() => JoinError::only_with(name, plot),
        (Condition::NotMidHeight, _) if settings.mid_height.is_some() => {
            let reason = "that samples nothing, and gives only a distance";
            TerrainFault::conflict(name, mid_height, reason).into()
        }
        (Condition::Except(unfit), _) => match unfit(settings) {
            Some(value) => JoinError::inapplicable_to(name.set_to(value), topic.name()),
            None => return Ok(()),
        },
        _ => return Ok(()),
    })
}

pub(super) fn declaration(entry: &Entry, topic: &Topic) -> OptionDeclaration {
    let mut declared = OptionDeclaration::new(entry.name, entry.value_type, entry.placeholder, "");
    declared.applies = false;
    if let Some(usage) = (entry.usage)(topic) {
        (declared.applies, declared.help, declared.default) = (true, usage.help, usage.default);
        declared.only_with = usage.condition.and_then(requirement);
    }
    declared
}

/// The one setting that meets a condition, if the defaults do not.
fn requirement(condition: Condition) -> Option<Message> {
    match condition {
        Condition::Sampled => Some(method.set_to(MonteCarlo)),
        Condition::UvIndex => Some(method.set_to(UvIndex)),
        Condition::Plotted => Some(plot.into()),
        _ => None,
    }
}

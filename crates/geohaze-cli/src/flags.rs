//! The library's options as flags: declared to clap, and read back.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, value_parser};
use geohaze::io::option::{
    Input, OptionDeclaration, OptionName, OptionType, OptionValue, SetOption,
};
use geohaze::tables::{AnyQuestion, Options};

use crate::failure::Failure;
use crate::spelling::{id, spell};

/// Longer lists of choices are left to the flag's help.
const MOST_CHOICES_SHOWN: usize = 4;

/// The flag of an option. One that does not apply is hidden, so that the library can still say why.
pub(crate) fn flag(option: &OptionDeclaration) -> Arg {
    let flag = Arg::new(id(option.name))
        .help(help(option))
        .hide(!option.applies);
    let flag = match option.name.name {
        "k" => flag.short('k'),
        _ => flag.long(id(option.name)),
    };
    let flag = match &option.only_with {
        Some(other) => flag.help_heading(format!("With {}", spell(other))),
        None => flag,
    };
    let valued = || (flag.clone().value_name(option.placeholder)).allow_negative_numbers(true);
    match option.value_type {
        OptionType::Switch => flag.action(ArgAction::SetTrue),
        OptionType::Number | OptionType::Numbers => valued().allow_hyphen_values(true),
        OptionType::Names => valued().value_delimiter(',').action(ArgAction::Append),
        OptionType::Choice(words) => (valued().value_parser(PossibleValuesParser::new(words)))
            .hide_possible_values(words.len() > MOST_CHOICES_SHOWN),
        _ => valued(),
    }
}

pub(crate) fn help(option: &OptionDeclaration) -> String {
    match option.default {
        Some(default) => format!("{} [default: {default}]", option.help),
        None => option.help.to_owned(),
    }
}

/// The options that apply to any of these questions.
pub(crate) fn used_by<Q: AnyQuestion>(questions: impl IntoIterator<Item = Q>) -> Vec<OptionName> {
    let options =
        (questions.into_iter()).flat_map(|question| Options::new(question).declarations());
    (options
        .filter(|option| option.applies)
        .map(|option| option.name))
    .collect()
}

/// The flags of those of a question's options that its `family` uses. Every command has `--keep`, and
/// `--plot` takes the name of the picture's file.
pub(crate) fn of_question(
    options: &[OptionDeclaration],
    family: &[OptionName],
) -> impl Iterator<Item = Arg> {
    let is_offered =
        |option: &&OptionDeclaration| family.contains(&option.name) || option.name.name == "keep";
    options
        .iter()
        .filter(is_offered)
        .map(|option| match option.name.name {
            "plot" => (flag(option).action(ArgAction::Set).value_name("FILE"))
                .value_parser(value_parser!(PathBuf))
                .help("Draw a picture too, as .svg or .png")
                .help_heading("Output"),
            "keep" => flag(option).help_heading("Output"),
            _ => flag(option),
        })
}

/// Sets each option whose flag was given. Text that is no value of its type is bad
/// usage. Whether a value is in range is for the library to say.
pub(crate) fn read<O: SetOption>(mut options: O, matches: &ArgMatches) -> Result<O, Failure> {
    for option in options.declarations() {
        // One flag serves all the inputs for an option that they share.
        let name = option.name.of(if option.is_shared {
            Input::Data
        } else {
            option.name.input
        });
        let id = id(name);
        if matches.try_contains_id(&id).is_err()
            || matches.value_source(&id) != Some(ValueSource::CommandLine)
        {
            continue;
        }
        let texts = || matches.get_many::<String>(&id).unwrap_or_default().cloned();
        let value = match option.value_type {
            OptionType::Switch => OptionValue::Switch(true),
            OptionType::Names => OptionValue::List(texts().map(OptionValue::Text).collect()),
            _ => OptionValue::Text(texts().collect()),
        };
        options.set_option(name.name, &value).map_err(|rule| {
            let (flag, text) = (spell(&name.into()), String::from_iter(texts()));
            Failure::Usage(format!("invalid value '{text}' for '{flag}': {rule}"))
        })?;
    }
    Ok(options)
}

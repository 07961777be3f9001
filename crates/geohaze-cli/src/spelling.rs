//! How the command line spells the library's options.

use geohaze::io::option::{Input, Message, OptionName};

/// A message, with its options as flags.
pub(crate) fn spell(message: &Message) -> String {
    message.spelled(|name, value| {
        let dashes = if name.name == "k" { "-" } else { "--" };
        let value = value.map_or(String::new(), |value| format!(" {value}"));
        format!("{dashes}{}{value}", id(name))
    })
}

/// A flag without its dashes, which is also its id in clap.
pub(crate) fn id(name: OptionName) -> String {
    let prefix = match name.input {
        Input::Queries => "query-",
        Input::Rivals => "rival-",
        _ => "",
    };
    match name.name {
        "themselves" => "self".into(),
        name => format!("{prefix}{}", name.replace('_', "-")),
    }
}

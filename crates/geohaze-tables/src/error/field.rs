//! The text in those fields of errors that name an option.
//!
//! Programs may compare such a field with a flag of the command line, so it keeps that spelling. No
//! message is made from it.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use uncertain_io::option::Message;

pub(crate) fn text(message: &Message) -> String {
    message.spelled(|option, value| {
        let flag = match option.name {
            "k" => "-k".to_owned(),
            "themselves" => "--self".to_owned(),
            name => format!("--{}", name.replace('_', "-")),
        };
        value.map_or(flag.clone(), |value| format!("{flag} {value}"))
    })
}

/// The same, for a field that borrows its text. The message must hold none of the user's, so that
/// only a few are ever kept.
pub(crate) fn interned(message: &Message) -> &'static str {
    static KEPT: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let (text, mut kept) = (
        text(message),
        KEPT.lock().unwrap_or_else(PoisonError::into_inner),
    );
    let text = kept.get(&*text).copied().unwrap_or_else(|| text.leak());
    kept.insert(text);
    text
}

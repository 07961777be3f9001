//! Options by name, for the authors of front ends.
//!
//! Each option is [declared](OptionDeclaration) once, beside the code that it controls. A front end
//! makes its flags or keywords from the declarations, and hands back the values through
//! [`SetOption`]. Errors and notices refer to options by their [names](OptionName), within a
//! [`Message`], and the front end spells those as its users type them.

pub(crate) mod declaration;
pub(crate) mod entry;
pub(crate) mod message;
pub(crate) mod parse;

pub use declaration::{OptionDeclaration, OptionError, OptionType, OptionValue, SetOption};
pub use message::{Input, Message, OptionName};

//! The identities of the options, and of the inputs that front ends offer as options.

#![allow(non_upper_case_globals)]

use uncertain_io::option::OptionName;

pub(crate) use super::table::declared::*;

macro_rules! names {
    ($($name:ident)*) => {
        $(pub(crate) const $name: OptionName = OptionName::new(stringify!($name));)*
    };
}

names!(at themselves rivals beta levels members triangles band max_cells);
names!(geographic projected y z sigma low high units confidence);

//! The macro that turns the table of options into settings, methods, checks and declarations.

/// Declares every option. An entry reads:
///
/// ```text
/// /// What it is.
/// name: Type = PARSER as "PLACEHOLDER" in RANGE {
///     QUESTIONS if CONDITION => "Its help for those questions", default "its default";
/// }
/// ```
///
/// The range, the condition and the default may be left out. The first line whose pattern matches a
/// question counts, and an option with none does not apply to it.
macro_rules! declare_options {
    ($(
        $(#[doc = $doc:literal])+
        $name:ident: $type:ty = $parser:ident as $placeholder:literal $(in $range:ident)? {
            $($topics:pat $(if $condition:expr)? => $help:literal $(, default $default:literal)?;)+
        }
    )+) => {
        /// The value of each option that has been set.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub(crate) struct Settings {
            $(pub(crate) $name: Option<$type>,)+
        }

        /// The identity of each option, for messages.
        #[allow(non_upper_case_globals)]
        pub(crate) mod declared {
            use uncertain_io::option::OptionName;
            $(pub(crate) const $name: OptionName = OptionName::new(stringify!($name));)+
        }

        impl<Q> Options<Q> {
            $(declare_options!(@setter $name: $type, $($doc,)+ "", $(concat!(
                "- `", stringify!($topics), $(" if ", stringify!($condition),)? "`: ", $help, $(". Default: ", $default,)? "."
            ),)+);)+
        }

        pub(super) const ENTRIES: &[Entry] = &[$(Entry {
            name: declared::$name,
            value_type: $parser.0,
            placeholder: $placeholder,
            is_set: |settings| settings.$name.is_some(),
            set: |settings, value| $parser.1(value).map(|value| settings.$name = value.if_set()),
            check_range: |_settings| {
                $(if let Some(value) = _settings.$name {
                    ValidRange::$range.check(stringify!($name), value)?;
                })?
                Ok(())
            },
            usage: |topic| {
                $(if matches!(topic, $topics) {
                    let (condition, default) = (None$(.or(Some($condition)))?, None$(.or(Some($default)))?);
                    return Some(Usage { condition, help: $help, default });
                })+
                None
            },
        }),+];
    };
    (@setter keep: $type:ty, $($doc:expr,)+) => {
        $(#[doc = $doc])+
        pub fn keep(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
            self.settings.keep = Vec::from_iter(columns.into_iter().map(Into::into)).if_set();
            self
        }
    };
    (@setter $name:ident: $type:ty, $($doc:expr,)+) => {
        $(#[doc = $doc])+
        pub fn $name(mut self, $name: $type) -> Self {
            self.settings.$name = $name.if_set();
            self
        }
    };
}

pub(super) use declare_options;

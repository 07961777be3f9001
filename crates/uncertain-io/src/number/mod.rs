//! Numbers as people write them.
//!
//! A file has one decimal mark, which is that of its first number that can be read only one way. So
//! `1,234` is never a guess: it follows the file's other numbers, or the user is asked.

mod angle;
pub(crate) mod decimal;
mod digits;

use std::cell::{Cell, OnceCell};

use crate::diagnostic::{CauseResult, ErrorCause, cause, quote};
use crate::option::{Message, OptionName};
use crate::{FileOptions, Notice, Role, Unit, message};
use decimal::Decimal;

/// What a number measures, as far as that changes how it may be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Plain,
    /// An angle in degrees, which has no thousands, and whether its header says `degrees`.
    Angle(Role, bool),
}

impl Quantity {
    /// What a column of this `role` holds, whose header states this `unit`.
    pub(crate) fn of(role: Role, unit: Option<Unit>) -> Self {
        use Role::*;
        match (role, unit) {
            (Lon | Lat | Ra | Dec | Orientation, None | Some(Unit::Degree)) => {
                Self::Angle(role, unit.is_some())
            }
            _ => Self::Plain,
        }
    }
}

/// How the numbers of one file are written, as far as that has shown.
pub(crate) struct NumberFormat {
    mark: Cell<Option<Decimal>>,
    /// The line that showed the mark, unless the user stated it.
    shown_on: Cell<Option<u64>>,
    /// The separator of cells, which tells what `1.234` is while the mark is not known. Commas go with
    /// decimal points, semicolons with either mark, and the others usually with points.
    pub(crate) separator: u8,
    /// The first such number, and its line.
    assumed: OnceCell<(String, u64)>,
    option: OptionName,
}

impl NumberFormat {
    pub(crate) fn new(options: &FileOptions) -> Self {
        Self {
            mark: Cell::new(options.decimal),
            shown_on: Cell::new(None),
            separator: b',',
            assumed: OnceCell::new(),
            option: options.option("decimal"),
        }
    }

    pub(crate) fn is_mark_known(&self) -> bool {
        self.mark.get().is_some()
    }

    /// The value of `cell`, if it is a number in the plainest form, which tells nothing new.
    #[inline(always)]
    pub(crate) fn plain(&self, cell: &[u8]) -> Option<f64> {
        let mark = match self.mark.get() {
            Some(mark) => mark,
            None if cell.contains(&b'.') => return None,
            None => Decimal::Point,
        };
        mark.plain(cell)
    }

    /// The value of `text`, which is trimmed and on this `line`.
    pub(crate) fn read(&self, text: &str, quantity: Quantity, line: u64) -> CauseResult<f64> {
        let Some(mark) = self.mark.get() else {
            return self.read_without_mark(text, quantity, line);
        };
        parse(text, quantity, mark).map_err(|cause| match self.shown_on.get() {
            _ if parse(text, quantity, mark.other()).is_err() => cause,
            Some(line) => self.other_mark(text, mark, format!("which line {line} has")),
            None => self.other_mark(text, mark, "which was asked for".into()),
        })
    }

    /// Takes the mark from `text`, if it is not yet known and `text` shows it.
    pub(crate) fn learn(&self, text: &str, quantity: Quantity, line: u64) {
        if !self.is_mark_known() && text.contains(|character: char| !character.is_ascii_digit()) {
            match [Decimal::Point, Decimal::Comma].map(|mark| parse(text, quantity, mark)) {
                [Ok(_), Err(_)] => self.mark.set(Some(Decimal::Point)),
                [Err(_), Ok(_)] => self.mark.set(Some(Decimal::Comma)),
                _ => return,
            }
            self.shown_on.set(Some(line));
        }
    }

    fn read_without_mark(&self, text: &str, quantity: Quantity, line: u64) -> CauseResult<f64> {
        self.learn(text, quantity, line);
        match (self.mark.get(), self.assumed.get()) {
            (Some(Decimal::Comma), Some((earlier, line))) => {
                let reason = format!("which was assumed for {earlier} on line {line}");
                return Err(self.other_mark(text, Decimal::Point, reason));
            }
            (Some(mark), _) => return parse(text, quantity, mark),
            (None, _) => {}
        }
        let point = parse(text, quantity, Decimal::Point)?;
        let comma = parse(text, quantity, Decimal::Comma)?;
        if point.total_cmp(&comma).is_ne() {
            if self.separator == b';' || point.abs() > comma.abs() {
                return Err(cause!(
                    Value,
                    "{} could be {point} or {comma}, and no number near the top of the file shows which; pass {}",
                    quote(text),
                    self.either_mark()
                ));
            }
            self.assumed.get_or_init(|| (quote(text), line));
        }
        Ok(point)
    }

    fn other_mark(&self, text: &str, mark: Decimal, reason: String) -> ErrorCause {
        cause!(
            Value,
            "{} is not a number with a decimal {mark}, {reason}; write every number one way, and name that with {}",
            quote(text),
            self.option
        )
    }

    fn either_mark(&self) -> Message {
        let [point, comma] = [Decimal::Point, Decimal::Comma].map(|mark| self.option.set_to(mark));
        message!("{} or {}", point, comma)
    }

    /// A warning, if a decimal point was assumed and nothing has borne that out.
    pub(crate) fn assumption_notice(&self) -> Option<Notice> {
        let (text, line) = self.assumed.get()?;
        (!self.is_mark_known() && self.separator != b',').then(|| {
            Notice::warning(message!(
                "{text} on line {line} is read with a decimal point, though every point in the file could mark thousands; say which with {}", self.either_mark()
            ))
        })
    }

    /// What to add to the name of the format.
    pub(crate) fn describe(&self) -> &'static str {
        match self.mark.get() {
            Some(Decimal::Comma) => ", decimal commas",
            _ => "",
        }
    }
}

fn parse(text: &str, quantity: Quantity, mark: Decimal) -> CauseResult<f64> {
    if let Some(value) = mark.plain(text.as_bytes()) {
        return Ok(value);
    }
    let ascii = decimal::in_ascii(text);
    let inside = (ascii.strip_prefix('(')).and_then(|rest| rest.strip_suffix(')'));
    if inside.is_some_and(|inside| mark.grouped(inside).is_some()) {
        return Err(cause!(
            Value,
            "{} is in brackets, which may or may not mean that it is negative; write it without them",
            quote(text)
        ));
    }
    match quantity {
        Quantity::Angle(role, degrees) if ascii.contains(char::is_numeric) => {
            let value = mark.plain(ascii.as_bytes());
            let value = value.map_or_else(|| angle::parse(&ascii, role, degrees, mark), Ok);
            value.map_err(|why| cause!(Value, "{} is not an angle: {why}", quote(text)))
        }
        _ => (mark.grouped(&ascii)).ok_or_else(|| ErrorCause::NotANumber(quote(text))),
    }
}

//! A number with a given decimal mark, and perhaps marks between its thousands.

use std::fmt;

/// The mark between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Point => "point",
            Self::Comma => "comma",
        })
    }
}

impl Decimal {
    pub(super) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    pub(super) fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// The value of a cell that holds nothing but a number with this mark, and no thousands.
    #[inline]
    pub(super) fn plain(self, cell: &[u8]) -> Option<f64> {
        if self == Self::Point {
            return fast_float2::parse(cell).ok();
        }
        let mut buffer = [0; 64];
        let copy = buffer.get_mut(..cell.len())?;
        for (copied, &byte) in copy.iter_mut().zip(cell) {
            *copied = match byte {
                b',' => b'.',
                b'.' => return None,
                _ => byte,
            };
        }
        fast_float2::parse(copy).ok()
    }

    /// The value of `text`, which has been through [`in_ascii`].
    pub(super) fn grouped(self, text: &str) -> Option<f64> {
        let (sign, digits) = match (text.strip_prefix('-'), text.strip_suffix('-')) {
            (Some(digits), _) | (_, Some(digits)) => (-1.0, digits),
            _ => (1.0, text.strip_prefix('+').unwrap_or(text)),
        };
        let end = digits.find([self.symbol(), 'e', 'E']);
        let (whole, rest) = digits.split_at(end.unwrap_or(digits.len()));
        let whole = match whole.chars().find(|character| !character.is_ascii_digit()) {
            None => whole.to_owned(),
            Some(mark) if [self.other().symbol(), ' ', '\''].contains(&mark) => {
                ungroup(whole, mark)?
            }
            Some(_) => return None,
        };
        Some(sign * self.plain((whole + rest).as_bytes())?)
    }
}

/// The digits of `whole`, if `mark` divides them into thousands.
fn ungroup(whole: &str, mark: char) -> Option<String> {
    let (first, rest) = whole.split_once(mark)?;
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let follow = rest
        .split(mark)
        .all(|group| group.len() == 3 && is_digits(group));
    (leads && follow).then(|| whole.replace(mark, ""))
}

/// `text` with the signs, spaces, primes and digits of typeset numbers as a keyboard has them.
pub(super) fn in_ascii(text: &str) -> String {
    const FULL_WIDTH: u32 = '！' as u32 - '!' as u32;
    let plain = |character| match character {
        '−' | '–' | '‐' | '‑' => '-',
        '′' | '’' | '´' => '\'',
        '″' | '”' => '"',
        'º' | '˚' => '°',
        '！'..='～' => char::from((character as u32 - FULL_WIDTH) as u8),
        _ if character.is_whitespace() => ' ',
        _ => character,
    };
    text.chars().map(plain).collect()
}

//! A number with a given decimal mark, and perhaps marks between its thousands.

use std::fmt;

use super::digits;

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
    #[inline(always)]
    pub(super) fn plain(self, cell: &[u8]) -> Option<f64> {
        self.short(cell).or_else(|| self.long(cell))
    }

    /// A number of at most 15 digits and no exponent. Its digits and its power of ten are then both
    /// exact, so their quotient is rounded correctly.
    #[inline(always)]
    fn short(self, cell: &[u8]) -> Option<f64> {
        const POWERS: [f64; 15] = [
            1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14,
        ];
        let is_negative = *cell.first()? == b'-';
        let digits = &cell[usize::from(is_negative)..];
        if digits.len() > POWERS.len() || !digits.first()?.is_ascii_digit() {
            return None;
        }
        let (whole, places) = digits::read(digits, self.symbol() as u8)?;
        let size = whole as f64 / POWERS[places];
        let sign = u64::from(is_negative) << 63;
        Some(f64::from_bits(size.to_bits() | sign))
    }

    fn long(self, cell: &[u8]) -> Option<f64> {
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
    let is_thousand = |group: &str| group.len() == 3 && is_digits(group);
    (leads && rest.split(mark).all(is_thousand)).then(|| whole.replace(mark, ""))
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

#[cfg(test)]
mod tests {
    use super::*;

    quickcheck::quickcheck! {
        fn the_fast_path_rounds_as_the_standard_library_does(digits: i64, length: u8, place: u8) -> bool {
            let mut text = (digits % 10_i64.pow(u32::from(length % 18))).to_string();
            text.insert(1 + usize::from(place) % text.len(), '.');
            Decimal::Point.plain(text.as_bytes()).map(f64::to_bits) == text.parse().ok().map(f64::to_bits)
        }
    }
}

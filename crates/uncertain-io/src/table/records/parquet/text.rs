//! Parquet's values as the cells that a CSV file of the same table would have.

use std::io::Write;

use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::data_type::{ByteArray, FixedLenByteArray, Int96};
use parquet::schema::types::ColumnDescriptor;

use crate::diagnostic::{CauseResult, ErrorCause};
use crate::table::records::source::hex;

const DAY: i128 = 86_400;
const NANOSECONDS: i128 = 1_000_000_000;

/// What a column's annotation makes of its physical type.
#[derive(Clone, Copy)]
pub(super) enum Annotation {
    Plain,
    Text,
    Unsigned,
    /// A whole number with so many digits after the point.
    Decimal(usize),
    Half,
    Uuid,
    Date,
    /// Ticks since midnight, of so many nanoseconds each.
    Time(i128),
    /// Ticks since 1970, and whether that was in UTC.
    Timestamp(i128, bool),
}

impl Annotation {
    pub(super) fn of(column: &ColumnDescriptor) -> Self {
        use ConvertedType::*;
        let tick = |unit: &TimeUnit| match unit {
            TimeUnit::MILLIS => 1_000_000,
            TimeUnit::MICROS => 1000,
            TimeUnit::NANOS => 1,
        };
        match (column.logical_type_ref(), column.converted_type()) {
            (Some(LogicalType::Float16), _) => Self::Half,
            (Some(LogicalType::Uuid), _) => Self::Uuid,
            (Some(LogicalType::Time(time)), _) => Self::Time(tick(&time.unit)),
            (Some(LogicalType::Timestamp(time)), _) => {
                Self::Timestamp(tick(&time.unit), time.is_adjusted_to_u_t_c)
            }
            (_, TIME_MILLIS) => Self::Time(tick(&TimeUnit::MILLIS)),
            (_, TIME_MICROS) => Self::Time(tick(&TimeUnit::MICROS)),
            (_, TIMESTAMP_MILLIS) => Self::Timestamp(tick(&TimeUnit::MILLIS), true),
            (_, TIMESTAMP_MICROS) => Self::Timestamp(tick(&TimeUnit::MICROS), true),
            (_, UTF8 | ENUM | JSON) => Self::Text,
            (_, UINT_8 | UINT_16 | UINT_32 | UINT_64) => Self::Unsigned,
            (_, DECIMAL) => Self::Decimal(column.type_scale().max(0) as usize),
            (_, DATE) => Self::Date,
            _ => Self::Plain,
        }
    }
}

pub(super) trait WriteText {
    fn write_text(&self, annotation: Annotation, text: &mut Vec<u8>) -> CauseResult<()>;
}

macro_rules! write_text_as {
    ($($kind:ty: |$value:ident, $annotation:pat_param, $text:ident| $conversion:expr;)*) => {$(
        impl WriteText for $kind {
            fn write_text(&self, $annotation: Annotation, $text: &mut Vec<u8>) -> CauseResult<()> {
                let $value = self;
                $conversion;
                Ok(())
            }
        }
    )*};
}

// A float has the fewest digits that tell it from its neighbours, so 0.1 in 32 bits is read as 0.1.
write_text_as! {
    bool: |value, _, text| text.extend(value.to_string().bytes());
    f32: |value, _, text| text.extend(ryu::Buffer::new().format(*value).as_bytes());
    f64: |value, _, text| text.extend(ryu::Buffer::new().format(*value).as_bytes());
    i32: |value, annotation, text| integer((*value).into(), 32, annotation, text);
    i64: |value, annotation, text| integer((*value).into(), 64, annotation, text);
    Int96: |value, _, text| integer(value.to_micros().into(), 64, Annotation::Timestamp(1000, false), text);
    ByteArray: |value, annotation, text| bytes(value.data(), annotation, text)?;
    FixedLenByteArray: |value, annotation, text| bytes(value.data(), annotation, text)?;
}

fn integer(value: i128, bits: u32, annotation: Annotation, text: &mut Vec<u8>) {
    let mut digits = itoa::Buffer::new();
    match annotation {
        Annotation::Unsigned => text.extend(digits.format(value.rem_euclid(1 << bits)).as_bytes()),
        Annotation::Decimal(scale @ 1..=76) => {
            let digits = format!("{:01$}", value.unsigned_abs(), scale + 1);
            let (whole, fraction) = digits.split_at(digits.len() - scale);
            text.extend((value < 0).then_some(b'-'));
            text.extend([whole, ".", fraction].concat().bytes());
        }
        Annotation::Decimal(scale @ 77..) => text.extend(format!("{value}e-{scale}").bytes()),
        Annotation::Date => date(value, text),
        Annotation::Time(tick) => time(value * tick, text),
        Annotation::Timestamp(tick, is_utc) => {
            date((value * tick).div_euclid(DAY * NANOSECONDS), text);
            text.push(b'T');
            time((value * tick).rem_euclid(DAY * NANOSECONDS), text);
            text.extend(is_utc.then_some(b'Z'));
        }
        _ => text.extend(digits.format(value).as_bytes()),
    }
}

/// The day that is `days` after the first of 1970. Years are counted from March, so that a leap
/// day comes last, and 400 of them are always 146,097 days.
fn date(days: i128, text: &mut Vec<u8>) {
    let since_march_of_0 = days + 719_468;
    let century = (4 * since_march_of_0 + 3).div_euclid(146_097);
    let in_century = (4 * since_march_of_0 + 3).rem_euclid(146_097) / 4;
    let (year, in_year) = ((4 * in_century + 3) / 1461, (4 * in_century + 3) % 1461 / 4);
    // From March, every five months have 153 days.
    let (month, day) = ((5 * in_year + 2) / 153, (5 * in_year + 2) % 153 / 5 + 1);
    let (year, month) = (100 * century + year + month / 10, (month + 2) % 12 + 1);
    let _ = write!(text, "{year:04}-{month:02}-{day:02}");
}

fn time(nanoseconds: i128, text: &mut Vec<u8>) {
    let (seconds, fraction) = (nanoseconds / NANOSECONDS, nanoseconds % NANOSECONDS);
    let (hour, minute, second) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
    let fraction = format!(".{fraction:09}");
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    let _ = write!(text, "{hour:02}:{minute:02}:{second:02}{fraction}");
}

fn bytes(value: &[u8], annotation: Annotation, text: &mut Vec<u8>) -> CauseResult<()> {
    // Older writers do not mark their strings. Well-known binary starts with a control character.
    let is_text = || str::from_utf8(value).is_ok_and(|own| !own.contains(char::is_control));
    match (annotation, value) {
        (Annotation::Decimal(_), _) => integer(big_endian(value)?, 128, annotation, text),
        (Annotation::Half, &[low, high]) => {
            half(u16::from_le_bytes([low, high])).write_text(annotation, text)?
        }
        (Annotation::Uuid, _) if value.len() == 16 => {
            for part in [0..4, 4..6, 6..8, 8..10, 10..16] {
                text.extend((part.start > 0).then_some(b'-'));
                hex(&value[part], text);
            }
        }
        (Annotation::Text, _) => text.extend(value),
        _ if is_text() => text.extend(value),
        _ => hex(value, text),
    }
    Ok(())
}

/// A number in two's complement, the most significant byte first.
fn big_endian(bytes: &[u8]) -> CauseResult<i128> {
    let sign = -i128::from(bytes.first().is_some_and(|&first| first >= 0x80));
    let push = |sum: i128, &byte| Some(sum.checked_mul(256)? | i128::from(byte));
    let refuse =
        || ErrorCause::unsupported("a decimal of more than 38 digits", "store it as a double");
    bytes.iter().try_fold(sign, push).ok_or_else(refuse)
}

/// IEEE 754's binary16: a sign, five bits of exponent biased by 15, and ten of fraction.
fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
    let size = match exponent {
        0 => libm::scalbn(fraction, -24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => libm::scalbn(1024.0 + fraction, exponent - 25),
    };
    if bits >> 15 == 0 { size } else { -size }
}

//! The bytes of a footer or a page that are still to be looked at.

use super::error::damaged;
use crate::diagnostic::CauseResult;

#[derive(Default)]
pub(super) struct ByteScanner<'a>(pub(super) &'a [u8]);

impl<'a> ByteScanner<'a> {
    pub(super) fn take(&mut self, count: u64) -> CauseResult<&'a [u8]> {
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        (self.0.split_off(..count)).ok_or_else(|| damaged("it claims more bytes than it has"))
    }

    pub(super) fn byte(&mut self) -> CauseResult<u8> {
        Ok(self.take(1)?[0])
    }

    /// A number with seven bits to a byte, the lowest first.
    pub(super) fn unsigned(&mut self) -> CauseResult<u64> {
        let mut number = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = self.byte()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte & 0x80 == 0 {
                return Ok(number);
            }
        }
        Err(damaged("a number does not end"))
    }

    /// The same, with the sign in the lowest bit.
    pub(super) fn signed(&mut self) -> CauseResult<i64> {
        let number = self.unsigned()?;
        Ok((number >> 1) as i64 ^ -((number & 1) as i64))
    }
}

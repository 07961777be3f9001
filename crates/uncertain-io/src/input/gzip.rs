//! Unpacks gzip of any number of members, and stops a small file from growing without end.

use std::io::{self, ErrorKind, Read};

use flate2::read::MultiGzDecoder;

use super::ByteStream;
use crate::option::OptionName;
use crate::{FileOptions, message};

pub(crate) const MAGIC: &[u8] = b"\x1f\x8b";

/// Any file may unpack to this many bytes.
const FREE_BYTES: u64 = 256 << 20;
/// Beyond those, this many for each packed byte. Real tables give 3 to 20, and gzip at most 1032.
const MOST_GROWTH: u64 = 100;

pub(crate) struct LimitedGzip {
    decoder: MultiGzDecoder<io::Take<ByteStream>>,
    unpacked: u64,
    limit: Option<u64>,
    option: OptionName,
}

impl LimitedGzip {
    pub(crate) fn new(input: ByteStream, options: &FileOptions) -> Self {
        Self {
            // What is left of a limit that is never met counts the packed bytes.
            decoder: MultiGzDecoder::new(input.take(u64::MAX)),
            unpacked: 0,
            limit: options.max_unpacked,
            option: options.option("max_unpacked"),
        }
    }

    fn limit(&self) -> u64 {
        let packed = u64::MAX - self.decoder.get_ref().limit();
        self.limit.unwrap_or(FREE_BYTES + MOST_GROWTH * packed)
    }
}

impl Read for LimitedGzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(explain)?;
        self.unpacked += count as u64;
        let (limit, option) = (self.limit(), self.option);
        if self.unpacked > limit {
            let cause = message!(
                "it unpacks to more than {limit} bytes; allow more with {}",
                option
            );
            return Err(io::Error::new(ErrorKind::FileTooLarge, cause));
        }
        Ok(count)
    }
}

fn explain(error: io::Error) -> io::Error {
    let cause = match error.kind() {
        ErrorKind::UnexpectedEof => "is cut short".into(),
        ErrorKind::InvalidInput | ErrorKind::InvalidData => format!("is damaged ({error})"),
        _ => return error,
    };
    let cause = format!("the gzip stream {cause}; fetch or pack the file again");
    io::Error::new(ErrorKind::InvalidData, cause)
}

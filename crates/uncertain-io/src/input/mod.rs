//! From a path or a stream to plain bytes and lines of UTF-8, whatever they then hold.

pub(crate) mod decode;
pub(crate) mod encoding;
pub(crate) mod file;
pub(crate) mod gzip;
pub(crate) mod lines;
pub(crate) mod memory;
pub(crate) mod options;

/// The bytes of a file or a stream.
pub(crate) type ByteStream = Box<dyn std::io::Read + Send>;

//! How much memory a structure may take, and how to say so.

/// The most bytes that a structure may take, unless the caller allows more.
pub const MEMORY_LIMIT: u64 = 2 << 30;

/// A number of bytes, in the binary unit that suits it.
pub fn format_bytes(bytes: u64) -> String {
    let power = bytes.max(1).ilog(1024) as usize;
    let unit = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][power];
    let amount = bytes as f64 / 1024_f64.powi(power as i32);
    format!("{amount:.*} {unit}", power.min(1))
}

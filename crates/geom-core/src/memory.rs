//! How much memory a structure may take, and how to say so.

/// The most bytes that a structure may take, unless the caller allows more.
pub const MEMORY_LIMIT: u64 = 2 << 30;

/// A number of bytes, in the unit that suits it.
pub fn format_bytes(bytes: u64) -> String {
    match bytes {
        ..1_000_000 => format!("{bytes} bytes"),
        1_000_000..1_000_000_000 => format!("{:.1} MB", bytes as f64 / 1e6),
        _ => format!("{:.2} GB", bytes as f64 / 1e9),
    }
}

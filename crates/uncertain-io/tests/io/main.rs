//! Files as users write them, read and written through the public interface.

mod haze;
mod options;
mod raster;
mod table;
mod writing;

#[track_caller]
fn assert_says(message: impl ToString, words: &str) {
    let message = message.to_string();
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}

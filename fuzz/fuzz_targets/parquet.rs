//! Parquet. The reader catches the panics of the crate that decodes it, so only others are failures.

#![no_main]

use geohaze_fuzz::{assert_table_comes_back, table_of};
use libfuzzer_sys::fuzz_target;
use uncertain_io::ReadOptions;
use uncertain_io::silence_parquet_panics;

fuzz_target!(init: silence_parquet_panics(), |bytes: &[u8]| {
    if bytes.starts_with(b"PAR1") {
        let read = table_of(bytes, &ReadOptions::new()).and_then(assert_table_comes_back);
        let _ = read.map_err(|error| error.to_string());
    }
});

//! `.haze` files whose checksums are right, whatever else is wrong.

#![no_main]

use expected_nn::{ExpectedIndex, ExpectedOptions, Method, Metric};
use geohaze_fuzz::{Flat, assert_table_comes_back, table_of};
use libfuzzer_sys::fuzz_target;
use probabilistic_nn::{PossibleIndex, PossibleOptions};
use uncertain_io::{ReadError, ReadOptions};

/// The magic number and the version.
const FIXED_BYTES: usize = 12;

fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.to_vec();
    for end in [header_end(&bytes), bytes.len().checked_sub(4)] {
        end.and_then(|end| repair_checksum(&mut bytes, end));
    }
    let _ = check(&bytes).map_err(|error| error.to_string());
});

fn check(bytes: &[u8]) -> Result<(), ReadError> {
    assert_table_comes_back(table_of(bytes, &ReadOptions::new())?)?;

    // No saved order of a tree may change an answer.
    let objects = table_of(bytes, &ReadOptions::new())?.read::<Flat>()?;
    let (expected, possible) = (
        ExpectedIndex::new(objects.set()),
        PossibleIndex::new(objects.set()),
    );
    let [found, wanted] = [Method::Tree, Method::Scan].map(|method| {
        let ranking = ExpectedOptions::new()
            .metric(Metric::SquaredL2)
            .k(3)
            .method(method);
        let hits = expected.query_with([1.0, 2.0], &ranking);
        let distances =
            hits.map(|hits| Vec::from_iter(hits.iter().map(|hit| hit.expected_distance)));
        let options = PossibleOptions::new().truncate(3.0).method(method);
        (distances, possible.query_with([1.0, 2.0], &options))
    });
    assert_eq!(found, wanted);
    Ok(())
}

fn repair_checksum(bytes: &mut [u8], end: usize) -> Option<()> {
    let (summed, rest) = bytes.split_at_mut_checked(end)?;
    *rest.first_chunk_mut()? = crc32fast::hash(summed).to_le_bytes();
    Some(())
}

/// Passes the space, the unit and the kept headers, if each count is of one byte.
fn header_end(bytes: &[u8]) -> Option<usize> {
    let after_text = |start: usize| Some(start + 1 + usize::from(*bytes.get(start)?));
    let kept = after_text(FIXED_BYTES + 1)?;
    (0..*bytes.get(kept)?).try_fold(kept + 1, |start, _| after_text(start))
}

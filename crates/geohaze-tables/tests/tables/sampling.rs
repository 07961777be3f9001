//! Monte Carlo, and the options that belong to one question or one method.

use super::*;

fn sampled() -> JoinOptions {
    probable().method(Method::MonteCarlo)
}

#[test]
fn sampled_answers_are_within_epsilon_and_state_their_terms() {
    let options = sampled().epsilon(0.05).delta(1e-6).seed(7);
    let (rows, log) = run(MAYBE, origin(), &options).unwrap();
    assert!(rows[1].starts_with("1,1,near,") && (value(&rows[1]) - 0.75).abs() <= 0.05);
    for words in [
        "worlds with seed 7",
        "delta = 1e-6",
        "epsilon = 0.05",
        "for each query",
    ] {
        assert!(log.notices.contains(words), "{}", log.notices);
    }
    let (_, log) = run(MAYBE, origin(), &options.all_queries(true)).unwrap();
    assert!(log.notices.contains("for all queries at once"));
}

#[test]
fn the_seed_decides_the_worlds() {
    let with = |seed| lines(MAYBE, origin(), &sampled().seed(seed));
    assert_eq!(with(1), with(1));
    assert!((2..5).any(|seed| with(seed) != with(1)));
}

#[test]
fn worlds_that_would_not_fit_are_refused_with_their_size() {
    let message = refusal(
        &integers(1000),
        Queries::themselves(),
        &sampled().max_memory(1 << 16),
    );
    for words in ["KiB, and", "the limit is 64.0 KiB", "`max_memory`"] {
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn an_option_that_means_nothing_is_refused() {
    for (options, words) in [
        (possible().k(1), "`k` does not apply to `possible`"),
        (
            possible().epsilon(0.1),
            "`epsilon` does not apply to `possible`",
        ),
        (
            nearest().method(Method::MonteCarlo),
            "`method(monte-carlo)` does not apply to `nearest`",
        ),
        (nearest().delta(0.1), "`delta` does not apply"),
        (sampled().tolerance(0.1), "set by `epsilon`"),
        (probable().epsilon(0.1), "without `method(monte-carlo)`"),
        (probable().seed(1), "`seed`"),
        (probable().all_queries(true), "`all_queries`"),
        (probable().max_memory(1), "`max_memory`"),
    ] {
        let message = refusal(MAYBE, origin(), &options);
        assert!(message.contains(words), "{message}");
    }
}

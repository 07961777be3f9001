//! Positions, predicates, envelopes and arrangements against their definitions.

mod arrangement;
mod envelope;
mod positions;
mod predicates;

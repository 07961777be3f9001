//! Membership by counting in sampled worlds.

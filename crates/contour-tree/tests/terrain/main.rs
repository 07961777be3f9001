//! Every method against its definition.

//! The area of the hull, by sampling.

//! The crate's tests. They are one program, so that the vector kernels are compiled once.

mod combinations;
mod definition;
mod diagram;
mod guaranteed;
mod ranking;

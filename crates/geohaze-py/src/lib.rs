//! `geohaze._core`, the native half of the Python package. It turns Python's values into the facade's,
//! and the answers into arrays. `python/geohaze/_core.pyi` gives the types as Python sees them.

mod commands;
mod declarations;
mod failure;
mod index;
mod keywords;
mod partition;
mod report;
mod source;
mod terrain;
mod work;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use super::commands::{diagram, hull, join};
    #[pymodule_export]
    use super::declarations::declarations;
    #[pymodule_export]
    use super::index::TableIndex;
    #[pymodule_export]
    use super::partition::{assign, cells_met, estimate_search_balls, locate, partition};
    #[pymodule_export]
    use super::report::{Drawing, Report};
    #[pymodule_export]
    use super::source::{group_hashes, read_header, shared_space};
    #[pymodule_export]
    use super::terrain::terrain;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        geohaze::io::silence_parquet_panics();
        Ok(())
    }
}

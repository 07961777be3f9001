//! Which columns hold geometry, and in what system: by the `geo` metadata of GeoParquet, or else by
//! Parquet's own types `GEOMETRY` and `GEOGRAPHY`.

use parquet::basic::LogicalType;
use parquet::file::metadata::FileMetaData;
use serde_json::Value;

use super::column::ParquetColumn;
use super::error::damaged;
use crate::crs::{VectorCrs, epsg_code};
use crate::diagnostic::{CauseResult, quote};
use crate::table::records::geometry_column::GeometryColumn;

/// Joins the coordinates of native points, and returns the geometry columns, the primary first.
pub(super) fn geometry_columns(
    metadata: &FileMetaData,
    columns: &mut Vec<ParquetColumn>,
) -> CauseResult<Vec<GeometryColumn>> {
    let mut found = Vec::new();
    if let Some(geo) = entry(metadata, "geo") {
        let invalid = || damaged("its `geo` metadata names no primary column");
        let geo: Value = serde_json::from_str(geo).map_err(|_| invalid())?;
        let primary = geo["primary_column"].as_str().ok_or_else(invalid)?;
        for (name, stated) in geo["columns"].as_object().ok_or_else(invalid)? {
            let encoding = stated["encoding"].as_str().unwrap_or_default();
            decode(name, encoding, columns);
            found.push((name.clone(), stated.get("crs").cloned()));
        }
        found.sort_by_key(|(name, _)| name != primary);
        if found.first().is_none_or(|(name, _)| name != primary) {
            return Err(invalid());
        }
    } else {
        for leaf in metadata.schema_descr().columns() {
            let crs = match leaf.logical_type_ref() {
                Some(LogicalType::Geometry(own)) => &own.crs,
                Some(LogicalType::Geography(own)) => &own.crs,
                _ => continue,
            };
            let crs = crs.as_ref().map(|crs| resolve(crs, metadata));
            found.push((leaf.path().string(), crs));
        }
    }
    // Programs that drop a column often keep the metadata.
    let placed = found.iter().filter_map(|(name, crs)| {
        let column = columns.iter().position(|column| column.name == *name)?;
        let stated = crs.as_ref().map(VectorCrs::from_projjson);
        let (system, unit) = stated.unwrap_or((VectorCrs::Degrees, None));
        if let Some(unit) = unit {
            columns[column].name += &format!(" ({unit})");
        }
        let code = crs.as_ref().and_then(epsg_code);
        Some(GeometryColumn {
            column,
            system,
            code,
        })
    });
    Ok(placed.collect())
}

fn entry<'a>(metadata: &'a FileMetaData, key: &str) -> Option<&'a str> {
    let mut entries = metadata.key_value_metadata()?.iter();
    entries.find(|entry| entry.key == key)?.value.as_deref()
}

/// The `crs` of a Parquet type, which may be PROJJSON, the key under which that is kept, or a name.
fn resolve(crs: &str, metadata: &FileMetaData) -> Value {
    let kept = (crs.strip_prefix("projjson:")).and_then(|key| entry(metadata, key));
    serde_json::from_str(kept.unwrap_or(crs))
        .unwrap_or_else(|_| crs.replace("srid:", "EPSG:").into())
}

/// Makes one column of the leaves under `name`.
fn decode(name: &str, encoding: &str, columns: &mut Vec<ParquetColumn>) {
    if encoding.eq_ignore_ascii_case("WKB") {
        return;
    }
    let mut parts: Vec<_> = columns.extract_if(.., |own| own.root == name).collect();
    let is_there = !parts.is_empty();
    let mut axis = |axis| {
        let part = (parts.iter_mut()).find(|part| part.name == format!("{name}.{axis}"))?;
        part.leaves.pop()
    };
    let (leaves, unread) = match (encoding, axis('x'), axis('y')) {
        ("point", Some(x), Some(y)) => ([x, y].into_iter().chain(axis('z')).collect(), None),
        _ => {
            let what = format!("the geometry encoding {}", quote(encoding));
            (Vec::new(), Some((what, "write the geometry as WKB")))
        }
    };
    columns.extend(is_there.then(|| ParquetColumn {
        name: name.into(),
        root: name.into(),
        leaves,
        unread,
    }));
}

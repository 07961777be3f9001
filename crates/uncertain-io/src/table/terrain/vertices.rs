//! The table of a terrain's vertices.

use std::path::Path;

use super::error::TerrainCause;
use super::heights::{self, HeightRow, Heights};
use super::{position, read_table, required};
use crate::diagnostic::location::RowLocation;
use crate::option::{Input, OptionDeclaration};
use crate::table::layout::TableLayout;
use crate::table::layout::field::NumericField;
use crate::table::layout::terrain::HeightFields;
use crate::table::objects::labels::{self, ObjectLabels, RowGroups};
use crate::table::open::RawTable;
use crate::table::options::ReadOptions;
use crate::table::records::cursor::Records;
use crate::table::role::{CERTAINTY_SLACK, Role};
use crate::{Cell, InputFile, Notice, ReadError, Space, Unit};

/// The vertices of a terrain, in the order in which they first appear in a table `id,x,y,z`.
///
/// The error of the heights is a `sigma`, a range `low,high`, or rows with one id and a `weight`.
/// Reading takes time and memory linear in the size of the file.
///
/// ```
/// use uncertain_io::{Heights, InputFile, ReadOptions, Vertices};
///
/// let text = "id,x,y,elevation,weight\na,0,0,5,3\nb,1,0,6,1\na,0,0,7,1\n";
/// let file = InputFile::from_reader("survey", text.as_bytes())?;
/// let vertices = Vertices::from_file(file, &ReadOptions::new())?;
/// assert_eq!(vertices.positions(), [[0.0, 0.0], [1.0, 0.0]]);
/// let laws = vec![vec![(5.0, 0.75), (7.0, 0.25)], vec![(6.0, 1.0)]];
/// assert_eq!(vertices.heights(), &Heights::Discrete(laws));
/// # Ok::<(), uncertain_io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Vertices {
    name: String,
    space: Space,
    unit: Option<Unit>,
    positions: Vec<[f64; 2]>,
    heights: Heights,
    labels: ObjectLabels,
    lines: Vec<u64>,
    notices: Vec<Notice>,
}

impl Vertices {
    /// Reads the file at `path`, or standard input if that is `-`.
    ///
    /// # Errors
    /// If the columns are not clear, or at the first row or vertex that is not valid.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        Self::from_file(
            InputFile::open_with(path, &options.file_options())?,
            options,
        )
    }

    /// Reads a file that is already open.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_file(mut file: InputFile, options: &ReadOptions) -> Result<Self, ReadError> {
        file.options.columns = options.named_columns();
        read_table(file, |table| {
            let (layout, fields) = resolve_columns(table, options)?;
            let mut reader = VertexBuilder::default();
            while table.records.advance()? {
                let row = &table.records;
                reader.push(row, &layout, &fields).map_err(|error| {
                    match labels::name(&layout, row) {
                        Some(name) => error.of_object(&name),
                        None => error,
                    }
                })?;
            }
            if let Some(weight_field) = &layout.weight_field {
                reader.check_totals(weight_field)?;
            }
            Ok(reader.finish(table, &layout, fields))
        })
    }

    /// The options of [`ReadOptions`] that describe the columns of a table of vertices, other than `sigma`.
    pub fn declarations() -> Vec<OptionDeclaration> {
        let column = |role: Role, help| role.declaration(Input::Data, help);
        let heights = vec![
            OptionDeclaration {
                default: Some("z, elevation, height or altitude"),
                ..column(Role::Z, "The height")
            },
            column(Role::Low, "The least of a uniform range of heights"),
            column(Role::High, "The greatest of that range"),
            column(
                Role::Weight,
                "A row's share of the vertex with its id; shares are normalised",
            ),
            column(Role::Probability, "The same, for shares that sum to 1"),
        ];
        let (mut positions, mut others) = (Vec::new(), Vec::new());
        for declaration in ReadOptions::new().declarations() {
            let with_help = |help| OptionDeclaration {
                help,
                ..declaration.clone()
            };
            match declaration.name.name {
                "id" | "x" | "y" | "lon" | "lat" => positions.push(declaration),
                "units" => others.push(with_help(
                    "The unit of a table's sigma: m, cm, ft and others",
                )),
                "confidence" => others.push(with_help(
                    "A table's sigma is really the half-width that holds this share, such as 0.9",
                )),
                _ => {}
            }
        }
        [positions, heights, others].concat()
    }

    /// The name by which messages refer to the table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the positions are longitude and latitude.
    pub fn is_in_degrees(&self) -> bool {
        self.space == Space::Earth
    }

    /// The unit of distances: metres on the Earth, and otherwise that of x and y, if they state one.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// The position of each vertex.
    pub fn positions(&self) -> &[[f64; 2]] {
        &self.positions
    }

    /// The height of each vertex.
    pub fn heights(&self) -> &Heights {
        &self.heights
    }

    /// The id of a vertex: its name, or else the number of its row, counting data rows from 1.
    pub fn id(&self, vertex: usize) -> Option<Cell<'_>> {
        self.labels.id(vertex)
    }

    /// Where a vertex first appears in its file, as messages say it: `line 3`, or in Parquet `row 2`.
    pub fn place(&self, vertex: usize) -> Option<String> {
        Some(RowLocation::unpack(*self.lines.get(vertex)?).to_string())
    }

    /// Takes the notes and warnings on how the table was read.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        Notice::take_all(&mut self.notices, &self.name)
    }
}

/// A point's third coordinate is its height only if no column is.
fn resolve_columns(
    table: &mut RawTable,
    options: &ReadOptions,
) -> Result<(TableLayout, HeightFields), ReadError> {
    let split = table.records.split_points(options, &mut table.headers)?;
    let resolved = TableLayout::of_vertices(&table.headers, split.as_ref().unwrap_or(options));
    match (resolved, split.zip(table.headers.last())) {
        (Err(error), Some((options, z))) if error.lacks_height() => {
            TableLayout::of_vertices(&table.headers, &options.column(Role::Z, &z.text))
        }
        (resolved, _) => resolved,
    }
}

/// The vertices so far.
#[derive(Default)]
struct VertexBuilder {
    groups: RowGroups,
    labels: ObjectLabels,
    positions: Vec<[f64; 2]>,
    lines: Vec<u64>,
    totals: Vec<f64>,
    parts: Vec<HeightRow>,
}

impl VertexBuilder {
    fn push(
        &mut self,
        row: &Records,
        layout: &TableLayout,
        fields: &HeightFields,
    ) -> Result<(), ReadError> {
        let at = position(&layout.axes.fields, row)?;
        let numbers = heights::numbers(fields, row)?;
        let share = |weight_field| required(weight_field, row, "every row needs its share");
        let weight = layout.weight_field.as_ref().map_or(Ok(1.0), share)?;
        let (vertex, is_new) = match layout.id_columns[..] {
            [] => (self.lines.len(), true),
            _ => self.groups.find_or_insert(layout, row)?,
        };
        if is_new {
            self.labels.push(layout, row, vertex as u64 + 1)?;
            self.positions.push(at);
            self.lines.push(row.line);
            self.totals.push(0.0);
        } else {
            self.check_repeat(vertex, at, layout, fields)
                .map_err(|error| error.on_line(row.line))?;
        }
        self.totals[vertex] += weight;
        self.parts.push(HeightRow {
            vertex,
            numbers,
            weight,
        });
        Ok(())
    }

    /// Checks that a vertex may have another row, which puts it `at` a place.
    fn check_repeat(
        &self,
        vertex: usize,
        at: [f64; 2],
        layout: &TableLayout,
        fields: &HeightFields,
    ) -> Result<(), ReadError> {
        let first = RowLocation::unpack(self.lines[vertex]);
        let id = (&layout.headers[layout.id_columns[0]].text).into();
        let moved = (0..2).find(|&axis| at[axis] != self.positions[vertex][axis]);
        let (cause, column) = match (moved, fields) {
            _ if !layout.is_grouped() => (TerrainCause::Repeated(first), id),
            (Some(axis), _) => (
                TerrainCause::Moved(first),
                layout.axes.fields[axis].label.clone(),
            ),
            (None, HeightFields::Gaussian { .. }) => (TerrainCause::SeveralGaussians(first), id),
            (None, _) => return Ok(()),
        };
        Err(ReadError::from(cause).in_column(column))
    }

    fn check_totals(&self, weight_field: &NumericField) -> Result<(), ReadError> {
        for (vertex, &total) in self.totals.iter().enumerate() {
            let cause = if weight_field.role == Role::Probability
                && (total - 1.0).abs() > CERTAINTY_SLACK
            {
                TerrainCause::Probabilities(total)
            } else if total == 0.0 {
                TerrainCause::Weightless
            } else {
                continue;
            };
            let error = weight_field.locate(cause.into(), self.lines[vertex]);
            return Err(match self.labels.name(vertex) {
                Some(name) => error.of_object(name),
                None => error,
            });
        }
        Ok(())
    }

    fn finish(self, table: &RawTable, layout: &TableLayout, mut fields: HeightFields) -> Vertices {
        let heights = Heights::new(&fields, &self.parts, &self.totals);
        let sources = fields
            .all()
            .into_iter()
            .map(|field| &*field)
            .chain(&layout.weight_field);
        let sources: Vec<_> = sources.map(NumericField::to_string).collect();
        let note = Notice::note(format!(
            "read as a terrain {}, with {} heights: {}",
            layout.describe_position(),
            heights.describe(),
            sources.join(", ")
        ));
        Vertices {
            name: table.name.clone(),
            space: layout.axes.space,
            unit: layout.axes.unit,
            positions: self.positions,
            heights,
            labels: self.labels,
            lines: self.lines,
            notices: [note].into_iter().chain(table.records.notices()).collect(),
        }
    }
}

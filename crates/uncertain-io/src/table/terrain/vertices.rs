//! The table of a terrain's vertices.

use std::path::Path;

use super::heights::{self, HeightRow};
use super::{position, read_table};
use crate::diagnostic::{RowLocation, cause, comma_list};
use crate::option::{Input, OptionDeclaration, OptionName, SetOption};
use crate::table::layout::{HeightFields, NumericField, TableLayout};
use crate::table::objects::labels::{self};
use crate::table::objects::{ObjectLabels, RowGroups};
use crate::table::open::RawTable;
use crate::table::records::Records;
use crate::table::role::CERTAINTY_SLACK;
use crate::{Cell, Heights, InputFile, Notice, ReadError, ReadOptions, Result, Role, Space, Unit};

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
    pub(super) labels: ObjectLabels,
    lines: Vec<u64>,
    notices: Vec<Notice>,
}

impl Vertices {
    /// Reads the file at `path`, or standard input if that is `-`.
    ///
    /// # Errors
    /// If the columns are not clear, or at the first row or vertex that is not valid.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let file = InputFile::open_with(path, &options.file_options())?;
        Self::from_file(file, options)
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
                let pushed = reader.push(row, &layout, &fields);
                pushed.map_err(|error| error.of_object(labels::name(&layout, row).as_deref()))?;
            }
            if let Some(weight_field) = &layout.weight_field {
                reader.check_totals(weight_field)?;
            }
            Ok(reader.finish(table, &layout, fields))
        })
    }

    /// The options of [`ReadOptions`] that describe the columns of a table of vertices, other than `sigma`.
    #[doc(hidden)]
    pub fn declarations() -> Vec<OptionDeclaration> {
        let own = |role: Role| role.declaration(Input::Data);
        let mut heights = [
            Role::Z,
            Role::Low,
            Role::High,
            Role::Weight,
            Role::Probability,
        ]
        .map(own);
        let [z, _, _, weight, probability] = &mut heights;
        (z.help, z.default) = ("The height", Some("z, elevation, height or altitude"));
        weight.help = "A row's share of the vertex with its id; shares are normalised";
        probability.help = "The same, for shares that sum to 1";
        let (mut positions, mut others) = (Vec::new(), Vec::new());
        for mut declaration in ReadOptions::new().declarations() {
            declaration.help = match declaration.name.name {
                "id" | "x" | "y" | "lon" | "lat" => {
                    positions.push(declaration);
                    continue;
                }
                "units" => "The unit of a table's sigma: m, cm, ft and others",
                "confidence" => {
                    "A table's sigma is really the half-width that holds this share, such as 0.9"
                }
                _ => continue,
            };
            others.push(declaration);
        }
        [positions, heights.into(), others].concat()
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
) -> Result<(TableLayout, HeightFields)> {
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
    fn push(&mut self, row: &Records, layout: &TableLayout, fields: &HeightFields) -> Result<()> {
        let at = position(&layout.axes.fields, row)?;
        let numbers = heights::numbers(fields, row)?;
        let share = |field: &NumericField| field.require(row, "every row needs its share");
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
    ) -> Result<()> {
        let first = RowLocation::unpack(self.lines[vertex]);
        let mut column = (&layout.headers[layout.id_columns[0]].text).into();
        let moved = (0..2).find(|&axis| at[axis] != self.positions[vertex][axis]);
        let none = |name| OptionName::new(name).set_to("none");
        let cause = match (moved, fields) {
            _ if !layout.is_grouped() => cause!(
                Object,
                "{first} has this id too; if the rows are possible heights of one vertex, add a weight column or pass {}, and otherwise pass {}",
                OptionName::new("weight").set_to(1),
                none("id")
            ),
            (Some(axis), _) => {
                column = layout.axes.fields[axis].label.clone();
                cause!(
                    Object,
                    "the position differs from that on {first}; the rows of one vertex must agree on it, and other vertices need other ids"
                )
            }
            (None, HeightFields::Gaussian { .. }) => cause!(
                Object,
                "{first} has this id too, but a vertex with a sigma has one row; remove one, or pass {}",
                none("sigma")
            ),
            (None, _) => return Ok(()),
        };
        Err(cause.in_column(column))
    }

    fn check_totals(&self, weight_field: &NumericField) -> Result<()> {
        let must_be_one = weight_field.role == Role::Probability;
        for (vertex, &sum) in self.totals.iter().enumerate() {
            let cause = if must_be_one && (sum - 1.0).abs() > CERTAINTY_SLACK {
                cause!(
                    Object,
                    "the probabilities of the vertex sum to {sum}, but it cannot be absent; correct them, or pass {} with this column to have them normalised",
                    OptionName::new("weight")
                )
            } else if sum == 0.0 {
                cause!(
                    Object,
                    "the weights of the vertex are all zero; give it one above zero"
                )
            } else {
                continue;
            };
            let error = weight_field.locate(cause, self.lines[vertex]);
            return Err(error.of_object(self.labels.names.get(vertex)));
        }
        Ok(())
    }

    fn finish(self, table: &RawTable, layout: &TableLayout, mut fields: HeightFields) -> Vertices {
        let heights = Heights::new(&fields, &self.parts, &self.totals);
        let sources = fields.all().into_iter().map(|field| &*field);
        let sources = comma_list(sources.chain(&layout.weight_field));
        let (position, law) = (layout.describe_position(), heights.describe());
        let note = Notice::note(format!(
            "read as a terrain {position}, with {law} heights: {sources}"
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

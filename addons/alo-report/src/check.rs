//! Turns a definition into a report that is sure to run, or lists all that is wrong with it.

use alo_core::rows::{Aggregate, Output, Rows};
use alo_core::tree::{Expr, Node, Path, Target};
use alo_core::{Cleaning, Errors, NoModel, Problem, Scope};

use crate::exposure::AnyExposure;
use crate::label::check_label;
use crate::{Column, Definition, Pick, Report};

const MOST_COLUMNS: usize = 100;
const LONGEST_HEADING: usize = 200;
/// MariaDB joins at most 61 tables.
const MOST_RELATIONS: usize = 32;

pub(crate) struct Checker<'a> {
    exposure: &'a dyn AnyExposure,
    definition: &'a Definition,
    /// The paths that the columns so far need a join for.
    joined: Vec<Path>,
    errors: Errors,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(exposure: &'a dyn AnyExposure, definition: &'a Definition) -> Self {
        Self { exposure, definition, joined: Vec::new(), errors: Errors::new() }
    }

    pub(crate) fn report(mut self, scope: &Scope, cleaning: &Cleaning) -> Result<Report, Errors> {
        let definition = self.definition;
        let own_zone = definition.zone().and_then(|name| self.or_note("zone", name.parse()));
        let zone = own_zone.unwrap_or_else(|| cleaning.zone().clone());
        let columns = self.columns()?;
        let cleaning = cleaning.clone().with_zone(zone);
        let filter =
            self.or_note("filter", self.exposure.filter(definition.json_filter(), &cleaning));
        let sort = self.sort();
        self.errors.into_result()?;

        let filter = filter.unwrap_or(Node::EVERYTHING);
        let estimated_cost = filter.estimated_cost();
        let rows = Rows::new(self.exposure.table(), filter).scope(scope);
        let mut report = Report::of(rows, estimated_cost).in_zone(cleaning.zone());
        for (heading, column) in &columns {
            report = report.column(heading, column.clone());
        }
        for (index, descending) in sort {
            let (_, key) = columns[index].clone();
            report = if descending { report.descending(key) } else { report.ascending(key) };
        }
        Ok(if definition.is_distinct() { report.distinct() } else { report })
    }

    /// Gives the value, or notes the problem under `key`.
    fn or_note<T>(&mut self, key: &str, outcome: Result<T, Problem>) -> Option<T> {
        outcome.map_err(|problem| self.errors.add(key, problem)).ok()
    }

    /// Each sound column with its heading. The faults of the others are noted, and
    /// only a list that is too long to look at fails at once.
    fn columns(&mut self) -> Result<Vec<(String, Column<NoModel>)>, Errors> {
        let picks = self.definition.columns();
        if picks.len().max(self.definition.sort().count()) > MOST_COLUMNS {
            let key = if picks.len() > MOST_COLUMNS { "columns" } else { "sort" };
            return Err(Errors::on(key, Problem::limit("columns", MOST_COLUMNS, "columns")));
        }
        if picks.is_empty() {
            self.errors.add("columns", Problem::new("required", "Choose at least one column."));
        }
        let mut columns = Vec::new();
        for (index, pick) in picks.iter().enumerate() {
            let column =
                self.column(pick).and_then(|column| Ok((heading(pick, &columns)?, column)));
            columns.extend(self.or_note(&format!("columns.{index}"), column));
        }
        Ok(columns)
    }

    fn column(&mut self, pick: &Pick) -> Result<Column<NoModel>, Problem> {
        let Some(path) = pick.path() else {
            return match pick.aggregate() {
                Some(Aggregate::Count) => Ok(Column::count()),
                _ => Err(Problem::new("required", "Needs the name of a column.")),
            };
        };
        let exposed = self.exposure.resolve(path).map_err(|mut problem| {
            problem.set_message(format!("The column \"{path:.100}\" is not available. {problem}"));
            problem
        })?;
        let name = exposed.name();
        let expr = exposed.expr();
        if exposed.is_relation() {
            let message = format!("{name} is a relation. Choose one of its columns.");
            return Err(Problem::new("not_a_column", message));
        }
        if !exposed.is_readable() || !Output::can_read(exposed.kind()) {
            let message = format!("{name} can be used in a filter, but not shown.");
            return Err(Problem::new("not_readable", message));
        }
        self.join(name, expr, pick.aggregate().is_some())?;
        match pick.aggregate() {
            Some(function) if !function.applies_to(expr.kind()) => {
                Err(Problem::new("aggregate", format!("{name} has no {}.", function.name())))
            }
            aggregate => Ok(Column::new(expr.clone(), aggregate)),
        }
    }

    /// Notes the joins that a column needs, unless they would repeat rows or be too many.
    fn join(&mut self, name: &str, expr: &Expr, is_aggregated: bool) -> Result<(), Problem> {
        // A count is a subquery, which joins nothing.
        if *expr.target() == Target::Count {
            return Ok(());
        }
        let several = |remedy| {
            Problem::new("several_values", format!("{name} has several values in a row. {remedy}"))
        };
        let is_grouped = self.definition.is_distinct()
            || self.definition.columns().iter().any(|pick| pick.aggregate().is_some());
        if expr.path().is_to_many() && is_aggregated {
            return Err(several("Start the report from the model that has it."));
        }
        if expr.path().is_to_many() && !is_grouped {
            return Err(several("Group by it, by adding a count or a sum."));
        }
        let mut joined = self.joined.clone();
        for end in 1..=expr.path().len() {
            let prefix: Path = expr.path()[..end].iter().copied().collect();
            if !joined.contains(&prefix) {
                joined.push(prefix);
            }
        }
        // A second to-many join would multiply the rows that the database has to group.
        let ends_to_many = |path: &&Path| path.last().is_some_and(|last| last.is_to_many());
        if joined.iter().filter(ends_to_many).count() > 1 {
            return Err(several("A report can group across only one such relation."));
        }
        if joined.len() > MOST_RELATIONS {
            return Err(Problem::limit("relations", MOST_RELATIONS, "relations in the columns"));
        }
        self.joined = joined;
        Ok(())
    }

    fn sort(&mut self) -> Vec<(usize, bool)> {
        let sort: Vec<_> = self.definition.sort().collect();
        for (index, &(column, _)) in sort.iter().enumerate() {
            let message = if column >= self.definition.columns().len() {
                format!("There is no column {column}. They are counted from 0.")
            } else if sort[..index].iter().any(|&(earlier, _)| earlier == column) {
                format!("The report is sorted by column {column} already.")
            } else {
                continue;
            };
            self.errors.add(&format!("sort.{index}"), message);
        }
        sort
    }
}

fn heading(pick: &Pick, earlier: &[(String, Column<NoModel>)]) -> Result<String, Problem> {
    let heading = pick.heading();
    check_label(&heading, LONGEST_HEADING)?;
    if earlier.iter().any(|(other, _)| *other == heading) {
        let message = format!("Another column is called \"{heading}\". Give one a new heading.");
        return Err(Problem::new("repeated", message));
    }
    Ok(heading)
}

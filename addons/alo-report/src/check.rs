//! Turns a definition into a report that is sure to run, or lists all that is wrong with it.

use alo_core::rows::{Aggregate, Output, Rows};
use alo_core::tree::{Expr, Node, Path, Target};
use alo_core::{Cleaning, Errors, Message, NoModel, Problem, Scope};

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
    /// The lists that they are grouped by.
    lists: Vec<Expr>,
    errors: Errors,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(exposure: &'a dyn AnyExposure, definition: &'a Definition) -> Self {
        Self { exposure, definition, joined: Vec::new(), lists: Vec::new(), errors: Errors::new() }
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
            let unit = Message::new("report-unit-columns", "columns");
            return Err(Errors::on(key, Problem::limit_of("columns", MOST_COLUMNS, unit)));
        }
        if picks.is_empty() {
            let message = Message::new("report-no-columns", "Choose at least one column.");
            self.errors.add("columns", Problem::of("required", message));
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
            let message = Message::new("report-no-path", "Needs the name of a column.");
            return match pick.aggregate() {
                Some(Aggregate::Count) => Ok(Column::count()),
                _ => Err(Problem::of("required", message)),
            };
        };
        let exposed = self.exposure.resolve(path).map_err(|problem| {
            let opening =
                Message::new("report-not-available", "The column \"{name}\" is not available.");
            problem.map_message(|cause| opening.with("name", format!("{path:.100}")).then(cause))
        })?;
        let name = exposed.name();
        let expr = exposed.expr();
        if exposed.is_relation() {
            let message =
                Message::new("report-relation", "{name} is a relation. Choose one of its columns.");
            return Err(Problem::of("not_a_column", message.with("name", name)));
        }
        if !exposed.is_readable() || !Output::can_read(exposed.kind()) {
            let message = Message::new(
                "report-not-readable",
                "{name} can be used in a filter, but not shown.",
            );
            return Err(Problem::of("not_readable", message.with("name", name)));
        }
        self.join(name, expr, pick.aggregate())?;
        match pick.aggregate() {
            Some(function) if !function.applies_to(expr.kind()) => {
                let message = Message::new("report-no-aggregate", "{name} has no {aggregate}.");
                let message = message.with("name", name).with("aggregate", function.name());
                Err(Problem::of("aggregate", message))
            }
            aggregate => Ok(Column::new(expr.clone(), aggregate)),
        }
    }

    /// What to do in place of an aggregate of a list, or of a column behind a to-many relation.
    fn remedy(&self, name: &str, expr: &Expr, function: Aggregate) -> Message {
        if expr.is_list() {
            return Message::new(
                "report-group-by-items",
                "Group by its items, or show their count.",
            );
        }
        match self.exposure.resolve(&format!("{name}.{}", function.name())) {
            Ok(of_each_row) => Message::new("report-use-aggregate", "Use {name}, which has one.")
                .with("name", of_each_row.name()),
            Err(_) => {
                Message::new("report-start-there", "Start the report from the model that has it.")
            }
        }
    }

    /// Notes the joins that a column needs, unless they would repeat rows or be too many.
    fn join(
        &mut self,
        name: &str,
        expr: &Expr,
        aggregate: Option<Aggregate>,
    ) -> Result<(), Problem> {
        // A count or a sum of related rows is a subquery, which joins nothing.
        if matches!(expr.target(), Target::Count | Target::Aggregate(..)) {
            return Ok(());
        }
        let several = |remedy| {
            let message = Message::new("report-several", "{name} has several values in a row.");
            Problem::of("several_values", message.with("name", name).then(remedy))
        };
        let is_grouped = self.definition.is_distinct()
            || self.definition.columns().iter().any(|pick| pick.aggregate().is_some());
        let is_several = expr.path().is_to_many() || expr.is_list();
        if let Some(function) = aggregate.filter(|_| is_several) {
            return Err(several(self.remedy(name, expr, function)));
        }
        if is_several && !is_grouped {
            let remedy =
                Message::new("report-group-by-it", "Group by it, by adding a count or a sum.");
            return Err(several(remedy));
        }
        let mut joined = self.joined.clone();
        for end in 1..=expr.path().len() {
            let prefix: Path = expr.path()[..end].iter().copied().collect();
            if !joined.contains(&prefix) {
                joined.push(prefix);
            }
        }
        let mut lists = self.lists.clone();
        if expr.is_list() && !lists.contains(expr) {
            lists.push(expr.clone());
        }
        // A second to-many join would multiply the rows that the database has to group.
        let ends_to_many = |path: &&Path| path.last().is_some_and(|last| last.is_to_many());
        if joined.iter().filter(ends_to_many).count() + lists.len() > 1 {
            return Err(several(Message::new(
                "report-one-relation",
                "A report can group across only one such relation.",
            )));
        }
        if joined.len() > MOST_RELATIONS {
            let unit = Message::new("report-unit-relations", "relations in the columns");
            return Err(Problem::limit_of("relations", MOST_RELATIONS, unit));
        }
        self.joined = joined;
        self.lists = lists;
        Ok(())
    }

    fn sort(&mut self) -> Vec<(usize, bool)> {
        let sort: Vec<_> = self.definition.sort().collect();
        for (index, &(column, _)) in sort.iter().enumerate() {
            let message = if column >= self.definition.columns().len() {
                Message::new(
                    "report-no-such-column",
                    "There is no column {column}. They are counted from 0.",
                )
            } else if sort[..index].iter().any(|&(earlier, _)| earlier == column) {
                Message::new(
                    "report-sorted-already",
                    "The report is sorted by column {column} already.",
                )
            } else {
                continue;
            };
            self.errors.add(&format!("sort.{index}"), message.with("column", column.to_string()));
        }
        sort
    }
}

fn heading(pick: &Pick, earlier: &[(String, Column<NoModel>)]) -> Result<String, Problem> {
    let heading = pick.heading();
    check_label(&heading, LONGEST_HEADING)?;
    if earlier.iter().any(|(other, _)| *other == heading) {
        let message = Message::new(
            "report-repeated",
            "Another column is called \"{heading}\". Give one a new heading.",
        );
        return Err(Problem::of("repeated", message.with("heading", heading)));
    }
    Ok(heading)
}

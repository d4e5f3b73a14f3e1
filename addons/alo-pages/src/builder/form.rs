//! A draft as the keys and values of a form.
//!
//! The whole draft is in the page's address, so it can be bookmarked, and Back undoes a step. Each
//! `column`, `field` or `filter` starts a row, and the keys after it belong to that row.

use alo_core::rows::Aggregate;
use alo_core::{Errors, Message, Problem};
use alo_report::Chart;
use serde_json::value::RawValue;

use super::comparison::Comparison;
use super::criterion::{Criterion, Test};
use super::draft::{Column, Draft, Sort};

const MOST_ROWS: usize = 100;
const MOST_VALUES: usize = 200;

pub(super) const CHARTS: [(&str, Chart); 4] = [
    ("automatic", Chart::Automatic),
    ("bar", Chart::Bar),
    ("line", Chart::Line),
    ("hidden", Chart::Hidden),
];

/// What is left to do for the button that was pressed, once the form is read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Button {
    /// Shows the draft, or in a POST saves it.
    #[default]
    Submit,
    AddColumn,
    AddCriterion,
    Rename,
    /// Enter in a box, on a page without its script. It was not in the box for the name, as far
    /// as can be told, since that is unchanged.
    Enter,
}

impl Button {
    pub(super) const NAMED: [(&str, Self); 4] = [
        ("add_column", Self::AddColumn),
        ("add_criterion", Self::AddCriterion),
        ("rename", Self::Rename),
        ("enter", Self::Enter),
    ];
}

pub(super) fn name_of<T: PartialEq>(named: &[(&'static str, T)], item: &T) -> &'static str {
    named.iter().find(|(_, own)| own == item).map_or("", |(name, _)| name)
}

fn by_name<T: Copy>(named: &[(&str, T)], name: &str) -> Option<T> {
    named.iter().find(|(own, _)| *own == name).map(|&(_, item)| item)
}

fn unknown() -> Problem {
    Message::new("builder-no-such-control", "The report builder has no such control or choice.")
        .into()
}

/// The choice of a list that may be left blank.
fn optional<T>(value: &str, found: Option<T>) -> Result<Option<T>, Problem> {
    if value.is_empty() { Ok(None) } else { found.map(Some).ok_or_else(unknown) }
}

impl Draft {
    pub(super) fn read(input: &[u8]) -> Result<(Self, Button), Errors> {
        let mut draft = Self::default();
        let mut button = String::new();
        let mut shown_name = String::new();
        for (key, value) in form_urlencoded::parse(input) {
            match &*key {
                "do" => button = value.into_owned(),
                "shown_name" => shown_name = value.into_owned(),
                _ => draft.set(&key, &value).map_err(|problem| Errors::on(key, problem))?,
            }
        }
        draft.move_or_remove(&button);
        // Rows that were added but left blank are removed.
        draft.columns.retain(|column| !column.path.is_empty() || !column.alias.is_empty());
        draft.criteria.retain(|criterion| match criterion {
            Criterion::Test(test) => !test.path.is_empty() || !test.values.concat().is_empty(),
            Criterion::Kept(_) => true,
        });
        let button = match by_name(&Button::NAMED, &button).unwrap_or_default() {
            Button::Enter if draft.name != shown_name => Button::Submit,
            other => other,
        };
        Ok((draft, button))
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), Problem> {
        if value.contains(char::REPLACEMENT_CHARACTER) {
            let message = Message::new("builder-not-utf8", "Must be UTF-8 text.");
            return Err(Problem::of("encoding", message));
        }
        let rows = if key == "column" { self.columns.len() } else { self.criteria.len() };
        match (key, value) {
            ("id", _) => self.id = value.to_owned(),
            ("name", _) => self.name = value.to_owned(),
            ("model", _) => self.model = value.to_owned(),
            ("zone", _) => self.zone = Some(value.parse()?),
            ("chart", _) => self.chart = by_name(&CHARTS, value).ok_or_else(unknown)?,
            ("distinct", "on") => self.distinct = true,
            ("spelling", "local") => self.is_local = true,
            ("match", "any" | "all") => self.match_any = value == "any",
            ("column" | "field" | "filter", _) if rows >= MOST_ROWS => {
                let unit = Message::new("builder-unit-rows", "rows");
                return Err(Problem::limit_of("rows", MOST_ROWS, unit));
            }
            ("column", _) => self.columns.push(Column::new(value)),
            ("field", _) => self.criteria.push(Criterion::Test(Test::new(value.to_owned()))),
            ("filter", _) => {
                let json = serde_json::from_str::<&RawValue>(value).map_err(|_| unknown())?;
                self.criteria.push(Criterion::Kept(json.get().to_owned()));
            }
            _ => return self.set_in_last_row(key, value),
        }
        Ok(())
    }

    fn set_in_last_row(&mut self, key: &str, value: &str) -> Result<(), Problem> {
        match (key, self.columns.last_mut(), self.criteria.last_mut()) {
            ("alias", Some(column), _) => column.alias = value.to_owned(),
            ("aggregate", Some(column), _) => {
                let found = Aggregate::ALL.iter().find(|function| function.name() == value);
                column.aggregate = optional(value, found.copied())?;
            }
            ("sort", Some(column), _) => {
                column.sort = optional(value, by_name(&Sort::NAMED, value))?
            }
            ("test", _, Some(Criterion::Test(test))) => {
                test.comparison = optional(value, Comparison::named(value))?;
            }
            ("value", _, Some(Criterion::Test(test))) => {
                if test.values.len() >= MOST_VALUES && !value.is_empty() {
                    let unit = Message::new("builder-unit-values", "values");
                    return Err(Problem::limit_of("values", MOST_VALUES, unit));
                }
                test.values.push(value.to_owned());
            }
            _ => return Err(unknown()),
        }
        Ok(())
    }

    fn move_or_remove(&mut self, button: &str) {
        let (action, row) = button.split_once('.').unwrap_or_default();
        let columns = &mut self.columns;
        let criteria = &mut self.criteria;
        match (action, row.parse().unwrap_or(usize::MAX)) {
            ("raise", row @ 1..) if row < columns.len() => columns.swap(row - 1, row),
            ("remove_column", row) if row < columns.len() => drop(columns.remove(row)),
            ("remove_criterion", row) if row < criteria.len() => drop(criteria.remove(row)),
            _ => {}
        }
    }

    /// The query string that reads as this draft, with `button` pressed.
    pub(super) fn to_query(&self, button: Button) -> String {
        let mut query = form_urlencoded::Serializer::new(String::new());
        let mut put = |key: &str, value: &str| {
            if !value.is_empty() || matches!(key, "column" | "field" | "test" | "value") {
                query.append_pair(key, value);
            }
        };
        put("model", &self.model);
        put("id", &self.id);
        put("name", &self.name);
        for column in &self.columns {
            put("column", &column.path);
            put("aggregate", column.aggregate.map_or("", Aggregate::name));
            put("alias", &column.alias);
            put("sort", column.sort.map_or("", |sort| name_of(&Sort::NAMED, &sort)));
        }
        for criterion in &self.criteria {
            match criterion {
                Criterion::Kept(json) => put("filter", json),
                Criterion::Test(test) => {
                    put("field", &test.path);
                    put("test", test.comparison.map_or("", |comparison| comparison.name));
                    test.used_values().into_iter().for_each(|value| put("value", value));
                }
            }
        }
        put("match", if self.match_any { "any" } else { "" });
        put("distinct", if self.distinct { "on" } else { "" });
        put("chart", name_of(&CHARTS, &self.chart));
        put("zone", self.zone.as_ref().map_or("", |zone| zone.name()));
        put("spelling", if self.is_local { "local" } else { "" });
        put("do", name_of(&Button::NAMED, &button));
        query.finish()
    }
}

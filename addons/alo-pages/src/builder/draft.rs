//! What the builder's form holds, and the ways between that and a report's definition.

use alo_core::rows::Aggregate;
use alo_core::{Errors, Message, Problem, Zone};
use alo_report::{Catalog, Chart, Definition, Pick, SavedReport};
use serde_json::value::RawValue;

use super::criterion::{Criterion, Test, parse, without_its_place};

/// Stands where a column's path does, for the number of rows.
pub(super) const COUNT: &str = "*";

#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    /// The id of the saved report that it was opened from.
    pub(super) id: String,
    pub(super) name: String,
    pub(super) model: String,
    pub(super) columns: Vec<Column>,
    pub(super) criteria: Vec<Criterion>,
    pub(super) match_any: bool,
    pub(super) distinct: bool,
    pub(super) chart: Chart,
    /// The form has no control for it, but keeps that of a saved report.
    pub(super) zone: Option<Zone>,
    /// Whether the values are spelt as the visitor's language does, and not in the neutral way.
    pub(super) is_local: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    pub(super) path: String,
    pub(super) aggregate: Option<Aggregate>,
    pub(super) alias: String,
    pub(super) sort: Option<Sort>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sort {
    descends: bool,
    /// Such keys come after all others. Within each kind, the keys go from the first column down.
    breaks_ties: bool,
}

impl Sort {
    pub(super) const NAMED: [(&str, Self); 4] = [
        ("Ascending", Self { descends: false, breaks_ties: false }),
        ("Descending", Self { descends: true, breaks_ties: false }),
        ("Then ascending", Self { descends: false, breaks_ties: true }),
        ("Then descending", Self { descends: true, breaks_ties: true }),
    ];
}

impl Column {
    pub(super) fn new(path: &str) -> Self {
        Self { path: path.to_owned(), ..Self::default() }
    }

    fn of(pick: &Pick) -> Self {
        Self {
            aggregate: pick.path().and(pick.aggregate()),
            alias: pick.alias().unwrap_or_default().to_owned(),
            ..Self::new(pick.path().unwrap_or(COUNT))
        }
    }

    pub(super) fn pick(&self) -> Pick {
        let pick = match (self.path.as_str(), self.aggregate) {
            (COUNT, _) => Pick::count(),
            (path, None) => Pick::new(path),
            (path, Some(function)) => Pick::new(path).with_aggregate(function),
        };
        if self.alias.trim().is_empty() { pick } else { pick.with_alias(self.alias.trim()) }
    }
}

impl Draft {
    /// Refuses a report that another program saved, if the form would change its order.
    pub(super) fn of(saved: &SavedReport) -> Result<Self, Errors> {
        let definition = saved.definition()?;
        let mut draft = Self {
            id: saved.id().to_owned(),
            name: saved.name().to_owned(),
            model: definition.model().to_owned(),
            columns: definition.columns().iter().map(Column::of).collect(),
            distinct: definition.is_distinct(),
            chart: definition.chart(),
            zone: definition.zone().map(str::parse).transpose()?,
            ..Self::default()
        };
        draft.take_filter(definition.json_filter());
        let keys: Vec<_> = definition.sort().collect();
        // The plain keys end where the next key stands further up.
        let last_plain = keys.windows(2).position(|pair| pair[1].0 < pair[0].0).unwrap_or(0);
        for (rank, &(index, descends)) in keys.iter().enumerate() {
            if let Some(column) = draft.columns.get_mut(index) {
                column.sort = Some(Sort { descends, breaks_ties: rank > last_plain });
            }
        }
        if draft.sort_keys() != keys {
            let message = Message::new(
                "builder-cannot-show",
                "This report is sorted in a way that the builder cannot show. It can be exported.",
            );
            return Err(Problem::from(message).into());
        }
        Ok(draft)
    }

    fn take_filter(&mut self, json: &str) {
        let Ok(whole) = serde_json::from_str::<&RawValue>(json) else { return };
        let items = parse::<Vec<&RawValue>>(whole);
        let parts = match items.as_deref() {
            Some([]) => &[][..],
            Some([word, parts @ ..]) if word.get() == r#""and""# => parts,
            // An `or` of nothing matches no row, unlike a form without criteria.
            Some([word, parts @ ..]) if word.get() == r#""or""# && !parts.is_empty() => {
                self.match_any = true;
                parts
            }
            _ => &[whole],
        };
        self.criteria = parts.iter().copied().map(Criterion::from_json).collect();
    }

    pub(super) fn tests_mut(&mut self) -> impl Iterator<Item = (usize, &mut Test)> {
        self.criteria.iter_mut().enumerate().filter_map(|(index, criterion)| match criterion {
            Criterion::Test(test) => Some((index, test)),
            Criterion::Kept(_) => None,
        })
    }

    /// Takes the catalog's spelling of each path, and for each test the words that suit its field.
    pub(super) fn fit(&mut self, catalog: &Catalog) {
        if self.model.is_empty() {
            self.model = catalog.models().next().unwrap_or_default().to_owned();
        }
        let model = self.model.clone();
        for column in &mut self.columns {
            if let Ok(field) = catalog.resolve(&model, &column.path) {
                column.path = field.name().to_owned();
            }
        }
        for (_, test) in self.tests_mut() {
            if let Ok(field) = catalog.resolve(&model, &test.path) {
                test.fit(&field);
            }
        }
    }

    /// Each key's column, and whether it descends.
    fn sort_keys(&self) -> Vec<(usize, bool)> {
        let sorts = self.columns.iter().enumerate();
        let mut keys: Vec<_> = sorts.filter_map(|(index, own)| Some((index, own.sort?))).collect();
        keys.sort_by_key(|(_, sort)| sort.breaks_ties);
        keys.into_iter().map(|(index, sort)| (index, sort.descends)).collect()
    }

    fn definition(&self) -> Result<Definition, Problem> {
        let columns = self.columns.iter().map(Column::pick);
        let mut definition = columns.fold(Definition::new(&self.model), Definition::with_column);
        for (index, descends) in self.sort_keys() {
            definition = match descends {
                true => definition.with_descending(index),
                false => definition.with_ascending(index),
            };
        }
        if let Some(zone) = &self.zone {
            definition = definition.with_zone(zone);
        }
        let definition = definition.with_distinct(self.distinct).with_chart(self.chart);
        if self.criteria.is_empty() {
            return Ok(definition);
        }
        let word = if self.match_any { "or" } else { "and" };
        let parts: Vec<String> = self.criteria.iter().map(Criterion::to_json).collect();
        definition.with_json_filter(&format!(r#"["{word}",{}]"#, parts.join(",")))
    }

    /// The definition, if it can be run. The errors are the catalog's, but those of a single
    /// criterion are under `criteria.0` and so on.
    pub(super) fn checked(&self, catalog: &Catalog) -> Result<Definition, Errors> {
        let mut errors = Errors::new();
        for (index, criterion) in self.criteria.iter().enumerate() {
            if let Err(problem) = criterion.check(&self.model, catalog) {
                errors.add(&format!("criteria.{index}"), problem);
            }
        }
        let criteria_are_sound = errors.is_empty();
        let definition = self.definition().map_err(|problem| Errors::on("filter", problem))?;
        let others = catalog.report(&definition).err().unwrap_or_default();
        for (key, problem) in others.iter() {
            if key != "filter" || criteria_are_sound {
                errors.add(key, without_its_place(problem.clone()));
            }
        }
        errors.into_result().map(|()| definition)
    }
}

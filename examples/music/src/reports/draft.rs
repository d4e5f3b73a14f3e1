//! What the builder's form holds, and the ways between that and a report's definition.

use alo_core::rows::Aggregate;
use alo_core::tree::Op;
use alo_core::{Errors, Problem};
use alo_report::{Catalog, Definition, Pick, Report, SavedReport};
use serde::Serialize;
use serde_json::{Value, json};

const MOST_ROWS: usize = 100;

/// What a criterion can say about a field.
pub struct Comparison {
    pub words: &'static str,
    op: Op,
    is_negated: bool,
}

pub const COMPARISONS: &[Comparison] = &[
    Comparison { words: "is", op: Op::Exact, is_negated: false },
    Comparison { words: "is not", op: Op::Exact, is_negated: true },
    Comparison { words: "contains", op: Op::IContains, is_negated: false },
    Comparison { words: "does not contain", op: Op::IContains, is_negated: true },
    Comparison { words: "starts with", op: Op::IStartsWith, is_negated: false },
    Comparison { words: "is above", op: Op::Gt, is_negated: false },
    Comparison { words: "is at least", op: Op::Gte, is_negated: false },
    Comparison { words: "is below", op: Op::Lt, is_negated: false },
    Comparison { words: "is at most", op: Op::Lte, is_negated: false },
    Comparison { words: "is empty", op: Op::IsNull, is_negated: false },
    Comparison { words: "is not empty", op: Op::IsNull, is_negated: true },
];

/// The last two only break the ties that the others leave.
pub const SORTS: [&str; 4] = ["Ascending", "Descending", "Then ascending", "Then descending"];

/// Stands where a column's path does, for the number of rows.
const COUNT: &str = "*";

#[derive(Default, Serialize)]
pub struct Draft {
    /// The id of the saved report that is being edited.
    pub id: String,
    pub name: String,
    pub model: String,
    pub columns: Vec<Column>,
    pub criteria: Vec<Criterion>,
    pub match_any: bool,
    pub distinct: bool,
    /// The list that a row was just added to, which gets the keyboard's focus.
    pub added: &'static str,
}

#[derive(Default, Serialize)]
pub struct Column {
    pub path: String,
    aggregate: String,
    alias: String,
    sort: String,
}

#[derive(Default, Serialize)]
pub struct Criterion {
    path: String,
    test: String,
    value: String,
}

impl Column {
    pub fn new(path: &str) -> Self {
        Self { path: path.to_owned(), ..Self::default() }
    }

    fn pick(&self) -> Pick {
        let pick = match (self.path.as_str(), aggregate(&self.aggregate)) {
            (COUNT, _) => Pick::count(),
            (path, None) => Pick::new(path),
            (path, Some(function)) => Pick::new(path).with_aggregate(function),
        };
        if self.alias.trim().is_empty() { pick } else { pick.with_alias(self.alias.trim()) }
    }
}

fn aggregate(name: &str) -> Option<Aggregate> {
    Aggregate::ALL.iter().copied().find(|function| function.name() == name)
}

fn comparison(words: &str) -> Option<&'static Comparison> {
    COMPARISONS.iter().find(|comparison| comparison.words == words)
}

impl Criterion {
    fn comparison(&self) -> &'static Comparison {
        comparison(&self.test).unwrap_or(&COMPARISONS[0])
    }

    fn to_json(&self) -> Value {
        let &Comparison { op, is_negated, .. } = self.comparison();
        if op == Op::IsNull {
            return json!(["isnull", self.path, !is_negated]);
        }
        let test = json!([op.name(), self.path, self.value.trim()]);
        if is_negated { json!(["not", test]) } else { test }
    }

    /// Tries each comparison, and takes the one that gives the same JSON again.
    fn from_json(filter: &Value) -> Option<Self> {
        let test = if filter[0] == "not" { &filter[1] } else { filter };
        let path = test[1].as_str()?;
        let value = test[2].as_str().unwrap_or_default();
        let criterion = |comparison: &Comparison| Self {
            path: path.into(),
            test: comparison.words.into(),
            value: value.into(),
        };
        COMPARISONS.iter().map(criterion).find(|own| own.to_json() == *filter)
    }

    /// Checks it alone, so that a fault can be shown beside it.
    fn check(&self, model: &str, catalog: &Catalog) -> Result<(), Problem> {
        let &Comparison { words, op, .. } = self.comparison();
        if !catalog.resolve(model, &self.path)?.operators().contains(&op) {
            return Err(format!("\"{words}\" does not fit this field.").into());
        }
        if op != Op::IsNull && self.value.trim().is_empty() {
            return Err(Problem::new("required", "Enter a value."));
        }
        let alone = Definition::new(model).with_column(Pick::count());
        let faults = catalog.report(&alone.with_json_filter(&self.to_json().to_string())?).err();
        let fault = faults.and_then(|errors| errors.get("filter").first().cloned());
        fault.map(without_its_place).map_or(Ok(()), Err)
    }
}

/// Takes "Column 30: " off the message. That is a place in JSON which the user never sees.
fn without_its_place(mut problem: Problem) -> Problem {
    let place = problem.detail("column").map(|column| format!("Column {column}: "));
    let message = problem.message().trim_start_matches(&place.unwrap_or_default()).to_owned();
    problem.set_message(message);
    problem
}

impl Draft {
    /// Reads the form. Each `column` or `field` starts a row, and `do` names the button pressed.
    pub fn read(input: &[u8]) -> Result<Self, Errors> {
        let mut draft = Self::default();
        let mut button = String::new();
        for (key, value) in form_urlencoded::parse(input) {
            if value.contains(char::REPLACEMENT_CHARACTER) {
                return Err(Errors::on(key, "Must be UTF-8 text."));
            }
            let may_be_unset = value.is_empty();
            let value = value.to_string();
            let has_room = draft.columns.len().max(draft.criteria.len()) < MOST_ROWS;
            match (&*key, draft.columns.last_mut(), draft.criteria.last_mut()) {
                ("id", ..) => draft.id = value,
                ("name", ..) => draft.name = value,
                ("model", ..) => draft.model = value,
                ("do", ..) => button = value,
                ("distinct", ..) if value == "on" => draft.distinct = true,
                ("match", ..) if value == "any" || value == "all" => {
                    draft.match_any = value == "any"
                }
                ("column" | "field", ..) if !has_room => {
                    return Err(Errors::on(key, Problem::limit("rows", MOST_ROWS, "rows")));
                }
                ("column", ..) => draft.columns.push(Column::new(&value)),
                ("alias", Some(column), _) => column.alias = value,
                ("aggregate", Some(column), _) if may_be_unset || aggregate(&value).is_some() => {
                    column.aggregate = value;
                }
                ("sort", Some(column), _) if may_be_unset || SORTS.contains(&&*value) => {
                    column.sort = value;
                }
                ("field", ..) => {
                    draft.criteria.push(Criterion { path: value, ..Criterion::default() })
                }
                ("value", _, Some(criterion)) => criterion.value = value,
                ("test", _, Some(criterion)) if comparison(&value).is_some() => {
                    criterion.test = value;
                }
                _ => {
                    return Err(Errors::on(
                        key,
                        "The report builder has no such control or choice.",
                    ));
                }
            }
        }
        draft.press(&button);
        Ok(draft)
    }

    fn press(&mut self, button: &str) {
        let (action, row) = button.split_once('.').unwrap_or((button, ""));
        let columns = &mut self.columns;
        let criteria = &mut self.criteria;
        match (action, row.parse().unwrap_or(usize::MAX)) {
            ("raise", row @ 1..) if row < columns.len() => columns.swap(row - 1, row),
            ("remove_column", row) if row < columns.len() => drop(columns.remove(row)),
            ("remove_criterion", row) if row < criteria.len() => drop(criteria.remove(row)),
            _ => {}
        }
        // Rows that were added but left blank are removed.
        columns.retain(|column| !column.path.is_empty() || !column.alias.is_empty());
        criteria.retain(|criterion| !criterion.path.is_empty() || !criterion.value.is_empty());
        self.added = match action {
            "add_column" => "column",
            "add_criterion" => "criterion",
            _ => "",
        };
    }

    pub fn definition(&self) -> Definition {
        let columns = self.columns.iter().map(Column::pick);
        let mut definition = columns.fold(Definition::new(&self.model), Definition::with_column);
        for [ascending, descending] in SORTS.as_chunks().0 {
            for (index, column) in self.columns.iter().enumerate() {
                if column.sort == *ascending {
                    definition = definition.with_ascending(index);
                } else if column.sort == *descending {
                    definition = definition.with_descending(index);
                }
            }
        }
        // An `or` of nothing would match no row.
        let mut filter = vec![json!(if self.match_any { "or" } else { "and" })];
        filter.extend(self.criteria.iter().map(Criterion::to_json));
        let filter = if self.criteria.is_empty() { json!([]) } else { json!(filter) };
        let definition = definition.with_distinct(self.distinct);
        definition.with_json_filter(&filter.to_string()).expect("serde_json writes JSON")
    }

    /// The errors are the catalog's, but those of the filter are under `criteria.0` and so on.
    pub fn report(&self, catalog: &Catalog) -> Result<Report, Errors> {
        let mut errors = Errors::new();
        for (index, criterion) in self.criteria.iter().enumerate() {
            if let Err(problem) = criterion.check(&self.model, catalog) {
                errors.add(&format!("criteria.{index}"), problem);
            }
        }
        let report = catalog.report(&self.definition());
        if errors.is_empty() {
            return report;
        }
        let others = report.err().unwrap_or_default();
        for (key, problem) in others.iter().filter(|(key, _)| *key != "filter") {
            errors.add(key, problem.clone());
        }
        Err(errors)
    }

    /// Refuses a report that another program saved, if the form would change what it means.
    pub fn of(saved: &SavedReport) -> Result<Self, Errors> {
        let definition = saved.definition()?;
        let column = |pick: &Pick| Column {
            aggregate: pick.path().and(pick.aggregate()).map_or("", Aggregate::name).to_owned(),
            alias: pick.alias().unwrap_or_default().to_owned(),
            ..Column::new(pick.path().unwrap_or(COUNT))
        };
        let filter: Vec<Value> = serde_json::from_str(definition.json_filter()).unwrap_or_default();
        let mut draft = Self {
            id: saved.id().to_owned(),
            name: saved.name().to_owned(),
            model: definition.model().to_owned(),
            columns: definition.columns().iter().map(column).collect(),
            criteria: filter.iter().filter_map(Criterion::from_json).collect(),
            match_any: filter.first().is_some_and(|word| word == "or"),
            distinct: definition.is_distinct(),
            added: "",
        };
        let keys: Vec<_> = definition.sort().collect();
        // The form sorts from left to right, first by the plain keys and then by the "Then" keys.
        // So the plain keys end where the next key stands further left.
        let last_plain = keys.windows(2).position(|pair| pair[1].0 < pair[0].0).unwrap_or(0);
        for (rank, &(index, descending)) in keys.iter().enumerate() {
            if let Some(column) = draft.columns.get_mut(index) {
                let sorts = if rank <= last_plain { &SORTS[..2] } else { &SORTS[2..] };
                column.sort = sorts[usize::from(descending)].to_owned();
            }
        }
        if draft.definition() != definition {
            return Err(
                "This report says more than the builder can show. It can be exported.".into()
            );
        }
        Ok(draft)
    }
}

use std::fmt;
use std::sync::Arc;

use alo_core::Cleaning;
use alo_core::rows::Rows;
use alo_core::schema::{Kind, Table};
use alo_core::tree::{Expr, Node, Op, Path, Target, Test};

use super::OwnOperator;
use super::list::{Entry, Grant};
use super::paths::{behind, dotted, is_summary};

/// A column, a part of one, a relation, a count or an aggregate that an [`Exposure`](crate::Exposure) lets end
/// users name.
///
/// ```
/// # use alo_core::{Date, Model};
/// # #[derive(Model)]
/// # struct Book { id: i64, published: Date }
/// let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
/// let year = exposure.resolve("published__year")?;
/// assert_eq!(year.name(), "published.year");
/// assert_eq!(year.expr(), &Book::fields().published().year().into_expr());
/// # Ok::<(), alo_core::Problem>(())
/// ```
#[derive(Clone)]
pub struct Exposed {
    name: String,
    expr: Expr,
    /// The path to the model that has the entry.
    way: Path,
    operators: Vec<Op>,
    entry: Arc<Entry>,
}

impl Exposed {
    pub(super) fn new(way: &Path, entry: &Arc<Entry>, withheld: &[Op]) -> Self {
        let expr = behind(way, &entry.expr);
        let mut operators = granted(&expr, &entry.grant);
        operators.retain(|op| !withheld.contains(op));
        Self { name: dotted(&expr), expr, way: way.clone(), operators, entry: Arc::clone(entry) }
    }

    /// The whole path with dots: `album.artist.name`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it stands for in the filter tree. It prints as a lookup: `album__artist__name`.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The type of its values; `Opaque` for a relation.
    pub fn kind(&self) -> Kind {
        self.expr.kind()
    }

    /// Whether it is a relation, which the [path](Expr::path) of its expression ends with.
    pub fn is_relation(&self) -> bool {
        *self.expr.target() == Target::Rows
    }

    /// Whether it is a list column, whose [kind](Self::kind) is that of its items.
    pub fn is_list(&self) -> bool {
        self.expr.is_list()
    }

    /// Whether its values may be shown, as in a report or a suggestion: it is not a relation or a
    /// full-text index, and its operators were not narrowed with [`allow_only`](crate::Exposure::allow_only).
    pub fn is_readable(&self) -> bool {
        matches!(self.entry.grant, Grant::All) && !self.is_relation() && !self.is_full_text()
    }

    /// The built-in operators that it takes.
    pub fn operators(&self) -> &[Op] {
        &self.operators
    }

    /// The names of the developer's own operators on it.
    pub fn own_operators(&self) -> impl Iterator<Item = &'static str> {
        self.own().map(|operator| operator.name)
    }

    /// The query for the different values of a [readable](Self::is_readable) text column that have
    /// `text` in them, among all rows of the column's own model. Give it a scope and a limit.
    ///
    /// ```
    /// # use alo_core::{Model, Scope};
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// # let (exposure, scope) = (alo_ql::Exposure::<Book>::new().allow_all::<Book>(), Scope::new());
    /// let completion = exposure.complete("title = 'du", 11);
    /// let titles = completion.column().and_then(|column| column.values_with(completion.typed()));
    /// let titles = titles.unwrap().scope(&scope).limit(20);
    /// // Fetch them, and pass them to `completion.with_values`.
    /// ```
    pub fn values_with(&self, text: &str) -> Option<Rows> {
        let column = &self.entry.expr;
        let cleaning = Cleaning::new();
        let is_text = self.is_readable() && self.kind() == Kind::Text && !is_summary(column);
        let table = self.entry.table.filter(|_| is_text)?;
        Op::IContains
            .check_pattern(text, cleaning.limits())
            .ok()
            .filter(|()| !text.contains('\0'))?;
        let has_text =
            Test::new(column.clone(), Op::IContains, Kind::Text.parse(text, &cleaning).ok()?);
        Some(Rows::new(table, Node::Test(has_text)).select(column.clone()).distinct())
    }

    /// The name of its type in a schema and in suggestions.
    pub(crate) fn type_name(&self) -> &'static str {
        match self.kind() {
            _ if self.is_relation() => "relation",
            _ if self.is_full_text() => "fulltext",
            Kind::Bool => "boolean",
            Kind::Integer => "integer",
            Kind::Float | Kind::Float32 => "float",
            Kind::Decimal => "decimal",
            Kind::Text => "text",
            Kind::Uuid => "uuid",
            Kind::IpAddr => "ip_address",
            Kind::Date => "date",
            Kind::Time => "time",
            Kind::DateTime | Kind::NaiveDateTime => "datetime",
            Kind::Duration => "duration",
            Kind::Choice(_) => "choice",
            kind if kind.is_place() => "place",
            _ => "opaque",
        }
    }

    pub(crate) fn own(&self) -> impl Iterator<Item = &Arc<OwnOperator>> {
        self.entry.own.iter()
    }

    fn is_full_text(&self) -> bool {
        matches!(self.expr.target(), Target::FullText(_))
    }

    /// The model that has its entry.
    pub(super) fn table(&self) -> Option<&'static Table> {
        self.entry.table
    }

    pub(crate) fn way(&self) -> &Path {
        &self.way
    }

    /// The built-in operators and the developer's, as JSON spells them.
    pub(crate) fn operator_names(&self) -> Vec<&'static str> {
        let built_in = self.operators.iter().map(|op| op.name());
        built_in.filter(|name| !self.has_own(name)).chain(self.own_operators()).collect()
    }

    /// Whether the developer has an operator of this name, which then comes before alo's.
    pub(crate) fn has_own(&self, name: &str) -> bool {
        self.own_operators().any(|own| own == name)
    }

    /// Whether the operator can be written after it. `exact` with null is `isnull`.
    pub(crate) fn answers_to(&self, op: Op) -> bool {
        self.takes(op) || (op == Op::Exact && self.takes(Op::IsNull))
    }

    pub(crate) fn takes(&self, op: Op) -> bool {
        // A search's operator shows no more than `icontains` does.
        let op = if op == Op::IContainsLoosely { Op::IContains } else { op };
        self.operators.contains(&op)
    }
}

/// The operators that fit `expr` and that `grant` gives.
fn granted(expr: &Expr, grant: &Grant) -> Vec<Op> {
    let usual = match expr.target() {
        Target::FullText(_) => &[Op::Search],
        _ => Op::BUILT_IN,
    };
    let fitting = usual.iter().copied().filter(|op| op.applies_to(expr.kind()));
    let Grant::Only(listed) = grant else { return fitting.collect() };
    // These look inside a column, so `allow` never gives them.
    let is_column = matches!(expr.target(), Target::Column(_) | Target::Named(..));
    let may_be_json = is_column && expr.transforms().is_empty() && !expr.is_list();
    let on_json =
        Op::ON_JSON.iter().copied().filter(|op| may_be_json && op.applies_to(expr.kind()));
    fitting.chain(on_json).filter(|op| listed.contains(op)).collect()
}

impl fmt::Debug for Exposed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Exposed({})", self.name)
    }
}

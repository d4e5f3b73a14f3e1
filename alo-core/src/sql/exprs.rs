//! Columns, counts and transforms.

use super::{Alias, Writer};
use crate::scalar::Storage;
use crate::schema::{Kind, Relation, Stored};
use crate::tree::{DatePart, Expr, Function, Target};
use crate::{SqlTemplate, Value, Zone};

static UTC: Zone = Zone::UTC;

/// An expression at a place in a statement.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub(super) expr: &'a Expr,
    /// The table that the statement has reached here.
    pub(super) alias: Alias<'a>,
    /// The relations from there to the column.
    pub(super) rest: &'a [&'static Relation],
    /// A foreign key at `alias` that stands in for the related row's column.
    pub(super) foreign_key: Option<&'static str>,
    /// Whether `alias` has the items of the column, which is a list.
    pub(super) is_item: bool,
    /// How many of the transforms count.
    pub(super) applied: usize,
    /// The type after those.
    pub(super) kind: &'static Kind,
    pub(super) zone: &'a Zone,
}

impl<'a> Site<'a> {
    /// The whole expression, in UTC, from the table where its path starts.
    #[inline]
    pub(crate) fn new(expr: &'a Expr, alias: Alias<'a>) -> Self {
        let applied = expr.transforms.len();
        let kind = expr.kind_after(applied);
        Self {
            expr,
            alias,
            rest: &expr.path,
            foreign_key: None,
            is_item: false,
            applied,
            kind,
            zone: &UTC,
        }
    }

    pub(crate) fn in_zone(self, zone: &'a Zone) -> Self {
        Self { zone, ..self }
    }

    #[inline]
    pub(crate) fn kind(&self) -> Kind {
        *self.kind
    }

    /// How the value here is kept. The result of a transform is kept in the usual way.
    #[inline]
    pub(super) fn storage(&self) -> Storage {
        match self.applied {
            0 if self.is_item => self.expr.storage().of_items(),
            0 => self.expr.storage(),
            _ => Storage::USUAL,
        }
    }

    /// The unit, if this is an instant or a duration that is kept as a number.
    pub(super) fn as_number(&self) -> Option<Stored> {
        self.storage().as_number()
    }

    /// The collation that a model declares, if this is its column without a transform.
    pub(super) fn collation(&self) -> Option<&'static str> {
        match self.expr.target {
            Target::Column(column) if self.applied == 0 && self.foreign_key.is_none() => {
                column.collation()
            }
            _ => None,
        }
    }

    pub(super) fn last_part(&self) -> Option<DatePart> {
        self.expr.transforms[..self.applied].last()?.part()
    }

    /// What the last transform is applied to.
    pub(super) fn inner(self) -> Self {
        let applied = self.applied - 1;
        Self { applied, kind: self.expr.kind_after(applied), ..self }
    }

    /// Whether its wall time differs from what is stored.
    pub(super) fn is_shifted(&self) -> bool {
        self.kind().is_datetime() && !self.zone.is_utc()
    }
}

impl<'a> Writer<'a> {
    #[inline]
    pub(crate) fn expr(&mut self, site: Site<'a>) {
        match (site.applied, &site.expr.target, site.rest, site.foreign_key) {
            (0, Target::Column(column), [], None) if !site.is_item => {
                self.model_column(site.alias, column)
            }
            _ => self.computed(site),
        }
    }

    fn computed(&mut self, site: Site<'a>) {
        let Some(transform) = site.expr.transforms[..site.applied].last() else {
            return self.target(site);
        };
        let inner = site.inner();
        if !transform.applies_to(inner.kind()) {
            return self.invalid(format!("`{}` cannot take `{}`", site.expr, transform.name()));
        }
        match &transform.function {
            Function::Part(part) => self.syntax.part(self, *part, inner),
            Function::Lower => self.around("lower(", inner, ")"),
            Function::Unaccent => self.unaccented(inner),
            Function::Position => self.position(inner),
            Function::ItemCount => self.item_count(inner),
            Function::Json(path) => self.json_transform(inner, path, site.kind()),
            Function::Custom(template) => self.template(template, inner, None),
        }
    }

    pub(super) fn around(&mut self, before: &str, site: Site<'a>, after: &str) {
        self.push(before);
        self.expr(site);
        self.push(after);
    }

    fn target(&mut self, site: Site<'a>) {
        match (&site.expr.target, site.rest) {
            _ if site.is_item => self.item(site),
            (Target::Column(column), []) => match site.foreign_key {
                Some(foreign_key) => self.column(site.alias, foreign_key),
                None => self.model_column(site.alias, column),
            },
            (Target::Named(name, _), []) => {
                if !name.contains('.') {
                    self.qualifier(site.alias);
                }
                self.dotted_name(name);
            }
            (Target::Distance(place, from), []) => self.distance(site.alias, place, *from),
            (Target::Rank(full_text, text), []) => self.rank(full_text, site.alias, text),
            (Target::Count, [_, ..]) => self.count(site.alias, site.rest),
            (Target::Aggregate(function, values), [_, ..]) => {
                self.aggregate(site, *function, values)
            }
            (Target::Column(_) | Target::Distance(..) | Target::Rank(..), rest)
                if !rest.iter().any(|relation| relation.is_to_many()) =>
            {
                self.subquery(site.alias, rest, |out, alias| {
                    out.target(Site { alias, rest: &[], ..site });
                });
                self.close_subquery();
            }
            _ => self.invalid(format!("`{}` has no single value in a row", site.expr)),
        }
    }

    /// The user's SQL, with the column for `{}` and a placeholder for `{value}`.
    /// `{{}}` stands for `{}` itself.
    pub(super) fn template(
        &mut self,
        template: &SqlTemplate,
        site: Site<'a>,
        value: Option<&Value>,
    ) {
        self.has_template = true;
        let mut rest = template.sql(self.dialect);
        self.push("(");
        while let Some(brace) = rest.find('{') {
            self.push(&rest[..brace]);
            rest = &rest[brace..];
            rest = if let Some(after) = rest.strip_prefix("{{}}") {
                self.push("{}");
                after
            } else if let Some(after) = rest.strip_prefix("{}") {
                self.expr(site);
                after
            } else if let (Some(after), Some(value)) = (rest.strip_prefix("{value}"), value) {
                self.syntax.template_value(self, value.clone());
                after
            } else {
                self.push("{");
                &rest[1..]
            };
        }
        self.push(rest);
        self.push(")");
    }

    /// The seconds that the site's zone is ahead of UTC at each row's instant.
    ///
    /// The clock changes are written out, since SQLite knows no zones, MariaDB knows them only if
    /// they were loaded, and PostgreSQL's may be of another year than ours.
    pub(super) fn zone_offset(&mut self, of: Site<'a>) {
        let (earliest, changes) = of.zone.offsets();
        self.push("(");
        self.offset_among(of, earliest, changes);
        self.push(")");
    }

    fn offset_among(&mut self, of: Site<'a>, before: i32, changes: &[(i64, i32)]) {
        let (earlier, [(at, after), later @ ..]) = changes.split_at(changes.len() / 2) else {
            return self.number(before.into());
        };
        self.push("CASE WHEN ");
        if let Some(stored) = of.as_number() {
            self.stored_micros(of, stored);
            self.push(" < ");
            self.number(*at * 1_000_000);
        } else {
            self.syntax.unix_seconds(self, of);
            self.push(" < ");
            self.number(*at);
        }
        self.push(" THEN ");
        self.offset_among(of, before, earlier);
        self.push(" ELSE ");
        self.offset_among(of, *after, later);
        self.push(" END");
    }
}

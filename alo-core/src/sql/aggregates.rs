//! Sums, means and extremes of related rows, which agree with those of reports.

use super::exprs::Site;
use super::relations::names_of;
use super::sets::FanOut;
use super::{Alias, Piece, Writer};
use crate::Dialect;
use crate::schema::{Kind, Relation};
use crate::tree::{Aggregate, Expr, UNDECLARED_PLACES};

impl<'a> Writer<'a> {
    /// A subquery with `function` of `values`, in the rows at the end of the site's path.
    pub(super) fn aggregate(&mut self, site: Site<'a>, function: Aggregate, values: &'a Expr) {
        if !function.applies_to(values.kind()) {
            return self.invalid(format!("`{values}` has no {}", function.name()));
        }
        let value_at = |alias| Site::new(values, alias).in_zone(site.zone);
        // SQLite's MIN compares texts and numbers as they are spelt, not by what they mean.
        let takes_first =
            self.dialect == Dialect::Sqlite && matches!(function, Aggregate::Min | Aggregate::Max);
        let rows = self.each_row_once(site.alias, site.rest, &|out, alias| {
            let value = value_at(alias);
            match function {
                _ if takes_first => out.expr(value),
                Aggregate::Min => out.extreme("MIN(", value),
                Aggregate::Max => out.extreme("MAX(", value),
                Aggregate::Average => out.mean(value),
                _ => out.total(value),
            }
        });
        if takes_first {
            self.around(" AND ", value_at(rows), " IS NOT NULL ORDER BY ");
            self.grouped(value_at(rows));
            self.push(if function == Aggregate::Max { " DESC LIMIT 1" } else { " LIMIT 1" });
        }
        self.close_subquery();
    }

    /// Opens a [`subquery`](Self::subquery) that has a row once, though several ways lead to it.
    fn each_row_once(
        &mut self,
        from: Alias<'a>,
        path: &[&'static Relation],
        select: &dyn Fn(&mut Self, Alias<'a>),
    ) -> Alias<'a> {
        let table = match path {
            [_, .., last] if FanOut::ToOne.after(path) == FanOut::Merged => last.target(),
            _ => return self.subquery(from, path, select),
        };
        let alias = self.new_alias();
        let key = names_of(table.key_columns());
        self.depth += 1;
        self.push("(SELECT ");
        select(self, alias);
        self.push(" FROM ");
        self.model_table(table, alias);
        self.push(" WHERE ");
        self.row_of(alias, &key);
        self.push(" IN ");
        if FanOut::ToOne.first_repeat(path).is_some() {
            self.rows_by_sets(from, path, &|out, last| out.column_list(last, &key));
        } else {
            self.subquery(from, path, |out, last| out.column_list(last, &key));
            self.close_subquery();
        }
        self.keep_apart_from_own_select();
        alias
    }

    fn extreme(&mut self, function: &str, value: Site<'a>) {
        self.push(function);
        self.selected(value);
        self.push(")");
    }

    /// `SUM(…)` of `value`, which stands for `expr`. On SQLite, that of a decimal with an
    /// [integer scale](Expr::integer_scale) is in its smallest units.
    pub(crate) fn sum(&mut self, expr: &Expr, value: Piece<'_, 'a>) {
        self.push("SUM(");
        match (self.dialect, expr.integer_scale()) {
            (Dialect::Sqlite, Some(scale)) => {
                let units = |out: &mut Self| {
                    out.push("round(");
                    value(out);
                    out.push(" * ");
                    out.number(10i64.pow(scale));
                    out.push(")");
                };
                // The cast would turn a larger amount into the largest integer, so that stays a float.
                self.push("CASE WHEN abs(");
                units(self);
                self.push(") < 9e18 THEN CAST(");
                units(self);
                self.push(" AS INTEGER) ELSE ");
                units(self);
                self.push(" END");
            }
            (Dialect::Postgres, _) if expr.kind() == Kind::Float32 => {
                value(self);
                self.push("::float8");
            }
            _ => value(self),
        }
        self.push(")");
    }

    fn sum_at(&mut self, value: Site<'a>) {
        self.sum(value.expr, &|out| out.grouped(value));
    }

    /// The sum, as a value that compares with the filter's.
    fn total(&mut self, value: Site<'a>) {
        match (self.dialect, value.kind(), value.expr.integer_scale()) {
            (Dialect::Sqlite, Kind::Decimal, Some(scale)) => {
                self.sum_at(value);
                self.power_of_ten(" / ", scale);
            }
            (Dialect::Sqlite, Kind::Decimal, None) => {
                let places = value.expr.scale().unwrap_or(UNDECLARED_PLACES);
                self.rounded(places, &|out| out.sum_at(value));
            }
            _ => self.sum_at(value),
        }
    }

    /// Each database's AVG rounds in its own way, so the division and the rounding are written out.
    fn mean(&mut self, value: Site<'a>) {
        let by_count = |out: &mut Self| out.around(" / NULLIF(COUNT(", value, "), 0)");
        if matches!(value.kind(), Kind::Float | Kind::Float32) {
            self.sum_at(value);
            return by_count(self);
        }
        let places = value.expr.places_of_mean().unwrap_or(UNDECLARED_PLACES);
        if self.dialect == Dialect::Sqlite {
            // A float holds the half between two whole numbers exactly, so that rounds rightly.
            self.rounded(0, &|out| {
                out.sum_at(value);
                out.power_of_ten(" * ", places - value.expr.integer_scale().unwrap_or(0));
                by_count(out);
            });
            return self.power_of_ten(" / ", places);
        }
        self.rounded(places, &|out| {
            out.push("CAST(");
            out.sum_at(value);
            out.push(" AS DECIMAL(65, 25))");
            by_count(out);
        });
    }

    fn rounded(&mut self, places: u32, number: Piece<'_, 'a>) {
        self.push("round(");
        number(self);
        self.push(", ");
        self.number(places.into());
        self.push(")");
    }

    /// ` * 1e4`, which makes the result a float.
    fn power_of_ten(&mut self, operator: &str, exponent: u32) {
        self.push(operator);
        self.push("1e");
        self.number(exponent.into());
    }
}

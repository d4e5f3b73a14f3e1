//! The SELECT of groups.
//!
//! An inner SELECT names each expression once, and the outer one groups by those names. PostgreSQL
//! would not see that two copies of an expression with placeholders are the same.

use super::{Aggregate, Output, Rows};
use crate::Dialect;
use crate::sql::{Joins, Writer};
use crate::tree::Expr;

/// The columns of the inner SELECT.
struct Inner<'a> {
    /// They start with the columns of the primary key.
    exprs: Vec<&'a Expr>,
    key_columns: usize,
    /// Whether a row of the model can be there several times in one group.
    repeats: bool,
}

impl Rows {
    pub(super) fn groups<'a>(&'a self, out: &mut Writer<'a>, sorted: bool) {
        let inner = self.inner(out);
        let mut columns = 0;
        let mut column = |out: &mut Writer<'a>, function, output| {
            out.push(if columns == 0 { "SELECT " } else { ", " });
            inner.write(out, function, output);
            out.push(" AS alo_out");
            out.number(columns);
            columns += 1;
        };
        for output in &self.outputs {
            // Each database rounds a mean in its own way, so the division is ours.
            if output.function() == Some(Aggregate::Average) {
                column(out, Some(Aggregate::Sum), output);
                column(out, Some(Aggregate::Count), output);
            } else {
                column(out, output.function(), output);
            }
        }
        out.push(" FROM (");
        self.inner_select(out, &inner);
        out.push(") alo_rows");
        let keys = || self.outputs.iter().filter(|output| output.function().is_none());
        for (index, key) in keys().enumerate() {
            out.push(if index == 0 { " GROUP BY " } else { ", " });
            inner.write(out, None, key);
        }
        if sorted && keys().next().is_some() {
            let asked = self.order.iter().map(|(output, descending)| (output, *descending));
            inner.order_by(out, asked.chain(keys().map(|key| (key, false))));
        }
    }

    fn inner<'a>(&'a self, out: &mut Writer<'a>) -> Inner<'a> {
        let mut exprs: Vec<&Expr> = self.select.primary_key.iter().collect();
        let key_columns = exprs.len();
        for expr in self.outputs_and_keys().filter_map(Output::expr) {
            if !exprs.contains(&expr) {
                exprs.push(expr);
            }
        }
        let aggregates = || {
            self.outputs_and_keys().filter_map(|output| Some((output.function()?, output.expr()?)))
        };
        let several = aggregates().find(|(_, expr)| expr.fans_out());
        let inflated = aggregates().find(|(function, _)| function.minds_repeats());
        if let (Some((_, several)), Some((function, expr))) = (several, inflated) {
            let name = function.name();
            out.invalid(format!(
                "cannot take the {name} of `{expr}`: `{several}` has several values in a row"
            ));
        }
        let is_ungrouped = |key: &Output| key.function().is_none() && !self.outputs.contains(key);
        if let Some((key, _)) = self.order.iter().find(|(key, _)| is_ungrouped(key)) {
            out.invalid(format!("cannot sort groups by `{key}`, which they are not grouped by"));
        }
        Inner { key_columns, repeats: exprs.iter().any(|expr| expr.fans_out()), exprs }
    }

    fn inner_select<'a>(&'a self, out: &mut Writer<'a>, inner: &Inner<'a>) {
        let root = out.new_alias();
        let mut joins = Joins::new(root);
        let needs_distinct = inner.repeats
            && self.outputs_and_keys().any(|output| {
                output.expr().is_some() && output.function().is_some_and(Aggregate::minds_repeats)
            });
        out.push(if needs_distinct { "SELECT DISTINCT " } else { "SELECT " });
        for (index, &expr) in (0..).zip(&inner.exprs) {
            out.push(if index == 0 { "" } else { ", " });
            let site = joins.site(out, expr).in_zone(&self.zone);
            out.grouped(site);
            out.push(" AS alo_in");
            out.number(index);
        }
        out.push(" FROM ");
        out.model_table(self.select.table, root);
        joins.write(out);
        out.joined_conditions(self.select.table, root, &joins, &self.select.node);
    }
}

fn inner_column(out: &mut Writer<'_>, index: usize) {
    out.push("alo_in");
    out.number(index as i64);
}

impl Inner<'_> {
    fn around(&self, out: &mut Writer<'_>, before: &str, output: &Output, after: &str) {
        let index = self.exprs.iter().position(|&expr| Some(expr) == output.expr());
        out.push(before);
        inner_column(out, index.unwrap_or_default());
        out.push(after);
    }

    /// The number of the model's rows in a group.
    fn count_rows(&self, out: &mut Writer<'_>) {
        if !self.repeats {
            return out.push("COUNT(*)");
        }
        let column = |index| move |out: &mut Writer<'_>| inner_column(out, index);
        out.count_distinct(&(0..self.key_columns).map(column).collect::<Vec<_>>());
    }

    fn write(&self, out: &mut Writer<'_>, function: Option<Aggregate>, output: &Output) {
        let (before, after) = match function {
            None => ("", ""),
            Some(Aggregate::Count) if output.expr().is_some() => ("COUNT(", ")"),
            Some(Aggregate::Count) => return self.count_rows(out),
            Some(Aggregate::CountDistinct) => ("COUNT(DISTINCT ", ")"),
            Some(Aggregate::Min) => ("MIN(", ")"),
            Some(Aggregate::Max) => ("MAX(", ")"),
            Some(Aggregate::Sum) => return self.sum(out, output),
            // Only for sorting. MariaDB's AVG keeps too few places to agree with the others.
            Some(Aggregate::Average) => {
                self.sum(out, output);
                let as_float = if out.dialect == Dialect::Postgres { "::float8" } else { " * 1e0" };
                out.push(as_float);
                (" / NULLIF(COUNT(", "), 0)")
            }
        };
        self.around(out, before, output, after);
    }

    fn sum(&self, out: &mut Writer<'_>, output: &Output) {
        let Some(expr) = output.expr() else { return };
        out.sum(expr, &|out| self.around(out, "", output, ""));
    }

    fn order_by<'k>(&self, out: &mut Writer<'_>, keys: impl Iterator<Item = (&'k Output, bool)>) {
        out.push(" ORDER BY ");
        out.separated(keys, ", ", |out, (key, descending)| {
            let value = |out: &mut Writer<'_>| self.write(out, key.function(), key);
            let sorted = |out: &mut Writer<'_>| match key.kind().ordered_choices() {
                Some(choices) => out.position_among(choices, &|out| value(out)),
                None => value(out),
            };
            out.syntax.order(out, &|out| sorted(out), descending, true);
        });
    }
}

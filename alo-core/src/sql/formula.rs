//! The SQL that a model declares: its SELECT, and its computed columns.

use super::{Alias, Writer};
use crate::schema::{Bind, Column, Formula, Kind, OwnSql, SqlPart, Table};
use crate::tree::UNDECLARED_PLACES;
use crate::{Dialect, Value};

impl<'a> Writer<'a> {
    /// A column that is worked out from others of the table at `alias`.
    pub(super) fn formula(&mut self, alias: Alias<'_>, column: &Column, formula: &Formula) {
        match formula {
            Formula::Sql(sql) => self.computed_column(alias, column, sql),
            Formula::Json { source, path } => {
                self.json_column(alias, &column.table().columns()[*source], path, column.kind());
            }
        }
    }

    fn computed_column(&mut self, alias: Alias<'_>, column: &Column, sql: &OwnSql) {
        // SQLite works with floats, in which 0.1 * 3 is not the 0.3 that a filter asks for.
        let is_rounded = column.kind() == Kind::Decimal && self.dialect == Dialect::Sqlite;
        self.push(if is_rounded { "round(" } else { "" });
        let table = column.table();
        self.own_sql(table, sql, |out, index| out.model_column(alias, &table.columns()[index]));
        if is_rounded {
            self.push(", ");
            self.number(column.scale().map_or(UNDECLARED_PLACES, u32::from).into());
            self.push(")");
        }
    }

    /// `(SELECT …)`, with the scope's values for its binds.
    pub(super) fn own_select(&mut self, table: &Table, select: &OwnSql) {
        self.has_own_select = true;
        // MariaDB can work out a grouped SELECT anew for each outer row, and in a subquery it then
        // loses rows. A LIMIT around it has it worked out once.
        let is_fenced =
            self.dialect == Dialect::MySql && self.depth > 0 && is_grouped(select, self.dialect);
        self.push(if is_fenced { "(SELECT * FROM " } else { "" });
        // PostgreSQL sees that an expression is the one in GROUP BY only by the same placeholder.
        let mut written: Vec<Option<String>> = vec![None; table.binds().len()];
        self.own_sql(table, select, |out, index| match &written[index] {
            Some(placeholder) if out.dialect == Dialect::Postgres => out.push(placeholder),
            _ => {
                let start = out.sql.len();
                out.bound_value(table, &table.binds()[index]);
                written[index] = Some(out.sql[start..].to_owned());
            }
        });
        self.push(if is_fenced { " alo_own LIMIT 18446744073709551615)" } else { "" });
    }

    fn own_sql(&mut self, table: &Table, sql: &OwnSql, mut name: impl FnMut(&mut Self, usize)) {
        self.has_template = true;
        self.push("(");
        for part in sql.parts(self.dialect) {
            match *part {
                SqlPart::Text(text) => self.push(text),
                SqlPart::Name(index) => name(self, index),
                SqlPart::QuestionMark if self.dialect == Dialect::Postgres => self.push("?"),
                SqlPart::QuestionMark => self.invalid(format!(
                    "the SQL of `{}` has a `?`; declare `binds(name: Type)`, and write `{{name}}`",
                    table.model(),
                )),
            }
        }
        self.push(")");
    }

    fn bound_value(&mut self, table: &Table, bind: &Bind) {
        let model = table.model();
        let name = bind.name();
        let Some(mut value) = self.scope.and_then(|scope| scope.value(name)).cloned() else {
            return self.invalid(format!(
                "the SELECT of `{model}` needs a value for `{name}`: call `.bind(\"{name}\", …)` \
                 on the query or on its scope"
            ));
        };
        bind.kind().coerce(&mut value);
        let fits = bind.kind().holds(&value) || (value == Value::Null && bind.is_nullable());
        if !fits {
            return self.invalid(format!(
                "the value that is bound to `{name}` does not have the type that `{model}` declares"
            ));
        }
        self.syntax.own_value(self, value, bind.kind());
    }
}

/// Whether it may have a GROUP BY or a window's PARTITION BY.
fn is_grouped(select: &OwnSql, dialect: Dialect) -> bool {
    let is_keyword =
        |word: &str| word.eq_ignore_ascii_case("GROUP") || word.eq_ignore_ascii_case("PARTITION");
    select.parts(dialect).iter().any(|part| match *part {
        SqlPart::Text(text) => text.split(|c: char| !c.is_ascii_alphabetic()).any(is_keyword),
        _ => false,
    })
}

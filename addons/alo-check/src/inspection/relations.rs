//! A relation's join table, the uniqueness of what it leads to, and its subquery.

use alo_core::Error;
use alo_core::rows::Rows;
use alo_core::schema::{Column, JoinTable, Relation, Table};
use alo_core::tree::{Expr, Node, Path, Quantifier};

use super::{Inspection, Subject, field_name, missing_column};
use crate::catalog::DbTable;
use crate::findings::{Cause, Mismatch};
use crate::fit::{Expected, Pairing, User};
use crate::sample;
use crate::session::or_refusal;

impl Inspection<'_> {
    pub(super) async fn relation(&mut self, relation: &'static Relation) -> Result<(), Error> {
        let name = field_name(relation.source().model(), relation.name());
        // A join table is checked even where an end is broken, since it is a mistake of its own.
        let has_join_table = match relation.through() {
            Some(through) => self.join_table(&name, relation, through).await?,
            None => true,
        };
        if !has_join_table || !self.has_sound_ends(relation) || !self.joins(&name, relation).await?
        {
            self.broken_relations.push(relation);
            return Ok(());
        }
        let target = relation.target();
        let far = relation.target_columns();
        if let Some(through) = relation.through() {
            return self
                .advise_on_join(&name, "the relation", through.sql_name(), through.from())
                .await;
        }
        if !relation.is_to_many()
            && !far.iter().any(|column| column.is_computed())
            && let Some(table) = self.known_table_of(target).await?
        {
            let remedy = if relation.is_belongs_to() {
                "Name a unique column in `references`."
            } else {
                "Declare the relation with `has_many`."
            };
            self.is_unique(&name, &table, &sql_names(far), remedy).await?;
        }
        self.advise_on_columns(&name, "the relation", target, far).await?;
        if relation.is_belongs_to() {
            let near = relation.source_columns();
            self.advise_on_columns(&name, "the relation", relation.source(), near).await?;
        }
        Ok(())
    }

    fn has_sound_ends(&self, relation: &Relation) -> bool {
        self.is_sound(relation.source(), relation.source_columns())
            && self.is_sound(relation.target(), relation.target_columns())
    }

    fn is_sound(&self, model: &Table, columns: &[&Column]) -> bool {
        !self.broken_models.contains(&model)
            && !columns.iter().any(|column| self.broken_columns.contains(column))
    }

    /// Whether alo's SELECT of a model can be written without meeting a fault that is known.
    /// Each is sorted by the key.
    pub(super) fn can_select(&self, model: &Table) -> bool {
        self.is_sound(model, &model.key_columns().collect::<Vec<_>>())
    }

    /// Says whether the join table is there, with columns that can hold the keys.
    async fn join_table(
        &mut self,
        field: &str,
        relation: &Relation,
        through: JoinTable,
    ) -> Result<bool, Error> {
        let Some(table) = self.needed_table(field, through.sql_name(), "through").await? else {
            return Ok(false);
        };
        let ends = [
            ("from", through.from(), relation.source(), relation.source_columns()),
            ("to", through.to(), relation.target(), relation.target_columns()),
        ];
        let mut is_sound = true;
        for (option, names, model, keys) in ends {
            for (&name, &key) in names.iter().zip(keys) {
                let key = self.is_sound(model, &[key]).then_some(key);
                is_sound &= self.join_column(field, &table, option, name, key).await?;
            }
        }
        Ok(is_sound)
    }

    /// Says whether the column is there and fits `key`, which is `None` if that has a fault itself.
    async fn join_column(
        &mut self,
        field: &str,
        table: &DbTable,
        option: &str,
        name: &str,
        key: Option<&Column>,
    ) -> Result<bool, Error> {
        let mismatch = match (table.column(name), key) {
            (None, _) => Some(missing_column(table, name, |name| format!("{option} = {name:?}"))),
            (Some(_), None) => None,
            (Some(column), Some(key)) => {
                let sampled =
                    sample::of_table(self.session, table, &[column], self.sample_rows).await;
                let values = match or_refusal(sampled)? {
                    Ok(samples) => samples.concat(),
                    Err(refusal) => {
                        self.unreadable(field, &table.name, &refusal);
                        return Ok(false);
                    }
                };
                let expected = Expected { user: User::JoinTable, ..Expected::of(key) };
                let label = format!("{}.{}", table.name, column.name);
                let pairing = Pairing {
                    dialect: self.dialect,
                    expected,
                    label: &label,
                    column,
                    values: &values,
                };
                self.fault_in(field, pairing.judge())
            }
        };
        let Some(mismatch) = mismatch else { return Ok(true) };
        if self.is_new(Subject::Column(table.name.clone(), name.to_owned())) {
            self.fault(field, mismatch);
        }
        Ok(false)
    }

    /// Says whether the database takes the relation's subquery. Two columns that each fit their
    /// field may still not compare, as with two collations.
    async fn joins(&mut self, field: &str, relation: &'static Relation) -> Result<bool, Error> {
        if !self.can_select(relation.source()) {
            return Ok(true);
        }
        let has_rows = Node::related(Path::new().then(relation), Quantifier::Any, Node::EVERYTHING);
        let rows = self.keys_of(relation.source(), has_rows);
        let outcome = self.session.try_rows(rows).await;
        let Err(refusal) = or_refusal(outcome)? else { return Ok(true) };
        let labels = |model: &Table, columns: &[&Column]| -> Vec<String> {
            columns.iter().map(|column| field_name(model.sql_name(), column.sql_name())).collect()
        };
        let mut columns = labels(relation.source(), relation.source_columns());
        columns.extend(labels(relation.target(), relation.target_columns()));
        columns.extend(relation.through().map(|through| through.sql_name().to_owned()));
        columns.sort();
        if self.is_new(Subject::Join(columns)) {
            let found = format!("The database refuses to follow it: {}.", refusal.reason);
            let remedy =
                "Give the columns at both ends one type and one collation, with ALTER TABLE.";
            self.fault(field, Mismatch::new(Cause::Refused, found, remedy));
        }
        Ok(false)
    }

    /// The SELECT of the keys of a model's matching rows, whatever its scope.
    pub(super) fn keys_of(&self, model: &'static Table, filter: Node) -> Rows {
        let key = Expr::column(Path::new(), model.primary_key());
        let scope = self.binds.scope(&[&[model], &self.models[..]].concat());
        Rows::new(model, filter).scope(&scope).select(key)
    }
}

pub(super) fn sql_names(columns: &[&Column]) -> Vec<&'static str> {
    columns.iter().map(|column| column.sql_name()).collect()
}

//! The exposure as JSON, for clients that build filters.

use alo_core::Root;
use alo_core::schema::{Kind, Table};
use serde_json::{Value, json};

use crate::exposure::Walk;
use crate::text::words;
use crate::{Exposed, Exposure};

impl<M: Root> Exposure<M> {
    /// Everything that can be named from `M`, as JSON. `models` starts with `M`, and a relation's
    /// `model` is a position in it.
    ///
    /// ```
    /// # use alo_core::{Model, tree::Op};
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// let exposure = alo_ql::Exposure::<Book>::new().allow_only(Book::fields().id(), &[Op::Gt]);
    /// assert_eq!(
    ///     exposure.schema(),
    ///     serde_json::json!({"version": 1, "models": [{"name": "Book", "members": [{
    ///         "name": "id", "type": "integer", "nullable": false,
    ///         "operators": ["gt"], "query_operators": [">"],
    ///     }]}]}),
    /// );
    /// ```
    pub fn schema(&self) -> Value {
        let mut tables = vec![M::root_table()];
        let mut models = Vec::new();
        // Each relation can add its target to `tables`, so that list grows while it is read.
        while let Some(&table) = tables.get(models.len()) {
            let here = self.start_at(table);
            let members = here.members().into_iter().map(|own| member(&own, &here, &mut tables));
            let members: Vec<Value> = members.collect();
            models.push(json!({"name": table.map(Table::model), "members": members}));
        }
        json!({"version": 1, "models": models})
    }
}

fn member(exposed: &Exposed, here: &Walk<'_>, tables: &mut Vec<Option<&'static Table>>) -> Value {
    let expr = exposed.expr();
    let is_relation = exposed.is_relation();
    let is_counted = here.count_of(exposed).is_some();
    let mut member = json!({
        "name": exposed.name(),
        "type": exposed.type_name(),
        "operators": exposed.operator_names(),
        "query_operators": words(exposed, is_counted, false),
    });
    if is_relation {
        let target = expr.path().target();
        if !tables.contains(&target) {
            tables.push(target);
        }
        member["model"] = json!(tables.iter().position(|table| *table == target));
        member["to_many"] = json!(expr.path().is_to_many());
    } else {
        member["nullable"] = json!(expr.is_nullable());
    }
    if exposed.is_list() {
        member["list"] = json!(true);
    }
    let derived = here.derived_from(exposed);
    if !derived.is_empty() {
        member["derived"] = derived.iter().map(|own| self::member(own, here, tables)).collect();
    }
    if let Kind::Choice(choices) = exposed.kind() {
        let choices = choices.iter().map(|own| json!({"name": own.name(), "label": own.label()}));
        member["choices"] = choices.collect();
    }
    if let Some(range) = expr.transforms().last().and_then(|transform| transform.range()) {
        member["min"] = json!(range.start());
        member["max"] = json!(range.end());
    }
    member
}

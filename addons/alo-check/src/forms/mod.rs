//! The conditions and sort keys that a form can give. Nothing here runs SQL.

mod declared;
mod requests;
mod select;
mod uses;

use std::any::Any;

use alo_core::QueryForm;
use alo_core::form::FormInfo;
use alo_core::tree::{Expr, Node};

pub(crate) use declared::{declared_conditions, texts_of};
pub(crate) use requests::{own_conditions, unique_columns};
pub(crate) use select::{Clauses, OwnSelect};
pub(crate) use uses::{Use, uses};

/// A condition, with the name of the field that gives it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Condition {
    pub(crate) field: &'static str,
    pub(crate) node: Node,
}

/// What a form gives for a request that it accepts.
struct Accepted {
    conditions: Vec<Condition>,
    /// The columns by which its order tells all rows apart.
    unique: Vec<Expr>,
}

/// What a form makes of a request.
enum Outcome {
    Accepted(Accepted),
    /// The keys that have errors.
    Refused(Vec<String>),
    NeedsContext,
}

/// A form of any type.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub(crate) info: &'static FormInfo,
    /// The user's SELECT, for a form without a model.
    pub(crate) select: Option<OwnSelect>,
    read: fn(&str) -> Outcome,
}

impl Form {
    pub(crate) fn of<F: QueryForm<Context: 'static>>(select: Option<OwnSelect>) -> Self {
        Self { info: F::info(), select, read: read::<F> }
    }
}

fn read<F: QueryForm<Context: 'static>>(query_string: &str) -> Outcome {
    let no_context: &dyn Any = &();
    let Some(context) = no_context.downcast_ref::<F::Context>() else {
        return Outcome::NeedsContext;
    };
    match F::parse_with(query_string, context) {
        Ok(form) => Outcome::Accepted(Accepted {
            conditions: conditions_of(&form),
            unique: form.order_clause().unique_columns().to_vec(),
        }),
        Err(errors) => Outcome::Refused(errors.keys().map(str::to_owned).collect()),
    }
}

fn conditions_of<F: QueryForm>(form: &F) -> Vec<Condition> {
    let parameters = form.parameters();
    parameters
        .iter()
        .map(|given| Condition { field: given.field(), node: given.node().clone() })
        .collect()
}

/// The conditions of a form that the user has filled in.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    info: &'static FormInfo,
    pub(crate) conditions: Vec<Condition>,
}

impl Example {
    pub(crate) fn of<F: QueryForm>(form: &F) -> Self {
        Self { info: F::info(), conditions: conditions_of(form) }
    }

    pub(crate) fn is_of(&self, form: &Form) -> bool {
        std::ptr::eq(self.info, form.info)
    }

    pub(crate) fn form_name(&self) -> &'static str {
        self.info.name()
    }
}

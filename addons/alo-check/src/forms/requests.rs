//! The conditions of a form's own functions and operators, from made-up requests.
//!
//! Such a function may rely on what `clean` and `validate` have refused. So it is never called
//! directly, but only on a request that the form accepts.

use alo_core::form::{FieldInfo, Shape, query_string};
use alo_core::tree::Expr;

use super::declared::texts_of;
use super::{Accepted, Condition, Form, Outcome};

/// Keys with their texts.
type Input = Vec<(String, String)>;

/// What came of calling a form's functions.
#[derive(Debug, Default)]
pub(crate) struct OwnConditions {
    pub(crate) conditions: Vec<Condition>,
    /// The fields for which the form accepted no request.
    pub(crate) untried: Vec<&'static str>,
}

pub(crate) fn own_conditions(form: &Form) -> OwnConditions {
    let mut own = OwnConditions::default();
    // A field with a `value` and a `with` has no key, and shows in any request.
    own.conditions.extend(accepted(form, &[]).into_iter().flat_map(|form| form.conditions));
    for group in groups(form) {
        let inputs: Vec<Vec<Input>> = group.iter().map(|field| inputs_of(field)).collect();
        let rounds = inputs.iter().map(Vec::len).max().unwrap_or_default();
        let mut was_called = false;
        for round in 0..rounds {
            let given: Input =
                inputs.iter().flat_map(|own| own[round % own.len()].clone()).collect();
            if let Some(Accepted { conditions, .. }) = accepted(form, &given) {
                was_called = true;
                own.conditions.extend(conditions);
            }
        }
        if !was_called {
            own.untried.push(group[0].name());
        }
    }
    // The requests also fill in fields whose lookups are tried from their description.
    let is_declared =
        |name| form.info.fields().iter().any(|field| field.name() == name && is_declared(field));
    own.conditions.retain(|condition| !is_declared(condition.field));
    own
}

/// The columns that its sort names in `unique`. They are unknown if it accepts no request.
pub(crate) fn unique_columns(form: &Form) -> Vec<Expr> {
    accepted(form, &[]).map(|accepted| accepted.unique).unwrap_or_default()
}

fn is_declared(field: &FieldInfo) -> bool {
    field.op().is_some()
        || matches!(field.shape(), Shape::Search | Shape::Filter | Shape::JsonFilter)
}

/// Each multifield, and each other field whose condition is the user's own. A group's first field
/// is the one that its condition stands under.
fn groups(form: &Form) -> Vec<Vec<&'static FieldInfo>> {
    let fields = form.info.fields();
    let mut groups: Vec<Vec<&FieldInfo>> = form.info.multifields().collect();
    groups.retain(|group| !group.is_empty());
    for group in &mut groups {
        group.sort_by_key(|member| fields.iter().position(|field| std::ptr::eq(field, *member)));
    }
    for field in fields {
        let is_member = groups.iter().flatten().any(|member| std::ptr::eq(field, *member));
        if field.filters() && !is_declared(field) && !is_member {
            groups.push(vec![field]);
        }
    }
    groups
}

/// What comes of a request with `given`, and with what else the form's rules ask for.
fn accepted(form: &Form, given: &[(String, String)]) -> Option<Accepted> {
    // A rule such as `or(a, b), required` names no field in its error, so each is offered in turn.
    let others = form.info.fields().iter().filter(|field| !is_given(field, given));
    let mut extras = std::iter::once(Vec::new()).chain(others.flat_map(inputs_of));
    extras.find_map(|extra| completed(form, [given, &extra].concat()))
}

/// Adds the fields that errors name, until the form accepts the request or names no new one.
fn completed(form: &Form, mut request: Input) -> Option<Accepted> {
    loop {
        let keys = match (form.read)(&query_string(request.clone())) {
            Outcome::Accepted(accepted) => return Some(accepted),
            Outcome::Refused(keys) => keys,
            Outcome::NeedsContext => return None,
        };
        let mut named = keys.iter().filter_map(|key| form.info.field(key));
        let missing = named.find(|field| !is_given(field, &request))?;
        request.extend(inputs_of(missing).swap_remove(0));
    }
}

fn is_given(field: &FieldInfo, request: &[(String, String)]) -> bool {
    field.keys().any(|key| request.iter().any(|(own, _)| *own == key))
}

/// Ways to fill in a field, the likeliest to be accepted first. There is always one.
fn inputs_of(field: &FieldInfo) -> Vec<Input> {
    let texts: Vec<String> = match field.shape() {
        Shape::Period => vec!["2024".to_owned()],
        Shape::Zone => vec!["UTC".to_owned()],
        Shape::Coords | Shape::Circle => vec!["0,0".to_owned()],
        Shape::BoundingBox => vec!["0,0,1,1".to_owned()],
        Shape::Sort => field.sort_keys().iter().take(1).map(|&key| key.to_owned()).collect(),
        _ => {
            let bounds =
                [field.min(), field.max()].into_iter().flatten().map(|bound| bound.to_string());
            let shortest = field.min_len().map(|length| "a".repeat(length));
            let usual = texts_of(field.kind()).into_iter().map(str::to_owned);
            bounds.chain(shortest.filter(|_| field.shape() != Shape::List)).chain(usual).collect()
        }
    };
    let key = field.keys().next().unwrap_or_default();
    let mut inputs: Vec<Input> = texts.into_iter().map(|text| vec![(key.clone(), text)]).collect();
    if !field.initial().is_empty() {
        inputs.push(field.initial().to_vec());
    }
    if inputs.is_empty() {
        inputs.push(vec![(key, String::new())]);
    }
    inputs
}

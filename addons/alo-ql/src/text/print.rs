//! Writes a filter as query text.

use alo_core::schema::Kind;
use alo_core::tree::{Expr, Node, Op, Operand, Target, Test};
use alo_core::{Cleaning, Filter, Value, Zone};

use super::operators::{SPELLINGS, is_null_or_not};
use crate::exposure::dotted;

/// The query that reads as `filter` in `zone`, if the language can say it.
///
/// It cannot say the operators that heed letter case, those of your own SQL, a column on the
/// right, days in another zone, text that is not normalised, an empty or one-member group, or
/// `isnull = false` behind a to-many relation. JSON can say all of them. A search's word is written
/// with `~`, which does not take its typographic variants.
///
/// ```
/// # use alo_core::{Model, Zone};
/// # #[derive(Model)]
/// # struct Book { id: i64, title: String }
/// let book = Book::fields();
/// let filter = !book.title().icontains("dune") & (book.id().lt(3) | book.id().gt(7));
/// assert_eq!(
///     alo_ql::to_query_text(&filter, &Zone::UTC).unwrap(),
///     r#"title !~ "dune" and (id < 3 or id > 7)"#,
/// );
/// ```
pub fn to_query_text<M>(filter: &Filter<M>, zone: &Zone) -> Option<String> {
    if filter.is_everything() { Some(String::new()) } else { node(filter.node(), zone) }
}

fn node(this: &Node, zone: &Zone) -> Option<String> {
    match this {
        Node::And(nodes) | Node::Or(nodes) if nodes.len() > 1 => {
            let is_and = matches!(this, Node::And(_));
            let members = nodes.iter().map(|member| match member {
                Node::Or(_) if is_and => Some(format!("({})", node(member, zone)?)),
                _ => node(member, zone),
            });
            Some(members.collect::<Option<Vec<_>>>()?.join(if is_and { " and " } else { " or " }))
        }
        Node::Not(inner) => {
            let spelt_out = || Some(format!("not {}", node(inner, zone)?));
            match &**inner {
                Node::And(_) | Node::Or(_) => Some(format!("not ({})", node(inner, zone)?)),
                Node::Test(inner) => test(inner, true, zone).or_else(spelt_out),
                _ => spelt_out(),
            }
        }
        Node::Related(related) => {
            let relation = name(&Expr::rows(related.path().clone()))?;
            Some(format!(
                "{relation} {} ({})",
                related.quantifier().name(),
                node(related.node(), zone)?
            ))
        }
        Node::Test(this) => test(this, false, zone),
        _ => None,
    }
}

fn name(expr: &Expr) -> Option<String> {
    let name = dotted(expr);
    match expr.target() {
        _ if name.eq_ignore_ascii_case("not") => None,
        Target::Count if expr.transforms().is_empty() => {
            Some(format!("{} count", name.strip_suffix(".count")?))
        }
        Target::Column(_) | Target::Named(..) | Target::Count | Target::Rows => Some(name),
        Target::Aggregate(..) | Target::FullText(_) => Some(name),
        _ => None,
    }
}

fn test(test: &Test, is_negated: bool, zone: &Zone) -> Option<String> {
    if test.depends_on_zone() && test.zone() != zone {
        return None;
    }
    let left = name(test.expr())?;
    let kind = test.expr().kind();
    if let (Op::IsNull, &Operand::Value(Value::Bool(null))) = (test.op(), test.operand()) {
        return match (null, is_negated, is_null_or_not(test.expr())) {
            (true, false, _) => Some(format!("{left} = null")),
            (false, false, true) | (true, true, false) => Some(format!("{left} != null")),
            _ => None,
        };
    }
    let op = if test.op() == Op::IContainsLoosely { Op::IContains } else { test.op() };
    let spelling = SPELLINGS.iter().find(|spelling| spelling.op == op)?;
    let operator = if is_negated { spelling.negated } else { spelling.word };
    let right = match test.operand() {
        _ if operator.is_empty() => return None,
        Operand::Value(one) => value(one, kind)?,
        Operand::List(all) => {
            let items = all.iter().map(|item| value(item, kind));
            format!("({})", items.collect::<Option<Vec<_>>>()?.join(", "))
        }
        _ => return None,
    };
    Some(format!("{left} {operator} {right}"))
}

/// A value as a query writes it for a column of this kind.
pub(super) fn value(value: &Value, kind: Kind) -> Option<String> {
    let text = match (value, kind) {
        (Value::Null, _) => return None,
        (_, Kind::Choice(choices)) => {
            choices.iter().find(|choice| choice.value() == *value)?.name().to_owned()
        }
        (Value::Float(number), _) if !number.is_finite() => return None,
        // `500.000` is refused for a whole number, since it could mean 500000.
        (Value::Decimal(number), Kind::Integer) => return Some(number.normalize().to_string()),
        (Value::Bool(_) | Value::Integer(_) | Value::Float(_) | Value::Decimal(_), _) => {
            return Some(value.to_string());
        }
        (Value::Text(text), _) if Kind::Text.parse(text, &Cleaning::new()).ok()? != *value => {
            return None;
        }
        _ => value.to_string(),
    };
    serde_json::to_string(&text).ok()
}

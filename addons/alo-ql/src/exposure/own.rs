//! The developer's own operators.

use std::fmt;

use alo_core::schema::Kind;
use alo_core::tree::{Node, Op, Operand, Path, Quantifier, Target, Test};
use alo_core::{Cleaning, Message, Problem, Scalar};

use super::paths::behind;

const KEYWORDS: [&str; 7] = ["and", "or", "not", "any", "all", "none", "count"];

type Condition = dyn Fn(&str, &Cleaning) -> Result<Node, Problem> + Send + Sync;

/// A name, and the developer's function from a value to a condition.
pub(crate) struct OwnOperator {
    pub(crate) name: &'static str,
    /// The kind of its value.
    pub(crate) kind: Kind,
    condition: Box<Condition>,
}

impl OwnOperator {
    #[track_caller]
    pub(super) fn new<T: Scalar>(
        name: &'static str,
        condition: impl Fn(T, &Cleaning) -> Result<Node, Problem> + Send + Sync + 'static,
    ) -> Self {
        let is_word = name.starts_with(char::is_alphabetic)
            && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
        let lower = name.to_lowercase();
        let is_free = !KEYWORDS.contains(&&*lower) && Op::named(&lower).is_none();
        assert!(is_word && is_free, "an operator cannot be called `{name}`");
        Self::with_any_name(name, condition)
    }

    pub(crate) fn with_any_name<T: Scalar>(
        name: &'static str,
        condition: impl Fn(T, &Cleaning) -> Result<Node, Problem> + Send + Sync + 'static,
    ) -> Self {
        let condition = Box::new(move |text: &str, cleaning: &Cleaning| {
            let cleaned = Kind::Text.parse(text, cleaning)?;
            let text = cleaned.as_str().unwrap_or_default().trim();
            if text.is_empty() {
                return Err(Problem::of(
                    "required",
                    Message::new("ql-needs-value", "Needs a value."),
                ));
            }
            if T::KIND == Kind::Text {
                // The function may well match it as a pattern.
                Op::Contains.check_pattern(text, cleaning.limits())?;
            }
            condition(T::parse(text, cleaning)?, cleaning)
        });
        Self { name, kind: T::KIND, condition }
    }

    /// The condition for this value, on the rows at the end of `way`.
    pub(crate) fn apply(
        &self,
        way: &Path,
        text: &str,
        cleaning: &Cleaning,
    ) -> Result<Node, Problem> {
        let mut node = (self.condition)(text, cleaning)?;
        node.set_zone(cleaning.zone());
        if way.is_empty() {
            return Ok(node);
        }
        Ok(moved(way, &node).unwrap_or_else(|| Node::related(way.clone(), Quantifier::Any, node)))
    }
}

/// Puts `way` before the paths of plain tests, so that they share a related row with their
/// neighbours as built-in tests do. It is `None` for any other condition.
fn moved(way: &Path, node: &Node) -> Option<Node> {
    match node {
        Node::And(nodes) if !nodes.is_empty() => {
            nodes.iter().map(|node| moved(way, node)).collect::<Option<_>>().map(Node::And)
        }
        Node::Test(test)
            if matches!(test.expr().target(), Target::Column(_))
                && !matches!(test.operand(), Operand::Column(_)) =>
        {
            let expr = behind(way, test.expr());
            let mut node = Node::Test(Test::new(expr, test.op(), test.operand().clone()));
            node.set_zone(test.zone());
            Some(node)
        }
        _ => None,
    }
}

impl fmt::Debug for OwnOperator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

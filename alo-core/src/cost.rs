//! Estimates the work that a filter makes for the database.
//!
//! The estimate sees the filter alone, and neither the tables' sizes nor their indexes. It ranks
//! filters over one schema. It does not predict a time.

use crate::schema::{Link, Relation};
use crate::tree::{Node, Op, Operand, Test};
use crate::{Message, Problem};

/// The cost of looking up one related row by its key.
const LOOKUP: usize = 2;
/// How many rows a to-many relation is taken to lead to.
const CHILDREN: usize = 10;
/// The same, from a row that many rows share. Such a row tends to be a category, as the genre is
/// in `genre__books`, and so to have more.
const SIBLINGS: usize = 100;

impl Node {
    /// About how much work the database does to test one row, where comparing a column is 1.
    ///
    /// ```
    /// use alo_core::Model;
    ///
    /// #[derive(Model)]
    /// struct Book {
    ///     id: i64,
    ///     title: String,
    /// }
    ///
    /// let book = Book::fields();
    /// assert_eq!(book.id().gt(7).node().estimated_cost(), 1);
    /// assert_eq!(book.title().regex("^D.ne$").node().estimated_cost(), 10);
    /// ```
    pub fn estimated_cost(&self) -> usize {
        Estimate::of(self).total
    }

    /// Refuses a filter whose [estimated cost](Self::estimated_cost) is above `budget`, with the
    /// code `limit` and a message that says what to simplify.
    ///
    /// ```
    /// let filter: alo_core::Filter = alo_core::column::<String>("title").regex("^D.ne$");
    /// assert!(filter.node().check_cost(10).is_ok());
    /// assert_eq!(
    ///     filter.node().check_cost(5).unwrap_err().message(),
    ///     "Too costly to search for. Use plain text in place of the regular expression.",
    /// );
    /// ```
    pub fn check_cost(&self, budget: usize) -> Result<(), Problem> {
        let estimate = Estimate::of(self);
        if estimate.total <= budget {
            return Ok(());
        }
        // The other conditions are to blame too where the costliest would fit by itself.
        let cause = if estimate.highest > budget { estimate.cause } else { Cause::Conditions };
        let detail = |number: usize| i64::try_from(number).unwrap_or(i64::MAX);
        let message = Message::new("too-costly", "Too costly to search for.").then(cause.advice());
        Err(Problem::of("limit", message)
            .with("limit", "cost")
            .with("max", detail(budget))
            .with("cost", detail(estimate.total))
            .with("cause", cause.name()))
    }
}

/// What makes a filter costly. It holds no name from the schema, which the user may not know.
#[derive(Clone, Copy, Default)]
enum Cause {
    #[default]
    Conditions,
    Count {
        relations: usize,
    },
    Columns,
    Relations,
    Regex,
    List,
}

impl Cause {
    fn name(self) -> &'static str {
        match self {
            Self::Conditions => "conditions",
            Self::Count { .. } => "count",
            Self::Columns => "columns",
            Self::Relations => "relations",
            Self::Regex => "regex",
            Self::List => "list",
        }
    }

    fn advice(self) -> Message {
        match self {
            Self::Conditions => Message::new("costly-conditions", "Use fewer conditions or words."),
            Self::Count { relations: 0 | 1 } => {
                Message::new("costly-count", "Leave out the count of related rows.")
            }
            Self::Count { relations } => Message::new(
                "costly-counts",
                "Count across fewer than {relations} relations, or ask only whether there are any.",
            )
            .with_count("relations", relations),
            Self::Columns => Message::new(
                "costly-columns",
                "Compare the related column with a value, not with a column.",
            ),
            Self::Relations => Message::new("costly-relations", "Follow fewer relations."),
            Self::Regex => {
                Message::new("costly-regex", "Use plain text in place of the regular expression.")
            }
            Self::List => Message::new("costly-list", "Use a shorter list."),
        }
    }
}

#[derive(Default)]
struct Estimate {
    total: usize,
    /// The cost of the costliest test, with the relations that lead to it.
    highest: usize,
    /// What makes that test costly.
    cause: Cause,
}

/// The relations that have been followed to some rows.
#[derive(Clone, Copy)]
struct Reach {
    /// How many of those rows are tested for each row of the filter's model.
    rows: usize,
    /// The cost of finding them.
    cost: usize,
}

impl Reach {
    const OWN_ROW: Self = Self { rows: 1, cost: 0 };

    /// Follows `path` to see whether some row matches. The SQL for this reads each table about
    /// once, so the relations add to the cost and do not multiply it.
    fn some_row(self, path: &[&Relation]) -> Self {
        path.iter().fold(self, |reach, relation| {
            let rows = if relation.is_to_many() { CHILDREN } else { reach.rows };
            Self { rows, cost: reach.cost.saturating_add(rows * LOOKUP) }
        })
    }

    /// Follows `path` to every row, anew for each row that it starts from.
    fn every_row(self, path: &[&Relation]) -> Self {
        let mut reach = self;
        let mut is_shared = false;
        for relation in path {
            if relation.is_to_many() {
                reach.rows = reach.rows.saturating_mul(if is_shared { SIBLINGS } else { CHILDREN });
            }
            reach.cost = reach.cost.saturating_add(reach.rows.saturating_mul(LOOKUP));
            is_shared = matches!(relation.link, Link::BelongsTo | Link::ManyToMany(_));
        }
        reach
    }
}

impl Estimate {
    fn of(node: &Node) -> Self {
        let mut estimate = Self::default();
        estimate.add(node, Reach::OWN_ROW);
        estimate
    }

    fn add(&mut self, node: &Node, reach: Reach) {
        match node {
            Node::And(nodes) | Node::Or(nodes) => {
                nodes.iter().for_each(|node| self.add(node, reach));
            }
            Node::Not(node) => self.add(node, reach),
            Node::Related(related) => {
                let further = reach.some_row(related.path());
                self.record(further.cost - reach.cost, further.cost, Cause::Relations);
                self.add(related.node(), further);
            }
            Node::Test(test) => self.add_test(test, reach),
        }
    }

    fn add_test(&mut self, test: &Test, reach: Reach) {
        let left = test.expr();
        let right = match test.operand() {
            Operand::Column(right) => Some(&**right),
            _ => None,
        };
        let counted = [Some(left), right]
            .into_iter()
            .flatten()
            .filter(|side| side.target().is_summary())
            .map(|side| side.path().len())
            .max();
        let mut further = if counted.is_some() || right.is_some() {
            reach.every_row(left.path())
        } else {
            reach.some_row(left.path())
        };
        if let Some(right) = right {
            further.cost = further.every_row(right.path()).cost;
        }
        let comparing = further.rows.saturating_mul(comparison_cost(test));
        let cause = match counted {
            Some(relations) => Cause::Count { relations },
            None if right.is_some() && left.path().is_to_many() => Cause::Columns,
            None if further.cost >= comparing => Cause::Relations,
            None if matches!(test.op(), Op::Regex | Op::IRegex) => Cause::Regex,
            None if test.op() == Op::In => Cause::List,
            None => Cause::Conditions,
        };
        let alone = further.cost.saturating_add(comparing);
        self.record(alone - reach.cost, alone, cause);
    }

    /// `alone` is the cost with that of the quantifiers around it, which the total has already.
    fn record(&mut self, cost: usize, alone: usize, cause: Cause) {
        self.total = self.total.saturating_add(cost);
        if alone > self.highest {
            self.highest = alone;
            self.cause = cause;
        }
    }
}

/// The cost of the test on one row that has been found.
fn comparison_cost(test: &Test) -> usize {
    let values = test.operand().values();
    let text_bytes: usize = values.iter().filter_map(|value| value.as_str()).map(str::len).sum();
    let operator = match test.op() {
        Op::Regex | Op::IRegex => 10 + text_bytes / 10,
        Op::DistanceLte | Op::DistanceGte | Op::Custom(_) => 5,
        Op::JsonContains => 5 + text_bytes / 4,
        Op::In => 1 + values.len() / 100,
        op if op.is_pattern() => 2 + text_bytes / 100,
        _ => 1,
    };
    let items = if test.expr().is_list() { CHILDREN } else { 1 };
    items * (operator + test.expr().transforms().len())
}

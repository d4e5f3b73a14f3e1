//! The hash behind [`QueryForm::cache_key`].

use super::writing::Writing;
use super::{QueryForm, query_string};
use crate::hash::Fnv;
use crate::tree::{Node, Operand};

pub(super) fn cache_key<F: QueryForm>(form: &F) -> String {
    let mut hash = Fnv::new();
    let writing = Writing::with_filters(form);
    let values = query_string(writing.pairs.concat());
    hash.add(format_args!("{}?{values}", F::info().name));
    form.__computed(&mut |text| add_text(&mut hash, text));
    // The text of an end user's filter can mean other rows for another user or on another day.
    for node in writing.filters.iter().flatten() {
        add_node(&mut hash, node);
    }
    format!("{:032x}", hash.finish())
}

/// The text is encoded, so that it cannot pass for one of the marks around it.
fn add_text(hash: &mut Fnv, text: &str) {
    hash.add(format_args!("#{}", query_string([("", text)])));
}

/// A node's `Display` is for logs and may change, so the key does not rest on it.
fn add_node(hash: &mut Fnv, node: &Node) {
    hash.add(format_args!("("));
    match node {
        Node::And(members) | Node::Or(members) => {
            add_text(hash, if matches!(node, Node::And(_)) { "and" } else { "or" });
            members.iter().for_each(|member| add_node(hash, member));
        }
        Node::Not(inner) => {
            add_text(hash, "not");
            add_node(hash, inner);
        }
        Node::Related(related) => {
            add_text(hash, related.quantifier().name());
            add_text(hash, &related.path().to_string());
            add_node(hash, related.node());
        }
        Node::Test(test) => {
            add_text(hash, test.op().name());
            add_text(hash, &test.expr().to_string());
            add_text(hash, &test.zone().to_string());
            if let Operand::Column(other) = test.operand() {
                hash.add(format_args!("[{other}]"));
            }
            test.operand().values().iter().for_each(|value| add_text(hash, &value.to_string()));
        }
    }
    hash.add(format_args!(")"));
}

//! `any`, `all` and `none` in a lookup, such as `loans__any__back__isnull`.
//!
//! A related column can have one of these names, and only rustc knows whether it does. So generated
//! code calls the word on the related model's fields. That finds the column if there is one, and
//! otherwise a method of [`QuantifierWords`].

use crate::tree::{Node, Op, Path, Quantifier, Target};
use crate::{Field, Filter, Model, Several, ToMany, ToOne, Value};

/// The methods that rustc finds after a model's own, since they take a reference to a reference.
pub trait QuantifierWords {
    fn any(&self) -> Quantifier {
        Quantifier::Any
    }

    fn all(&self) -> Quantifier {
        Quantifier::All
    }

    fn none(&self) -> Quantifier {
        Quantifier::None
    }
}

impl<Fields> QuantifierWords for &Fields {}

/// What stands before the word.
#[diagnostic::on_unimplemented(
    message = "`any`, `all` and `none` need a to-many relation before them",
    label = "here the word follows a column"
)]
pub trait BeforeWord {
    type Fields;

    /// The columns that the word could name.
    fn fields(&self) -> &Self::Fields;

    fn path(&self) -> &Path;
}

#[diagnostic::do_not_recommend]
impl<R, M: Model> BeforeWord for ToMany<R, M> {
    type Fields = M::Fields<R, Several>;

    fn fields(&self) -> &Self::Fields {
        self.each()
    }

    fn path(&self) -> &Path {
        M::path_of(self.each())
    }
}

#[diagnostic::do_not_recommend]
impl<R, M: Model, Reach> BeforeWord for ToOne<R, M, Reach> {
    type Fields = M::Fields<R, Reach>;

    fn fields(&self) -> &Self::Fields {
        self.each()
    }

    fn path(&self) -> &Path {
        M::path_of(self.each())
    }
}

/// Something of which a row can have several.
#[diagnostic::on_unimplemented(
    message = "`any`, `all` and `none` need a to-many relation before them",
    label = "each row has only one of these"
)]
pub trait Many {
    /// One of them, which can be neither counted nor summed.
    type One;

    fn one(self) -> Self::One;
}

#[diagnostic::do_not_recommend]
impl<R, M: Model> Many for ToMany<R, M> {
    type One = ToOne<R, M>;

    fn one(self) -> Self::One {
        ToOne::new(self.into())
    }
}

#[diagnostic::do_not_recommend]
impl<R, M: Model> Many for ToOne<R, M, Several> {
    type One = ToOne<R, M>;

    fn one(self) -> Self::One {
        ToOne::new(self.into())
    }
}

/// What the word turns out to be: a quantifier, or a column or relation of that name.
pub trait Word<Before> {
    /// What the rest of the lookup is called on.
    type Next;

    fn quantifier(&self) -> Option<Quantifier> {
        None
    }

    fn next(self, before: Before) -> Self::Next;
}

impl<Before: Many> Word<Before> for Quantifier {
    type Next = Before::One;

    fn quantifier(&self) -> Option<Quantifier> {
        Some(*self)
    }

    fn next(self, before: Before) -> Self::Next {
        before.one()
    }
}

macro_rules! names_itself {
    ($([$($generics:tt)*] $ty:ty),*) => {$(
        impl<Before, $($generics)*> Word<Before> for $ty {
            type Next = Self;

            fn next(self, _: Before) -> Self {
                self
            }
        }
    )*};
}

names_itself! {
    [R, F, Reach] Field<R, F, Reach>,
    [R, M: Model, Reach] ToOne<R, M, Reach>,
    [R, M: Model] ToMany<R, M>
}

/// One of the three words in a lookup.
#[derive(Debug)]
pub struct Step<Next> {
    /// The quantifier with the rows that it speaks of, unless the word names a column.
    pub quantifier: Option<(Quantifier, Path)>,
    /// What the rest of the lookup is called on.
    pub next: Next,
}

pub fn step<Before: BeforeWord, W: Word<Before>>(
    before: Before,
    find: impl FnOnce(&Before::Fields) -> W,
) -> Step<W::Next> {
    let word = find(before.fields());
    let quantifier = word.quantifier().map(|quantifier| (quantifier, before.path().clone()));
    Step { quantifier, next: word.next(before) }
}

/// Puts the condition of the whole lookup under one of its quantifiers.
pub fn quantified<M>(quantifier: Option<(Quantifier, Path)>, filter: Filter<M>) -> Filter<M> {
    match quantifier {
        Some((quantifier, path)) if !filter.is_everything() => {
            let inner = seen_from(filter.into_node(), path.len());
            Filter::from_node(Node::related(path, quantifier, inner))
        }
        _ => filter,
    }
}

/// The same condition for the rows that the first `depth` relations of its paths lead to.
fn seen_from(node: Node, depth: usize) -> Node {
    let rest = |path: &Path| path.iter().skip(depth).copied().collect::<Path>();
    let each = |nodes: Vec<Node>| nodes.into_iter().map(|node| seen_from(node, depth)).collect();
    match node {
        Node::And(nodes) => Node::And(each(nodes)),
        Node::Or(nodes) => Node::Or(each(nodes)),
        Node::Not(inner) => !seen_from(*inner, depth),
        Node::Related(related) => {
            let path = rest(related.path());
            let inner = related.node().clone();
            match related.quantifier() {
                quantifier if !path.is_empty() => Node::related(path, quantifier, inner),
                Quantifier::None => !inner,
                _ => inner,
            }
        }
        Node::Test(mut test) => {
            test.expr.path = rest(&test.expr.path);
            let is_about_the_row = test.expr.path.is_empty() && test.expr.target == Target::Rows;
            if !is_about_the_row || test.op() != Op::IsNull {
                return Node::Test(test);
            }
            // A row that is being looked at is never missing.
            let wants_missing = test.operand().values() == [Value::Bool(true)];
            if wants_missing { Node::Or(Vec::new()) } else { Node::EVERYTHING }
        }
    }
}

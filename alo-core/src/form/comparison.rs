//! A field whose operator the user picks.

use super::field_input::{FieldInput, Refused};
use super::keys::KeyPart;
use super::values::{FieldValue, OperatorKey, Pairs, ToPairs, canonical, made_of};
use super::{FieldInfo, Shape};
use crate::errors::Message;
use crate::scalar::not_among;
use crate::schema::Kind;
use crate::tree::Op;
use crate::{Filter, IntoField, Problem, Scalar};

/// A value with the operator that the user picked for it.
///
/// As a form's field `x` it reads `x` and `x_op`. The option `operators` lists what can be picked,
/// and the first of them applies if `x_op` is absent.
///
/// ```
/// use alo_core::{QueryForm, form::Comparison, tree::Op};
///
/// #[derive(QueryForm)]
/// struct Form {
///     #[alo(operators(exact, lt, gt))]
///     price: Option<Comparison<i32>>,
/// }
///
/// let form = Form::parse("price=15&price_op=lt")?;
/// assert_eq!(form.price, Some(Comparison::new(Op::Lt, 15)));
/// assert_eq!(form.parameters().to_string(), "price__lt: 15");
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison<T> {
    op: Op,
    value: T,
}

impl<T> Comparison<T> {
    /// Compares a column with `value` by `op`.
    pub const fn new(op: Op, value: T) -> Self {
        Self { op, value }
    }

    /// The operator.
    pub const fn op(&self) -> Op {
        self.op
    }

    /// What the column is compared with.
    pub const fn value(&self) -> &T {
        &self.value
    }
}

impl Op {
    /// The operator in words, such as "less than", where a user picks it for a column of `kind`.
    ///
    /// ```
    /// use alo_core::{schema::Kind, tree::Op};
    ///
    /// assert_eq!(Op::Lt.in_words(Kind::Integer).to_string(), "less than");
    /// assert_eq!(Op::Lt.in_words(Kind::Date).to_string(), "before");
    /// ```
    pub fn in_words(self, kind: Kind) -> Message {
        let is_moment = kind.is_datetime() || matches!(kind, Kind::Date | Kind::Time);
        let any_case = |op: Self| {
            Message::new("operator-any-case", "{operator} (in any case)")
                .with("operator", op.in_words(kind))
        };
        match self {
            Self::Exact => Message::new("operator-exact", "is"),
            Self::Gt if is_moment => Message::new("operator-after", "after"),
            Self::Gte if is_moment => Message::new("operator-not-before", "not before"),
            Self::Lt if is_moment => Message::new("operator-before", "before"),
            Self::Lte if is_moment => Message::new("operator-not-after", "not after"),
            Self::Gt => Message::new("operator-gt", "more than"),
            Self::Gte => Message::new("operator-gte", "at least"),
            Self::Lt => Message::new("operator-lt", "less than"),
            Self::Lte => Message::new("operator-lte", "at most"),
            Self::Contains => Message::new("operator-contains", "contains"),
            Self::StartsWith => Message::new("operator-startswith", "starts with"),
            Self::EndsWith => Message::new("operator-endswith", "ends with"),
            Self::Regex => Message::new("operator-regex", "matches"),
            Self::IExact => any_case(Self::Exact),
            Self::IContains => any_case(Self::Contains),
            Self::IStartsWith => any_case(Self::StartsWith),
            Self::IEndsWith => any_case(Self::EndsWith),
            Self::IRegex => any_case(Self::Regex),
            other => Message::verbatim(other.name()),
        }
    }
}

impl FieldInfo {
    pub(super) fn parse_operator(&self, text: &str) -> Result<Op, Problem> {
        let found = self.operators.iter().find(|op| op.name().eq_ignore_ascii_case(text));
        found.copied().ok_or_else(|| {
            let names: Vec<&str> = self.operators.iter().map(|op| op.name()).collect();
            not_among(text, &names)
        })
    }
}

impl<T: Scalar> FieldValue for Comparison<T> {
    made_of!(T as Comparison in OperatorKey);

    fn read(input: &mut FieldInput<'_>) -> Result<Self, Refused> {
        let field = input.field;
        let value = input.scalar(KeyPart::Whole);
        let picked = input.one(KeyPart::Operator, |text| field.parse_operator(text), Op::eq)?;
        let op = picked.or(field.operators.first().copied()).unwrap_or(Op::Exact);
        Ok(Self { op, value: value?.ok_or(Refused)? })
    }

    fn check(&self, input: &mut FieldInput<'_>) -> Result<(), Refused> {
        let limits = input.cleaning.limits();
        let checked = input.field.check_operand(Some(self.op), &self.value.to_value(), limits);
        checked.map_err(|problem| input.refuse(KeyPart::Whole, problem))
    }
}

impl<T: Scalar> ToPairs for Comparison<T> {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.push((field.key.to_owned(), canonical(&self.value)));
        if field.operators.first() != Some(&self.op) {
            out.push((field.key_of(KeyPart::Operator), self.op.name().to_owned()));
        }
    }

    fn message(&self, field: &FieldInfo) -> Message {
        let value = self.value.message(field);
        if self.op == Op::Exact {
            return value;
        }
        Message::new("comparison", "{operator} {value}")
            .with("operator", self.op.in_words(field.kind))
            .with("value", value)
    }
}

/// The condition of a comparison that the program made, with an operator that the field lacks.
pub fn compared<S: IntoField>(subject: S, comparison: &Comparison<impl Scalar>) -> Filter<S::Root> {
    Filter::test(subject.into_field().into_expr(), comparison.op, comparison.value.to_value())
}

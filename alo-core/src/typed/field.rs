use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;

use super::{AsOperand, AsValue, Span};
use crate::family::Ordered;
use crate::schema::Stored;
use crate::tree::{Expr, Op};
use crate::{Filter, NoModel, Order, Scalar, Single, Value};

/// A column of the family `F`, reached from the model `R`. Its methods are the operators.
///
/// An extension trait adds operators of your own, which `#[alo(op = name)]` can name.
///
/// ```
/// use alo_core::{Field, Filter, QueryForm, family};
///
/// trait Roughly<R> {
///     fn roughly(self, value: &i32) -> Filter<R>;
/// }
///
/// impl<R, Reach> Roughly<R> for Field<R, family::Integer, Reach> {
///     fn roughly(self, value: &i32) -> Filter<R> {
///         self.range(i64::from(*value) - 10, i64::from(*value) + 10)
///     }
/// }
///
/// #[derive(QueryForm)]
/// struct Form {
///     #[alo(op = roughly)]
///     pages: Option<i32>,
/// }
///
/// assert_eq!(Form::parse("pages=400")?.parameters().to_string(), "pages__range: [390, 410]");
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[must_use]
pub struct Field<R, F, Reach = Single>(FieldExt<R, F, Reach>);

/// Further methods of a [`Field`], which dereferences to this.
///
/// Rust looks here last, so a method of your own extension trait wins over one of the same name.
///
/// ```
/// assert_eq!(alo_core::column::<String>("name").lower().gt("m").to_string(), r#"name__lower__gt: "m""#);
/// ```
pub struct FieldExt<R, F, Reach> {
    pub(crate) expr: Expr,
    types: PhantomData<fn(R, F, Reach)>,
}

impl<R, F, Reach> Deref for Field<R, F, Reach> {
    type Target = FieldExt<R, F, Reach>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

/// A column of type `T` in your own SQL: `"title"`, or `"b.title"` with its table's alias.
///
/// ```
/// let filter = alo_core::column::<i32>("b.pages").range(350, 450);
/// assert_eq!(filter.to_string(), "b__pages__range: [350, 450]");
/// ```
pub fn column<T: Scalar>(name: &'static str) -> Field<NoModel, T::Family> {
    Field::new(Expr::named(name, const { &T::KIND }, T::ENCODING))
}

impl Stored {
    /// A [`column()`] in your own SQL that is kept in this way. `T` is what its values mean.
    ///
    /// ```
    /// use alo_core::{DateTime, Dialect, schema::Stored};
    ///
    /// let recent = Stored::UnixSeconds.column::<DateTime>("at").year().gte(2024);
    /// let statement = recent.clause().statement(Dialect::Sqlite)?;
    /// assert_eq!(statement.binds()[0].to_string(), "1704067200");
    /// # Ok::<(), alo_core::Error>(())
    /// ```
    pub fn column<T: Scalar>(self, name: &'static str) -> Field<NoModel, T::Family> {
        Field::new(column::<T>(name).into_expr().kept_as(self))
    }
}

macro_rules! comparisons {
    ($($(#[$doc:meta])* $method:ident $op:ident,)*) => {$(
        $(#[$doc])*
        pub fn $method<How>(self, operand: impl AsOperand<R, F, How>) -> Filter<R>
        where
            F: Ordered,
        {
            Filter::test(self.0.expr, Op::$op, operand.into_operand())
        }
    )*};
}

impl<R, F, Reach> Field<R, F, Reach> {
    #[doc(hidden)]
    pub fn new(expr: Expr) -> Self {
        Self(FieldExt { expr, types: PhantomData })
    }

    /// The column, for code that works on any model.
    pub fn into_expr(self) -> Expr {
        self.0.expr
    }

    /// Equal to a value or another column. A date given for an instant means that whole day.
    pub fn exact<How>(self, operand: impl AsOperand<R, F, How>) -> Filter<R> {
        Filter::test(self.0.expr, Op::Exact, operand.into_operand())
    }

    comparisons! {
        /// Greater than a value or another column.
        gt Gt,
        /// Greater than or equal to a value or another column.
        gte Gte,
        /// Less than a value or another column.
        lt Lt,
        /// Less than or equal to a value or another column.
        lte Lte,
    }

    /// Equal to one of `values`: the lookup `in`. An empty list matches nothing.
    pub fn is_in<How>(self, values: impl IntoIterator<Item: AsValue<F, How>>) -> Filter<R> {
        let values: Vec<Value> = values.into_iter().map(AsValue::into_value).collect();
        Filter::test(self.0.expr, Op::In, values)
    }

    /// From `min` to `max`, both included.
    pub fn range<A, B>(self, min: impl AsValue<F, A>, max: impl AsValue<F, B>) -> Filter<R>
    where
        F: Ordered,
    {
        Filter::test(self.0.expr, Op::Range, vec![min.into_value(), max.into_value()])
    }

    /// Within a [`Range`](crate::Range) or a [`Period`](crate::Period).
    pub fn within(self, span: &impl Span<F>) -> Filter<R> {
        Filter::from_node(span.node(self.0.expr))
    }

    /// NULL, or with `false` not NULL. A column of a related row that is missing is NULL too.
    pub fn isnull(self, null: bool) -> Filter<R> {
        Filter::test(self.0.expr, Op::IsNull, Value::Bool(null))
    }
}

impl<R, F> Field<R, F, Single> {
    /// Smallest first, and NULLs last.
    pub fn asc(self) -> Order<R> {
        Order::new(self.0.expr, false)
    }

    /// Largest first, and NULLs last.
    pub fn desc(self) -> Order<R> {
        Order::new(self.0.expr, true)
    }
}

impl<R, F, Reach> Clone for Field<R, F, Reach> {
    fn clone(&self) -> Self {
        Self::new(self.expr.clone())
    }
}

impl<R, F, Reach> fmt::Debug for Field<R, F, Reach> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Field({})", self.expr)
    }
}

impl<R, F, Reach> fmt::Debug for FieldExt<R, F, Reach> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FieldExt({})", self.expr)
    }
}

/// A [`Field`], or a relation, which stands for the related row's primary key.
pub trait IntoField {
    /// The model that it is reached from.
    type Root;
    /// Its column's family.
    type Family;
    /// [`Single`] or [`Several`](crate::Several).
    type Reach;

    /// The column.
    fn into_field(self) -> Field<Self::Root, Self::Family, Self::Reach>;
}

impl<R, F, Reach> IntoField for Field<R, F, Reach> {
    type Root = R;
    type Family = F;
    type Reach = Reach;

    fn into_field(self) -> Self {
        self
    }
}

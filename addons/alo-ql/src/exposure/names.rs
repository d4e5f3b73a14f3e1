use alo_core::schema::Table;
use alo_core::tree::Expr;
use alo_core::{Field, Model, Root, ToMany, ToOne};

/// A typed column or relation, or a tuple of up to 16 of them. Tuples nest.
///
/// ```
/// # use alo_core::Model;
/// # #[derive(Model)]
/// # struct Book { id: i64, title: String }
/// fn public() -> impl alo_ql::Names {
///     (Book::fields().id(), Book::fields().title())
/// }
///
/// assert_eq!(alo_ql::Exposure::<Book>::new().allow(public()).members().len(), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a column or a relation",
    note = "write `Book::fields().title()`, or a tuple of such names"
)]
pub trait Names: Sealed {}

impl<T: Sealed> Names for T {}

pub trait Sealed {
    /// Visits each name, with the table where its path starts.
    fn each(self, visit: &mut dyn FnMut(Option<&'static Table>, Expr));
}

impl<R: Root, F, Reach> Sealed for Field<R, F, Reach> {
    fn each(self, visit: &mut dyn FnMut(Option<&'static Table>, Expr)) {
        visit(R::root_table(), self.into_expr());
    }
}

impl<R: Root, M: Model, Reach> Sealed for ToOne<R, M, Reach> {
    fn each(self, visit: &mut dyn FnMut(Option<&'static Table>, Expr)) {
        visit(R::root_table(), Expr::rows(self.into()));
    }
}

impl<R: Root, M: Model> Sealed for ToMany<R, M> {
    fn each(self, visit: &mut dyn FnMut(Option<&'static Table>, Expr)) {
        visit(R::root_table(), Expr::rows(self.into()));
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Sealed, $($rest: Sealed),*> Sealed for ($first, $($rest,)*) {
            #[allow(non_snake_case)]
            fn each(self, visit: &mut dyn FnMut(Option<&'static Table>, Expr)) {
                let ($first, $($rest,)*) = self;
                $first.each(visit);
                $($rest.each(visit);)*
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L M N O P);

use std::ops::Deref;

/// An extractor that lets a handler run only on a valid form. Otherwise the client gets a
/// [`Rejection`](crate::Rejection).
///
/// It reads the query string, and on a POST a form or JSON body too. The form's context is
/// extracted from the same request, so it must be an extractor itself.
///
/// ```
/// use alo_core::QueryForm;
/// use alo_web::Valid;
///
/// #[derive(QueryForm)]
/// struct BookForm {
///     #[alo(max = 2100)]
///     year: Option<i32>,
/// }
///
/// async fn books(Valid(form): Valid<BookForm>) -> String {
///     form.parameters().to_string()
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Valid<F>(pub F);

/// [`Valid`] for the query string alone, whatever the method. A `Valid` or a
/// [`Submitted`](crate::Submitted) after it reads only the body of a POST.
///
/// ```
/// use alo_web::{SameOrigin, Valid, ValidQuery};
///
/// # #[derive(alo_core::QueryForm)]
/// # struct BookForm { year: Option<i32> }
/// # #[derive(alo_core::QueryForm)]
/// # struct NewPrice { cents: u32 }
/// // POST /books/price?year=1985, with the body cents=499
/// async fn reprice(_: SameOrigin, books: ValidQuery<BookForm>, price: Valid<NewPrice>) {}
/// ```
#[derive(Clone, Debug)]
pub struct ValidQuery<F>(pub F);

impl<F> Deref for Valid<F> {
    type Target = F;

    fn deref(&self) -> &F {
        &self.0
    }
}

impl<F> Deref for ValidQuery<F> {
    type Target = F;

    fn deref(&self) -> &F {
        &self.0
    }
}

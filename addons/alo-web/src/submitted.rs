use std::fmt;
use std::ops::{Deref, DerefMut};

use alo_core::form::Bound;
use alo_core::{Input, Page, QueryForm};

use crate::address::Address;
use crate::{ActiveFilter, FormView, Pager, SortLink};

/// A form as a page received it, valid or not. It derefs to its [`Bound`], and makes the page's
/// HTML and links.
///
/// As an extractor it reads a request as `Valid` does, but the handler runs on bad input too.
///
/// ```
/// use alo_core::QueryForm;
/// use alo_web::Submitted;
///
/// #[derive(QueryForm)]
/// struct BookForm {
///     year: Option<i32>,
/// }
///
/// async fn books(search: Submitted<BookForm>) -> String {
///     if let Some(form) = search.form() {
///         // Fetch the rows.
///     }
///     search.view().html().into()
/// }
/// ```
pub struct Submitted<F: QueryForm> {
    bound: Bound<F>,
    context: F::Context,
    pub(crate) address: Address,
    is_blank: bool,
}

impl<F: QueryForm> Submitted<F> {
    /// Reads `input`, which was sent to `path`.
    pub fn new<'a>(path: &str, input: impl Into<Input<'a>>, context: F::Context) -> Self {
        let bound = F::bind(input, &context);
        let address = Address::of(path, &bound);
        Self { bound, context, address, is_blank: false }
    }

    /// The form before anyone has sent it. It is read from empty input, but shows no errors.
    pub fn blank(path: &str, context: F::Context) -> Self {
        Self { is_blank: true, ..Self::new(path, "", context) }
    }

    /// The context that it was read with.
    pub fn context(&self) -> &F::Context {
        &self.context
    }

    /// The form for people: its HTML and its active filters.
    pub fn view(&self) -> FormView {
        let described = |form: &F| {
            form.describe().iter().map(|one| ActiveFilter::described(one, &self.address)).collect()
        };
        let active = self.form().map_or_else(|| ActiveFilter::as_typed(&self.address), described);
        let view = FormView::new(self.address.clone(), active);
        if self.is_blank { view } else { view.with_problems(&self.bound) }
    }

    /// The search as it was typed, without its page and without a `?`: for a link to an export.
    pub fn query_string(&self) -> String {
        self.address.query()
    }

    /// The first page of this search, with `text` in the place of what `key` has. An empty text
    /// leaves the key out.
    pub fn link_with(&self, key: &str, text: &str) -> String {
        self.address.with(key, text).link()
    }

    /// The list without any search.
    pub fn clear_link(&self) -> String {
        self.address.clear_link()
    }

    /// The link for one sort key, if the form has that key.
    pub fn sort_link(&self, key: &str) -> Option<SortLink> {
        self.sort_links().into_iter().find(|link| link.key() == key)
    }

    /// The link for each sort key.
    pub fn sort_links(&self) -> Vec<SortLink> {
        SortLink::all(&self.address)
    }

    /// The links to the pages around `page`.
    pub fn pager<M>(&self, page: &Page<M>) -> Pager {
        Pager::new(&self.address, page)
    }
}

impl<F: QueryForm> Deref for Submitted<F> {
    type Target = Bound<F>;

    fn deref(&self) -> &Bound<F> {
        &self.bound
    }
}

/// For [`Bound::refuse`] and [`Bound::translate`].
impl<F: QueryForm> DerefMut for Submitted<F> {
    fn deref_mut(&mut self) -> &mut Bound<F> {
        &mut self.bound
    }
}

impl<F: QueryForm + fmt::Debug> fmt::Debug for Submitted<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Submitted")
            .field("path", &self.address.path())
            .field("bound", &self.bound)
            .finish_non_exhaustive()
    }
}

use alo_core::{Model, Scope};
use alo_ql::Exposure;

/// Who is asking. Implement it for your own extractor, which the framework runs for each request.
///
/// If the extractor refuses a request, for example with a redirect to the login, that is the answer.
///
/// ```
/// use alo_core::{Model, Scope};
/// use alo_pages::Visitor;
/// use alo_ql::Exposure;
///
/// #[derive(Model)]
/// struct Book {
///     id: i64,
///     shop_id: i64,
/// }
///
/// struct Clerk {
///     shop_id: i64,
///     is_manager: bool,
/// }
///
/// impl Visitor for Clerk {
///     fn may_enter(&self, page: &str) -> bool {
///         page == "/books" || self.is_manager
///     }
///
///     fn scope(&self) -> Scope {
///         Scope::new().only(Book::fields().shop_id().exact(self.shop_id))
///     }
///
///     fn exposure<M: Model>(&self) -> Exposure<M> {
///         Exposure::new().allow_all::<Book>()
///     }
/// }
/// ```
pub trait Visitor: Send + Sync + 'static {
    /// Whether they may open the page that was added to the [`Site`](crate::Site) at this path.
    /// If not, all its addresses answer 403, and the menu leaves it out.
    fn may_enter(&self, page: &str) -> bool;

    /// The rows that they may see, count, export and change.
    fn scope(&self) -> Scope;

    /// What they may name in a filter of their own. Completion offers these names and their values.
    fn exposure<M: Model>(&self) -> Exposure<M>;

    /// Whether they may run the batch action of this name. By default nobody may.
    fn may_run(&self, action: &str) -> bool {
        let _ = action;
        false
    }

    /// The tag of the language that they have chosen. By default `Accept-Language` decides.
    fn language(&self) -> Option<&str> {
        None
    }
}

//! Turns off sqlx's statement cache for the length of a future.
//!
//! The choice travels beside the calls and not through them, so that it reaches the statements of
//! facets, reports and other add-ons without an argument on each of their methods.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::pin;

thread_local! {
    static IS_UNNAMED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work`, and sends the statements that alo writes in it with sqlx's `persistent(false)`.
///
/// PostgreSQL then keeps no named statement, and each statement is planned anew for its values.
/// Behind a pooler in transaction mode, unnamed statements are safe only inside a transaction.
/// Your own SQL, and tasks that `work` spawns, are not affected.
///
/// ```
/// use alo_core::{Error, Model, with_unnamed_statements};
///
/// #[derive(Model)]
/// struct Book {
///     id: i64,
/// }
///
/// # #[cfg(feature = "postgres")]
/// async fn count(connection: &mut sqlx::PgConnection) -> Result<u64, Error> {
///     let query = Book::query();
///     with_unnamed_statements(|| query.count(connection)).await
/// }
/// ```
pub async fn with_unnamed_statements<F: Future>(work: impl FnOnce() -> F) -> F::Output {
    let mut future = pin!(while_unnamed(work));
    poll_fn(|context| while_unnamed(|| future.as_mut().poll(context))).await
}

/// Whether a statement that is written now should stay in sqlx's cache.
pub(crate) fn is_persistent() -> bool {
    !IS_UNNAMED.get()
}

fn while_unnamed<T>(step: impl FnOnce() -> T) -> T {
    /// Puts the earlier choice back, even after a panic.
    struct Earlier(bool);

    impl Drop for Earlier {
        fn drop(&mut self) {
            IS_UNNAMED.set(self.0);
        }
    }

    let _earlier = Earlier(IS_UNNAMED.replace(true));
    step()
}

//! What PostgreSQL and MySQL share: a statement is stopped from a second connection.
//!
//! That connection is opened for the purpose, since the pool is often full just then.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use sqlx::Connection;
use tokio::runtime::Handle;
use tokio::time::{sleep, timeout};

/// How often an abandoned statement is looked for again, and for how long.
const REPEAT: Duration = Duration::from_millis(100);
const GIVE_UP: Duration = Duration::from_secs(5);

/// A connection's place on its server.
pub(super) trait Remote: Send + Sync + 'static {
    type Connection: Connection;

    fn server(&self) -> &Arc<<Self::Connection as Connection>::Options>;

    /// Stops the connection's statement from `other`, and says whether to look again.
    fn stop<'a>(&'a self, other: &'a mut Self::Connection) -> BoxFuture<'a, sqlx::Result<bool>>;
}

pub(super) async fn interrupt<R: Remote>(remote: &R) -> sqlx::Result<()> {
    let mut other = R::Connection::connect_with(remote.server()).await?;
    remote.stop(&mut other).await?;
    other.close().await
}

pub(super) fn abandon<R: Remote>(remote: R) {
    // Without a runtime the program is ending, and the server's own limit is all that is left.
    let Ok(runtime) = Handle::try_current() else { return };
    runtime.spawn(async move {
        if let Ok(Err(error)) = timeout(GIVE_UP, stop_until_idle(&remote)).await {
            log::warn!("cannot stop an abandoned statement: {error}");
        }
    });
}

async fn stop_until_idle<R: Remote>(remote: &R) -> sqlx::Result<()> {
    let mut other = R::Connection::connect_with(remote.server()).await?;
    while remote.stop(&mut other).await? {
        sleep(REPEAT).await;
    }
    other.close().await
}

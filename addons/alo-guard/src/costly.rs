//! Limits how many of a pool's connections costly work can hold.

use std::future::pending;
use std::sync::Arc;
use std::time::Duration;

use sqlx::{Database, Pool};
use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time::{Instant, sleep, timeout_at};

/// How often slow work that has no slot looks for one, and at the pool.
const RECHECK: Duration = Duration::from_millis(25);

/// One slot for each connection that costly work may hold. Clones share the slots.
#[derive(Clone, Debug)]
pub(crate) struct CostlySlots(Arc<Semaphore>);

impl CostlySlots {
    pub(crate) fn new(count: u32) -> Self {
        Self(Arc::new(Semaphore::new((count as usize).min(Semaphore::MAX_PERMITS))))
    }

    /// Queues for a slot, for work that is known to be costly before it starts.
    pub(crate) async fn wait(&self, deadline: Instant) -> Option<SemaphorePermit<'_>> {
        timeout_at(deadline, self.0.acquire()).await.ok()?.ok()
    }

    /// Runs beside work that looked cheap, and takes a slot for it once it has taken `patience`.
    ///
    /// It returns only if the work must give way: there is no slot, and the pool has no connection
    /// left for others.
    pub(crate) async fn crowded_out<DB: Database>(&self, patience: Duration, pool: &Pool<DB>) {
        sleep(patience).await;
        loop {
            if let Ok(_slot) = self.0.try_acquire() {
                return pending().await;
            }
            if pool.num_idle() == 0 && pool.size() >= pool.options().get_max_connections() {
                return;
            }
            sleep(RECHECK).await;
        }
    }
}

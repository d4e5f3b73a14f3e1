//! Times several things in turn, so that a busy moment of the machine hits them all.

use std::time::{Duration, Instant};

const ROUNDS: usize = 400;
const BATCH: Duration = Duration::from_micros(500);

/// The nanoseconds of one call of each, in its quickest batch.
pub fn quickest(contenders: &[&dyn Fn()]) -> Vec<f64> {
    let time = |run: &dyn Fn(), calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| run());
        start.elapsed()
    };
    let fills_a_batch =
        |run| (0..20).map(|power| 1 << power).find(|&n| time(run, n).min(time(run, n)) >= BATCH);
    let calls: Vec<u32> =
        contenders.iter().map(|&run| fills_a_batch(run).unwrap_or(1 << 20)).collect();
    let mut best = vec![f64::MAX; contenders.len()];
    for _ in 0..ROUNDS {
        for ((&run, &calls), best) in contenders.iter().zip(&calls).zip(&mut best) {
            *best = best.min(time(run, calls).as_secs_f64() * 1e9 / f64::from(calls));
        }
    }
    best
}

//! The time from the reference request to PostgreSQL text and encoded binds.
//!
//! With a contender's number and a count, it only runs that one so often, for a profiler.

mod contenders;
#[path = "../timing.rs"]
mod timing;

use contenders::{ALL, check};

fn main() {
    let numbers: Vec<usize> = std::env::args().filter_map(|word| word.parse().ok()).collect();
    if let [contender, count] = numbers[..] {
        return (0..count).for_each(|_| ALL[contender].run());
    }
    check();
    let runs = ALL.each_ref().map(|contender| || contender.run());
    let times = timing::quickest(&runs.each_ref().map(|run| run as &dyn Fn()));
    println!("| Pipeline | ns | Times as fast as the first |\n|---|--:|--:|");
    for (contender, time) in ALL.iter().zip(&times) {
        println!("| {} | {time:.0} | {:.2} |", contender.name, times[0] / time);
    }
}

//! The allocations of the reference request. Counting slows them, so the time is measured apart.

mod contenders;

fn main() {
    contenders::check();
    println!("| Pipeline | Allocations, regrowths among them |\n|---|--:|");
    for contender in &contenders::ALL {
        let counted = allocation_counter::measure(|| contender.run());
        println!("| {} | {} |", contender.name, counted.count_total);
    }
}

//! Reports, exports, saved reports and batches, on each database.

mod export;
mod groups;
mod readers;
mod rows;
mod shop;
mod values;

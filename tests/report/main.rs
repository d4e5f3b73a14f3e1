//! Reports, exports, saved reports and batches, on each database.

mod batch;
mod export;
mod groups;
mod readers;
mod requests;
mod rows;
mod saved;
mod shop;
mod values;

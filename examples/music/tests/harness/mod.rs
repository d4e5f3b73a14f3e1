//! Starts the app and a browser for one test, and stops them after it.

mod app;
mod browser;

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

pub use app::App;
pub use browser::{Browser, keys};

/// A server that ends when this is dropped.
struct Server {
    process: Child,
    url: String,
}

impl Server {
    /// Waits for the line of output that has `announcement` and ends with the port.
    fn start(command: &mut Command, announcement: &str) -> Self {
        let mut process = command.stdout(Stdio::piped()).spawn().expect("the server starts");
        let mut lines =
            BufReader::new(process.stdout.take().unwrap()).lines().map_while(Result::ok);
        let line = lines.find(|line| line.contains(announcement)).expect("the server listens");
        let port = line.split(|c: char| !c.is_ascii_digit()).rfind(|digits| !digits.is_empty());
        // A full or closed pipe would stop the server.
        std::thread::spawn(move || lines.for_each(drop));
        Self { process, url: format!("http://127.0.0.1:{}", port.unwrap()) }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// A client that follows no redirect, and takes every status as an answer.
pub fn http() -> ureq::Agent {
    let config = ureq::Agent::config_builder().http_status_as_error(false).max_redirects(0);
    config.proxy(None).timeout_global(Some(std::time::Duration::from_secs(120))).build().into()
}

/// One member of each object in an array, as text.
pub fn column(rows: &Value, name: &str) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    rows.as_array().unwrap().iter().map(|row| text(&row[name])).collect()
}

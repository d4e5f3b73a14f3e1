//! Starts the app and a browser for one test, and stops them after it.

mod app;
mod browser;

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

pub use app::{App, music};
pub use browser::{Browser, keys};

/// The name of a sample track.
pub const MARKUP: &str = r#"<b>Bold</b> & "Loud""#;

/// The login of an employee who looks after the customers 3 and 6, in Germany and Brazil.
pub const REP: &[(&str, &str)] = &[("X-Support-Rep", "3")];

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

/// The lines as one array.
pub fn json_lines(text: &str) -> Value {
    text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).collect()
}

/// A browser on a page of a fresh app, unless there is no browser.
pub fn open(path: &str) -> Option<(App, Browser)> {
    let browser = Browser::start()?;
    let app = App::start();
    browser.visit(&app.url(path));
    Some((app, browser))
}

use std::process::Command;

use serde_json::Value;
use ureq::http::Response;

use super::{Server, http};

/// The `music` binary, on a free port.
pub struct App(Server);

impl App {
    /// On a fresh copy of the sample rows.
    pub fn start() -> Self {
        Self::with_env(&[])
    }

    pub fn with_env(variables: &[(&str, &str)]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_music"));
        command.env_remove("DATABASE_URL").env("PORT", "0").envs(variables.iter().copied());
        Self(Server::start(&mut command, "Listening on"))
    }

    pub fn url(&self, path: &str) -> String {
        format!("{}{path}", self.0.url)
    }

    pub fn get(&self, path: &str, headers: &[(&str, &str)]) -> Response<String> {
        let request = http().get(self.url(path));
        let request =
            headers.iter().fold(request, |request, &(name, value)| request.header(name, value));
        request.call().unwrap().map(|mut body| body.read_to_string().unwrap())
    }

    /// The body of an answer that must have this status.
    #[track_caller]
    pub fn json(&self, path: &str, headers: &[(&str, &str)], status: u16) -> Value {
        let reply = self.get(path, headers);
        assert_eq!(reply.status(), status, "{path}: {}", reply.body());
        serde_json::from_str(reply.body()).unwrap()
    }
}

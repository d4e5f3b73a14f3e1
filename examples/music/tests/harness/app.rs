use std::process::{Command, Output};

use alo_tests::{Db, Pool};
use serde_json::Value;
use tempfile::TempDir;
use ureq::RequestBuilder;
use ureq::http::Response;

use super::{Server, http};

type Pairs<'a> = &'a [(&'a str, &'a str)];

const SAMPLE: &str =
    concat!(include_str!("../../sample/schema.sql"), include_str!("../../sample/rows.sql"));

/// The `music` binary, on a free port and without the test's own `DATABASE_URL`.
pub fn music(variables: Pairs) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_music"));
    command.env_remove("DATABASE_URL").env("PORT", "0").envs(variables.iter().copied());
    command
}

/// The app, running.
pub struct App {
    server: Server,
    /// Its `DATABASE_URL`, and a folder that lasts as long as it does.
    database: Option<(String, TempDir)>,
}

impl App {
    /// On a fresh copy of the sample rows.
    pub fn start() -> Self {
        Self::with_env(&[])
    }

    pub fn with_env(variables: Pairs) -> Self {
        Self { server: Server::start(&mut music(variables), "Listening on"), database: None }
    }

    /// Loads the sample rows into `db`, and runs on it. On SQLite it runs on a copy in a file.
    pub async fn on(db: &Db) -> Self {
        let instant = db.pick("TEXT", "TIMESTAMPTZ", "DATETIME");
        let naive = "TIMESTAMP NOT";
        let sql = SAMPLE.replace("TIMESTAMPTZ", instant);
        db.execute(&sql.replace(naive, db.pick(naive, naive, "DATETIME NOT"))).await;
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("music.db");
        if let Pool::Sqlite(_) = db.pool() {
            let default_vfs = if cfg!(windows) { "win32" } else { "unix" };
            db.execute(&format!("VACUUM INTO 'file:{}?vfs={default_vfs}'", file.display())).await;
        }
        let url = db.url().map_or_else(|| format!("sqlite://{}", file.display()), str::to_owned);
        let Self { server, .. } = Self::with_env(&[("DATABASE_URL", &url)]);
        Self { server, database: Some((url, folder)) }
    }

    /// Runs the binary as a command on the same database, in the folder of [`file`](Self::file).
    pub fn command(&self, arguments: &[&str]) -> Output {
        let (url, folder) = self.database.as_ref().expect("the rows are not in memory");
        music(&[("DATABASE_URL", url)]).args(arguments).current_dir(folder).output().unwrap()
    }

    /// What a command has written.
    pub fn file(&self, name: &str) -> Option<String> {
        std::fs::read_to_string(self.database.as_ref()?.1.path().join(name)).ok()
    }

    pub fn url(&self, path: &str) -> String {
        format!("{}{path}", self.server.url)
    }

    pub fn download(&self, path: &str, headers: Pairs) -> Response<Vec<u8>> {
        let reply = with(http().get(self.url(path)), headers).call().unwrap();
        reply.map(|mut body| body.read_to_vec().unwrap())
    }

    pub fn get(&self, path: &str, headers: Pairs) -> Response<String> {
        self.download(path, headers).map(|body| String::from_utf8(body).unwrap())
    }

    pub fn post(&self, path: &str, headers: Pairs, form: &str) -> Response<String> {
        let request = with(http().post(self.url(path)), headers);
        let reply = request.content_type("application/x-www-form-urlencoded").send(form).unwrap();
        reply.map(|mut body| body.read_to_string().unwrap())
    }

    /// The body of an answer that must have this status.
    #[track_caller]
    pub fn json(&self, path: &str, headers: Pairs, status: u16) -> Value {
        let reply = self.get(path, headers);
        assert_eq!(reply.status(), status, "{path}: {}", reply.body());
        serde_json::from_str(reply.body()).unwrap()
    }

    /// One member of each track that the API finds for `query`.
    #[track_caller]
    pub fn tracks(&self, query: &str, member: &str) -> Vec<String> {
        let page = self.json(&format!("/api/tracks?{query}&per_page=200"), &[], 200);
        super::column(&page["results"], member)
    }

    /// Saves a report from the builder's form, and gives its id.
    #[track_caller]
    pub fn save_report(&self, headers: Pairs, form: &str) -> String {
        let reply = self.post("/reports", headers, form);
        assert_eq!(reply.status(), 303, "{}", reply.body());
        let location = reply.headers()["location"].to_str().unwrap();
        location.trim_start_matches("/reports/").trim_end_matches("#saved").to_owned()
    }
}

fn with<B>(request: RequestBuilder<B>, headers: Pairs) -> RequestBuilder<B> {
    headers.iter().fold(request, |request, &(name, value)| request.header(name, value))
}

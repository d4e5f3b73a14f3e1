//! As much of the WebDriver protocol as the tests need.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{Server, http};

/// What WebDriver calls the keys that have no character.
pub mod keys {
    pub const TAB: &str = "\u{e004}";
    pub const ENTER: &str = "\u{e007}";
    pub const ESCAPE: &str = "\u{e00c}";
    pub const DOWN: &str = "\u{e015}";
}

/// A headless Chromium. Its methods name elements by CSS selector, and wait for them to appear.
pub struct Browser {
    session: String,
    _driver: Server,
    /// Downloads go there too.
    profile: TempDir,
}

/// The program that the variable names, or else the first of `names` on the `PATH`.
fn program(variable: &str, names: &[&str]) -> Option<PathBuf> {
    std::env::var_os(variable).map(PathBuf::from).or_else(|| {
        let path = std::env::var_os("PATH")?;
        let folders = std::env::split_paths(&path);
        folders
            .flat_map(|folder| names.iter().map(move |name| folder.join(name)))
            .find(|file| file.is_file())
    })
}

fn post(url: &str, body: &Value) -> Result<Value, String> {
    let mut reply = http().post(url).send_json(body).map_err(|error| error.to_string())?;
    let value =
        reply.body_mut().read_json::<Value>().map_err(|error| error.to_string())?["value"].take();
    if reply.status().is_success() { Ok(value) } else { Err(value["message"].to_string()) }
}

impl Browser {
    /// `None`, after saying so, where there is no browser. In CI that fails the test.
    pub fn start() -> Option<Self> {
        let chromium = program("CHROMIUM", &["chromium", "chromium-browser", "google-chrome"]);
        let Some((chromium, driver)) = chromium.zip(program("CHROMEDRIVER", &["chromedriver"]))
        else {
            let reason =
                "chromium or chromedriver is not on the PATH; set CHROMIUM and CHROMEDRIVER";
            assert!(std::env::var("CI").as_deref() != Ok("true"), "{reason}");
            // Not `eprintln!`, whose output a passing test hides.
            let _ = std::io::Write::write_all(
                &mut std::io::stderr(),
                format!("skipped: {reason}\n").as_bytes(),
            );
            return None;
        };
        let driver = Server::start(
            Command::new(driver).arg("--port=0").stderr(Stdio::null()),
            "started successfully",
        );
        let profile = TempDir::new().unwrap();
        let user_data = format!("--user-data-dir={}", profile.path().display());
        let mut args = vec![
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1280,1000",
            &user_data,
        ];
        // Chromium's sandbox refuses to run as root.
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::uid(&profile.path().metadata().unwrap()) == 0 {
            args.push("--no-sandbox");
        }
        let prefs = json!({"download.default_directory": profile.path()});
        let options =
            json!({"goog:chromeOptions": {"binary": chromium, "args": args, "prefs": prefs}});
        let url = format!("{}/session", driver.url);
        let session = post(&url, &json!({"capabilities": {"alwaysMatch": options}})).unwrap();
        let session = format!("{url}/{}", session["sessionId"].as_str().unwrap());
        Some(Self { session, _driver: driver, profile })
    }

    fn send(&self, command: &str, body: Value) -> Result<Value, String> {
        post(&format!("{}/{command}", self.session), &body)
    }

    /// Tries until it works, since a page may still be loading.
    #[track_caller]
    fn patiently<T>(&self, what: &str, attempt: impl Fn() -> Result<T, String>) -> T {
        let deadline = Instant::now() + Duration::from_secs(30);
        loop {
            match attempt() {
                Ok(value) => return value,
                Err(why) if Instant::now() > deadline => {
                    panic!("{what}: {why}\n{}", self.text_now())
                }
                Err(_) => std::thread::sleep(Duration::from_millis(50)),
            }
        }
    }

    fn text_now(&self) -> Value {
        self.script("return location.href + ' ' + document.body.innerText", &[])
    }

    #[track_caller]
    fn on(&self, selector: &str, command: &str, body: Value) {
        self.patiently(selector, || {
            let found =
                self.send("element", json!({"using": "css selector", "value": selector}))?;
            let id = found["element-6066-11e4-a52e-4f735466cecf"].as_str().unwrap();
            self.send(&format!("element/{id}/{command}"), body.clone())
        });
    }

    pub fn visit(&self, url: &str) {
        self.send("url", json!({"url": url})).unwrap();
    }

    /// Runs the body of a function, which sees `arguments`.
    #[track_caller]
    pub fn script(&self, body: &str, arguments: &[&str]) -> Value {
        self.send("execute/sync", json!({"script": body, "args": arguments})).unwrap()
    }

    /// Waits for a JavaScript expression to be true.
    #[track_caller]
    pub fn wait_until(&self, condition: &str) {
        let body = json!({"script": format!("return Boolean({condition})"), "args": []});
        self.patiently(condition, || match self.send("execute/sync", body.clone())? {
            Value::Bool(true) => Ok(()),
            _ => Err("still false".into()),
        });
    }

    /// Does something that leads to another page, and waits for that page.
    #[track_caller]
    pub fn navigate(&self, action: impl FnOnce()) {
        self.script("window.isOldPage = true", &[]);
        action();
        self.wait_until("!window.isOldPage && document.readyState == 'complete'");
    }

    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.on(selector, "click", json!({}));
    }

    /// Clicks a link or a button, and waits for the next page.
    #[track_caller]
    pub fn follow(&self, selector: &str) {
        self.navigate(|| self.click(selector));
    }

    /// Clicks a link or a button, and gives the text of the file that is then saved as `name`.
    #[track_caller]
    pub fn download(&self, selector: &str, name: &str) -> String {
        let file = self.profile.path().join(name);
        self.click(selector);
        let text = self.patiently(name, || {
            // An empty file holds the name until the download is whole.
            let text = std::fs::read_to_string(&file).map_err(|error| error.to_string())?;
            if text.is_empty() { Err("still empty".into()) } else { Ok(text) }
        });
        std::fs::remove_file(file).unwrap();
        text
    }

    /// Picks the option of a `<select>` that has this value.
    #[track_caller]
    pub fn choose(&self, select: &str, value: &str) {
        self.click(&format!("{select} option[value='{value}']"));
    }

    /// Types after what the input holds.
    #[track_caller]
    pub fn press(&self, selector: &str, keys: &str) {
        self.on(selector, "value", json!({"text": keys}));
    }

    /// Replaces what the input holds.
    #[track_caller]
    pub fn fill(&self, selector: &str, text: &str) {
        self.on(selector, "clear", json!({}));
        self.press(selector, text);
    }

    /// A property of every match, as the page is now.
    pub fn properties(&self, selector: &str, name: &str) -> Vec<String> {
        let body =
            "return [...document.querySelectorAll(arguments[0])].map(e => String(e[arguments[1]]))";
        serde_json::from_value(self.script(body, &[selector, name])).unwrap()
    }

    /// The text of every match, with its white space tidied.
    pub fn texts(&self, selector: &str) -> Vec<String> {
        let tidy = |text: &String| text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.properties(selector, "textContent").iter().map(tidy).collect()
    }

    /// The text of the first match.
    #[track_caller]
    pub fn text(&self, selector: &str) -> String {
        self.patiently(selector, || {
            self.texts(selector).into_iter().next().ok_or("no match".into())
        })
    }

    /// The value of the first matching input.
    #[track_caller]
    pub fn value(&self, selector: &str) -> String {
        self.patiently(selector, || {
            self.properties(selector, "value").into_iter().next().ok_or("no match".into())
        })
    }

    /// Lays pages out for a screen of this size, which may be narrower than a window can be.
    pub fn resize(&self, width: u32, height: u32) {
        let size =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        let command = json!({"cmd": "Emulation.setDeviceMetricsOverride", "params": size});
        self.send("goog/cdp/execute", command).unwrap();
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = http().delete(&self.session).call();
    }
}

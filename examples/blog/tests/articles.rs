//! Runs the blog's server on PostgreSQL, and asks it over HTTP.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use alo_tests::{Db, db_tests};
use serde_json::{Value, json};

struct Blog {
    server: Child,
    host: String,
}

impl Blog {
    async fn start(db: &Db) -> Self {
        db.execute(include_str!("../schema.sql")).await;
        let mut command = Command::new(env!("CARGO_BIN_EXE_blog"));
        command.env("DATABASE_URL", db.url().unwrap()).env("ADDRESS", "127.0.0.1:0");
        let mut blog =
            Self { server: command.stdout(Stdio::piped()).spawn().unwrap(), host: String::new() };
        let mut address = String::new();
        BufReader::new(blog.server.stdout.take().unwrap()).read_line(&mut address).unwrap();
        blog.host = address.split('/').nth(2).expect("the server prints its address").to_owned();
        blog
    }

    /// The status and the body of the answer to a request that bears `token`.
    fn get_as(&self, token: &str, link: &str) -> (u16, Value) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "GET {link} HTTP/1.0\r\nAuthorization: Bearer {token}\r\n\r\n").unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        let (head, body) = answer.split_once("\r\n\r\n").unwrap();
        let status = head.split(' ').nth(1).unwrap().parse().unwrap();
        (status, serde_json::from_str(body).unwrap())
    }

    fn get(&self, link: &str) -> Value {
        self.get_as("", link).1
    }
}

impl Drop for Blog {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

#[track_caller]
fn ids(list: &Value) -> Vec<i64> {
    let articles = list["articles"].as_array().unwrap_or_else(|| panic!("{list}"));
    articles.iter().map(|article| article["id"].as_i64().unwrap()).collect()
}

db_tests! {
    async fn filters_search_and_sorts(db: postgres) {
        let blog = Blog::start(db).await;
        for (query, expected) in [
            ("", &[4, 3, 2, 1][..]),
            ("author=ann", &[3, 1]),
            ("favourited_by=bob", &[2, 1]),
            ("tag=sql", &[3, 1]),
            ("tag=sql&tag=web", &[3]),
            ("sort=-favourites", &[2, 3, 1, 4]),
            ("q=indexing", &[1, 3]),
            ("q=index&sort=-date", &[3, 1]),
            ("q=slow+-bread", &[3]),
            ("q=%27%29+%26+%7C", &[]),
        ] {
            assert_eq!(ids(&blog.get(&format!("/articles?{query}"))), expected, "{query}");
        }
    }

    async fn each_viewer_sees_their_own_favourites(db: postgres) {
        let blog = Blog::start(db).await;
        let (_, list) = blog.get_as("token-of-bob", "/articles?favourited=true");
        assert_eq!(ids(&list), [2, 1]);
        let article = &list["articles"][0];
        let shown = ["author", "favourites", "favourited", "tags"].map(|name| article[name].clone());
        assert_eq!(shown, [json!("bob"), json!(3), json!(true), json!(["food"])]);
        assert_eq!(blog.get("/articles?favourited=true")["count"], 0);
    }

    async fn pages_link_by_limit_and_offset(db: postgres) {
        let blog = Blog::start(db).await;
        let list = blog.get("/articles?sort=date&limit=2&offset=1");
        assert_eq!((ids(&list), &list["count"]), (vec![2, 3], &json!(4)));
        assert_eq!(list["next"], "/articles?sort=date&offset=3&limit=2");
        assert_eq!(ids(&blog.get(list["next"].as_str().unwrap())), [4]);
        assert_eq!(ids(&blog.get(list["previous"].as_str().unwrap())), [1, 2]);
        for key in ["limit", "offset", "sort", "autor"] {
            let (status, problem) = blog.get_as("", &format!("/articles?{key}=-1"));
            assert!(status == 400 && problem["errors"][key].is_array(), "{problem}");
        }
    }
}

//! A music shop's JSON API, search page and report builder.

mod api;
mod db;
mod export;
mod forms;
mod models;
mod openapi;
mod reporting;
mod site;
mod staff;
mod tracks;
mod visitor;

use std::env;
use std::error::Error;
use std::net::Ipv4Addr;
use std::process::ExitCode;
use std::time::Duration;

use alo_web::Rejection;
use axum::Router;
use tokio::net::TcpListener;

use db::Db;

const COMMAND_TIME_LIMIT: Duration = Duration::from_secs(60 * 60);

fn app(db: Db) -> Router {
    Router::new()
        .merge(api::routes())
        .merge(site::routes(&db))
        .merge(export::routes())
        .fallback(async || Rejection::not_found())
        .layer(site::languages())
        .with_state(db)
}

async fn run() -> Result<(), Box<dyn Error>> {
    let db = match env::var("DATABASE_URL") {
        Ok(url) => {
            Db::open(&url).await.map_err(|error| format!("cannot open DATABASE_URL: {error}"))?
        }
        Err(_) => Db::sample().await?,
    };
    let arguments: Vec<String> = env::args().skip(1).collect();
    if !arguments.is_empty() {
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        return reporting::command(&db.time_limit(COMMAND_TIME_LIMIT), &arguments).await;
    }
    let port = env::var("PORT").map_or(Ok(3000), |port| port.parse());
    let port = port.map_err(|_| "PORT must be a number from 0 to 65535")?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await;
    let listener = listener.map_err(|error| format!("cannot listen on PORT {port}: {error}"))?;
    println!("Listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app(db)).await?)
}

#[tokio::main]
async fn main() -> ExitCode {
    env_logger::init();
    match run().await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("music: {error}");
            ExitCode::FAILURE
        }
    }
}

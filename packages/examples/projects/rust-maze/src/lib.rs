mod maze;

use http_guest::{guest_app, Request, Response};
use maud::{html, Markup, PreEscaped};
use maze::{Maze, HEIGHT, WIDTH};

#[derive(serde::Deserialize)]
struct Query {
    seed: Option<u32>,
    #[serde(default)]
    solved: bool,
}

fn drawing(maze: &Maze, solved: bool) -> Markup {
    html! {
        svg viewBox={ "-0.7 -0.7 " (WIDTH) ".4 " (HEIGHT) ".4" } role="img" aria-label="A maze" {
            path.paths d={
                @for ((x, y), (from_x, from_y)) in &maze.0 {
                    (format!("M{from_x} {from_y}L{x} {y}"))
                }
            } {}
            @if solved {
                polyline.way points={ @for (x, y) in maze.way_out() { (x) "," (y) " " } } {}
            }
        }
    }
}

fn page(seed: u32, solved: bool) -> Markup {
    html! {
        (PreEscaped("<!doctype html>"))
        html lang="en" {
            meta charset="utf-8";
            meta name="viewport" content="width=device-width, initial-scale=1";
            title { "Hedge maze" }
            link rel="icon" href="data:,";
            link rel="stylesheet" href="/style.css";
            main {
                h1 { "Hedge maze " (seed) }
                p { "Rust digs a maze for each request, and maud writes this page." }
                (drawing(&Maze::dig(seed), solved))
                nav {
                    a href="/" { "Another maze" }
                    a href={ "/?seed=" (seed) "&solved=" (!solved) } {
                        @if solved { "Hide the way" } @else { "Show the way" }
                    }
                }
            }
        }
    }
}

fn answer(request: &Request<Vec<u8>>) -> Response<Vec<u8>> {
    let query = serde_urlencoded::from_str(request.uri().query().unwrap_or(""));
    let (status, content_type, body) = match query {
        Ok(Query { seed, solved }) => {
            let seed = seed.unwrap_or_else(|| rand::random_range(1..10_000));
            println!("Digging maze {seed}");
            (
                200,
                "text/html; charset=utf-8",
                page(seed, solved).into_string(),
            )
        }
        Err(error) => (400, "text/plain", format!("Bad query: {error}\n")),
    };
    Response::builder()
        .status(status)
        .header("content-type", content_type)
        .body(body.into_bytes())
        .unwrap()
}

guest_app!(answer);

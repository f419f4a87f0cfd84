use http_guest::{guest_app, select, PendingRequest, Request, RequestExt, Response, Time};
use serde::Serialize;

#[derive(Serialize)]
struct Outcome {
    url: String,
    /// None if the request failed. The log says why.
    status: Option<u16>,
    after_ms: u64,
}

fn fetch_all(urls: Vec<String>) -> Vec<Outcome> {
    let start = Time::since_epoch();
    let outcome =
        |url, status| Outcome { url, status, after_ms: (Time::since_epoch() - start).as_millis() };
    let mut outcomes = Vec::new();
    let mut waiting: Vec<(PendingRequest, String)> = Vec::new();

    for url in urls {
        let request = Request::get(&url).body(Vec::new()).ok();
        match request.and_then(|request| request.send_async().ok()) {
            Some(pending) => waiting.push((pending, url)),
            None => outcomes.push(outcome(url, None)),
        }
    }
    while !waiting.is_empty() {
        let handles: Vec<_> = waiting.iter().map(|(pending, _)| pending).collect();
        let (ended, status) = match select(&handles) {
            Ok((ended, response)) => (ended, Some(response.status().as_u16())),
            Err(failed) => (failed, None),
        };
        let index = waiting.iter().position(|(pending, _)| *pending == ended).unwrap();
        outcomes.push(outcome(waiting.remove(index).1, status));
    }
    outcomes
}

fn handle(request: &Request<Vec<u8>>) -> Response<Vec<u8>> {
    if request.uri().path().starts_with("/leaf/") {
        return Response::new(b"A leaf\n".to_vec());
    }
    let host = request.headers()["host"].to_str().unwrap();
    let urls = match String::from_utf8_lossy(request.body()).trim() {
        "" => ["fern", "moss", "sage"].map(|leaf| format!("https://{host}/leaf/{leaf}")).to_vec(),
        body => body.lines().map(String::from).collect(),
    };
    Response::builder()
        .header("content-type", "application/json")
        .body(serde_json::to_vec_pretty(&fetch_all(urls)).unwrap())
        .unwrap()
}

guest_app!(handle);

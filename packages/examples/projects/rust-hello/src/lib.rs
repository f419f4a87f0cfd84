use http_guest::{guest_app, hostcalls, Request, Response};

fn greet(request: &Request<Vec<u8>>) -> Response<Vec<u8>> {
    let path = request.uri().path();
    hostcalls::debug(&format!("Greeting a visitor to {path}"));

    Response::builder()
        .header("content-type", "text/plain")
        .body(format!("Hello from Rust! You asked for {path}.\n").into_bytes())
        .unwrap()
}

guest_app!(greet);

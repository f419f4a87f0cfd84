//! From the host's request to the handler, and from its response back.

use crate::client::write_headers;
use crate::hostcalls::{raw, HostcallStatus, RequestHandle, ResponseHandle};
use crate::{KVStore, Request, Response};

/// Makes a panic's message and place part of the fault that the host reports.
pub fn panic_set_once() {
    std::panic::set_hook(Box::new(|panic| {
        let payload = panic.payload();
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        let mut message = text.unwrap_or("no message").to_owned();
        if let Some(place) = panic.location() {
            message += &format!("\n    at {place}");
        }
        unsafe { raw::hostcall_panic_hook(message.as_ptr(), message.len()) }
    }));
}

/// Browsers leave a few characters in a URL that `Uri` refuses.
fn escape(path: &str) -> String {
    path.bytes()
        .map(|byte| match byte {
            b'"' | b'<' | b'>' | b'`' | b'{' | b'}' | b'^' | 0x7f.. => format!("%{byte:02X}"),
            _ => char::from(byte).to_string(),
        })
        .collect()
}

fn read_request() -> Result<Request<Vec<u8>>, http::Error> {
    let incoming = RequestHandle::INCOMING;
    let path = incoming.get_path();
    let mut builder = Request::builder();
    builder.method(incoming.get_method().as_str());
    builder.uri(path.parse::<http::Uri>().or_else(|_| escape(&path).parse())?);
    for name in incoming.get_headers() {
        for value in incoming.header_bytes(&name) {
            builder.header(name.as_str(), value);
        }
    }
    builder.body(incoming.get_body())
}

pub fn raw_entrypoint<F>(handler: F)
where
    F: FnOnce(&Request<Vec<u8>>) -> Response<Vec<u8>>,
{
    serve(Box::new(handler))
}

type Handler<'a> = Box<dyn FnOnce(&Request<Vec<u8>>) -> Response<Vec<u8>> + 'a>;

/// Not generic, so that it is compiled once and not with every program.
fn serve(handler: Handler) {
    let response = handler(&read_request().expect("the request is not valid HTTP"));
    // Nothing else sends a last line that `print!` has left open.
    let _ = std::io::Write::flush(&mut std::io::stdout());
    let mut outgoing = ResponseHandle::OUTGOING;
    let accepted = outgoing.set_response_code(response.status().as_u16()) == HostcallStatus::Ok
        && write_headers(response.headers(), |name, values| {
            outgoing.set_header_bytes(name, values)
        })
        && outgoing.set_body(response.body()) == HostcallStatus::Ok;
    assert!(accepted, "the host refused the response; the log says why");
}

pub fn raw_entrypoint_kvs<F>(handler: F)
where
    F: FnOnce(&mut KVStore, &Request<Vec<u8>>) -> Response<Vec<u8>>,
{
    raw_entrypoint(|request| handler(&mut KVStore(()), request))
}

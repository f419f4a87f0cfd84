use http_guest::{guest_app, Method, Request, Response, DNS};

const DNS_MESSAGE: &str = "application/dns-message";
const HEADER_BYTES: usize = 12;

/// A status, and the reason for it.
type Refusal = (u16, &'static str);

fn read_query(request: &Request<Vec<u8>>) -> Result<Vec<u8>, Refusal> {
    if request.method() == Method::POST {
        return match request.headers().get("content-type") {
            Some(kind) if kind == DNS_MESSAGE => Ok(request.body().clone()),
            _ => Err((415, "Send application/dns-message.")),
        };
    }
    let mut parameters = request.uri().query().unwrap_or("").split('&');
    parameters
        .find_map(|parameter| parameter.strip_prefix("dns="))
        .and_then(|text| base64::decode_config(text, base64::URL_SAFE_NO_PAD).ok())
        .ok_or((400, "Give the query as ?dns=, in base64url."))
}

fn answer(request: &Request<Vec<u8>>) -> Result<(&'static str, Vec<u8>), Refusal> {
    match &request.uri().path()[1..] {
        "" => Ok(("text/plain", b"Try /example.com, or send a query to /dns-query.\n".to_vec())),
        "dns-query" => {
            let query = read_query(request)?;
            if query.len() < HEADER_BYTES {
                return Err((400, "That is not a DNS message."));
            }
            let reply = DNS::query_raw(&query).or(Err((502, "The query failed.")))?;
            Ok((DNS_MESSAGE, reply))
        }
        name => {
            let addresses = DNS::query_ip(name, false).or(Err((404, "No address was found.")))?;
            let lines: String = addresses.iter().map(|address| format!("{address}\n")).collect();
            Ok(("text/plain", lines.into_bytes()))
        }
    }
}

fn handle(request: &Request<Vec<u8>>) -> Response<Vec<u8>> {
    match answer(request) {
        Ok((kind, body)) => Response::builder().header("content-type", kind).body(body),
        Err((status, reason)) => Response::builder().status(status).body(reason.into()),
    }
    .unwrap()
}

guest_app!(handle);

use fastly::http::{Method, StatusCode};
use fastly::{Error, Request, Response, SecretStore};
use hmac::{Hmac, Mac};
use serde::Deserialize;
use sha2::Sha256;
use std::time::{SystemTime, UNIX_EPOCH};

#[derive(Deserialize)]
struct Order {
    file: String,
    seconds: u32,
}

#[derive(Deserialize)]
struct Ticket {
    expires: u64,
    #[serde(with = "hex")]
    signature: Vec<u8>,
}

#[fastly::main]
fn main(request: Request) -> Result<Response, Error> {
    let now = SystemTime::now().duration_since(UNIX_EPOCH)?.as_secs();
    match (request.get_method(), request.get_path()) {
        (&Method::POST, "/links") => sign(request, now),
        (&Method::GET, path) if path.starts_with("/files/") => serve(&request, now),
        _ => Ok(text(StatusCode::NOT_FOUND, "Not found")),
    }
}

fn sign(mut request: Request, now: u64) -> Result<Response, Error> {
    let order: Order = match request.take_body_json() {
        Ok(order) => order,
        Err(error) => return Ok(text(StatusCode::BAD_REQUEST, &error.to_string())),
    };
    // Sign the path as a browser will send it, with its escapes.
    request.set_path(&format!("/files/{}", order.file));
    let path = request.get_path();
    let expires = now + u64::from(order.seconds);
    let signature = hex::encode(mac(path, expires)?.finalize().into_bytes());
    println!("Signed {path} for {} seconds", order.seconds);
    let link = format!("{path}?expires={expires}&signature={signature}");
    Ok(Response::new().with_body_json(&serde_json::json!({ "link": link }))?)
}

fn serve(request: &Request, now: u64) -> Result<Response, Error> {
    let path = request.get_path();
    let Ok(Ticket { expires, signature }) = request.get_query() else {
        return Ok(text(StatusCode::FORBIDDEN, "This link is not signed"));
    };
    // verify_slice takes the same time however many bytes are right.
    Ok(if mac(path, expires)?.verify_slice(&signature).is_err() {
        text(StatusCode::FORBIDDEN, "This link was changed")
    } else if expires <= now {
        text(StatusCode::GONE, "This link has expired")
    } else {
        let left = expires - now;
        text(
            StatusCode::OK,
            &format!("You may read {path} for {left} more seconds"),
        )
    })
}

fn mac(path: &str, expires: u64) -> Result<Hmac<Sha256>, Error> {
    let key = SecretStore::open("secrets")?
        .get("signing-key")
        .ok_or_else(|| Error::msg("fastly.toml has no signing-key"))?;
    Ok(Hmac::<Sha256>::new_from_slice(&key.plaintext())?
        .chain_update(format!("{expires}:{path}")))
}

fn text(status: StatusCode, message: &str) -> Response {
    Response::from_status(status).with_body_text_plain(&format!("{message}\n"))
}

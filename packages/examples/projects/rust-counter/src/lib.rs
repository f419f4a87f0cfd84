use http_guest::{guest_app_kvs, KVStore, Request, Response};

fn count(store: &mut KVStore, _request: &Request<Vec<u8>>) -> Response<Vec<u8>> {
    store.append("visits", b"|");
    let visits = store.get("visits").unwrap_or_default().len();
    Response::new(format!("Visit number {visits}\n").into_bytes())
}

guest_app_kvs!(count);

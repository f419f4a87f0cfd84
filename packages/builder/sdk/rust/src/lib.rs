//! Terrarium's API for Rust. A program names its handler with [`guest_app!`] or [`guest_app_kvs!`].

mod client;
mod dns;
mod entry;
pub mod hostcalls;
pub mod kvstore;
mod memory;
pub mod rand;
pub mod time;

pub use client::{select, PendingRequest, PollResult, RequestExt, SendError};
pub use dns::DNS;
pub use entry::{panic_set_once, raw_entrypoint, raw_entrypoint_kvs};
pub use http::{header, Error, HeaderMap, Method, Request, Response, StatusCode, Uri};
pub use kvstore::KVStore;
pub use memory::init_mm_default;
pub use time::Time;

/// Serves each request with a `fn(&Request<Vec<u8>>) -> Response<Vec<u8>>`.
#[macro_export]
macro_rules! guest_app {
    ($handler:expr) => {
        #[no_mangle]
        pub extern "C" fn run() {
            $crate::panic_set_once();
            $crate::init_mm_default();
            $crate::raw_entrypoint($handler);
        }
    };
}

/// Serves each request with a `fn(&mut KVStore, &Request<Vec<u8>>) -> Response<Vec<u8>>`.
#[macro_export]
macro_rules! guest_app_kvs {
    ($handler:expr) => {
        #[no_mangle]
        pub extern "C" fn run() {
            $crate::panic_set_once();
            $crate::init_mm_default();
            $crate::raw_entrypoint_kvs($handler);
        }
    };
}

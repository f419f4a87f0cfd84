//! The imports as they are. `at` and `len` are cells that the host fills.

use super::types::{GuestSlice, HostcallStatus};

type Slice = GuestSlice<u8>;

#[link(wasm_import_module = "env")]
extern "C" {
    pub fn hostcall_init_mm(
        allocate: extern "C" fn(usize) -> *mut u8,
        release: unsafe extern "C" fn(*mut u8),
    );

    pub fn hostcall_req_get_method(at: *mut *mut u8, len: *mut usize, req: i32);
    pub fn hostcall_req_get_path(at: *mut *mut u8, len: *mut usize, req: i32);
    pub fn hostcall_req_get_body(at: *mut *mut u8, len: *mut usize, req: i32);
    pub fn hostcall_req_get_headers(at: *mut *mut Slice, len: *mut usize, req: i32);
    pub fn hostcall_req_get_header(
        at: *mut *mut Slice,
        len: *mut usize,
        req: i32,
        name: *const u8,
        name_len: usize,
    );

    pub fn hostcall_req_create(
        method: *const u8,
        method_len: usize,
        url: *const u8,
        url_len: usize,
    ) -> i32;
    pub fn hostcall_req_set_header(
        req: i32,
        name: *const u8,
        name_len: usize,
        values: *const Slice,
        count: usize,
    ) -> HostcallStatus;
    pub fn hostcall_req_set_body(req: i32, body: *const u8, body_len: usize) -> HostcallStatus;
    pub fn hostcall_req_send(req: i32) -> i32;
    pub fn hostcall_req_send_async(req: i32) -> i32;
    pub fn hostcall_pending_req_wait(pending: i32) -> i32;
    pub fn hostcall_pending_req_poll(pending: i32) -> i32;
    pub fn hostcall_pending_req_select(pending: *const i32, count: usize, ended: *mut i32) -> i32;

    pub fn hostcall_resp_get_response_code(resp: i32) -> u32;
    pub fn hostcall_resp_get_body(at: *mut *mut u8, len: *mut usize, resp: i32);
    pub fn hostcall_resp_get_headers(at: *mut *mut Slice, len: *mut usize, resp: i32);
    pub fn hostcall_resp_get_header(
        at: *mut *mut Slice,
        len: *mut usize,
        resp: i32,
        name: *const u8,
        name_len: usize,
    );

    pub fn hostcall_resp_set_response_code(resp: i32, code: u16) -> HostcallStatus;
    pub fn hostcall_resp_set_header(
        resp: i32,
        name: *const u8,
        name_len: usize,
        values: *const Slice,
        count: usize,
    ) -> HostcallStatus;
    pub fn hostcall_resp_set_body(resp: i32, body: *const u8, body_len: usize) -> HostcallStatus;

    pub fn hostcall_kvstore_get(
        at: *mut *mut u8,
        len: *mut usize,
        key: *const u8,
        key_len: usize,
    ) -> bool;
    pub fn hostcall_kvstore_insert(
        key: *const u8,
        key_len: usize,
        value: *const u8,
        value_len: usize,
    ) -> bool;
    pub fn hostcall_kvstore_upsert(
        key: *const u8,
        key_len: usize,
        value: *const u8,
        value_len: usize,
    ) -> bool;
    pub fn hostcall_kvstore_append(
        key: *const u8,
        key_len: usize,
        value: *const u8,
        value_len: usize,
    ) -> bool;
    pub fn hostcall_kvstore_remove(key: *const u8, key_len: usize) -> bool;

    pub fn hostcall_dns_query_raw(
        at: *mut *mut u8,
        len: *mut usize,
        query: *const u8,
        query_len: usize,
    ) -> bool;
    pub fn hostcall_dns_query_ip(
        at: *mut *mut Slice,
        len: *mut usize,
        name: *const u8,
        name_len: usize,
        ipv6: bool,
    ) -> bool;

    pub fn hostcall_rng_next_u64() -> u64;
    pub fn hostcall_time_now(nanos: *mut u32) -> u64;
    pub fn hostcall_debug(message: *const u8, message_len: usize);
    pub fn hostcall_panic_hook(message: *const u8, message_len: usize);
}

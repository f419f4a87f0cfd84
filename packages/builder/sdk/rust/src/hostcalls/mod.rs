//! Safe calls on the host's handles, below `Request` and `Response`.

pub mod raw;
pub mod types;

use crate::memory::{receive, receive_list};
pub use types::*;

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The headers and the body, which both kinds of message have.
macro_rules! message {
    ($handle:ident, $names:ident, $header:ident, $body:ident, $set_header:ident, $set_body:ident) => {
        impl $handle {
            pub fn get_headers(&self) -> Vec<String> {
                let names = receive_list(|at, len| unsafe { raw::$names(at, len, self.0) });
                names.into_iter().flatten().map(text).collect()
            }

            pub fn get_header(&self, name: &str) -> Vec<String> {
                self.header_bytes(name).into_iter().map(text).collect()
            }

            pub fn get_body(&self) -> Vec<u8> {
                receive(|at, len| unsafe { raw::$body(at, len, self.0) }).unwrap_or_default()
            }

            /// Replaces the values under the name.
            pub fn set_header(&mut self, name: &str, values: &[&str]) -> HostcallStatus {
                let values: Vec<_> = values.iter().map(|value| value.as_bytes()).collect();
                self.set_header_bytes(name, &values)
            }

            pub fn set_body(&mut self, body: &[u8]) -> HostcallStatus {
                unsafe { raw::$set_body(self.0, body.as_ptr(), body.len()) }
            }

            pub(crate) fn header_bytes(&self, name: &str) -> Vec<Vec<u8>> {
                receive_list(|at, len| unsafe {
                    raw::$header(at, len, self.0, name.as_ptr(), name.len())
                })
                .unwrap_or_default()
            }

            pub(crate) fn set_header_bytes(
                &mut self,
                name: &str,
                values: &[&[u8]],
            ) -> HostcallStatus {
                let slices: Vec<_> = values
                    .iter()
                    .map(|value| GuestSlice::new(value.as_ptr(), value.len()))
                    .collect();
                unsafe {
                    raw::$set_header(
                        self.0,
                        name.as_ptr(),
                        name.len(),
                        slices.as_ptr(),
                        slices.len(),
                    )
                }
            }
        }
    };
}

message!(
    RequestHandle,
    hostcall_req_get_headers,
    hostcall_req_get_header,
    hostcall_req_get_body,
    hostcall_req_set_header,
    hostcall_req_set_body
);
message!(
    ResponseHandle,
    hostcall_resp_get_headers,
    hostcall_resp_get_header,
    hostcall_resp_get_body,
    hostcall_resp_set_header,
    hostcall_resp_set_body
);

impl RequestHandle {
    pub const INCOMING: Self = Self(0);

    pub fn create(method: &str, url: &str) -> Option<Self> {
        Self::checked(unsafe {
            raw::hostcall_req_create(method.as_ptr(), method.len(), url.as_ptr(), url.len())
        })
    }

    pub fn send(self) -> Option<ResponseHandle> {
        ResponseHandle::checked(unsafe { raw::hostcall_req_send(self.0) })
    }

    pub fn send_async(self) -> Option<PendingRequestHandle> {
        PendingRequestHandle::checked(unsafe { raw::hostcall_req_send_async(self.0) })
    }

    pub fn get_method(&self) -> String {
        text(
            receive(|at, len| unsafe { raw::hostcall_req_get_method(at, len, self.0) })
                .unwrap_or_default(),
        )
    }

    /// With the query string.
    pub fn get_path(&self) -> String {
        text(
            receive(|at, len| unsafe { raw::hostcall_req_get_path(at, len, self.0) })
                .unwrap_or_default(),
        )
    }
}

impl ResponseHandle {
    pub const OUTGOING: Self = Self(0);
    pub const NOT_READY: Self = Self(-2);

    pub fn is_not_ready(&self) -> bool {
        *self == Self::NOT_READY
    }

    pub fn get_response_code(&self) -> u16 {
        let code = unsafe { raw::hostcall_resp_get_response_code(self.0) };
        code.try_into().expect("the handle is not that of a fetched response")
    }

    pub fn set_response_code(&mut self, code: u16) -> HostcallStatus {
        unsafe { raw::hostcall_resp_set_response_code(self.0, code) }
    }
}

impl PendingRequestHandle {
    pub fn wait(self) -> Option<ResponseHandle> {
        ResponseHandle::checked(unsafe { raw::hostcall_pending_req_wait(self.0) })
    }

    pub fn poll(self) -> PollResult {
        match ResponseHandle(unsafe { raw::hostcall_pending_req_poll(self.0) }) {
            ResponseHandle::NOT_READY => PollResult::NotReady(self),
            ResponseHandle::ERROR => PollResult::Error,
            response => PollResult::Response(response),
        }
    }
}

/// Waits for the first to end. Either way, it says which that was.
pub fn select(
    pending: &[&PendingRequestHandle],
) -> Result<(PendingRequestHandle, ResponseHandle), PendingRequestHandle> {
    let handles: Vec<i32> = pending.iter().map(|handle| handle.0).collect();
    let mut ended = PendingRequestHandle::ERROR;
    let response =
        unsafe { raw::hostcall_pending_req_select(handles.as_ptr(), handles.len(), &mut ended.0) };
    match ResponseHandle::checked(response) {
        Some(response) => Ok((ended, response)),
        None => Err(ended),
    }
}

pub fn kvstore_insert(key: &str, value: &[u8]) -> bool {
    unsafe { raw::hostcall_kvstore_insert(key.as_ptr(), key.len(), value.as_ptr(), value.len()) }
}

pub fn kvstore_upsert(key: &str, value: &[u8]) -> bool {
    unsafe { raw::hostcall_kvstore_upsert(key.as_ptr(), key.len(), value.as_ptr(), value.len()) }
}

pub fn kvstore_append(key: &str, value: &[u8]) -> bool {
    unsafe { raw::hostcall_kvstore_append(key.as_ptr(), key.len(), value.as_ptr(), value.len()) }
}

pub fn kvstore_get(key: &str) -> Option<Vec<u8>> {
    receive(|at, len| unsafe { raw::hostcall_kvstore_get(at, len, key.as_ptr(), key.len()) })
}

pub fn kvstore_remove(key: &str) -> bool {
    unsafe { raw::hostcall_kvstore_remove(key.as_ptr(), key.len()) }
}

/// Writes a line to the deployment's log.
pub fn debug(message: &str) {
    unsafe { raw::hostcall_debug(message.as_ptr(), message.len()) }
}

//! Outbound requests.

use crate::hostcalls::{self, HostcallStatus, PendingRequestHandle, RequestHandle, ResponseHandle};
use crate::{HeaderMap, Request, Response};
use std::fmt;

type Reply = Response<Vec<u8>>;

#[derive(Debug)]
pub enum SendError {
    /// The host refused the request or could not complete it. The log says why.
    Hostcall,
    HeaderToStr(http::header::ToStrError),
    Http(http::Error),
}

impl fmt::Display for SendError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Hostcall => out.write_str("the request failed; the log says why"),
            Self::HeaderToStr(cause) => cause.fmt(out),
            Self::Http(cause) => cause.fmt(out),
        }
    }
}

// With this it is a `failure::Fail` too.
impl std::error::Error for SendError {}

pub trait RequestExt {
    type R;
    type Pending;
    /// Waits for the whole response. A redirect is returned, not followed.
    fn send(self) -> Result<Self::R, SendError>;
    /// Returns at once. The request goes out even if it is never waited for.
    fn send_async(self) -> Result<Self::Pending, SendError>;
}

impl RequestExt for Request<Vec<u8>> {
    type R = Reply;
    type Pending = PendingRequest;

    fn send(self) -> Result<Reply, SendError> {
        self.send_async()?.wait()
    }

    fn send_async(self) -> Result<PendingRequest, SendError> {
        let mut handle = RequestHandle::create(self.method().as_str(), &self.uri().to_string())
            .ok_or(SendError::Hostcall)?;
        let accepted =
            write_headers(self.headers(), |name, values| handle.set_header_bytes(name, values))
                && handle.set_body(self.body()) == HostcallStatus::Ok;
        let sent = accepted.then(|| handle.send_async()).flatten();
        sent.map(PendingRequest).ok_or(SendError::Hostcall)
    }
}

#[derive(Debug, Eq, Hash, PartialEq)]
pub struct PendingRequest(PendingRequestHandle);

#[derive(Debug)]
pub enum PollResult {
    NotReady(PendingRequest),
    Response(Reply),
}

impl PendingRequest {
    pub fn wait(self) -> Result<Reply, SendError> {
        read_response(self.0.wait().ok_or(SendError::Hostcall)?)
    }

    pub fn poll(self) -> Result<PollResult, SendError> {
        match self.0.poll() {
            hostcalls::PollResult::NotReady(handle) => Ok(PollResult::NotReady(Self(handle))),
            hostcalls::PollResult::Response(handle) => {
                read_response(handle).map(PollResult::Response)
            }
            hostcalls::PollResult::Error => Err(SendError::Hostcall),
        }
    }
}

/// Waits for the first to end, and says which that was. Leave it out of the next call.
pub fn select(pending: &[&PendingRequest]) -> Result<(PendingRequest, Reply), PendingRequest> {
    let handles: Vec<_> = pending.iter().map(|request| &request.0).collect();
    let (ended, response) = hostcalls::select(&handles).map_err(PendingRequest)?;
    match read_response(response) {
        Ok(response) => Ok((PendingRequest(ended), response)),
        Err(_) => Err(PendingRequest(ended)),
    }
}

fn read_response(handle: ResponseHandle) -> Result<Reply, SendError> {
    let mut builder = Response::builder();
    builder.status(handle.get_response_code());
    for name in handle.get_headers() {
        for value in handle.header_bytes(&name) {
            builder.header(name.as_str(), value);
        }
    }
    builder.body(handle.get_body()).map_err(SendError::Http)
}

pub(crate) fn write_headers(
    headers: &HeaderMap,
    mut set: impl FnMut(&str, &[&[u8]]) -> HostcallStatus,
) -> bool {
    headers.keys().all(|name| {
        let values: Vec<_> = headers.get_all(name).iter().map(|value| value.as_bytes()).collect();
        set(name.as_str(), &values) == HostcallStatus::Ok
    })
}

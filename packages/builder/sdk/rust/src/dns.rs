use crate::hostcalls::raw;
use crate::memory::{receive, receive_list};
use std::fmt;
use std::net::IpAddr;

#[derive(Debug)]
pub struct DNSError;

impl fmt::Display for DNSError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("the DNS query failed; the log says why")
    }
}

impl std::error::Error for DNSError {}

pub struct DNS;

impl DNS {
    /// Takes and gives a message in the wire format.
    pub fn query_raw(query: &[u8]) -> Result<Vec<u8>, DNSError> {
        receive(|at, len| unsafe {
            raw::hostcall_dns_query_raw(at, len, query.as_ptr(), query.len())
        })
        .ok_or(DNSError)
    }

    /// A name with no address of the kind is an error.
    pub fn query_ip(name: &str, ipv6: bool) -> Result<Vec<IpAddr>, DNSError> {
        receive_list(|at, len| unsafe {
            raw::hostcall_dns_query_ip(at, len, name.as_ptr(), name.len(), ipv6)
        })
        .ok_or(DNSError)?
        .iter()
        .map(|bytes| {
            let v4 = <[u8; 4]>::try_from(&bytes[..]).map(IpAddr::from);
            v4.or_else(|_| <[u8; 16]>::try_from(&bytes[..]).map(IpAddr::from)).or(Err(DNSError))
        })
        .collect()
    }
}

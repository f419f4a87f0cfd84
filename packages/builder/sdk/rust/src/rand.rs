//! Random numbers from the host's cryptographic source.

use crate::hostcalls::raw;
pub use rand_core::RngCore;

#[derive(Clone, Debug)]
pub struct GuestRng(());

pub fn guest_rng() -> GuestRng {
    GuestRng(())
}

impl RngCore for GuestRng {
    fn next_u32(&mut self) -> u32 {
        self.next_u64() as u32
    }

    fn next_u64(&mut self) -> u64 {
        unsafe { raw::hostcall_rng_next_u64() }
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        rand_core::impls::fill_bytes_via_next(self, bytes)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand_core::Error> {
        self.fill_bytes(bytes);
        Ok(())
    }
}

impl rand_core::CryptoRng for GuestRng {}

use crate::hostcalls::raw;
pub use coarsetime::Duration;

pub struct Time;

impl Time {
    /// The time since 1970, in steps of 1 ms.
    pub fn since_epoch() -> Duration {
        let mut nanos = 0;
        let seconds = unsafe { raw::hostcall_time_now(&mut nanos) };
        Duration::new(seconds, nanos)
    }
}

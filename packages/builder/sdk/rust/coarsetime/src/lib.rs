//! The one type of `coarsetime` that Terrarium's API mentions.

use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};
use std::time;

/// A span of time. Subtraction stops at zero.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Duration(time::Duration);

impl Duration {
    pub fn new(seconds: u64, nanos: u32) -> Self {
        Self(time::Duration::new(seconds, nanos))
    }
    pub fn from_secs(seconds: u64) -> Self {
        Self::new(seconds, 0)
    }
    pub fn from_millis(millis: u64) -> Self {
        Self(time::Duration::from_millis(millis))
    }
    pub fn as_secs(&self) -> u64 {
        self.0.as_secs()
    }
    pub fn as_millis(&self) -> u64 {
        self.0.as_millis() as u64
    }
    pub fn as_micros(&self) -> u64 {
        self.0.as_micros() as u64
    }
    pub fn as_nanos(&self) -> u64 {
        self.0.as_nanos() as u64
    }
    pub fn as_f64(&self) -> f64 {
        self.0.as_secs_f64()
    }
    pub fn subsec_nanos(&self) -> u32 {
        self.0.subsec_nanos()
    }
}

impl From<Duration> for time::Duration {
    fn from(span: Duration) -> Self {
        span.0
    }
}

impl From<time::Duration> for Duration {
    fn from(span: time::Duration) -> Self {
        Self(span)
    }
}

impl Add for Duration {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Duration {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl AddAssign for Duration {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Duration {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl Mul<u32> for Duration {
    type Output = Self;
    fn mul(self, factor: u32) -> Self {
        Self(self.0 * factor)
    }
}

impl Div<u32> for Duration {
    type Output = Self;
    fn div(self, divisor: u32) -> Self {
        Self(self.0 / divisor)
    }
}

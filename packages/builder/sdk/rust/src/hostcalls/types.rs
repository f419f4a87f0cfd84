//! Handles, and the other values that cross to the host.

macro_rules! handle {
    ($name:ident) => {
        #[derive(Debug, Eq, Hash, PartialEq)]
        #[repr(transparent)]
        pub struct $name(pub(crate) i32);

        impl $name {
            pub const ERROR: Self = Self(-1);

            pub fn is_error(&self) -> bool {
                *self == Self::ERROR
            }

            pub(crate) fn checked(raw: i32) -> Option<Self> {
                (raw >= 0).then(|| Self(raw))
            }
        }

        impl From<i32> for $name {
            fn from(raw: i32) -> Self {
                Self(raw)
            }
        }

        impl From<$name> for i32 {
            fn from(handle: $name) -> i32 {
                handle.0
            }
        }

        impl From<&$name> for i32 {
            fn from(handle: &$name) -> i32 {
                handle.0
            }
        }
    };
}

handle!(RequestHandle);
handle!(ResponseHandle);
handle!(PendingRequestHandle);

#[derive(Debug, Eq, PartialEq)]
pub enum PollResult {
    NotReady(PendingRequestHandle),
    Response(ResponseHandle),
    Error,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[repr(u8)]
pub enum HostcallStatus {
    Ok = 0,
    Invalid = 1,
}

impl HostcallStatus {
    pub fn try_from_u8(code: u8) -> Option<Self> {
        [Self::Ok, Self::Invalid].get(usize::from(code)).copied()
    }
}

/// An address and a count of items.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct GuestSlice<T> {
    ptr: *const T,
    len: usize,
}

impl<T> GuestSlice<T> {
    pub fn new(ptr: *const T, len: usize) -> Self {
        Self { ptr, len }
    }

    pub fn raw(&self) -> *const T {
        self.ptr
    }

    /// # Safety
    /// The items must be there, and stay for as long as the result is used.
    pub unsafe fn to_slice<'a>(&self) -> &'a [T] {
        match self.len {
            0 => &[],
            len => std::slice::from_raw_parts(self.ptr, len),
        }
    }
}

//! The allocator that the host uses, and the way that its buffers are taken over.

use crate::hostcalls::{raw, GuestSlice};
use std::alloc::{alloc, dealloc, Layout};
use std::ptr::null_mut;

/// Rust's allocator wants the size back, so each buffer has it in front.
const PREFIX: usize = 8;

extern "C" fn allocate(size: usize) -> *mut u8 {
    let layout = match Layout::from_size_align(size.saturating_add(PREFIX), PREFIX) {
        Ok(layout) => layout,
        Err(_) => return null_mut(),
    };
    unsafe {
        let block = alloc(layout);
        if block.is_null() {
            return block;
        }
        block.cast::<usize>().write(layout.size());
        block.add(PREFIX)
    }
}

unsafe extern "C" fn release(buffer: *mut u8) {
    if !buffer.is_null() {
        let block = buffer.sub(PREFIX);
        dealloc(block, Layout::from_size_align_unchecked(block.cast::<usize>().read(), PREFIX));
    }
}

pub fn init_mm_default() {
    unsafe { raw::hostcall_init_mm(allocate, release) }
}

unsafe fn take<T: Clone>(address: *const T, length: usize) -> Vec<T> {
    let items = GuestSlice::new(address, length).to_slice().to_vec();
    release(address as *mut u8);
    items
}

/// Makes a call that fills two cells, and takes over the buffer. None if the address is zero.
pub(crate) fn receive<T: Clone, R>(
    call: impl FnOnce(*mut *mut T, *mut usize) -> R,
) -> Option<Vec<T>> {
    let (mut address, mut length) = (null_mut(), 0);
    init_mm_default();
    call(&mut address, &mut length);
    (!address.is_null()).then(|| unsafe { take(address, length) })
}

pub(crate) fn receive_list<R>(
    call: impl FnOnce(*mut *mut GuestSlice<u8>, *mut usize) -> R,
) -> Option<Vec<Vec<u8>>> {
    let take_slice = |slice: GuestSlice<u8>| unsafe { take(slice.raw(), slice.to_slice().len()) };
    receive(call).map(|slices| slices.into_iter().map(take_slice).collect())
}

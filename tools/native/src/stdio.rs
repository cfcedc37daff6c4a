//! Standard output below Rust's own buffers: the C library's stream, and the file descriptor.

use mdsl_runtime::output;

unsafe extern "C" {
    #[cfg_attr(target_os = "linux", link_name = "stdout")]
    #[cfg_attr(not(target_os = "linux"), link_name = "__stdoutp")]
    static C_STDOUT: *mut libc::FILE;
}

/// Writes out what C has printed, to keep it in order with what the program prints.
pub(crate) fn flush_c() {
    // SAFETY: the stream is the C library's own.
    unsafe { libc::fflush(C_STDOUT) };
}

/// Writes out all that is buffered, in a process that is about to end. It allocates nothing and
/// takes none of Rust's locks, since the allocator may call it in the middle of a write.
pub(crate) fn flush_before_abort() {
    flush_c();
    output::with_unwritten(|text| {
        // SAFETY: the bytes are live.
        unsafe { libc::write(libc::STDOUT_FILENO, text.as_ptr().cast(), text.len()) };
    });
}

//! Names the file and the goal when a solver recurses without end.
//!
//! A stack overflow is no panic: it cannot be caught, and Rust's message names only a thread. So
//! each thread keeps a message ready while its solver is at work, and a signal handler prints that.

use std::cell::RefCell;

thread_local! {
    /// The message for this thread, or nothing while no solver is at work on it.
    static LAST_WORDS: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Which solver works on which file.
pub(super) struct Whereabouts {
    opening: String,
}

impl Whereabouts {
    pub(super) fn new(solver: &str, file: &str) -> Whereabouts {
        let place = if file.is_empty() { String::new() } else { format!("{file}: ") };
        Whereabouts {
            opening: format!("{place}error: the solver `{solver}` overflowed its stack on `"),
        }
    }

    /// Runs a request about the goal or binding `subject`.
    pub(super) fn during<T>(&self, subject: &str, request: impl FnOnce() -> T) -> T {
        struct Forget;
        impl Drop for Forget {
            fn drop(&mut self) {
                LAST_WORDS.with_borrow_mut(String::clear);
            }
        }
        LAST_WORDS.with_borrow_mut(|words| words.extend([&self.opening, subject, "`\n"]));
        let _forget = Forget;
        request()
    }
}

/// From now on, a solver that overflows its stack ends the process with its message and exit 4.
/// Any other fault goes to the handler that was there before.
pub(crate) fn report_from_now_on() {
    #[cfg(unix)]
    handler::install();
}

#[cfg(unix)]
#[allow(unsafe_code)]
mod handler {
    use std::ffi::c_int;
    use std::sync::OnceLock;

    use super::LAST_WORDS;
    use crate::Status;

    /// Systems differ in which of these an overflow raises.
    const SIGNALS: [c_int; 2] = [libc::SIGSEGV, libc::SIGBUS];

    static PREVIOUS: OnceLock<[libc::sigaction; 2]> = OnceLock::new();

    pub(super) fn install() {
        PREVIOUS.get_or_init(|| {
            // SAFETY: all zeros is a valid `sigaction`, and `handle` is safe to run in a signal.
            SIGNALS.map(|signal| unsafe {
                let [mut own, mut previous]: [libc::sigaction; 2] = std::mem::zeroed();
                own.sa_sigaction = handle as extern "C" fn(c_int) as libc::sighandler_t;
                // Rust's runtime gives each thread a spare stack for this.
                own.sa_flags = libc::SA_ONSTACK;
                libc::sigaction(signal, &own, &mut previous);
                previous
            })
        });
    }

    /// It neither allocates nor takes a lock.
    extern "C" fn handle(_: c_int) {
        let _ = LAST_WORDS.try_with(|words| {
            if let Some(words) = words.try_borrow().ok().filter(|words| !words.is_empty()) {
                // SAFETY: the bytes are borrowed, and both calls are safe in a signal.
                unsafe {
                    libc::write(libc::STDERR_FILENO, words.as_ptr().cast(), words.len());
                    libc::_exit(Status::Bug.exit_code().into());
                }
            }
        });
        // On return the fault happens again, and then meets the previous handler.
        for (signal, previous) in SIGNALS.into_iter().zip(PREVIOUS.get().into_iter().flatten()) {
            // SAFETY: this action was in place before.
            unsafe { libc::sigaction(signal, previous, std::ptr::null_mut()) };
        }
    }
}

//! A few threads that take tasks in turn.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::Scope;

/// Each mostly waits for a worker process. With several, a slow file holds up no other.
const THREADS: usize = 4;

type Task = Box<dyn FnOnce() + Send>;

pub struct Pool(Sender<Task>);

impl Pool {
    /// The threads end when the pool is dropped, and its tasks are done.
    pub fn new<'scope>(scope: &'scope Scope<'scope, '_>) -> Pool {
        let (sender, tasks) = channel::<Task>();
        let tasks = Arc::new(Mutex::new(tasks));
        for _ in 0..THREADS {
            let tasks = tasks.clone();
            let next = move || tasks.lock().ok()?.recv().ok();
            scope.spawn(move || std::iter::from_fn(next).for_each(|task| task()));
        }
        Pool(sender)
    }

    pub fn run(&self, task: impl FnOnce() + Send + 'static) {
        self.0.send(Box::new(task)).ok();
    }
}

/// The server's interest in a task's result. Dropping it stops the task.
#[derive(Default)]
pub struct Interest(Signal);

/// How a task learns that its result is no longer wanted.
#[derive(Clone, Default)]
pub struct Signal(Arc<AtomicBool>);

impl Interest {
    pub fn signal(&self) -> Signal {
        self.0.clone()
    }

    pub fn is_in(&self, task: &Signal) -> bool {
        Arc::ptr_eq(&self.0.0, &task.0)
    }
}

impl Drop for Interest {
    fn drop(&mut self) {
        self.0.0.store(true, Relaxed);
    }
}

impl Signal {
    pub fn is_stopped(&self) -> bool {
        self.0.load(Relaxed)
    }
}

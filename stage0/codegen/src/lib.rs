//! Core to machine code through Cranelift: objects, the loader and the linker.

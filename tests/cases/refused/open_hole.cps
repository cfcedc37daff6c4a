build 1 (next) { next } (piece)
finalize piece return

// The second body runs first, and hands on a tuple whose item has no value yet.
let pair (k)[now] { 1 + 1 (two) @now: k [two] }
pair return

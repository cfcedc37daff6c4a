// The fragment builders `build`, `merge` and `finalize`, which are in scope in all other core text.
// A *fragment* is code in continuation-passing style with *holes*: continuations that are yet to be
// supplied. Actions merge fragments, and `finalize` links them into one function (docs/core.md).
//
// A fragment is tagged "fragment". Its payload is [holes, tree], where a tree is one piece,
// [arity, code], or a merge, [nil, first, second]. From left to right, the pieces are in prefix order.

// Gives a fragment's holes and tree.
let open (fragment, user, k) {
  kind(fragment) (found) found == "fragment" (fits)
  if fits () { untag "fragment" fragment (payload) k !payload } ()
  concat "`" user "` needs a fragment, but got a value of kind " found (message)
  error message nil "`build` makes a fragment from a function" k
}

// A fragment of one piece. `code` takes `arity` continuations after its other arguments.
let build (arity, code, k) {
  let refuse () { error "`build` needs a number of holes, 0 or more, and a function" k }
  kind(arity) (counted) kind(code) (coded)
  [counted, coded] != ["integer", "function"] (unfit)
  if unfit refuse ()
  arity < 0 (negative)
  if negative refuse ()
  tag "fragment" [arity, [arity, code]] k
}

// Puts `second` into the first open hole of `first`.
let merge (first, second, k) {
  open first "merge" (holes, front)
  open second "merge" (added, back)
  holes == 0 (full)
  if full () { error "cannot merge into a fragment that has no open hole" k } ()
  holes - 1 (left) left + added (holes)
  tag "fragment" [holes, [nil, front, back]] k
}

// Takes `count` functions off a list of the form [function, rest], and adds them to `taken`.
fix take (count, list, taken, k) {
  count == 0 (enough)
  if enough () { k taken list } ()
  get(list, 0) (function) push(taken, function) (taken)
  get(list, 1) (list) count - 1 (count)
  take count list taken k
}

// Goes through the pieces from right to left. Each takes its continuations off the list `linked`,
// and takes their place there. `pending` lists the trees further left.
fix link (tree, pending, linked, k) {
  get(tree, 0) (arity) arity == nil (merged)
  if merged () { get(tree, 1) (first) get(tree, 2) (second) link second [first, pending] linked k } ()
  get(tree, 1) (code)
  take arity linked [] (continuations, linked)
  let piece (!args) { code !args !continuations }
  pending == nil (done)
  if done () { k piece } ()
  get(pending, 0) (tree) get(pending, 1) (pending)
  link tree pending [piece, linked] k
}

// The function that a fragment with no open hole stands for.
let finalize (fragment, k) {
  open fragment "finalize" (holes, tree)
  holes == 0 (closed)
  if closed () { link tree nil nil k } ()
  holes == 1 (one)
  if one () { error "cannot finalize a fragment that has an open hole" k } ()
  str(holes) (holes)
  concat "cannot finalize a fragment that has " holes " open holes" (message)
  error message k
}

map "build" build "merge" merge "finalize" finalize return

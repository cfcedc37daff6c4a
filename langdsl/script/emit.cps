// The code builder: the dozen shapes of core that all script is compiled to.
//
// A `cursor` is the insertion point: a cell that holds the stage parameter of the lambda into which
// the next step goes. In each function, what is guarded by `@now` is emitted there, and what is
// guarded by `@build` runs at once (docs/core.md explains guards). The function moves the cursor
// into the emitted step's continuation, and returns to its caller from within it, so that the
// step's result is in scope for all that is emitted later. So the rest of the compiler can be
// written in direct style, and a function that emits a jump never returns.

let stop (value) { error "script ran on after a jump" (value) exit 1 }

// Calls a function, and gives the name of its result.
let call (cursor, place, callee, arguments, return) {
  load cursor (now) $at now place ()[build]
  @now: callee !arguments (t)[next]
  @build: store cursor next () return t
}

// Calls a primitive that gives no value.
let effect (cursor, place, callee, arguments, return) {
  load cursor (now) $at now place ()[build]
  @now: callee !arguments ()[next]
  @build: store cursor next () return nil
}

let tail_call (cursor, place, callee, arguments, exit, return) {
  load cursor (now) $at now place ()
  @now: callee !arguments exit
}

let jump (cursor, target, arguments, return) {
  load cursor (now)
  @now: target !arguments
}

// Makes a join point: what follows is emitted once, and `inside` jumps to it with a value. Gives
// the symbol for that value.
let join (cursor, inside, return) {
  load cursor (now)[build]
  @now: let [first] join (t)[after] { @build: store cursor after () return t }
  @build: store cursor first () inside join stop
}

// As `join`, with no value.
let label (cursor, inside, return) {
  load cursor (now)[build]
  @now: let [first] next ()[after] { @build: store cursor after () return nil }
  @build: store cursor first () inside next stop
}

// Emits a branch, and continues where `condition` holds. `otherwise` emits the other arm, and must
// end in a jump.
let require (cursor, place, condition, otherwise, return) {
  load cursor (now) $at now place ()[build]
  @now: if condition ()[yes] { @build: store cursor yes () return nil }
                     ()[no] { @build: store cursor no () otherwise stop }
}

// Emits a loop header, and continues inside it. Gives the label to jump back to.
let loop (cursor, return) {
  load cursor (now)[build]
  @now: fix loop ()[round] { @build: store cursor round () return loop }
  loop
}

// As `loop`, with an induction variable. Gives the label and that variable.
let counting (cursor, start, return) {
  load cursor (now)[build]
  @now: fix loop (i)[round] { @build: store cursor round () return [loop, i] }
  loop start
}

// A function whose body `inside` makes, given a cursor and the parameters.
let function (signature, inside, return) {
  $lambda signature (start, parameters) { cell start (cursor) inside cursor parameters stop } return
}

// Functions that may call each other. `inside` also gets the index of the one to make, and all of them.
let recursive (signatures, inside, return) {
  $fix signatures (start, index, group, parameters) {
    cell start (cursor) inside cursor parameters index group stop
  } return
}

// Emits an error, which ends the branch.
let fail (cursor, place, message, return) {
  load cursor (now) $at now place ()
  @now: error message (t) exit 1
}

// Attaches a source name to a value. A tuple or closure that holds run-time results is let-bound
// here, so that it is allocated once, and where the program says.
let name (cursor, value, word, return) {
  $known value (known)
  if known () {
    $closed value (closed)
    if closed () { return value } ()
    load cursor (now)[build]
    @now: let [next] t value
    @build: store cursor next () $at t word () return t
  } ()
  $at value word () return value
}

map("call", call, "effect", effect, "tail_call", tail_call, "jump", jump, "join", join,
    "label", label, "require", require, "loop", loop, "counting", counting, "function", function,
    "recursive", recursive, "fail", fail, "name", name) return

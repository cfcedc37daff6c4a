// A program of `operations` arithmetic operations in a row, each from a fragment of its own.
let step (operator, operand, k) {
  build 1 (ft, x, done, next)[bt] {
    @ft: operator x operand (x)[ft]
    @bt: next ft x done
  } k
}

build 0 (ft, x, done) { @ft: done x } (last)
fix grow (program, count) {
  count < operations (more)
  if more () {
    count % 4 (turn)
    get([[$add, count], [$multiply, 31], [$subtract, 7], [$remainder, 1000003]], turn) (operation)
    step !operation (piece)
    merge program piece (program)
    count + 1 (count)
    grow program count
  } ()
  merge program last (program)
  finalize program (whole)
  return (args, done)[ft] {
    @ft: len(args) (x)[ft]
    @whole: whole ft x done
  }
}
step $add 1 (first)
grow first 1

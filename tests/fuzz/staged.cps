let scale (k) { build 1 (ft, n, done, next)[bt] { @ft: n * 3 (m)[ft] { @bt: next ft m done } } k }
build 0 (ft, n, done) { @ft: done [n, "é"] } (answer)
scale (first) merge first answer (whole) finalize whole (code)
let triple (n, done)[ft] { @code: code ft n done }
return (args, k)[ft] {
  @always: 6 * 7 (height)
  @ft & height: len args (width)
  width + height (side)
  triple side k
}

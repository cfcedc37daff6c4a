return (n, k)[ft] {
  @always: n * 2 (twice)
  @ft: k twice
}

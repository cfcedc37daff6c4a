// A map that holds a run-time value, under keys that emitted core binds at its top level.
name("size") (size)
return (args, k)[ft] {
  @size: map(size, args, [size, 2], 1) (m)
  @ft: print m m () k nil
}

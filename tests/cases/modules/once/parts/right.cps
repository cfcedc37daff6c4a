// The counter is not beside this file, but beside the first one.
$import "counter" return

$import "counter" return

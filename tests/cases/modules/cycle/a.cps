$import "b" return

$import "a" return

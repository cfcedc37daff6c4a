$import "part" return

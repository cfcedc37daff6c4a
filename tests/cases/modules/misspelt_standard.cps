$import "std.tokns" return

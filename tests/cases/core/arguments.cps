// A function of one argument gets the command line, and `exit` sets the status.
return (args, k) { $read_line (line) print args line () len(args) exit }

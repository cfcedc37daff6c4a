print "this runs before the rest is read" ()
##
return ?

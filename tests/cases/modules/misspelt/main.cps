$import "geomtery" return

$import "../up" return

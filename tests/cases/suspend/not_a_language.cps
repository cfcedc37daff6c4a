$language 3 () ##

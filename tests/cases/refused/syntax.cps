let pair [1 2]
return pair

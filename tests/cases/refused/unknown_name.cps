let length 3
print lenght return

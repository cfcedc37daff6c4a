@never: return 1

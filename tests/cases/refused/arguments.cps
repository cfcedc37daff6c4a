let area (width, height, k) { width * height k }
return (k) { area 3 k }

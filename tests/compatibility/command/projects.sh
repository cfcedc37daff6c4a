# Projects, and each key of mdsl.toml.

mdsl new fresh > said
(cd fresh && mdsl check && mdsl test > said; echo $?)   #=> 0

mkdir -p shapes/src tiles/code/bin
printf '[package]\nname = "shapes"\n' > shapes/mdsl.toml
echo 'pub let sides = 4;' > shapes/src/lib.mdsl
echo 'pub fn area(side) { side * side }' > shapes/src/square.mdsl

cd tiles
cat > mdsl.toml <<'END'
[package]
name = "tiles"
main = "start.mdsl"
sources = "code"

[dependencies]
shapes = { path = "../shapes" }

[languages]
sum = "total"

[[bin]]
name = "floor"

[[bin]]
name = "bill"
main = "bill.sum"
END
cp ../total.mdsl code
echo 'import shapes; fn main() { shapes.sides }' > start.mdsl
echo 'import shapes.square (area); fn main() { area(12) }' > code/bin/floor.mdsl
echo '1 + 2' > bill.sum

mdsl run                                                #=> 4
(cd code && mdsl run --bin floor)                       #=> 144
mdsl build
echo $(build/tiles) $(build/floor) $(build/bill)        #=> 4 144 3
mdsl doc; ls build/doc                                  #=> index.html

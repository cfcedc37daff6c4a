# `emit` reads back an object that it wrote.

echo 'return (args, k) { 6 * 7 k }' > answer.cps
mdsl emit obj answer.cps -o answer.o; rm answer.cps
mdsl emit core answer.o -o again.cps
mdsl run again.cps                                      #=> 42
echo text > other.o; mdsl emit core other.o; echo $?    #=> 1

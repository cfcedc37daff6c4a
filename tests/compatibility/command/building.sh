# Executables, and what `emit` writes.

echo 'print "loading" () return (args, k) { 6 * 7 (n) k [n, !args] }' > answer.cps
mdsl build answer.cps                                   #=> loading
./answer a                                              #=> [42, "a"]

printf '#!/bin/sh\ntouch linked\nexec cc "$@"\n' > my-cc; chmod +x my-cc
printf '1 + 2' > 'my bill.txt'
CC=./my-cc mdsl build --lang total 'my bill.txt' -o bill --depfile bill.d
./bill; ls linked                                       #=> 3
                                                        #=> linked
head -n 1 bill.d                                        #=> bill: my\ bill.txt total.mdsl

mdsl emit core answer.cps --output again.cps            #=> loading
mdsl run again.cps                                      #=> [42]
for form in clif asm; do mdsl emit $form again.cps | grep -q .; echo $?; done | xargs #=> 0 0
mdsl emit obj again.cps; ls again.o                     #=> again.o

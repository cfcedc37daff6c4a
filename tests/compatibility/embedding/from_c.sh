# `build --lib`, and a C program that links with it.

printf '#!/bin/sh\ntouch packed\nexec ar "$@"\n' > my-ar; chmod +x my-ar
AR=./my-ar mdsl build --lib calc.mdsl; ls packed        #=> packed
cc -std=c99 -Werror host.c libcalc.a -lm -lpthread -ldl -o host
MDSL_MALLOC=system ./host
#=> [nil, true, 2, 0.5, "key"]
#=> ["key"]
#=> 1 2 0.5 key
#=> 2 2.0 1 1
#=> 01234567
#=> 2
#=> [2, {"key": 2}]
#=> [true, 2]
#=> 21
#=> 42
#=> [nil, true]
#=> 8
#=> 1
#=> text:2:2 1
#=> key 0 1
#=> 1 2

mkdir out; mdsl build --lib calc.mdsl -o out/libsums.a; ls out | xargs #=> libsums.a sums.h

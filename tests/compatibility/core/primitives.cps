// The primitives that a built program can use.

return (args, k)
7 + 2 (a) 7 - 2 (b) 7 * 2 (c) 7 / 2 (d) 7 % 2 (e)
print a b c d e ()                                            //=> 9 5 14 3 1
1 == 1.0 (a) 1 != 1 (b) 1 < 2 (c) "b" <= "a" (d) [2] > [1] (e) 1 >= 2 (f)
print a b c d e f ()                                          //=> true false true false true false
int "11" 2 (a) int 2.9 (b) float 1 (c) sqrt 4 (d) floor 2.5 (e)
print a b c d e ()                                            //=> 3 2 1.0 2.0 2
str 1 "a" (a) chars "ab" (b) name "x" (c) kind c (d)
print a b c d ()                                              //=> 1a ["a", "b"] x name
len "é" (a) get [5, 6] 1 (b) slice "abc" 1 (c) slice [1, 2] 0 1 (d) concat [1] [2] (e) push e 3 (f)
print a b c d e f ()                                          //=> 2 6 bc [1] [1, 2] [1, 2, 3]
range 0 2 (a) range 0 5 2 (b) fill 2 nil (c)
print a b c ()                                                //=> [0, 1] [0, 2, 4] [nil, nil]
map "a" 1 "b" 2 (m) insert m "c" 3 (m) remove m "a" (m) keys m (a) values m (b)
lookup m "b" (c) lookup m "a" 0 (d) has m "a" (e)
print m a b c d e ()                                          //=> {"b": 2, "c": 3} ["b", "c"] [2, 3] 2 0 false
cell 1 (box) store box 2 () load box (a) tag "pair" [1] (t) kind t (b) untag "pair" t (c)
print a b c ()                                                //=> 2 pair [1]
write_text "note.txt" "text" () read_text "note.txt" (a) here (b) ahead (c)
print a b c ()                                                //=> text nil nil
warning "goes on" a ()
if false () { error "never" a "a help" [[a, "a label"]] k } ()
exit 0

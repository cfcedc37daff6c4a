# Where the cache is. What it holds, and what `-v` says, is not promised.

echo 'return 1' > one.cps
has_files() { if [ -n "$(find "$1" -type f -size +0)" ]; then echo yes; else echo no; fi; }

export MDSL_CACHE="$PWD/named"
MDSL_CACHE_MB=0 mdsl run one.cps; has_files named       #=> 1
                                                        #=> no
mdsl check -v one.cps 2> said; has_files named          #=> yes
mdsl check --verbose one.cps 2>> said; has_files said   #=> yes
mdsl clean > said; has_files named                      #=> no

unset MDSL_CACHE
XDG_CACHE_HOME="$PWD/caches" mdsl check one.cps; has_files caches/mdsl #=> yes

// Under -std=c99: trigraphs, no literals of later standards, and a comma that stays.
// flags: -std=c99

??=define first(a) a??(0??)
first(list) "what??!" // => list [ 0 ] "what|"
#define u wide
u"x" linux // => wide "x" linux
#define only(...) list(0, ## __VA_ARGS__)
only() // => list ( 0 , )
#define long_line 1 ??/
  + 2
long_line // => 1 + 2

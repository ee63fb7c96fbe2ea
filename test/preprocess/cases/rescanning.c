// Hide sets and rescanning.

#define loop loop + 1
loop // => loop + 1
#define ping pong a
#define pong ping b
ping // => ping b a
pong // => pong a b

#define same(x) x
same(same)(1) // => same ( 1 )
same(same(same(2))) // => 2
same(loop) // => loop + 1
same + 3 // => same + 3

// A call may be completed by what follows the expansion.
#define alias same
alias(4) // => 4
#define scale(a) a * shift
#define shift(a) scale(a)
scale(2)(9) // => 2 * 9 * shift
#define open same(
open 5) // => 5

// A name that was met inside its own expansion stays hidden, even once that expansion is over.
#define hold same(hold
hold) // => hold

#define nothing
#define later(f) f nothing
later(same)(6) // => same ( 6 )
#define again(x) x
again(later(same)(7)) // => 7

#define pair(a, b) [a|b]
pair((1, 2), 3) // => [ ( 1 , 2 ) | 3 ]
pair(, ) // => [ | ]
#define two 1, 2
#define spread(list) pair(list)
spread(two) // => [ 1 | 2 ]
#define spaced (x) x
spaced // => ( x ) x

// Directives among the arguments are obeyed.
same(
#ifdef two
  taken // => taken
#else
  dropped // =>
#endif
)

#undef same
same(8) // => same ( 8 )
#define minus -
-minus minus- // => - - - -

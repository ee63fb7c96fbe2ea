// The operators # and ##.

#define text(...) #__VA_ARGS__
#define value(...) text(__VA_ARGS__)
#define nothing
text(  a  +/* gap */b  ) // => "a + b"
text("say \"hi\"\n" '\\') // => "\"say \\\"hi\\\"\\n\" '\\\\'"
text() // => ""
text(a,b , c) // => "a,b , c"
text(<: %> %:%:) // => "<: %> %:%:"
value(a nothing+b) // => "a +b"
value(__LINE__) // => "12"

#define join(a, b) a##b
#define three(a, b, c) a ## b ## c
#define made 1
join(ma, de) // => 1
join(made, 2) // => made2
join(<, <=) join(-, >) // => <<= ->
join(L, "wide") join(1e, +) // => L"wide" 1e+
join(, right) join(left, ) join(, ) // => right left
three(a, , c) three(, , c) three(x y, 1, 2 z) // => ac c x y12 z

#define hashes # ## #
value(a hashes b) // => "a ## b"
%:define digraph(a, b) %:a a %:%: b
digraph(p, q) // => "p" pq

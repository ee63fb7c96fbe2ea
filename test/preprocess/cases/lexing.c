// Where one token ends and the next begins.

#define x 0
a+++++b a<<=b a...b a..b // => a ++ ++ + b a <<= b a ... b a . . b
1x 0xe+x 1.e-x .5.x x.x // => 1x 0xe+x 1.e-x .5.x 0 . 0
L"x" u8"x" U'x' x"x" // => L"x" u8"x" U'x' 0 "x"
"/* x */" '"' x '\'' // => "/* x */" '"' 0 '\''
<: :> <% %> // => [ ] { }
$x x$ // => $x x$
??= // => ? ? =
naïve na\u00efve // => naïve naïve
#define café 1
café caf\u00e9 // => 1 1

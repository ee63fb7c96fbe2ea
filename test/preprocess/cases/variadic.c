// Variable arguments: __VA_OPT__, and GNU's named form and comma elision.

#define nothing
#define call(f, ...) f(0 __VA_OPT__(,) __VA_ARGS__)
call(g) // => g ( 0 )
call(g, ) // => g ( 0 )
call(g, nothing) // => g ( 0 )
call(g, 1, 2) // => g ( 0 , 1 , 2 )

#define glued(a, ...) x ## __VA_OPT__(a y) ## z
glued(1) // => xz
glued(1, 2) // => x1 yz
#define quoted(...) #__VA_OPT__(a (b) __VA_ARGS__)
quoted() quoted(1) // => "" "a (b) 1"

#define say(format, ...) print(format, ## __VA_ARGS__)
say("a") // => print ( "a" )
say("a", ) // => print ( "a" , )
say("a", 1, 2) // => print ( "a" , 1 , 2 )
#define only(...) list(0, ## __VA_ARGS__)
only() // => list ( 0 )
#define named(first, rest...) rest first
named(1, 2, 3) // => 2 , 3 1

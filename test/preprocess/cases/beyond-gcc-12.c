// What gcc 12 lacks or prints otherwise, so it is not asked about this file.
// flags: -std=gnu23

#if true && 1'000 == 1000 /* the quote above opens no literal, so this comment
#error hides a directive */
1'000'000 u8'a' // => 1'000'000 u8'a'
#endif

R"x(a "quoted" \ /* )" )x" // => "a \"quoted\" \\ /* )\" "

#embed "beyond-gcc-12.c" limit(2 + 1) prefix(0,) suffix(, 1) // => 0 , 47 , 47 , 32 , 1
#embed "beyond-gcc-12.c" __limit__(0) prefix(no) if_empty(empty) // => empty
#embed "beyond-gcc-12.c" gnu::offset(3) limit(1) // => 87
#if __has_embed("beyond-gcc-12.c") == __STDC_EMBED_FOUND__ && __has_embed("beyond-gcc-12.c" limit(0)) == 2
#if !__has_embed("no-such-file") && !__has_embed("beyond-gcc-12.c" vendor::unknown(1))
has_embed // => has_embed
#endif
#endif

__has_attribute(aligned) __has_attribute(__aligned__) __has_attribute(no_such_thing) // => 1 1 0
__has_attribute([[nodiscard]]) __has_attribute([[aligned]]) __has_attribute([[gnu::aligned]]) // => 1 0 1
__has_attribute(__attribute__((aligned))) __has_attribute(__attribute__((nodiscard))) // => 1 0
__has_attribute(__declspec(dllimport)) __has_attribute(__declspec(packed)) // => 1 0
__has_feature(__has_attribute_syntax) __has_feature(attribute_unused_on_fields) // => 1 1
__has_feature(no_such_thing) __has_extension(no_such_thing) __has_c_attribute(no_such_thing) // => 0 0 0
__has_builtin(__builtin_object_size) __has_builtin(__builtin_no_such_thing) // => 1 0
#if __has_c_attribute(nodiscard) > 201700 && defined __has_feature && !defined __has_bug
feature_tests // => feature_tests
#endif

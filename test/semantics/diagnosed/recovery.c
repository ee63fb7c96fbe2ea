int before(void) { return 1; }
int unfinished(void) { return 1 } // error syntax: expected ';' before '}'
int operand(void) { return 1 + ; } // error syntax: expected an expression before ';'
int bracket(int *a) { return a[1; } // error syntax: expected ']' before ';'
int stray(void) { return 1 @ 2; } // error syntax: stray '@'
int arguments(void) { return before(before 2); } // error syntax: expected ')' before '2'
mystery_t value; // error unknown-type: 'mystery_t'
int parameter(mystery_t *p) { return 0; }
void local(void) { mystery_t x; }
struct member { mystery_t m; };
int forgot = 1
int next(void) { return unfinished() + before(); } // error syntax: expected ';' before 'int'
} // error syntax: expected a declaration before '}'
char last[2];
void after(void) { last[2] = 0; } // warning array-bounds

/* Each extension of GCC, once. GCC accepts this file. */
__extension__ typedef unsigned __int128 wide __attribute__((aligned(16), , unused));
typedef float vector __attribute__((__vector_size__(16)));
struct __attribute__((packed)) pair { __extension__ long long a; int b[2]; ; int c : 1 __attribute((unused)) };
struct empty {};
enum __attribute__((packed)) level { low __attribute__((deprecated)) = 1 };
extern int print(const char *__restrict, ...) __asm__("" "printf") __attribute__((format(printf, 1, 2), const));
static __thread __signed__ char a$b, __attribute__((unused)) *__attribute__((aligned(8))) café;
_Float128 quad = 1.0f128 + 2.0q; _Decimal64 money = 1.0dd; __complex__ double root = 2.0i;
int bits[8] = { [0 ... 3] = 0b101, [4] '\e' }, none[1] = {};
struct pair older = { a: 1 };
const char *raw = R"x(a)" \)x";
[[deprecated("old"), gnu::unused, other::any({ [1] })]] int marked [[gnu::aligned(4)]];
int forward(int n; int a[n], int n);
implicit, *also;
__asm__(".text");
;
main() { return 0; }

static __inline__ int run(int n, __builtin_va_list more, vector v) {
  __label__ again;
  __auto_type next = &&again;
  typeof(n) sum = ({ __typeof__(int *) p = &n; *p ?: 1; });
  int twice(int x) { return 2 * x; }
  again: __attribute__((unused)) sum += __builtin_va_arg(more, int) + __real__ root + __alignof__ n;
  sum += __builtin_offsetof(struct pair, b[1]) + __builtin_types_compatible_p(wide, int);
  sum += __builtin_has_attribute(wide, aligned(16)) + __extension__ twice(1);
  v = __builtin_convertvector(v, vector);
  asm volatile("" : [out] "=r"(sum) : "r"(n), "0"(1) : "memory", "cc");
  asm goto("" :::: again);
  switch (n) { case 1 ... 3: __attribute__((fallthrough)); case 4: [[fallthrough]]; default: int last; }
  if (sum) goto *next;
  end:
}

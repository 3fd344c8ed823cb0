/* Each construct of C11, once. GCC accepts this file. */
typedef unsigned long size, *sizes[2];
long typedef const late;
typedef struct node { struct node *next; size key : 4, : 0; union { int i; float f; }; } node;
enum colour { red, green = 2, blue, };
extern _Thread_local volatile int counter;
static _Alignas(8) _Alignas(long) char buffer[16];
_Atomic(int) flag; _Atomic int other;
_Static_assert(sizeof(node) > _Alignof(int), "too " "small");
_Noreturn void stop(const char *restrict, ...);
int (*handlers[3])(int (*)(void), char *const *, int [static 1], int [const], int [][*]);
double _Complex z = 1.5e-3f + .5L + 0x1.8p+1 + 1.;
unsigned long long integers[] = { 0, 017, 0xFFu, 1LL, 2ul, 3llU, 'a', L'\0', u'\x41', U'\u00e9', '\'' };
struct { int a[2]; node n; } table = { .a[1] = 1, .n = { 0, .key = 2 }, };
const char *text = u8"a\"b\\" "\n";
int digraphs<:1:> = <% 1 %>;

int old(a, b) int a; register char *b; { return a + *b; }

static inline size walk(node *n, int count, int grid[count][count]) {
  auto size total = 0, *p = &total;
  for (int i = 0; i < count; i++, --total) if (!i) continue; else if (i >= 2) break; else ;
  for (;;) goto done;
  while (n && n->next != 0 || *p <= 1) n = (*n).next;
  do total <<= 1, total >>= 1, total ^= ~0u % 3; while (total == 1);
  switch (grid[0][1] & 3 | 4 ^ 5) {
  case red: case 1 ? 2 : 3: total += (size) -1 / +2;
  default: { total *= sizeof total + sizeof (int[2]){ 1, 2 } - sizeof(size (*)[2]); }
  }
  total -= _Generic(total, size: 1, char *: 2, default: 3) << 1 >> count--;
done:
  return ++total + old(1, "") + ((node){ .next = n }).key;
}

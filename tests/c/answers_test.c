/* Every question of the C interface against brute force, for each type and layout. */
#include "support.h"

enum { most = 40 };

typedef struct game {
  size_t m;
  size_t n;
  int type;
  int maximise;
  double entries[most][most];
  int reads[most][most]; /* In the present call. */
  int expensive;
} game;

/* The oracle. Costs are what the row player minimises. */

static double cost(const game* g, size_t i, size_t j) {
  return g->maximise ? -g->entries[i][j] : g->entries[i][j];
}

static double worst_of_row(const game* g, size_t i) {
  double worst = -INFINITY;
  for (size_t j = 0; j < g->n; ++j) worst = cost(g, i, j) > worst ? cost(g, i, j) : worst;
  return worst;
}

static double worst_of_column(const game* g, size_t j) {
  double worst = INFINITY;
  for (size_t i = 0; i < g->m; ++i) worst = cost(g, i, j) < worst ? cost(g, i, j) : worst;
  return worst;
}

static int is_saddlepoint(const game* g, size_t i, size_t j) {
  return worst_of_row(g, i) == worst_of_column(g, j);
}

typedef struct truth {
  size_t row; /* The first safest lines. */
  size_t column;
  double of_row; /* The entries that they guarantee. */
  double of_column;
  double lower;
  double upper;
  size_t count;
  int strict;
} truth;

static truth brute_force(const game* g) {
  truth t = {0};
  for (size_t i = 0; i < g->m; ++i) t.row = worst_of_row(g, i) < worst_of_row(g, t.row) ? i : t.row;
  for (size_t j = 0; j < g->n; ++j)
    t.column = worst_of_column(g, j) > worst_of_column(g, t.column) ? j : t.column;
  t.of_row = (g->maximise ? -1 : 1) * worst_of_row(g, t.row);
  t.of_column = (g->maximise ? -1 : 1) * worst_of_column(g, t.column);
  t.lower = g->maximise ? t.of_row : t.of_column;
  t.upper = g->maximise ? t.of_column : t.of_row;
  size_t equals = 0;
  for (size_t i = 0; i < g->m; ++i) {
    for (size_t j = 0; j < g->n; ++j) {
      t.count += is_saddlepoint(g, i, j);
      equals += (i == t.row || j == t.column) && g->entries[i][j] == t.of_row;
    }
  }
  t.strict = t.count == 1 && equals == 1;
  return t;
}

/* Strategies are optimal if the best replies to them meet. */
static void expect_optimal(const game* g, const double* x, const double* y, double value) {
  const double own_value = g->maximise ? -value : value;
  double sums[2] = {0, 0};
  for (size_t i = 0; i < g->m; ++i) {
    double reply = 0;
    for (size_t j = 0; j < g->n; ++j) reply += y[j] * cost(g, i, j);
    EXPECT(x[i] >= 0 && reply >= own_value - 1e-7);
    sums[0] += x[i];
  }
  for (size_t j = 0; j < g->n; ++j) {
    double reply = 0;
    for (size_t i = 0; i < g->m; ++i) reply += x[i] * cost(g, i, j);
    EXPECT(y[j] >= 0 && reply <= own_value + 1e-7);
    sums[1] += y[j];
  }
  EXPECT(fabs(sums[0] - 1) < 1e-12 && fabs(sums[1] - 1) < 1e-12);
}

/* The games. */

static void draw(game* g) {
  const size_t levels = random_below(2) ? 3 : 100;
  for (size_t i = 0; i < g->m; ++i) {
    for (size_t j = 0; j < g->n; ++j) g->entries[i][j] = (double)random_below(levels);
  }
  if (random_below(2)) { /* Plants a saddlepoint. */
    const size_t row = random_below(g->m);
    const size_t column = random_below(g->n);
    for (size_t i = 0; i < g->m; ++i) g->entries[i][column] = (double)(1 + random_below(levels));
    for (size_t j = 0; j < g->n; ++j) g->entries[row][j] = (double)(random_below(levels) == 0);
    g->entries[row][column] = 1;
  }
  for (size_t i = 0; i < g->m; ++i) {
    for (size_t j = 0; j < g->n; ++j) {
      if (g->maximise) g->entries[i][j] = 100 - g->entries[i][j];
      if (!is_unsigned(g->type)) g->entries[i][j] -= 50;
    }
  }
}

static int read_game(void* context, size_t count, const saddlepoint_cell* cells, void* entries) {
  game* const g = context;
  for (size_t k = 0; k < count; ++k) {
    const size_t i = cells[k].row;
    const size_t j = cells[k].column;
    EXPECT(i < g->m && j < g->n);
    EXPECT(++g->reads[i][j] == 1 || !g->expensive);
    put((char*)entries + k * size_of(g->type), g->type, g->entries[i][j]);
  }
  return 0;
}

enum { by_rows, by_columns, backwards, unaligned, cheap_callback, dear_callback, layouts };

static saddlepoint_matrix lay_out(game* g, int layout, void* room) {
  const ptrdiff_t size = (ptrdiff_t)size_of(g->type);
  const ptrdiff_t m = (ptrdiff_t)g->m;
  const ptrdiff_t n = (ptrdiff_t)g->n;
  saddlepoint_matrix a = {.size = sizeof a, .rows = g->m, .columns = g->n, .type = g->type};
  a.expensive = g->expensive = layout == dear_callback;
  if (layout >= cheap_callback) {
    a.read = read_game;
    a.context = g;
    return a;
  }
  a.row_stride = layout == by_columns ? size : layout == backwards ? -n * size : n * size;
  a.column_stride = layout == by_columns ? m * size : layout == backwards ? -size : size;
  char* const first =
      (char*)room + (layout == backwards ? (m * n - 1) * size : layout == unaligned);
  for (ptrdiff_t i = 0; i < m; ++i) {
    for (ptrdiff_t j = 0; j < n; ++j)
      put(first + i * a.row_stride + j * a.column_stride, g->type, g->entries[i][j]);
  }
  a.data = first;
  return a;
}

/* The questions. */

static int is_entry(const game* g, saddlepoint_value value, double entry) {
  return value.real == entry && (g->type >= SADDLEPOINT_FLOAT32 || value.integer == (int64_t)entry);
}

static void forget_reads(game* g) { memset(g->reads, 0, sizeof g->reads); }

static void test_search(game* g, const saddlepoint_matrix* a, const truth* t, int sought) {
  const saddlepoint_settings settings = {.size = sizeof settings, .maximise = g->maximise};
  size_t rows[most];
  size_t columns[most];
  size_t witnesses[2][most];
  saddlepoint_cell rivals[most];
  saddlepoint_certificate proof = {sizeof proof, witnesses[0], witnesses[1], rivals};
  saddlepoint_found found = {sizeof found, rows, columns};
  if (sought != SADDLEPOINT_PSEUDO && sought != SADDLEPOINT_BOUNDS && random_below(2))
    found.certificate = &proof;
  forget_reads(g);
  const saddlepoint_status status = saddlepoint_find(a, &settings, sought, &found, &report);
  const int exists =
      sought == SADDLEPOINT_STRICT ? t->strict : sought > SADDLEPOINT_STRICT || t->count;
  EXPECT(status == (exists ? SADDLEPOINT_ANSWERED : SADDLEPOINT_NONE));
  EXPECT((report.message[0] == '\0') == exists && report.queries > 0);

  int claim = 0;
  if (!exists) {
    EXPECT(found.row == SADDLEPOINT_NOWHERE && found.row_count == 0 && isnan(found.value.real));
    claim = sought == SADDLEPOINT_STRICT ? SADDLEPOINT_CLAIM_NO_STRICT_SADDLEPOINT
                                         : SADDLEPOINT_CLAIM_NO_SADDLEPOINT;
  } else if (sought == SADDLEPOINT_PSEUDO) {
    EXPECT(is_entry(g, found.value, g->entries[found.row][found.column]));
    EXPECT(t->lower <= found.value.real && found.value.real <= t->upper);
  } else if (sought == SADDLEPOINT_BOUNDS) {
    EXPECT(found.row == t->row && found.column == t->column);
    EXPECT(is_entry(g, found.lower, t->lower) && is_entry(g, found.upper, t->upper));
  } else if (sought == SADDLEPOINT_SAFEST_ROW) {
    EXPECT(found.row == t->row && is_entry(g, found.value, t->of_row));
    claim = SADDLEPOINT_CLAIM_SAFEST_ROW;
  } else if (sought == SADDLEPOINT_SAFEST_COLUMN) {
    EXPECT(found.column == t->column && is_entry(g, found.value, t->of_column));
    claim = SADDLEPOINT_CLAIM_SAFEST_COLUMN;
  } else {
    EXPECT(is_entry(g, found.value, t->lower) && found.strict == t->strict);
    EXPECT(found.row_count * found.column_count == (sought == SADDLEPOINT_ALL ? t->count : 1));
    EXPECT(found.row == rows[0] && found.column == columns[0]);
    for (size_t i = 0; i < found.row_count; ++i) {
      for (size_t j = 0; j < found.column_count; ++j)
        EXPECT(is_saddlepoint(g, rows[i], columns[j]));
    }
    claim = t->strict ? SADDLEPOINT_CLAIM_STRICT_SADDLEPOINT : SADDLEPOINT_CLAIM_SADDLEPOINT;
  }
  EXPECT(t->count == 0 || (found.lower.real <= t->lower && t->upper <= found.upper.real));

  if (found.certificate == NULL) return;
  EXPECT(proof.claim == claim);
  forget_reads(g);
  EXPECT(saddlepoint_check(a, &settings, &proof, &report) == SADDLEPOINT_ANSWERED);
  const saddlepoint_certificate guess = {.size = sizeof guess,
                                         .rows = g->m,
                                         .columns = g->n,
                                         .at = {random_below(g->m), random_below(g->n)},
                                         .claim = SADDLEPOINT_CLAIM_SADDLEPOINT};
  forget_reads(g);
  EXPECT(saddlepoint_check(a, &settings, &guess, &report) ==
         (is_saddlepoint(g, guess.at.row, guess.at.column) ? SADDLEPOINT_ANSWERED
                                                           : SADDLEPOINT_REJECTED));
}

static void test_solve(game* g, const saddlepoint_matrix* a) {
  const saddlepoint_settings settings = {
      .size = sizeof settings, .maximise = g->maximise, .maximum_entropy = random_below(4) == 0};
  double x[most];
  double y[most];
  saddlepoint_solution solution = {sizeof solution, x, y};
  forget_reads(g);
  EXPECT(saddlepoint_solve(a, &settings, &solution, &report) == SADDLEPOINT_ANSWERED);
  expect_optimal(g, x, y, solution.value);
  EXPECT(solution.upper - solution.lower <= 1e-7);

  saddlepoint_solution bare = {sizeof bare};
  forget_reads(g);
  EXPECT(saddlepoint_solve(a, &settings, &bare, NULL) == SADDLEPOINT_ANSWERED);
  EXPECT(bare.value == solution.value);

  forget_reads(g);
  EXPECT(saddlepoint_check_solution(a, &settings, &solution, &report) == SADDLEPOINT_ANSWERED);
  solution.value = solution.lower = solution.upper = solution.value + 0.01;
  forget_reads(g);
  EXPECT(saddlepoint_check_solution(a, &settings, &solution, &report) == SADDLEPOINT_REJECTED);
}

static void test_stack(game* like, int layout) {
  enum { count = 7 };
  static game games[count];
  static double room[count][most * most];
  saddlepoint_matrix first;
  for (size_t k = count; k-- > 0;) {
    games[k] = *like;
    draw(&games[k]);
    first = lay_out(&games[k], layout, room[k]);
  }
  const saddlepoint_settings settings = {.size = sizeof settings, .maximise = like->maximise};
  saddlepoint_game_found found[count];
  double x[count * most];
  double y[count * most];
  double numbers[3][count];
  saddlepoint_stack_solution all = {sizeof all, x, y, numbers[0], numbers[1], numbers[2]};
  const ptrdiff_t stride = sizeof room[0];
  EXPECT(saddlepoint_find_each(&first, &settings, count, stride, found, &report) == 0);
  EXPECT(saddlepoint_solve_each(&first, &settings, count, stride, &all, &report) == 0);
  for (size_t k = 0; k < count; ++k) {
    const truth t = brute_force(&games[k]);
    EXPECT(found[k].found == (t.count > 0) && found[k].strict == t.strict);
    EXPECT(found[k].row == t.row && found[k].column == t.column);
    EXPECT(is_entry(like, found[k].lower, t.lower) && is_entry(like, found[k].upper, t.upper));
    expect_optimal(&games[k], x + k * like->m, y + k * like->n, all.value[k]);
    EXPECT(all.lower[k] <= all.value[k] && all.value[k] <= all.upper[k]);
  }
}

static void test_integers_stay_exact(void) {
  const uint64_t entries[] = {UINT64_MAX - 2, UINT64_MAX, UINT64_MAX - 3, UINT64_MAX - 1};
  saddlepoint_matrix a = doubles(NULL, 2, 2);
  a.type = SADDLEPOINT_UINT64;
  a.data = entries;
  saddlepoint_found found = {sizeof found};
  EXPECT(saddlepoint_find(&a, NULL, SADDLEPOINT_STRICT, &found, NULL) == SADDLEPOINT_ANSWERED);
  EXPECT(found.row == 1 && found.column == 1 && (uint64_t)found.value.integer == UINT64_MAX - 1);
}

int main(void) {
  static game g;
  static double room[most * most + 1];
  for (int round = 0; round < 12; ++round) {
    for (g.type = SADDLEPOINT_INT8; g.type <= SADDLEPOINT_FLOAT64; ++g.type) {
      for (int layout = 0; layout < layouts; ++layout) {
        g.m = 1 + random_below(round < 2 ? most : 6);
        g.n = 1 + random_below(round < 2 ? most : 6);
        g.maximise = round % 2;
        draw(&g);
        const saddlepoint_matrix a = lay_out(&g, layout, room);
        const truth t = brute_force(&g);
        for (int sought = SADDLEPOINT_ALL; sought <= SADDLEPOINT_SAFEST_COLUMN; ++sought)
          test_search(&g, &a, &t, sought);
        test_solve(&g, &a);
        if (layout < unaligned) test_stack(&g, layout);
      }
    }
  }
  test_integers_stay_exact();
  return EXIT_SUCCESS;
}

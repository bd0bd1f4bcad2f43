/* How calls of the C interface end without an answer, and structs from other releases. */
#include "support.h"

#define EXPECT_ERROR(call, status, words) \
  EXPECT((call) == (status) && strstr(report.message, words) != NULL)
#define EXPECT_INVALID(call, words) EXPECT_ERROR(call, SADDLEPOINT_INVALID_ARGUMENT, words)

static const double morra[] = {-2, 3, 3, -4};

static saddlepoint_status find(const saddlepoint_matrix* a, const saddlepoint_settings* settings) {
  saddlepoint_found found = {sizeof found};
  return saddlepoint_find(a, settings, SADDLEPOINT_ALL, &found, &report);
}

static saddlepoint_status solve(const saddlepoint_matrix* a, const saddlepoint_settings* settings) {
  saddlepoint_solution solution = {sizeof solution};
  return saddlepoint_solve(a, settings, &solution, &report);
}

/* (i - 30)^2 - (j - 70)^2. If `context` is set, it fails for the saddlepoint's cell. */
static int saddle(void* context, size_t count, const saddlepoint_cell* cells, void* entries) {
  for (size_t k = 0; k < count; ++k) {
    const double i = (double)cells[k].row - 30;
    const double j = (double)cells[k].column - 70;
    if (context != NULL && i == 0 && j == 0) return *(int*)context;
    ((double*)entries)[k] = i * i - j * j;
  }
  return 0;
}

static saddlepoint_matrix computed(size_t lines) {
  const saddlepoint_matrix a = {sizeof a, lines, lines, SADDLEPOINT_FLOAT64, .read = saddle};
  return a;
}

static int stop(void* context, uint64_t queries) { return queries >= *(uint64_t*)context; }

static void test_bad_matrices(void) {
  const saddlepoint_matrix good = doubles(morra, 2, 2);
  saddlepoint_matrix a;
  EXPECT_INVALID(find(NULL, NULL), "matrix is NULL");
#define EXPECT_REFUSED(change, words) \
  a = good;                           \
  change;                             \
  EXPECT_INVALID(find(&a, NULL), words)
  EXPECT_REFUSED(a.size = 0, "matrix->size is 0");
  EXPECT_REFUSED(a.size = sizeof(void*), "matrix->size is 8");
  EXPECT_REFUSED(a.size = SIZE_MAX, "matrix->size");
  EXPECT_REFUSED(a.type = 0, "matrix->type is 0");
  EXPECT_REFUSED(a.type = 11, "matrix->type is 11");
  EXPECT_REFUSED(a.rows = SIZE_MAX, "negative");
  EXPECT_REFUSED(a.data = NULL, "both NULL");
  EXPECT_REFUSED(a.read = saddle, "both data and read");
  EXPECT_REFUSED(a.row_stride = a.column_stride = 0, "both 0");
  EXPECT_REFUSED(a.column_stride = 1, "strides count bytes");
#undef EXPECT_REFUSED

  a = doubles(NULL, 0, 3);
  EXPECT_ERROR(find(&a, NULL), SADDLEPOINT_NONE, "empty");
  EXPECT_INVALID(solve(&a, NULL), "empty");
  a = good;
  a.row_stride = 0;
  EXPECT(find(&a, NULL) == SADDLEPOINT_ANSWERED);
}

static void test_bad_questions(void) {
  const saddlepoint_matrix a = doubles(morra, 2, 2);
  saddlepoint_settings settings = {.size = sizeof settings, .tolerance = -1};
  saddlepoint_certificate proof = {sizeof proof};
  saddlepoint_found found = {.size = sizeof found, .certificate = &proof};
  const saddlepoint_solution solution = {sizeof solution};
  EXPECT_INVALID(solve(&a, &settings), "tolerance");
  settings.reserved = 1;
  EXPECT_INVALID(find(&a, &settings), "settings->reserved");
  EXPECT_INVALID(saddlepoint_find(&a, NULL, 0, &found, &report), "sought is 0");
  EXPECT_INVALID(saddlepoint_find(&a, NULL, SADDLEPOINT_ALL, NULL, &report), "found is NULL");
  EXPECT_INVALID(saddlepoint_find(&a, NULL, SADDLEPOINT_ALL, &found, &report), "needs room");
  EXPECT_INVALID(saddlepoint_find(&a, NULL, SADDLEPOINT_BOUNDS, &found, &report), "no certificate");
  EXPECT_INVALID(saddlepoint_solve(&a, NULL, NULL, &report), "solution is NULL");
  EXPECT_INVALID(saddlepoint_check(&a, NULL, NULL, &report), "certificate is NULL");
  EXPECT_INVALID(saddlepoint_check(&a, NULL, &proof, &report), "certificate->claim is 0");
  EXPECT_INVALID(saddlepoint_check_solution(&a, NULL, &solution, &report), "row_strategy is NULL");

  proof.claim = SADDLEPOINT_CLAIM_SADDLEPOINT;
  EXPECT_ERROR(saddlepoint_check(&a, NULL, &proof, &report), SADDLEPOINT_REJECTED, "0 x 0");
  proof.rows = proof.columns = 2;
  EXPECT_ERROR(saddlepoint_check(&a, NULL, &proof, &report), SADDLEPOINT_REJECTED,
               "in its row: row 0, column 0 and row 0, column 1");
  proof.rival_count = 1;
  EXPECT_INVALID(saddlepoint_check(&a, NULL, &proof, &report), "rivals is NULL");
}

static void test_bad_entries(void) {
  const double entries[] = {1, 0, 0, 1, 1, 0, NAN, 1, 0, INFINITY, 1, INFINITY};
  saddlepoint_matrix a = doubles(entries + 4, 2, 2);
  EXPECT_ERROR(find(&a, NULL), SADDLEPOINT_NAN_ENTRY, "row 1, column 0");
  EXPECT_ERROR(solve(&a, NULL), SADDLEPOINT_NAN_ENTRY, "row 1, column 0");
  EXPECT(report.row == 1 && report.column == 0 && report.game == SADDLEPOINT_NOWHERE);
  a.data = entries + 8;
  EXPECT_ERROR(solve(&a, NULL), SADDLEPOINT_INFINITE_ENTRY, "column 1");
  EXPECT(report.column == 1);

  saddlepoint_game_found found[3];
  saddlepoint_stack_solution all = {sizeof all};
  a.data = entries;
  EXPECT_ERROR(saddlepoint_find_each(&a, NULL, 3, 32, found, &report), SADDLEPOINT_NAN_ENTRY,
               "game 1, row 1, column 0");
  EXPECT_ERROR(saddlepoint_solve_each(&a, NULL, 2, 64, &all, &report), SADDLEPOINT_INFINITE_ENTRY,
               "game 1");
  EXPECT(report.game == 1);
}

static void test_bad_stacks(void) {
  const saddlepoint_matrix a = doubles(morra, 2, 2);
  const saddlepoint_matrix lazy = computed(2);
  const saddlepoint_settings limited = {.size = sizeof limited, .max_queries = 9};
  saddlepoint_game_found found;
  saddlepoint_stack_solution all = {sizeof all};
  EXPECT_INVALID(saddlepoint_find_each(&lazy, NULL, 1, 32, &found, &report), "in memory");
  EXPECT_INVALID(saddlepoint_find_each(&a, NULL, 1, 4, &found, &report), "multiples");
  EXPECT_INVALID(saddlepoint_find_each(&a, NULL, 1, 32, NULL, &report), "found is NULL");
  EXPECT_INVALID(saddlepoint_find_each(&a, &limited, 1, 32, &found, &report), "max_queries");
  EXPECT_INVALID(saddlepoint_solve_each(&a, NULL, SIZE_MAX, 32, &all, &report), "negative");
  EXPECT_INVALID(saddlepoint_solve_each(&a, NULL, 1, 32, NULL, &report), "solutions is NULL");
  EXPECT(saddlepoint_find_each(&a, NULL, 0, 32, NULL, &report) == SADDLEPOINT_ANSWERED);
  EXPECT(saddlepoint_solve_each(&a, NULL, 0, 32, &all, &report) == SADDLEPOINT_ANSWERED);
}

static void test_callbacks(void) {
  saddlepoint_matrix a = computed(5000);
  EXPECT(find(&a, NULL) == SADDLEPOINT_ANSWERED && report.queries <= 30000);

  uint64_t patience = 2000;
  const saddlepoint_settings watched = {
      .size = sizeof watched, .progress = stop, .context = &patience};
  EXPECT_ERROR(find(&a, &watched), SADDLEPOINT_CANCELLED, "progress");
  EXPECT_ERROR(solve(&a, &watched), SADDLEPOINT_CANCELLED, "progress");

  int code = -42;
  a.context = &code;
  EXPECT_ERROR(find(&a, NULL), SADDLEPOINT_READ_FAILED, "returned -42");
  EXPECT_ERROR(solve(&a, NULL), SADDLEPOINT_READ_FAILED, "returned -42");
  EXPECT(report.read_code == -42 && report.row < a.rows);
}

static void test_limits_leave_the_best_so_far(void) {
  enum { n = 200 };
  saddlepoint_matrix a = computed(n);
  saddlepoint_settings settings = {.size = sizeof settings, .max_queries = (uint64_t)3 * n};
  saddlepoint_found found = {sizeof found};
  EXPECT_ERROR(saddlepoint_find(&a, &settings, SADDLEPOINT_STRICT, &found, &report),
               SADDLEPOINT_NOT_KNOWN_YET, "max_queries");
  EXPECT(report.limit == SADDLEPOINT_LIMIT_QUERIES && report.queries <= settings.max_queries);
  EXPECT(isfinite(found.lower.real) && found.lower.real <= 0 && 0 <= found.upper.real);
  EXPECT(found.row < a.rows || found.column < a.columns);

  static double noise[n * n];
  double x[n];
  double y[n];
  saddlepoint_solution best = {sizeof best, x, y};
  for (size_t k = 0; k < (size_t)n * n; ++k) noise[k] = (double)random_below(1000);
  a = doubles(noise, n, n);
  EXPECT(saddlepoint_solve(&a, &settings, &best, &report) == SADDLEPOINT_NOT_KNOWN_YET);
  settings.max_queries = 1;
  EXPECT(saddlepoint_solve(&a, &settings, &best, &report) == SADDLEPOINT_NOT_KNOWN_YET);
  EXPECT(isnan(best.value) && best.lower == -INFINITY && best.upper == INFINITY && x[0] == 0);
  settings.max_queries = (uint64_t)30 * n;
  EXPECT(saddlepoint_solve(&a, &settings, &best, &report) == SADDLEPOINT_NOT_KNOWN_YET);
  EXPECT(isnan(best.value) && best.lower < best.upper);
  best.value = best.lower;
  EXPECT(saddlepoint_check_solution(&a, NULL, &best, &report) == SADDLEPOINT_ANSWERED);

  settings.max_queries = 0;
  settings.max_memory = 10000;
  EXPECT_ERROR(solve(&a, &settings), SADDLEPOINT_NOT_KNOWN_YET, "max_memory");
  EXPECT(report.limit == SADDLEPOINT_LIMIT_MEMORY);
  double value = 0;
  saddlepoint_stack_solution all = {.size = sizeof all, .value = &value};
  EXPECT_ERROR(saddlepoint_solve_each(&a, &settings, 1, 0, &all, &report),
               SADDLEPOINT_NOT_KNOWN_YET, "in game 0");
  EXPECT(isnan(value) && report.game == 0);
}

/* Its first `size` bytes, in a block of that size, so that a sanitizer sees any access beyond. */
static void* cut_short(const void* whole, size_t size) {
  void* const part = malloc(size);
  EXPECT(part != NULL);
  memcpy(part, whole, size);
  memcpy(part, &size, sizeof size);
  return part;
}

static void test_older_structs(void) {
  const saddlepoint_matrix whole = doubles(morra, 2, 2);
  const saddlepoint_settings all = {.maximise = 1, .max_queries = 1};
  const saddlepoint_solution room = {0};
  saddlepoint_matrix* const a = cut_short(&whole, offsetof(saddlepoint_matrix, read));
  saddlepoint_settings* const settings = cut_short(&all, offsetof(saddlepoint_settings, seed));
  char* const solution = cut_short(&room, offsetof(saddlepoint_solution, lower));
  char* const brief = cut_short(&report, offsetof(saddlepoint_report, message) + 8);
  EXPECT(saddlepoint_solve(a, settings, (void*)solution, (void*)brief) == SADDLEPOINT_ANSWERED);
  double value = 0;
  memcpy(&value, solution + offsetof(saddlepoint_solution, value), sizeof value);
  EXPECT(fabs(value - 1.0 / 12) < 1e-12);
  EXPECT(saddlepoint_solve(NULL, NULL, NULL, (void*)brief) == SADDLEPOINT_INVALID_ARGUMENT);
  EXPECT(strcmp(brief + offsetof(saddlepoint_report, message), "matrix ") == 0);
  free(a);
  free(settings);
  free(solution);
  free(brief);
}

static void test_newer_structs(void) {
  const saddlepoint_matrix a = doubles(morra, 2, 2);
  struct {
    saddlepoint_settings known;
    uint64_t added;
  } settings = {{sizeof settings}};
  struct {
    saddlepoint_solution known;
    double added;
  } solution = {{sizeof solution}};
  EXPECT(saddlepoint_solve(&a, &settings.known, &solution.known, &report) == SADDLEPOINT_ANSWERED);
  EXPECT(solution.known.size == sizeof solution && solution.known.value > 0 && solution.added == 0);
  settings.added = 1;
  EXPECT_INVALID(solve(&a, &settings.known), "settings sets a member");

  saddlepoint_report unsized = {0};
  EXPECT(saddlepoint_solve(&a, NULL, &solution.known, &unsized) == SADDLEPOINT_INVALID_ARGUMENT);
}

/* Programs are compiled against these. A member may only be added after the last. */
static void test_layouts_are_frozen(void) {
  EXPECT(offsetof(saddlepoint_report, message) == 56 && sizeof report >= 312);
  EXPECT(offsetof(saddlepoint_matrix, context) == 64);
  EXPECT(offsetof(saddlepoint_settings, maximum_entropy) == 64);
  EXPECT(offsetof(saddlepoint_certificate, claim) == 88);
  EXPECT(offsetof(saddlepoint_found, strict) == 112);
  EXPECT(offsetof(saddlepoint_solution, upper) == 40);
  EXPECT(offsetof(saddlepoint_stack_solution, upper) == 40);
  EXPECT(sizeof(saddlepoint_game_found) == 56);
}

int main(void) {
  EXPECT(strchr(saddlepoint_version(), '.') != NULL);
  test_bad_matrices();
  test_bad_questions();
  test_bad_entries();
  test_bad_stacks();
  test_callbacks();
  test_limits_leave_the_best_so_far();
  test_older_structs();
  test_newer_structs();
  test_layouts_are_frozen();
  return EXIT_SUCCESS;
}

/* Exploitability, optimal lines and dominance, on games that can be worked out on paper. */
#include "support.h"

static const saddlepoint_settings maximising = {.size = sizeof maximising, .maximise = 1};
static const double hedge[] = {2, 2, 4, 0, 0, 4};
static const double timid[] = {1, 1, 3, 0, 0, 3};

static int read_product(void* context, size_t count, const saddlepoint_cell* cells, void* entries) {
  *(size_t*)context += count;
  for (size_t k = 0; k < count; ++k)
    ((int64_t*)entries)[k] = (int64_t)(cells[k].row * cells[k].column);
  return 0;
}

static void test_exploitability(void) {
  const saddlepoint_matrix a = doubles(hedge, 3, 2);
  const double x[] = {0, 0.75, 0.25};
  const double y[] = {0.25, 0.75};
  saddlepoint_replies e = {sizeof e};
  EXPECT(saddlepoint_exploitability(&a, &maximising, x, y, &e, &report) == SADDLEPOINT_ANSWERED);
  EXPECT(e.lower == 1 && e.upper == 3 && e.gap == 2 && e.best_row == 2 && e.best_column == 1);
  EXPECT(saddlepoint_exploitability(&a, NULL, x, y, &e, &report) == SADDLEPOINT_ANSWERED);
  EXPECT(e.lower == 1 && e.upper == 3 && e.best_row == 1 && e.best_column == 0);

  const double faulty[][2] = {{0.5, 0.25}, {-1, 2}, {NAN, 1}, {INFINITY, 0}};
  for (size_t k = 0; k < 4; ++k) {
    EXPECT(saddlepoint_exploitability(&a, NULL, x, faulty[k], &e, &report) ==
           SADDLEPOINT_INVALID_ARGUMENT);
    EXPECT(strstr(report.message, "column") != NULL);
  }
  EXPECT(saddlepoint_exploitability(&a, NULL, NULL, y, &e, &report) ==
         SADDLEPOINT_INVALID_ARGUMENT);
  EXPECT(strcmp(report.message, "row_strategy is NULL") == 0);
}

static void test_only_played_lines_are_read(void) {
  enum { n = 1000 };
  static double pure[n];
  pure[3] = 1;
  size_t reads = 0;
  const saddlepoint_matrix a = {.size = sizeof a,
                                .rows = n,
                                .columns = n,
                                .type = SADDLEPOINT_INT64,
                                .read = read_product,
                                .context = &reads};
  saddlepoint_replies e = {sizeof e};
  EXPECT(saddlepoint_exploitability(&a, NULL, pure, pure, &e, &report) == SADDLEPOINT_ANSWERED);
  EXPECT(e.lower == 0 && e.upper == 3 * (n - 1) && reads <= (size_t)2 * n &&
         report.queries == reads);
}

static void test_optimal_lines(void) {
  saddlepoint_matrix a = doubles(hedge, 3, 2);
  size_t rows[3];
  saddlepoint_playable o = {.size = sizeof o, .rows = rows};
  EXPECT(saddlepoint_optimal_lines(&a, &maximising, &o, &report) == SADDLEPOINT_ANSWERED);
  EXPECT(o.row_count == 3 && o.column_count == 2 && !o.row_unique && o.column_unique);
  a.data = timid;
  EXPECT(saddlepoint_optimal_lines(&a, &maximising, &o, &report) == SADDLEPOINT_ANSWERED);
  EXPECT(o.row_count == 2 && rows[0] == 1 && rows[1] == 2 && o.row_unique && o.column_unique);

  const saddlepoint_settings few = {.size = sizeof few, .max_queries = 2};
  EXPECT(saddlepoint_optimal_lines(&a, &few, &o, &report) == SADDLEPOINT_NOT_KNOWN_YET);
  EXPECT(report.limit == SADDLEPOINT_LIMIT_QUERIES && report.queries <= 2);
}

/* Writes "r0<1,2 " for row 0, strictly dominated by a mixture of rows 1 and 2. */
static void spell_step(void* context, const saddlepoint_removal* step) {
  char* end = (char*)context + strlen(context);
  double sum = 0;
  *end++ = step->is_row ? 'r' : 'c';
  *end++ = (char)('0' + step->line);
  *end++ = step->strict ? '<' : '~';
  for (size_t k = 0; k < step->by_count; ++k) {
    *end++ = (char)('0' + step->by[k]);
    *end++ = k + 1 < step->by_count ? ',' : ' ';
    sum += step->probabilities[k];
  }
  EXPECT(sum > 0.999999 && sum < 1.000001);
}

static void expect_steps(const double* entries, int kind, const char* expected, size_t rows_left) {
  const saddlepoint_matrix a = doubles(entries, 3, 2);
  char steps[64] = "";
  saddlepoint_reduction left = {.size = sizeof left, .removed = spell_step, .context = steps};
  EXPECT(saddlepoint_remove_dominated(&a, &maximising, kind, &left, &report) ==
         (*expected ? SADDLEPOINT_ANSWERED : SADDLEPOINT_NONE));
  EXPECT(strcmp(steps, expected) == 0 && left.row_count == rows_left);
}

static void test_dominance(void) {
  const double ordered[] = {1, 2, 3, 4, 3, 3};
  expect_steps(timid, 0, "", 3);
  expect_steps(timid, SADDLEPOINT_BY_MIXTURES, "r0<1,2 ", 2);
  expect_steps(hedge, SADDLEPOINT_BY_MIXTURES | SADDLEPOINT_WEAK, "", 3);
  expect_steps(ordered, 0, "r0<1 ", 2);
  expect_steps(ordered, SADDLEPOINT_WEAK, "r0<1 r2~1 c1<0 ", 1);

  saddlepoint_matrix a = doubles(timid, 3, 2);
  saddlepoint_reduction left = {sizeof left};
  EXPECT(saddlepoint_remove_dominated(&a, NULL, 4, &left, &report) == SADDLEPOINT_INVALID_ARGUMENT);
  a.rows = 8193;
  a.row_stride = 0;
  EXPECT(saddlepoint_remove_dominated(&a, NULL, 0, &left, &report) == SADDLEPOINT_INVALID_ARGUMENT);
  EXPECT(strstr(report.message, "8192") != NULL);
}

int main(void) {
  test_exploitability();
  test_only_played_lines_are_read();
  test_optimal_lines();
  test_dominance();
  return EXIT_SUCCESS;
}

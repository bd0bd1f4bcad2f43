/* What the tests of the C interface share: an assertion, and matrices of every kind. */
#ifndef SADDLEPOINT_TESTS_C_SUPPORT_H
#define SADDLEPOINT_TESTS_C_SUPPORT_H

#include <math.h>
#include <saddlepoint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))

static saddlepoint_report report = {sizeof report};

static inline void fail(const char* file, int line, const char* condition) {
  fprintf(stderr, "%s:%d: %s is false; the last message was '%s'\n", file, line, condition,
          report.message);
  exit(EXIT_FAILURE);
}

static inline size_t random_below(size_t bound) {
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (size_t)(state >> 33) % bound;
}

static inline saddlepoint_matrix doubles(const double* data, size_t rows, size_t columns) {
  const saddlepoint_matrix a = {.size = sizeof a,
                                .rows = rows,
                                .columns = columns,
                                .type = SADDLEPOINT_FLOAT64,
                                .data = data,
                                .row_stride = (ptrdiff_t)(columns * sizeof *data),
                                .column_stride = sizeof *data};
  return a;
}

static inline size_t size_of(int type) {
  static const size_t sizes[] = {0, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8};
  return sizes[type];
}

static inline int is_unsigned(int type) {
  return type >= SADDLEPOINT_UINT8 && type <= SADDLEPOINT_UINT64;
}

/* `place` need not be aligned. */
static inline void put(void* place, int type, double entry) {
#define PUT(constant, T)                 \
  if (type == (constant)) {              \
    const T value = (T)entry;            \
    memcpy(place, &value, sizeof value); \
  }
  PUT(SADDLEPOINT_INT8, int8_t)
  PUT(SADDLEPOINT_INT16, int16_t)
  PUT(SADDLEPOINT_INT32, int32_t)
  PUT(SADDLEPOINT_INT64, int64_t)
  PUT(SADDLEPOINT_UINT8, uint8_t)
  PUT(SADDLEPOINT_UINT16, uint16_t)
  PUT(SADDLEPOINT_UINT32, uint32_t)
  PUT(SADDLEPOINT_UINT64, uint64_t)
  PUT(SADDLEPOINT_FLOAT32, float)
  PUT(SADDLEPOINT_FLOAT64, double)
#undef PUT
}

#endif

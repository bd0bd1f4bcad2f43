/* Saddlepoints and mixed equilibria of zero-sum games, for C99 and whatever can call it.
 * docs/c.md is the manual.
 *
 * A struct that starts with `size` may gain members at its end. Set `size` to its `sizeof` and all
 * else to zero, which is always the default; then set what you need.
 *
 * The caller owns all memory, and no pointer is kept after a call. There is no global state, so any
 * threads may call at once. `settings` and `report` may be NULL. Indices count from 0. */
#ifndef SADDLEPOINT_H
#define SADDLEPOINT_H

/* NOLINTBEGIN(modernize-*) */
#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(SADDLEPOINT_EXPORTS)
#define SADDLEPOINT_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define SADDLEPOINT_API __attribute__((visibility("default")))
#else
#define SADDLEPOINT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* How a call ends. Errors are negative, and later releases may add some. */
typedef int saddlepoint_status;
enum {
  SADDLEPOINT_ANSWERED = 0,
  SADDLEPOINT_NONE = 1,          /* There is no such saddlepoint, or no dominated line. */
  SADDLEPOINT_NOT_KNOWN_YET = 2, /* A limit was reached. The answer holds the best so far. */
  SADDLEPOINT_REJECTED = 3,      /* A certificate or a solution does not hold. */
  SADDLEPOINT_INVALID_ARGUMENT = -1,
  SADDLEPOINT_NAN_ENTRY = -2,      /* A NaN was read. */
  SADDLEPOINT_INFINITE_ENTRY = -3, /* An infinite entry matters to the value of the game. */
  SADDLEPOINT_READ_FAILED = -4,    /* `read` did not return 0. */
  SADDLEPOINT_CANCELLED = -5,      /* `progress` did not return 0. */
  SADDLEPOINT_OUT_OF_MEMORY = -6,
  SADDLEPOINT_OTHER_ERROR = -7
};

/* Why an answer is not known yet. */
enum {
  SADDLEPOINT_LIMIT_QUERIES = 1,
  SADDLEPOINT_LIMIT_MEMORY = 2,
  SADDLEPOINT_LIMIT_ACCURACY = 3, /* Floating point did not suffice to close the gap. */
  SADDLEPOINT_LIMIT_ENTROPY = 4   /* The strategies are optimal, but maybe not the most even. */
};

/* In place of an index that does not apply. */
#define SADDLEPOINT_NOWHERE SIZE_MAX

/* What a call cost, and why it did not answer. */
typedef struct saddlepoint_report {
  size_t size;
  uint64_t queries; /* Entries read. */
  uint64_t rounds;  /* Groups of reads that did not depend on each other. */
  size_t game;      /* The place that the message names. */
  size_t row;
  size_t column;
  int limit;         /* With SADDLEPOINT_NOT_KNOWN_YET. */
  int read_code;     /* With SADDLEPOINT_READ_FAILED, what `read` returned. */
  char message[256]; /* Empty with SADDLEPOINT_ANSWERED. */
} saddlepoint_report;

/* The type of a matrix's entries. */
enum {
  SADDLEPOINT_INT8 = 1,
  SADDLEPOINT_INT16 = 2,
  SADDLEPOINT_INT32 = 3,
  SADDLEPOINT_INT64 = 4,
  SADDLEPOINT_UINT8 = 5,
  SADDLEPOINT_UINT16 = 6,
  SADDLEPOINT_UINT32 = 7,
  SADDLEPOINT_UINT64 = 8,
  SADDLEPOINT_FLOAT32 = 9,
  SADDLEPOINT_FLOAT64 = 10
};

typedef struct saddlepoint_cell {
  size_t row;
  size_t column;
} saddlepoint_cell;

/* Give either `data` or `read`. */
typedef struct saddlepoint_matrix {
  size_t size;
  size_t rows;
  size_t columns;
  int type;
  int expensive; /* `read` costs far more than bookkeeping. No cell is then asked for twice. */

  /* Entry (i, j) lies i * row_stride + j * column_stride bytes after `data`. A stride may be
   * negative, and one of the two may be 0. */
  const void* data;
  ptrdiff_t row_stride;
  ptrdiff_t column_stride;

  /* Fills `entries`, an array of `type`, for `count` cells, and returns 0. Any other number ends
   * the call. It runs on the calling thread. */
  int (*read)(void* context, size_t count, const saddlepoint_cell* cells, void* entries);
  void* context;
} saddlepoint_matrix;

typedef struct saddlepoint_settings {
  size_t size;
  int maximise;         /* The row player does. By default it minimises. */
  unsigned threads;     /* For a full scan, a stack or a large game; by default every core. */
  uint64_t seed;        /* Steers the sampling. It can change the cost, never the saddlepoints. */
  uint64_t max_queries; /* The most entries to read; by default any number. Not for a stack. */

  /* Called now and then on the calling thread. Any number but 0 cancels the call. */
  int (*progress)(void* context, uint64_t queries);
  void* context;

  /* For solving. */
  double tolerance;    /* The most that upper - lower may be; by default 1e-9 of the stake. */
  uint64_t max_memory; /* The bytes that it may hold; by default 4 GiB. */
  int maximum_entropy; /* Of all optimal strategies the most even, which are unique. */
  int reserved;
} saddlepoint_settings;

/* An entry. */
typedef struct saddlepoint_value {
  double real;     /* The nearest double. */
  int64_t integer; /* Exact, for a matrix of integers. Cast it for SADDLEPOINT_UINT64. */
} saddlepoint_value;

/* What a certificate claims; docs/certificates.md has the proofs. */
enum {
  SADDLEPOINT_CLAIM_SADDLEPOINT = 1,
  SADDLEPOINT_CLAIM_STRICT_SADDLEPOINT = 2,
  SADDLEPOINT_CLAIM_NO_STRICT_SADDLEPOINT = 3,
  SADDLEPOINT_CLAIM_NO_SADDLEPOINT = 4,
  SADDLEPOINT_CLAIM_SAFEST_ROW = 5,
  SADDLEPOINT_CLAIM_SAFEST_COLUMN = 6
};

/* To have one made, point its three arrays at room. The search sets the rest. */
typedef struct saddlepoint_certificate {
  size_t size;
  size_t* row_witnesses;    /* Room for a column for each row, */
  size_t* column_witnesses; /* a row for each column, */
  saddlepoint_cell* rivals; /* and as many cells as the shorter side has lines. */
  size_t row_witness_count;
  size_t column_witness_count;
  size_t rival_count;
  size_t rows;
  size_t columns;
  saddlepoint_cell at; /* For all claims but those of absence. */
  int claim;
  int reserved;
} saddlepoint_certificate;

/* What a search looks for. */
enum {
  SADDLEPOINT_ALL = 1,          /* Every saddlepoint. `row` and `column` name the first. */
  SADDLEPOINT_ONE = 2,          /* Any saddlepoint, which can take fewer reads. */
  SADDLEPOINT_STRICT = 3,       /* The one without a tie in its row or column, in O(m + n) reads. */
  SADDLEPOINT_PSEUDO = 4,       /* A cell that has the saddlepoints' value if there are any. */
  SADDLEPOINT_BOUNDS = 5,       /* Both safest lines. They guarantee `lower` and `upper`. */
  SADDLEPOINT_SAFEST_ROW = 6,   /* The first row with the best worst case, which is `value`. */
  SADDLEPOINT_SAFEST_COLUMN = 7 /* The same for columns. */
};

/* Set the pointers that you want filled. The search sets the rest. */
typedef struct saddlepoint_found {
  size_t size;
  size_t* rows;    /* NULL, or room for an index for each row. */
  size_t* columns; /* Likewise. Every row listed meets every column listed in a cell found. */
  saddlepoint_certificate* certificate; /* Not for SADDLEPOINT_PSEUDO or SADDLEPOINT_BOUNDS. */
  size_t row_count;
  size_t column_count;
  size_t row;
  size_t column;
  saddlepoint_value value; /* NaN if there is none. */
  saddlepoint_value lower; /* No saddlepoint has a value below this, */
  saddlepoint_value upper; /* or above this. Each is infinite if it is not known. */
  int strict;              /* The saddlepoint found is strict. */
  int reserved;
} saddlepoint_found;

/* Set the pointers that you want filled. Solving sets the rest. */
typedef struct saddlepoint_solution {
  size_t size;
  double* row_strategy;    /* NULL, or room for a probability for each row. */
  double* column_strategy; /* Likewise. */
  double value;
  double lower; /* What the maximising player's strategy earns against every reply, */
  double upper; /* and the most that the minimising player's can lose. */
} saddlepoint_solution;

/* One game of a stack. If `found`, its safest lines cross in the first saddlepoint. */
typedef struct saddlepoint_game_found {
  size_t row;
  size_t column;
  saddlepoint_value lower;
  saddlepoint_value upper;
  int found;
  int strict;
} saddlepoint_game_found;

/* Each is NULL, or room for that member of every game's solution, game after game. */
typedef struct saddlepoint_stack_solution {
  size_t size;
  double* row_strategy;
  double* column_strategy;
  double* value;
  double* lower;
  double* upper;
} saddlepoint_stack_solution;

/* How good two strategies are. */
typedef struct saddlepoint_replies {
  size_t size;
  double lower; /* The bounds that they prove, as in a solution. */
  double upper;
  double gap;         /* upper - lower, which is 0 if both are optimal. */
  size_t best_row;    /* The first best reply to the column strategy, */
  size_t best_column; /* and to the row strategy. */
} saddlepoint_replies;

/* The lines that some optimal strategy plays. Set the pointers that you want filled. */
typedef struct saddlepoint_playable {
  size_t size;
  size_t* rows;    /* NULL, or room for an index for each row. */
  size_t* columns; /* Likewise. */
  size_t row_count;
  size_t column_count;
  int row_unique; /* That player has exactly one optimal strategy. */
  int column_unique;
} saddlepoint_playable;

/* Kinds of dominance, to be joined by `|`. With neither, it is strict and by single lines. */
enum { SADDLEPOINT_WEAK = 1, SADDLEPOINT_BY_MIXTURES = 2 };

/* A dominated line. The library owns it and its arrays, until `removed` returns. */
typedef struct saddlepoint_removal {
  size_t line;
  size_t by_count;
  const size_t* by;            /* The lines that dominate it, */
  const double* probabilities; /* and their shares in the mixture. */
  int is_row;
  int strict;
} saddlepoint_removal;

/* What dominance leaves. Set the pointers that you want filled or called. */
typedef struct saddlepoint_reduction {
  size_t size;
  size_t* rows;    /* NULL, or room for an index for each row. */
  size_t* columns; /* Likewise. */
  void (*removed)(void* context, const saddlepoint_removal* step); /* For each step, in order. */
  void* context;
  size_t row_count;
  size_t column_count;
} saddlepoint_reduction;

/* The library's version, such as "1.2.3". */
SADDLEPOINT_API const char* saddlepoint_version(void);

/* Searches for what is `sought`, reading as few entries as it can. A certificate comes with
 * SADDLEPOINT_ANSWERED and with SADDLEPOINT_NONE. */
SADDLEPOINT_API saddlepoint_status saddlepoint_find(const saddlepoint_matrix* matrix,
                                                    const saddlepoint_settings* settings,
                                                    int sought, saddlepoint_found* found,
                                                    saddlepoint_report* report);

/* The value of the game and optimal mixed strategies. With SADDLEPOINT_NOT_KNOWN_YET the value is
 * NaN, and the strategies are the best so far, with true bounds; if there are none yet, they are
 * zeros and the bounds are infinite. */
SADDLEPOINT_API saddlepoint_status saddlepoint_solve(const saddlepoint_matrix* matrix,
                                                     const saddlepoint_settings* settings,
                                                     saddlepoint_solution* solution,
                                                     saddlepoint_report* report);

/* These two give SADDLEPOINT_ANSWERED if the claim holds, and SADDLEPOINT_REJECTED if not. */
SADDLEPOINT_API saddlepoint_status saddlepoint_check(const saddlepoint_matrix* matrix,
                                                     const saddlepoint_settings* settings,
                                                     const saddlepoint_certificate* certificate,
                                                     saddlepoint_report* report);
SADDLEPOINT_API saddlepoint_status saddlepoint_check_solution(const saddlepoint_matrix* matrix,
                                                              const saddlepoint_settings* settings,
                                                              const saddlepoint_solution* solution,
                                                              saddlepoint_report* report);

/* A stack is `count` games in aligned memory, laid out like `first`, each `stride` bytes after the
 * one before. `found` has room for `count` answers. */
SADDLEPOINT_API saddlepoint_status saddlepoint_find_each(const saddlepoint_matrix* first,
                                                         const saddlepoint_settings* settings,
                                                         size_t count, ptrdiff_t stride,
                                                         saddlepoint_game_found* found,
                                                         saddlepoint_report* report);

/* With SADDLEPOINT_NOT_KNOWN_YET, the games whose value is not NaN are solved. */
SADDLEPOINT_API saddlepoint_status saddlepoint_solve_each(const saddlepoint_matrix* first,
                                                          const saddlepoint_settings* settings,
                                                          size_t count, ptrdiff_t stride,
                                                          saddlepoint_stack_solution* solutions,
                                                          saddlepoint_report* report);

/* A strategy has a probability for every line. Only the lines that are played are read. */
SADDLEPOINT_API saddlepoint_status saddlepoint_exploitability(const saddlepoint_matrix* matrix,
                                                              const saddlepoint_settings* settings,
                                                              const double* row_strategy,
                                                              const double* column_strategy,
                                                              saddlepoint_replies* replies,
                                                              saddlepoint_report* report);

SADDLEPOINT_API saddlepoint_status saddlepoint_optimal_lines(const saddlepoint_matrix* matrix,
                                                             const saddlepoint_settings* settings,
                                                             saddlepoint_playable* playable,
                                                             saddlepoint_report* report);

/* Removes dominated lines until there are none. SADDLEPOINT_NONE if all are left. */
SADDLEPOINT_API saddlepoint_status saddlepoint_remove_dominated(
    const saddlepoint_matrix* matrix, const saddlepoint_settings* settings, int kind,
    saddlepoint_reduction* reduction, saddlepoint_report* report);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif

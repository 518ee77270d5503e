// Times Hyperscan counting every occurrence of some literals in a text. bench/hyperscan.js runs it.
//
// Standard input holds records, each a 32-bit length in the machine's byte order and that many
// bytes: the text, then the literals. Each search prints its count and its best time in ms.
#include <hs/hs.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// As in bench/race.js, so that both sides of a ratio are timed alike.
enum { ROUNDS = 15, BUDGET_MILLISECONDS = 1000, SAMPLE_MILLISECONDS = 4 };

static void fail(const char *message) {
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static char *read_record(size_t *length) {
  uint32_t header;
  if (fread(&header, sizeof header, 1, stdin) != 1) fail("A record is missing");
  char *bytes = malloc((size_t)header + 1);
  if (!bytes || fread(bytes, 1, header, stdin) != header) fail("A record is cut short");
  *length = header;
  return bytes;
}

static int count_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                       void *count) {
  ++*(size_t *)count;
  return 0;
}

static hs_database_t *compile_next(unsigned count, unsigned flag) {
  const char **literals = calloc(count, sizeof *literals);
  size_t *lengths = calloc(count, sizeof *lengths);
  unsigned *ids = calloc(count, sizeof *ids);
  unsigned *flags = calloc(count, sizeof *flags);
  for (unsigned index = 0; index < count; index++) {
    literals[index] = read_record(&lengths[index]);
    ids[index] = index;
    flags[index] = flag;
  }
  hs_database_t *database;
  hs_compile_error_t *error;
  if (hs_compile_lit_multi(literals, flags, ids, lengths, count, HS_MODE_BLOCK, NULL, &database,
                           &error) != HS_SUCCESS)
    fail(error->message);
  return database;
}

static void time_search(const hs_database_t *database, const char *text, size_t length) {
  hs_scratch_t *scratch = NULL;
  if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS) fail("No scratch space");
  size_t count = 0;
  double best = 1e300, spent = 0;
  for (int round = 0, calls = 1; round < ROUNDS && spent < BUDGET_MILLISECONDS; round++) {
    double started = milliseconds();
    for (int call = 0; call < calls; call++) {
      count = 0;
      if (hs_scan(database, text, length, 0, scratch, count_match, &count) != HS_SUCCESS)
        fail("The scan failed");
    }
    double elapsed = milliseconds() - started;
    spent += elapsed;
    if (elapsed / calls < best) best = elapsed / calls;
    calls = best * 10000 < SAMPLE_MILLISECONDS ? 10000 : 1 + SAMPLE_MILLISECONDS / best;
  }
  printf("%zu %.9f\n", count, best);
  hs_free_scratch(scratch);
}

int main(int count, char **arguments) {
  if (count != 4) fail("Usage: hyperscan SEARCHES LITERALS_IN_EACH exact|caseless");
  unsigned flag = strcmp(arguments[3], "caseless") == 0 ? HS_FLAG_CASELESS : 0;
  size_t length;
  const char *text = read_record(&length);
  for (int search = atoi(arguments[1]); search > 0; search--) {
    hs_database_t *database = compile_next(atoi(arguments[2]), flag);
    time_search(database, text, length);
    hs_free_database(database);
  }
  return 0;
}

/* Running the program on a command line, in which words are split as a shell splits them. */
#pragma once

#include "support/support.h"
#include "util/json.h"

/* Rows {1 2}, {2 3} and {3 4 5}. The one best packing is {1 3}, of value 11. */
#define TINY "3 5\n5 7 6 2 3\n2 1 2\n2 2 3\n3 3 4 5\n"

/* A scratch folder that holds tiny.dat. */
Scratch scratch_with_tiny(void);

Ran run_line(const char *folder, const char *line);

/* The standard output of a command that must succeed. */
char *output_of(const char *folder, const char *line);
JsonObject *json_of(const char *folder, const char *line);

typedef struct {
  const char *line;
  int status;
  const char *message;
} Failure;

/* Each must end with its status and message, and print nothing on standard output. */
void expect_failures(const char *folder, const Failure *failures, size_t count);

/* The first word of each line of `text`, up to an empty line. */
GStrv first_words(const char *text);

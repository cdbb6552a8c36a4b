/* A junction: sections of track, routes over them, and the trains that want to run. Times are in
 * seconds. docs/railway.md describes the file. */
#pragma once

#include "util/text.h"

#include <stdint.h>

enum {
  SPP_RAIL_MAX_NAMES = 20000, /* of sections, of routes, and of services and trains together */
  SPP_RAIL_MAX_ROUTE_BLOCKS = 1000,
  SPP_RAIL_MAX_ITEMS = 2000000,
  SPP_RAIL_MAX_RESERVATIONS = 20000000, /* the blocks of all items */
  SPP_RAIL_MAX_ENTRIES = 150000000,
  SPP_RAIL_MAX_PAIRS = 20000000,
};

/* Reserves the section over [entry + from, entry + to). */
typedef struct {
  uint32_t section;
  int from, to;
} SppBlock;

typedef struct {
  char *name;
  SppBlock *blocks;
  uint32_t block_count;
} SppRoute;

/* A [service], which runs as often as it fits, or a [train], which runs once at most. */
typedef struct {
  char *name;
  size_t line;
  gboolean is_train, required;
  uint32_t category; /* under which it is counted and coloured */
  uint32_t *routes;
  uint32_t route_count;
  int64_t weight;
  int earliest, latest; /* its first and last entry; those between are on the junction's steps */
  int every;            /* 0 for no limit */
} SppTraffic;

typedef struct {
  char *file, *name;
  size_t line; /* of [junction] */
  int start, horizon, step, margin;
  gboolean pairwise;
  int decimals;          /* of the weights, as in an instance */
  GPtrArray *sections;   /* names */
  GPtrArray *categories; /* names: each service, and each kind of train */
  SppRoute *routes;
  SppTraffic *traffic;
  uint32_t route_count, traffic_count;
} SppJunction;

/* Whether the text is meant as a junction: no other instance format starts with a [section]. */
gboolean spp_junction_recognise(const SppText *text);

/* The result has at least one item, and keeps to the limits on items and reservations. */
SppJunction *spp_junction_parse(const SppText *text, GError **error);

void spp_junction_free(SppJunction *junction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SppJunction, spp_junction_free)

/* The last of the times start + k * step that is not after `time`. */
int spp_junction_step_before(const SppJunction *junction, int time);

/* How many entry times lie from its earliest to its latest. */
uint32_t spp_traffic_entry_count(const SppJunction *junction, const SppTraffic *traffic);

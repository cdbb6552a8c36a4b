/* Arrays whose size a user's file decides. Unlike GLib's, they fail with an error, not an abort. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Asks for huge pages under a new block from malloc, if it is large, and returns it. Page faults
 * and address translation are otherwise half the cost of a large instance. */
void *spp_on_huge_pages(void *block);

/* Zeroed, and never NULL on success, even for a count of 0. */
void *spp_try_new(size_t count, size_t size, GError **error);

/* Makes `*array`, which has `*room` elements, hold at least `needed`. */
gboolean spp_reserve(void *array, size_t *room, size_t needed, size_t size, GError **error);

typedef struct {
  uint32_t *at;
  size_t count, room;
} SppNumbers;

static inline gboolean spp_numbers_add(SppNumbers *numbers, uint32_t number, GError **error) {
  if (numbers->count == numbers->room &&
      !spp_reserve(&numbers->at, &numbers->room, numbers->count + 1, sizeof number, error))
    return FALSE;
  numbers->at[numbers->count++] = number;
  return TRUE;
}

void spp_numbers_clear(SppNumbers *numbers);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SppNumbers, spp_numbers_clear)

#include "util/gzip.h"

#include "util/error.h"
#include "util/memory.h"

#include <gio/gio.h>
#include <string.h>

/* zlib counts in 32 bits, so it gets a file in pieces. */
enum { PIECE = 1 << 18 };

typedef struct {
  const char *in;
  size_t in_left;
  char *out;
  size_t out_length, out_room, out_limit;
} Flow;

gboolean spp_is_gzip(const char *bytes, size_t length) {
  return length >= 2 && bytes[0] == '\x1f' && bytes[1] == '\x8b';
}

gboolean spp_is_gzip_name(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && g_ascii_strcasecmp(dot, ".gz") == 0;
}

static gboolean convert_member(GConverter *converter, Flow *flow, GError **error) {
  for (GConverterResult result = G_CONVERTER_CONVERTED; result != G_CONVERTER_FINISHED;) {
    if (!spp_reserve(&flow->out, &flow->out_room, flow->out_length + PIECE + 1, 1, error))
      return FALSE;
    size_t read = 0;
    size_t written = 0;
    g_autoptr(GError) cause = NULL;
    result = g_converter_convert(
        converter, flow->in, MIN(flow->in_left, PIECE), flow->out + flow->out_length, PIECE,
        flow->in_left <= PIECE ? G_CONVERTER_INPUT_AT_END : 0, &read, &written, &cause);
    if (result == G_CONVERTER_ERROR)
      return spp_refuse(error, "this gzip file is %s",
                        cause->code == G_IO_ERROR_PARTIAL_INPUT ? "truncated" : "damaged");
    flow->in += read;
    flow->in_left -= read;
    flow->out_length += written;
    if (flow->out_length > flow->out_limit)
      return spp_refuse(error,
                        "this gzip file unpacks to more than %d MiB plus %d times its size, which "
                        "is the limit; unpack it first",
                        SPP_GZIP_FREE_MIB, SPP_GZIP_MAX_RATIO);
  }
  return TRUE;
}

char *spp_gunzip(const char *bytes, size_t length, size_t *unpacked_length, GError **error) {
  g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  Flow flow = {.in = bytes,
               .in_left = length,
               .out_limit = ((size_t)SPP_GZIP_FREE_MIB << 20) + SPP_GZIP_MAX_RATIO * length};
  do {
    if (!convert_member(G_CONVERTER(zlib), &flow, error)) {
      g_free(flow.out);
      return NULL;
    }
    g_converter_reset(G_CONVERTER(zlib));
    /* As gzip does, take zeros after a member for padding. */
    for (; flow.in_left > 0 && *flow.in == '\0'; flow.in_left--)
      flow.in++;
  } while (flow.in_left > 0);
  *unpacked_length = flow.out_length;
  return flow.out;
}

GBytes *spp_gzip(const char *bytes, size_t length, GError **error) {
  g_autoptr(GZlibCompressor) zlib = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  Flow flow = {.in = bytes, .in_left = length, .out_limit = SIZE_MAX};
  if (convert_member(G_CONVERTER(zlib), &flow, error))
    return g_bytes_new_take(flow.out, flow.out_length);
  g_free(flow.out);
  return NULL;
}

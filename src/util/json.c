#include "util/json.h"

#include "util/error.h"

char *spp_json_to_string(JsonObject *object, gboolean pretty) {
  g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), object);
  g_autofree char *text = json_to_string(node, pretty);
  return g_strconcat(text, "\n", NULL);
}

JsonObject *spp_json_read(const char *path, int newest_format, GError **error) {
  g_autoptr(JsonParser) parser = json_parser_new();
  g_autoptr(GError) cause = NULL;
  if (!json_parser_load_from_file(parser, path, &cause)) {
    spp_refuse(error, "%s", cause->message);
    return NULL;
  }
  JsonNode *root = json_parser_get_root(parser);
  JsonObject *object = root && JSON_NODE_HOLDS_OBJECT(root) ? json_node_get_object(root) : NULL;
  gint64 format = object ? spp_json_integer(object, "format") : 0;
  if (format >= 1 && format <= newest_format)
    return json_object_ref(object);
  spp_refuse(error, "%s: %s", path,
             format < 1 ? "sppbench did not write this file" : "it needs a newer sppbench");
  return NULL;
}

static JsonNode *member_of_type(JsonObject *object, const char *name, GType type) {
  JsonNode *node = json_object_get_member(object, name);
  return node && json_node_get_value_type(node) == type ? node : NULL;
}

const char *spp_json_string(JsonObject *object, const char *name) {
  JsonNode *node = member_of_type(object, name, G_TYPE_STRING);
  return node ? json_node_get_string(node) : "";
}

gint64 spp_json_integer(JsonObject *object, const char *name) {
  JsonNode *node = member_of_type(object, name, G_TYPE_INT64);
  return node ? json_node_get_int(node) : 0;
}

double spp_json_real(JsonObject *object, const char *name) {
  JsonNode *node = member_of_type(object, name, G_TYPE_DOUBLE);
  return node ? json_node_get_double(node) : (double)spp_json_integer(object, name);
}

gboolean spp_json_boolean(JsonObject *object, const char *name) {
  JsonNode *node = member_of_type(object, name, G_TYPE_BOOLEAN);
  return node && json_node_get_boolean(node);
}

GPtrArray *spp_json_objects(JsonObject *object, const char *name) {
  GPtrArray *objects = g_ptr_array_new();
  JsonNode *node = member_of_type(object, name, JSON_TYPE_ARRAY);
  JsonArray *array = node ? json_node_get_array(node) : NULL;
  for (guint i = 0; array && i < json_array_get_length(array); i++)
    if (JSON_NODE_HOLDS_OBJECT(json_array_get_element(array, i)))
      g_ptr_array_add(objects, json_array_get_object_element(array, i));
  return objects;
}

void spp_json_set_text(JsonObject *object, const char *name, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  json_object_set_string_member(object, name, valid);
}

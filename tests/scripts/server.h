/* A web server on the loopback address, in a thread. Under /good/ it serves a folder's files, and
 * under /cut/ it hangs up halfway through each. */
#pragma once

#include <gio/gio.h>

typedef struct {
  GSocket *socket;
  GCancellable *stop;
  GThread *thread;
  const char *folder;
  char *url;
  gint requests; /* atomic */
} Server;

/* With a NULL folder, the port is held but refuses connections. */
Server *server_start(const char *folder);
void server_stop(Server *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Server, server_stop)

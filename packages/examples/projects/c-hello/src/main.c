#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "http_hostcalls.h"

void run(void) {
    hostcall_init_mm(malloc, free);

    char *path;
    size_t path_len;
    hostcall_req_get_path(&path, &path_len, REQUEST_INCOMING);
    printf("Greeting a visitor to %s\n", path);

    char body[256];
    snprintf(body, sizeof body, "Hello from C! You asked for %s.\n", path);
    hostcall_resp_set_body(RESPONSE_OUTGOING, body, strlen(body));

    struct string_slice type = {"text/plain", 10};
    hostcall_resp_set_header(RESPONSE_OUTGOING, "content-type", 12, &type, 1);
}

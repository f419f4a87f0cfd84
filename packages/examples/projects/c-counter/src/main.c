#include <stdio.h>
#include <stdlib.h>

#include "http_hostcalls.h"

void run(void) {
    hostcall_init_mm(malloc, free);

    uint8_t *marks;
    size_t visits;
    hostcall_kvstore_append("visits", 6, "|", 1);
    hostcall_kvstore_get(&marks, &visits, "visits", 6);

    char body[32];
    int length = snprintf(body, sizeof body, "Visit number %zu\n", visits);
    hostcall_resp_set_body(RESPONSE_OUTGOING, body, length);
}

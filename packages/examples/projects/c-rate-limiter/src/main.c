#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "http_hostcalls.h"

#define ALLOWED 5
#define WINDOW_SECONDS 60

/* When the client was first seen. Of requests that arrive together, only one stores its time. */
static uint64_t first_seen(struct string_slice client, uint64_t now) {
    uint8_t *stored;
    size_t length;
    hostcall_kvstore_upsert(client.ptr, client.len, &now, sizeof now);
    hostcall_kvstore_get(&stored, &length, client.ptr, client.len);
    uint64_t first = now;
    if (length == sizeof first) memcpy(&first, stored, length);
    return first < now ? first : now;
}

static size_t count_request(const char *client, uint64_t window) {
    char key[128];
    uint8_t *marks;
    size_t count;
    snprintf(key, sizeof key, "%s in window %" PRIu64, client, window);
    hostcall_kvstore_append(key, strlen(key), "|", 1);
    hostcall_kvstore_get(&marks, &count, key, strlen(key));
    return count;
}

void run(void) {
    hostcall_init_mm(malloc, free);

    struct string_slice *client;
    size_t count;
    hostcall_req_get_header(&client, &count, REQUEST_INCOMING, "fastly-client-ip", 16);
    uint64_t now = hostcall_time_now(NULL);
    uint64_t elapsed = now - first_seen(*client, now);
    count = count_request(client->ptr, elapsed / WINDOW_SECONDS);

    char wait[8], body[96];
    snprintf(wait, sizeof wait, "%d", (int)(WINDOW_SECONDS - elapsed % WINDOW_SECONDS));
    if (count <= ALLOWED) {
        snprintf(body, sizeof body, "Welcome. You have %zu more requests in the next %s s.\n",
                 ALLOWED - count, wait);
    } else {
        struct string_slice value = {wait, strlen(wait)};
        hostcall_resp_set_response_code(RESPONSE_OUTGOING, 429);
        hostcall_resp_set_header(RESPONSE_OUTGOING, "retry-after", 11, &value, 1);
        snprintf(body, sizeof body, "Too many requests. Try again in %s s.\n", wait);
    }
    hostcall_resp_set_body(RESPONSE_OUTGOING, body, strlen(body));
}

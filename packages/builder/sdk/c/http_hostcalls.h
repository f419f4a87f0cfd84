/*
 * Terrarium's API for C. A program defines `void run(void)`, which is called once for each request
 * on fresh memory. The response is sent when it returns or calls exit().
 *
 * What is passed in stays the program's. What comes back is allocated with the function given to
 * hostcall_init_mm, ends in a zero byte that its length does not count, and is the program's to
 * release. For a list, release each `ptr` and then the array.
 */
#ifndef HTTP_HOSTCALLS_H
#define HTTP_HOSTCALLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int32_t request_t;
typedef int32_t response_t;
typedef int32_t pending_request_t;

#define REQUEST_INCOMING 0
#define REQUEST_ERROR (-1)
#define RESPONSE_OUTGOING 0
#define RESPONSE_ERROR (-1)
#define RESPONSE_NOT_READY (-2)
#define PENDING_REQUEST_ERROR (-1)

enum value_status { value_status_ok = 0, value_status_invalid = 1 };

struct string_slice {
    const char *ptr;
    size_t len;
};

/* Call it first, with malloc and free. */
void hostcall_init_mm(void *(*allocate)(size_t), void (*release)(void *));

/* The incoming request. Its path has the query string, and header names ignore case. */
void hostcall_req_get_method(char **method, size_t *method_len, request_t req);
void hostcall_req_get_path(char **path, size_t *path_len, request_t req);
void hostcall_req_get_body(uint8_t **body, size_t *body_len, request_t req);
void hostcall_req_get_headers(struct string_slice **names, size_t *count, request_t req);
void hostcall_req_get_header(struct string_slice **values, size_t *count, request_t req,
                             const char *name, size_t name_len);

/* The outgoing response, which starts as 200 with no body. Setting a header replaces it. */
enum value_status hostcall_resp_set_response_code(response_t resp, uint16_t code);
enum value_status hostcall_resp_set_body(response_t resp, const void *body, size_t body_len);
enum value_status hostcall_resp_set_header(response_t resp, const char *name, size_t name_len,
                                           const struct string_slice *values, size_t count);

/* Outbound requests. Sending uses up the handle. After an error, the log has the reason. */
request_t hostcall_req_create(const char *method, size_t method_len, const char *url,
                              size_t url_len);
enum value_status hostcall_req_set_body(request_t req, const void *body, size_t body_len);
enum value_status hostcall_req_set_header(request_t req, const char *name, size_t name_len,
                                          const struct string_slice *values, size_t count);
response_t hostcall_req_send(request_t req);
pending_request_t hostcall_req_send_async(request_t req);
response_t hostcall_pending_req_wait(pending_request_t pending);
/* After RESPONSE_NOT_READY the handle is still good. */
response_t hostcall_pending_req_poll(pending_request_t pending);
/* Waits for the first to end, stores it in `ended`, and uses up only that one. */
response_t hostcall_pending_req_select(const pending_request_t *pending, size_t count,
                                       pending_request_t *ended);

/* Their responses. */
uint32_t hostcall_resp_get_response_code(response_t resp);
void hostcall_resp_get_body(uint8_t **body, size_t *body_len, response_t resp);
void hostcall_resp_get_headers(struct string_slice **names, size_t *count, response_t resp);
void hostcall_resp_get_header(struct string_slice **values, size_t *count, response_t resp,
                              const char *name, size_t name_len);

/* The deployment's store. The three writes return whether the key is new. */
bool hostcall_kvstore_get(uint8_t **value, size_t *value_len, const char *key, size_t key_len);
bool hostcall_kvstore_insert(const char *key, size_t key_len, const void *value, size_t value_len);
/* Stores only if the key is absent. */
bool hostcall_kvstore_upsert(const char *key, size_t key_len, const void *value, size_t value_len);
bool hostcall_kvstore_append(const char *key, size_t key_len, const void *value, size_t value_len);
bool hostcall_kvstore_remove(const char *key, size_t key_len);

/* DNS: a message in the wire format, or a name's addresses as 4 or 16 bytes each. */
bool hostcall_dns_query_raw(uint8_t **answer, size_t *answer_len, const void *query,
                            size_t query_len);
bool hostcall_dns_query_ip(struct string_slice **addresses, size_t *count, const char *name,
                           size_t name_len, bool ipv6);

uint64_t hostcall_rng_next_u64(void);
/* Seconds since 1970. `nanoseconds` may be NULL. */
uint64_t hostcall_time_now(uint32_t *nanoseconds);
/* A line for the log. With a length of -1, it ends at a zero byte. */
void hostcall_debug(const char *message, size_t message_len);
/* Names the cause of the trap that follows. */
void hostcall_panic_hook(const char *message, size_t message_len);

#endif

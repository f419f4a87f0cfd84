#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "http_hostcalls.h"
#include "image.h"

static void refuse(uint16_t status, const char *reason) {
    hostcall_resp_set_response_code(RESPONSE_OUTGOING, status);
    hostcall_resp_set_body(RESPONSE_OUTGOING, reason, strlen(reason));
    exit(0);
}

/* A program reaches its own assets by fetching them. The request never leaves the host. */
static void fetch_sample(uint8_t **file, size_t *size) {
    struct string_slice *hosts;
    size_t count;
    char url[512];
    hostcall_req_get_header(&hosts, &count, REQUEST_INCOMING, "host", 4);
    snprintf(url, sizeof url, "https://%s/hills.bmp", hosts[0].ptr);
    response_t response = hostcall_req_send(hostcall_req_create("GET", 3, url, strlen(url)));
    if (response == RESPONSE_ERROR) refuse(502, "The sample could not be fetched.\n");
    hostcall_resp_get_body(file, size, response);
}

void run(void) {
    hostcall_init_mm(malloc, free);

    char *path;
    size_t size;
    unsigned width;
    hostcall_req_get_path(&path, &size, REQUEST_INCOMING);
    if (sscanf(path, "/resize?width=%u", &width) != 1 || width < 1 || width > MAX_SIDE)
        refuse(400, "Ask for /resize?width=N, with N from 1 to 2048.\n");

    uint8_t *file;
    struct image original;
    hostcall_req_get_body(&file, &size, REQUEST_INCOMING);
    if (size == 0) fetch_sample(&file, &size);
    if (!bmp_read(file, size, &original))
        refuse(415, "Send an uncompressed 24-bit BMP of at most 2048 pixels a side.\n");

    struct image scaled = resize(&original, width);
    printf("%ux%u to %ux%u\n", original.width, original.height, scaled.width, scaled.height);
    file = bmp_write(&scaled, &size);
    struct string_slice type = {"image/bmp", 9};
    hostcall_resp_set_header(RESPONSE_OUTGOING, "content-type", 12, &type, 1);
    hostcall_resp_set_body(RESPONSE_OUTGOING, file, size);
}

;; Every hostcall, ready to be copied into a module that exports (func (export "run")).
;; $at and $len are cells that the host fills. A list is an array of (address, length) pairs.
;; The incoming request and the outgoing response have the handle 0, and -1 is an error.
(module
  (import "env" "hostcall_init_mm"
    (func $init_mm (param $allocate i32) (param $release i32)))
  (import "env" "hostcall_req_get_method"
    (func $req_get_method (param $at i32) (param $len i32) (param $req i32)))
  (import "env" "hostcall_req_get_path"
    (func $req_get_path (param $at i32) (param $len i32) (param $req i32)))
  (import "env" "hostcall_req_get_body"
    (func $req_get_body (param $at i32) (param $len i32) (param $req i32)))
  (import "env" "hostcall_req_get_headers"
    (func $req_get_headers (param $at i32) (param $len i32) (param $req i32)))
  (import "env" "hostcall_req_get_header"
    (func $req_get_header (param $at i32) (param $len i32) (param $req i32) (param $name i32) (param $name_len i32)))
  (import "env" "hostcall_req_create"
    (func $req_create (param $method i32) (param $method_len i32) (param $url i32) (param $url_len i32) (result i32)))
  (import "env" "hostcall_req_set_header"
    (func $req_set_header (param $req i32) (param $name i32) (param $name_len i32) (param $values i32) (param $count i32) (result i32)))
  (import "env" "hostcall_req_set_body"
    (func $req_set_body (param $req i32) (param $body i32) (param $body_len i32) (result i32)))
  (import "env" "hostcall_req_send"
    (func $req_send (param $req i32) (result i32)))
  (import "env" "hostcall_req_send_async"
    (func $req_send_async (param $req i32) (result i32)))
  (import "env" "hostcall_pending_req_wait"
    (func $pending_req_wait (param $pending i32) (result i32)))
  (import "env" "hostcall_pending_req_poll"
    (func $pending_req_poll (param $pending i32) (result i32)))
  (import "env" "hostcall_pending_req_select"
    (func $pending_req_select (param $pending i32) (param $count i32) (param $ended i32) (result i32)))
  (import "env" "hostcall_resp_get_response_code"
    (func $resp_get_response_code (param $resp i32) (result i32)))
  (import "env" "hostcall_resp_get_body"
    (func $resp_get_body (param $at i32) (param $len i32) (param $resp i32)))
  (import "env" "hostcall_resp_get_headers"
    (func $resp_get_headers (param $at i32) (param $len i32) (param $resp i32)))
  (import "env" "hostcall_resp_get_header"
    (func $resp_get_header (param $at i32) (param $len i32) (param $resp i32) (param $name i32) (param $name_len i32)))
  (import "env" "hostcall_resp_set_response_code"
    (func $resp_set_response_code (param $resp i32) (param $code i32) (result i32)))
  (import "env" "hostcall_resp_set_header"
    (func $resp_set_header (param $resp i32) (param $name i32) (param $name_len i32) (param $values i32) (param $count i32) (result i32)))
  (import "env" "hostcall_resp_set_body"
    (func $resp_set_body (param $resp i32) (param $body i32) (param $body_len i32) (result i32)))
  (import "env" "hostcall_kvstore_get"
    (func $kvstore_get (param $at i32) (param $len i32) (param $key i32) (param $key_len i32) (result i32)))
  (import "env" "hostcall_kvstore_insert"
    (func $kvstore_insert (param $key i32) (param $key_len i32) (param $value i32) (param $value_len i32) (result i32)))
  (import "env" "hostcall_kvstore_upsert"
    (func $kvstore_upsert (param $key i32) (param $key_len i32) (param $value i32) (param $value_len i32) (result i32)))
  (import "env" "hostcall_kvstore_append"
    (func $kvstore_append (param $key i32) (param $key_len i32) (param $value i32) (param $value_len i32) (result i32)))
  (import "env" "hostcall_kvstore_remove"
    (func $kvstore_remove (param $key i32) (param $key_len i32) (result i32)))
  (import "env" "hostcall_dns_query_raw"
    (func $dns_query_raw (param $at i32) (param $len i32) (param $query i32) (param $query_len i32) (result i32)))
  (import "env" "hostcall_dns_query_ip"
    (func $dns_query_ip (param $at i32) (param $len i32) (param $name i32) (param $name_len i32) (param $ipv6 i32) (result i32)))
  (import "env" "hostcall_rng_next_u64"
    (func $rng_next_u64 (result i64)))
  (import "env" "hostcall_time_now"
    (func $time_now (param $nanos i32) (result i64)))
  (import "env" "hostcall_debug"
    (func $debug (param $message i32) (param $message_len i32)))
  (import "env" "hostcall_panic_hook"
    (func $panic_hook (param $message i32) (param $message_len i32)))
)

(module
  (import "env" "hostcall_resp_set_body" (func $set_body (param i32 i32 i32) (result i32)))
  (import "env" "hostcall_debug" (func $log (param i32 i32)))

  (memory 1)
  (data (i32.const 0) "Hello from WAT!\n")

  (func $run (export "run")
    (call $log (i32.const 0) (i32.const 16))
    ;; The first argument is the outgoing response, which is always 0.
    (drop (call $set_body (i32.const 0) (i32.const 0) (i32.const 16)))))

(module
  (import "env" "hostcall_kvstore_append" (func $append (param i32 i32 i32 i32) (result i32)))
  (import "env" "hostcall_kvstore_get" (func $get (param i32 i32 i32 i32) (result i32)))
  (import "env" "hostcall_resp_set_body" (func $set_body (param i32 i32 i32) (result i32)))

  (memory 1)
  ;; The host stores a value's address at 0, and its length at 4.
  (data (i32.const 16) "visits|")
  (data (i32.const 32) "Visit number ")
  (data (i32.const 127) "\n")

  ;; Writes a number so that it ends just before $at, and returns where it starts.
  (func $write_number (param $number i32) (param $at i32) (result i32)
    (loop $digit
      (local.set $at (i32.sub (local.get $at) (i32.const 1)))
      (i32.store8 (local.get $at)
        (i32.add (i32.const 48) (i32.rem_u (local.get $number) (i32.const 10))))
      (br_if $digit (local.tee $number (i32.div_u (local.get $number) (i32.const 10)))))
    (local.get $at))

  (func $run (export "run")
    (local $start i32)
    (drop (call $append (i32.const 16) (i32.const 6) (i32.const 22) (i32.const 1)))
    (drop (call $get (i32.const 0) (i32.const 4) (i32.const 16) (i32.const 6)))

    (local.set $start
      (i32.sub (call $write_number (i32.load (i32.const 4)) (i32.const 127)) (i32.const 13)))
    (memory.copy (local.get $start) (i32.const 32) (i32.const 13))
    (drop (call $set_body
      (i32.const 0) (local.get $start) (i32.sub (i32.const 128) (local.get $start))))))

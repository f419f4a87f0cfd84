/** What to write now, by the compiler's complaint about code of 2019. */
const ADVICE: [RegExp, string][] = [
  [/~lib\/allocator\//, 'Allocators are built in now. Delete this import.'],
  [
    /~lib\/internal\/|Cannot find name '(LOAD|STORE)'/,
    'The internal modules are gone. For LOAD<T>(buffer, i), write load<T>(changetype<usize>(buffer) + i * sizeof<T>()), and use store<T> likewise for STORE.',
  ],
  [/'toUTF8'/, 'Write changetype<usize>(String.UTF8.encode(text, true)).'],
  [
    /'lengthUTF8'/,
    'Write String.UTF8.byteLength(text, true), which counts the final zero as lengthUTF8 did.',
  ],
  [/'fromUTF8'/, 'Write String.UTF8.decodeUnsafe(address, length).'],
  [
    /Type '.*null' is not assignable|Object is possibly 'null'/,
    'A type must now say that it can be null. Declare it as "T | null" and add "!" where it is used, or write changetype<T>(0) in place of null.',
  ],
  [
    /'(allocate|free|reset)' does not exist on .*memory/,
    'Write heap.alloc(size), heap.free(address) or heap.reset().',
  ],
  [
    /'buffer_'|'data' does not exist on type '.*ArrayBuffer/,
    'Write array.dataStart or changetype<usize>(buffer) for the address of the content.',
  ],
  [
    /has no initializer and is not assigned/,
    'Give the field a value, or write "!" after its name.',
  ],
];

export function withAdvice(message: string): string {
  const advice = ADVICE.find(([complaint]) => complaint.test(message))?.[1];
  return advice ? `${message} ${advice}` : message;
}

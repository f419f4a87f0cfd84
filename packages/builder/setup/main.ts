// `npm run setup:rust`
import { setUpRust } from './rust.ts';

await setUpRust(process.argv[2]);

import { expect, test } from 'vitest';
import { demangleV0 } from './rust-symbols.ts';

test.each([
  ['_RNvNtCset5xJoy1xWQ_3std7process5abort', 'std::process::abort'],
  ['_RNvCsfLfy6EI15iL_7___rustc12___rust_abort', '__rustc::__rust_abort'],
  ['_RNCNvNtCs1_3std9panicking13panic_handler0B5_', 'std::panicking::panic_handler::{{closure}}'],
  ['_RINvC3app4growRShTmbEE', 'app::grow'],
  ['_RNvMC3appNtB2_4Fern4grow', 'app::Fern::grow'],
  ['_RNvXC3appReNtB2_5Plant4grow', '<&str as app::Plant>::grow'],
  ['_RB_', '_RB_'],
  ['_RINvC3app', '_RINvC3app'],
])('%s is %s', (symbol, name) => {
  expect(demangleV0(symbol)).toBe(name);
});

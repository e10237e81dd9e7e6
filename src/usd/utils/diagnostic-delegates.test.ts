import { expect, test } from 'vitest';
import { CoalescingDiagnosticDelegate, ConditionalAbortDiagnosticDelegate } from './diagnostic-delegates.ts';

const missing = (file) => ({ code: 'unresolved-asset', severity: 'warning', path: '/A', message: `No ${file}.` });
const cycle = { code: 'arc-cycle', severity: 'error', path: '/B', message: 'A cycle.' };

test('diagnostics of one code are coalesced, and taken once', () => {
  const delegate = new CoalescingDiagnosticDelegate();
  delegate.issue([missing('a.png'), cycle, missing('b.png')]);
  expect(delegate.dumpCoalescedDiagnostics()).toBe(
    '2 x warning unresolved-asset at </A>: No a.png.\n1 x error arc-cycle at </B>: A cycle.\n',
  );
  delegate.issue([cycle]);
  expect(delegate.dumpUncoalescedDiagnostics()).toBe('error arc-cycle at </B>: A cycle.\n');
});

test('only what is included and not excluded aborts', () => {
  const delegate = new ConditionalAbortDiagnosticDelegate({ codes: [/^unresolved/] }, { messages: ['No *.png'] });
  expect(() => delegate.issue([cycle, missing('a.png'), { ...missing('a.usd'), severity: 'note' }])).not.toThrow();
  expect(() => delegate.issue([missing('a_png')])).toThrow('No a_png');
});
